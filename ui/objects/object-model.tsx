"use client";

import { type ReactNode, useId, useMemo, useState } from "react";
import { arrange, type Cell } from "@/engine/objects/arrangement";
import { changesBetween } from "@/engine/objects/boxes";
import { type MethodEntry, type ObjectGraph, type Subject, tableAt } from "@/engine/objects/graph";
import { layOut } from "@/engine/objects/layout";
import { answeringStep, lookUp, parseCall, stepsTaken } from "@/engine/objects/lookup";
import { Button } from "../kit/button";
import { InlineCode } from "../kit/inline-code";
import { describeOutcome, describeStep, StepList } from "./call-path";
import { Description } from "./description";
import { Drawing } from "./drawing";
import styles from "./object-model.module.css";
import type { FollowedCall } from "./view";

interface ObjectModelProps {
  graph: ObjectGraph;
  /** The previous run's graph, to mark what changed. */
  previous: ObjectGraph | null;
  names: string[];
  followed: FollowedCall;
  onFollow(followed: FollowedCall): void;
  /** The code has changed since the graph was made. */
  isOutdated?: boolean;
  /** Leaves out the controls that follow a call. */
  isDrawingOnly?: boolean;
  /** Asks the editor to mark a line. */
  onLine?(line: number): void;
}

const MAX_CHANGES_SHOWN = 6;

const subjectsIn = (graph: ObjectGraph, names: string[]): Subject[] =>
  [...new Set(names)].flatMap((name) => graph.subjects.filter((subject) => subject.name === name).slice(0, 1));

export function ObjectModel(props: ObjectModelProps): ReactNode {
  const subjects = subjectsIn(props.graph, props.names);
  if (subjects.length > 0) return <Model {...props} />;
  return (
    <p className={styles.missing}>
      <InlineCode
        text={`There is no \`${props.names[0]}\` to draw. Give that name an object, and run the code again.`}
      />
    </p>
  );
}

