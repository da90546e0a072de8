"use client";

import { type ReactNode, useState } from "react";
import type { ExampleData } from "@/engine/course/block-data";
import { exampleProgram } from "@/engine/course/example-program";
import { textOf } from "@/engine/highlight/token";
import { plural } from "@/engine/plural";
import type { Failure } from "@/engine/ruby/failure";
import type { Printed } from "@/engine/ruby/run";
import { MakeCardButton } from "../cards/make-card-button";
import { useTabState } from "../client/use-tab-state";
import { CodeField } from "../code/code-field";
import { OtherVersions } from "../code/other-versions";
import { Button } from "../kit/button";
import { Icon } from "../kit/icons";
import panel from "../kit/panel.module.css";
import { type Graphs, LazyObjectModel, nextGraphs } from "../objects/lazy-object-model";
import { standaloneProgram } from "../objects/playground-link";
import { RubyActivity } from "../ruby/activity";
import { FailureView, marksFor, NO_MARKS, noteMark } from "../ruby/failure";
import { InputBox, readsInput, toStdin } from "../ruby/input-box";
import { Output } from "../ruby/output";
import { loadedResults } from "../ruby/page-ruby";
import { useRuby } from "../ruby/use-ruby";
import { StepsCover } from "../steps/frame";
import { Steps, StepThroughButton } from "../steps/steps";
import { type StepsControl, useSteps } from "../steps/use-steps";
import styles from "./example.module.css";
import { OpenInPlayground } from "./open-in-playground";
import { type ExampleCode, useExampleEdits } from "./use-example-edits";

interface Result {
  /** The code and the input that were run. */
  source: string;
  stdin: string;
  earlier: ExampleCode[];
  output: Printed[];
  failure: Failure | null;
  status: string;
  graphs: Graphs | null;
}

const PRELOAD_DELAY_MS = 100;

const codeOf = ({ source, stdin }: ExampleCode): string[] => [source, stdin];

