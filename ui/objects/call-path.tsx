import type { ReactNode } from "react";
import { methodTag } from "@/engine/objects/boxes";
import { type ObjectGraph, ROLE_LABELS, tableAt } from "@/engine/objects/graph";
import { answeringStep, type Lookup, type Step } from "@/engine/objects/lookup";
import styles from "./object-model.module.css";

export function describeStep({ finding, entry }: Step): string {
  const tag = entry && methodTag(entry) ? ` (${methodTag(entry)})` : "";
  switch (finding) {
    case "empty":
      return "not here";
    case "redirects":
      return `makes it ${entry?.visibility}; the code is further up`;
    case "answers":
      return `found here${tag}`;
    case "blocks":
      return "undefined here, which ends the search";
    case "super":
      return `super would reach this${tag}`;
    case "unreached":
      return "not reached";
  }
}

export function describeOutcome(
  graph: ObjectGraph,
  receiver: string,
  name: string,
  { steps, outcome, fallback, isForInstances }: Lookup,
): string {
  const owner = (walk: Step[] | null): string | undefined => {
    const step = answeringStep(walk);
    return step && tableAt(graph, step.ancestor).name;
  };
  if (outcome === "answered") return `\`${owner(steps)}\` answers.`;
  const reason = isForInstances
    ? `\`${name}\` is an instance method: instances of \`${receiver}\` answer to it, but \`${receiver}\` itself does not`
    : outcome === "missing"
      ? `Nothing answers to \`${name}\` on \`${receiver}\``
      : `\`${name}\` is ${outcome}, so a call from outside is refused`;
  const isOverridden = answeringStep(fallback)?.entry?.origin || owner(fallback) !== "BasicObject";
  return owner(fallback) && isOverridden
    ? `${reason}. Ruby starts again, and \`method_missing\` in \`${owner(fallback)}\` takes the call.`
    : `${reason}. Ruby starts again for \`method_missing\`, and the built-in one raises \`NoMethodError\`.`;
}

interface Props {
  graph: ObjectGraph;
  label: string;
  steps: Step[];
  /** While stepping: how many of these steps have been taken. */
  taken: number | null;
  isCurrent: boolean;
  onLine?(line: number): void;
}

export function StepList({ graph, label, steps, taken, isCurrent, onLine }: Props): ReactNode {
  return (
    <ol aria-label={label} className={styles.steps}>
      {steps.map((step, index) => {
        const isKnown = taken === null || index < taken;
        const line = isKnown && step.entry?.line;
        return (
          <li
            // biome-ignore lint/suspicious/noArrayIndexKey: a module can be in a path twice
            key={index}
            data-finding={isKnown ? step.finding : "unreached"}
            aria-current={isCurrent && taken === index + 1 ? "step" : undefined}
          >
            <code>{tableAt(graph, step.ancestor).name}</code>{" "}
            <span className="visually-hidden">{ROLE_LABELS[step.ancestor.role]}: </span>
            <span>
              {isKnown && describeStep(step)}
              {line && onLine && (
                <>
                  {" "}
                  <button type="button" onClick={() => onLine(line)}>
                    line {line}
                  </button>
                </>
              )}
            </span>
          </li>
        );
      })}
    </ol>
  );
}