function Model({
  graph,
  previous,
  names,
  followed,
  onFollow,
  isOutdated,
  isDrawingOnly,
  onLine,
}: ObjectModelProps): ReactNode {
  const { receiver: receiverName, call: name } = followed;
  /** How many steps have been taken, or null when the whole path is shown. */
  const [taken, setTaken] = useState<number | null>(null);
  const listId = useId();

  const namesKey = names.join(" ");
  const { subjects, arrangement, layout, changes } = useMemo(() => {
    const subjects = subjectsIn(graph, namesKey.split(" "));
    const arrangement = arrange(graph, subjects);
    const before = previous ? subjectsIn(previous, namesKey.split(" ")) : [];
    const oldCells = previous && before.length > 0 ? arrange(previous, before).cells : arrangement.cells;
    return { subjects, arrangement, layout: layOut(arrangement), changes: changesBetween(oldCells, arrangement.cells) };
  }, [graph, previous, namesKey]);

  const { receiver: typedReceiver, name: called } = parseCall(name);
  const indexes = [typedReceiver, receiverName].map((wanted) => subjects.findIndex((one) => one.name === wanted));
  const receiverIndex = indexes.find((index) => index >= 0) ?? 0;
  const receiver = subjects[receiverIndex];
  const route = arrangement.routes[receiverIndex];
  if (!receiver || !route) return null;
  const lookup = lookUp(graph, receiver, called);
  const substitution =
    typedReceiver && typedReceiver !== receiver.name
      ? `\`${typedReceiver}\` is not one of the objects drawn, so this follows \`${receiver.name}.${called}\`. `
      : "";
  const callSteps = called ? stepsTaken(lookup.steps) : [];
  const fallbackSteps = called ? stepsTaken(lookup.fallback ?? []) : [];
  const total = callSteps.length + fallbackSteps.length;
  const count = Math.min(taken ?? total, total);
  const isStepping = count < total;
  const isInFallback = count > callSteps.length;
  const walked = isInFallback ? count - callSteps.length : count;
  const last = (isInFallback ? fallbackSteps : callSteps)[walked - 1];

  const choose = (method: MethodEntry, box: Cell): void => {
    const reachedFrom = arrangement.routes.findIndex(({ boxIds }) => boxIds.includes(box.id));
    const newReceiver = route.boxIds.includes(box.id) ? undefined : subjects[reachedFrom];
    onFollow({ receiver: newReceiver?.name ?? receiverName, call: method.name });
    setTaken(null);
    if (method.line) onLine?.(method.line);
  };
  const methodNames = [
    ...new Set(receiver.lookup.flatMap((ancestor) => tableAt(graph, ancestor).methods.map((method) => method.name))),
  ];

  return (
    <div className={styles.model}>
      <div className={styles.columns}>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a wide drawing scrolls, and the keyboard must reach it */}
        <div className={styles.canvas} tabIndex={0}>
          <Drawing
            layout={layout}
            label={`Object model of ${subjects.map((subject) => subject.name).join(" and ")}. The same is in words below.`}
            trail={[route.start, ...route.boxIds.slice(0, walked)]}
            failedTrail={isInFallback ? route.boxIds.slice(0, callSteps.length) : []}
            answer={
              last?.finding === "answers" && last.entry
                ? { id: route.boxIds[walked - 1] ?? "", name: last.entry.name }
                : null
            }
            changed={changes.marked}
            onChoose={choose}
          />
        </div>
        {!isDrawingOnly && (
          <div className={styles.call}>
            <p className="eyebrow">Follow a call</p>
            <div className={styles.form}>
              {subjects.length > 1 ? (
                <select
                  aria-label="Receiver"
                  value={receiver.name}
                  onChange={(event) => onFollow({ receiver: event.target.value, call: called })}
                >
                  {subjects.map((subject) => (
                    <option key={subject.name}>{subject.name}</option>
                  ))}
                </select>
              ) : (
                <span>{receiver.name}</span>
              )}
              .
              <input
                aria-label="Method"
                list={listId}
                value={name}
                placeholder="method"
                maxLength={200}
                spellCheck={false}
                autoCapitalize="off"
                onChange={({ target: { value } }) => {
                  onFollow({ receiver: receiverName, call: value });
                  setTaken(null);
                  const line = answeringStep(lookUp(graph, receiver, parseCall(value).name).steps)?.entry?.line;
                  if (line) onLine?.(line);
                }}
              />
              <datalist id={listId}>
                {methodNames.map((method) => (
                  <option key={method} value={method} />
                ))}
              </datalist>
            </div>
            <p aria-live="polite" className={styles.outcome}>
              {isOutdated && "This diagram is from before your edit. Press Run to follow a call in the new code."}
              {!isOutdated && !called && "Type a method's name, or choose one in the diagram."}
              {!isOutdated && called && !isStepping && (
                <InlineCode text={substitution + describeOutcome(graph, receiver.name, called, lookup)} />
              )}
              {!isOutdated && isStepping && last && (
                <InlineCode
                  text={`Looking for \`${isInFallback ? "method_missing" : called}\` in \`${tableAt(graph, last.ancestor).name}\`: ${describeStep(last)}.`}
                />
              )}
            </p>
            {total > 1 && (
              <div className={styles.stepper}>
                <Button onClick={() => setTaken(isStepping ? count + 1 : 1)}>
                  {isStepping ? "Next step" : "Walk the path"}
                </Button>
                {isStepping && (
                  <Button variant="quiet" unavailable={count <= 1} onClick={() => setTaken(count - 1)}>
                    Back
                  </Button>
                )}
              </div>
            )}
            <StepList
              graph={graph}
              label="Lookup path"
              steps={lookup.steps}
              taken={!called ? 0 : isStepping ? count : null}
              isCurrent={!isInFallback}
              onLine={onLine}
            />
            {called && lookup.fallback && (
              <>
                <p className="eyebrow">Then, for method_missing</p>
                <StepList
                  graph={graph}
                  label="Second walk, for method_missing"
                  steps={lookup.fallback}
                  taken={isStepping ? Math.max(count - callSteps.length, 0) : null}
                  isCurrent={isInFallback}
                  onLine={onLine}
                />
              </>
            )}
          </div>
        )}
      </div>
      <div aria-live="polite">
        {changes.sentences.length > 0 && (
          <p className={styles.changes}>
            <strong>Changed:</strong> {changes.sentences.slice(0, MAX_CHANGES_SHOWN).join("; ")}
            {changes.sentences.length > MAX_CHANGES_SHOWN ? "; and more." : "."}
          </p>
        )}
      </div>
      <Description arrangement={arrangement} onChoose={choose} />
    </div>
  );
}