export function ExampleView({
  line,
  tokens,
  stdin,
  files,
  earlier,
  claimedOutput,
  diagram,
  objects,
  opensInSteps = false,
  isShowcase = false,
  stepButton,
}: ExampleData & { isShowcase?: boolean; stepButton?(steps: StepsControl): ReactNode }): ReactNode {
  const original = textOf(tokens);
  const edits = useExampleEdits({ line, source: original, stdin }, diagram?.call ?? "", earlier);
  const { source, input, receiver, call, kept, edit } = edits;
  const [result, setResult] = useTabState<Result | null>(`result:${edits.name}`, { isStored: false });
  const [marks, setMarks] = useState(NO_MARKS);
  const ruby = useRuby();
  const graphs = result?.graphs ?? nextGraphs(null, objects);
  const steps = useSteps(exampleProgram({ source, stdin: toStdin(input), files }, edits.earlier));
  const [isCovered, setCovered] = useState(opensInSteps && !isShowcase);
  if (isCovered && steps.open) setCovered(false);

  const run = async (): Promise<void> => {
    steps.close();
    const program = exampleProgram({ source, stdin: toStdin(input), files, diagram }, edits.earlier);
    const ran = await ruby.run(program);
    if (!ran) return;
    const { failure } = ran;
    const { ownClaims, updateClaims } = loadedResults();
    const updated = updateClaims(program, ran);
    if (edits.latest().source === source) edit({ source: updated.source });
    const output = ran.output.filter(({ phase }) => phase !== "setup");
    setMarks(failure ? marksFor(failure) : updated.changedLines.map((line) => noteMark(line)));
    setResult({
      source: updated.source,
      stdin: toStdin(input),
      earlier: edits.earlier,
      output,
      failure,
      status: failure
        ? "It did not reach the end."
        : describeRun(ownClaims(ran, program).length, updated.changedLines.length, output.length > 0),
      graphs: nextGraphs(graphs, ran.objects),
    });
    // Ruby has arrived, so this delays nothing, and stepping then works if the network goes.
    setTimeout(steps.preload, PRELOAD_DELAY_MS);
  };

  const switchTo = (code: string): void => {
    edits.switchTo(code);
    setResult(null);
    setMarks(NO_MARKS);
  };

  const standalone = standaloneProgram(files, [...edits.earlier.map((example) => example.source), source]);
  const shown = result ?? { source: original, stdin, earlier };
  const isEdited = source !== shown.source || toStdin(input) !== shown.stdin;
  const isEarlierEdited = JSON.stringify(edits.earlier.map(codeOf)) !== JSON.stringify(shown.earlier.map(codeOf));
  const [beforeReset] = source === original ? kept : [];
  const status = (): string => {
    if (steps.open && !steps.isOutdated) return "";
    if (isEdited) return "Edited, and not run yet.";
    if (isEarlierEdited) return "The example above has changed. Run this one again.";
    if (result) return result.status;
    if (beforeReset) return "The original is back.";
    return earlier.length > 0 ? "Continues the example above." : "";
  };
  const printed = result?.output ?? (claimedOutput ? [{ stream: "stdout" as const, text: claimedOutput }] : []);
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for form controls
    <div
      role="group"
      aria-label="Example"
      className={isShowcase ? `${panel.panel} ${styles.showcase}` : panel.panel}
      onFocus={() => ruby.preload()}
    >
      <div className={styles.code}>
        <CodeField
          label="Example code"
          tokens={tokens}
          value={source}
          marks={marks}
          onChange={(code) => edit({ source: code })}
          onSubmit={run}
        />
        {(stdin || readsInput(source)) && <InputBox value={input} onChange={(typed) => edit({ input: typed })} />}
        <div className={panel.toolbar}>
          <Button onClick={run}>
            <Icon name="play" /> Run
          </Button>
          {stepButton?.(steps)}
          <StepThroughButton steps={steps} />
          <p className={panel.status} aria-live="polite">
            {status()}
          </p>
          {source !== original && (
            <Button variant="quiet" onClick={() => switchTo(original)}>
              Reset
            </Button>
          )}
          {beforeReset && (
            <Button variant="quiet" onClick={() => switchTo(beforeReset.source)}>
              Undo
            </Button>
          )}
          {!isShowcase && <MakeCardButton ruby={ruby} source={standalone} stdin={toStdin(input)} />}
          <OpenInPlayground code={standalone} input={input} draw={diagram?.of} receiver={receiver} call={call} />
        </div>
        <OtherVersions
          of="this example"
          origin="From before a Reset."
          versions={beforeReset ? [] : kept}
          textOf={(old) => old.source}
          onUse={(old) => switchTo(old.source)}
          onDiscard={(old) => edit({ kept: kept.filter((other) => other !== old) })}
        />
        {isCovered && <StepsCover onStart={() => steps.record()} onClose={() => setCovered(false)} />}
        <RubyActivity ruby={ruby} />
        <div aria-live="polite" hidden={ruby.activity.kind === "busy" || steps.open !== null}>
          <Output printed={printed} />
          {result?.failure && <FailureView failure={result.failure} />}
        </div>
      </div>
      <Steps steps={steps} draws={diagram?.of} />
      {diagram && graphs && !steps.open && (
        <LazyObjectModel
          {...graphs}
          names={diagram.of}
          isDrawingOnly={isShowcase}
          followed={{ receiver, call }}
          onFollow={edit}
          isOutdated={isEdited || isEarlierEdited}
          onLine={(chosen) => setMarks([noteMark(chosen)])}
        />
      )}
    </div>
  );
}

function describeRun(claims: number, changed: number, printed: boolean): string {
  if (changed > 0) return `Ran, and updated ${plural(changed, "value")}.`;
  if (claims > 0) return "Ran. Ruby gave the values shown.";
  return printed ? "Ran." : "Ran, and printed nothing.";
}
