"use client";

import { usePathname } from "next/navigation";
import { type ReactNode, useState } from "react";
import { exampleProgram, ownClaims, withFreshClaims } from "@/engine/course/example-program";
import type { Example } from "@/engine/course/model";
import type { ObjectGraph } from "@/engine/objects/graph";
import { plural } from "@/engine/plural";
import { type Failure, failureOf } from "@/engine/ruby/failure";
import type { Printed } from "@/engine/ruby/run";
import { MakeCardButton } from "../cards/make-card-button";
import { CodeField } from "../code/code-field";
import { type Token, textOf } from "../code/tokens";
import { type Graphs, LazyObjectModel, nextGraphs } from "../objects/lazy-object-model";
import type { FollowedCall } from "../objects/view";
import { standalone } from "../playground/link";
import { OpenInPlayground } from "../playground/open-link";
import { RubyActivity } from "../running/activity";
import { FailureView, marksFor, NO_MARKS } from "../running/failure";
import { asTyped, InputBox, readsInput } from "../running/input-box";
import { Output } from "../running/output";
import { useRuby } from "../running/use-ruby";
import { readTabState, useTabState } from "../saving/use-tab-state";
import { Button } from "../shell/button";
import { Icon } from "../shell/icons";
import { useHydrated } from "../shell/use-hydrated";
import panel from "./panel.module.css";

type Written = Pick<Example, "line" | "source" | "stdin">;

interface Props extends Pick<Example, "line" | "stdin" | "files" | "diagram"> {
  tokens: Token[];
  earlier: Written[];
  claimedOutput: string;
  objects: ObjectGraph | null;
}

/** What the learner has made of an example. */
interface Edits extends FollowedCall {
  source: string;
  input: string;
  beforeReset?: string;
}

interface Result {
  /** The code that it is true of. */
  source: string;
  output: Printed[];
  failure: Failure | null;
  remark: string;
  graphs: Graphs | null;
}

export function ExampleView({
  line,
  tokens,
  stdin,
  files,
  earlier,
  claimedOutput,
  diagram,
  objects,
}: Props): ReactNode {
  const original = textOf(tokens);
  const path = usePathname();
  const nameOf = (example: Omit<Written, "stdin">): string => `example:${path}:${example.line}:${example.source}`;
  const name = nameOf({ line, source: original });
  const unedited: Edits = {
    source: original,
    input: stdin.replace(/\n$/, ""),
    receiver: "",
    call: diagram?.call ?? "",
  };
  const [edits, setEdits] = useTabState<Edits>(name);
  const [result, setResult] = useTabState<Result | null>(`result:${name}`, { isStored: false });
  const [marks, setMarks] = useState(NO_MARKS);
  const ruby = useRuby();
  const { source, input, receiver, call, beforeReset } = edits ?? unedited;
  const graphs = result?.graphs ?? nextGraphs(null, objects);
  const latest = (): Edits => readTabState<Edits>(name) ?? unedited;
  const edit = (changes: Partial<Edits>): void => setEdits({ ...latest(), ...changes });

  /** An example that continues another runs after that one's edits. */
  const earlierNow = (): Written[] =>
    earlier.map((example) => {
      const edited = readTabState<Edits>(nameOf(example));
      return edited ? { line: example.line, source: edited.source, stdin: asTyped(edited.input) } : example;
    });
  const run = async (): Promise<void> => {
    const program = exampleProgram({ source, stdin: asTyped(input), files, diagram }, earlierNow());
    const ran = await ruby.start((runner, options) => runner.run(program, options));
    if (!ran) return;
    const failure = failureOf(ran, program);
    const fresh = withFreshClaims(program, ran);
    if (latest().source === source) edit({ source: fresh.source });
    const output = ran.output.filter(({ phase }) => phase !== "setup");
    setMarks(failure ? marksFor(failure) : fresh.changedLines.map((changed) => ({ line: changed, kind: "note" })));
    setResult({
      source: fresh.source,
      output,
      failure,
      remark: failure
        ? "It did not reach the end."
        : describeRun(ownClaims(ran, program).length, fresh.changedLines.length, output.length > 0),
      graphs: nextGraphs(graphs, ran.objects),
    });
  };

  const reset = (): void => {
    edit({ source: original, beforeReset: source });
    setResult(null);
    setMarks(NO_MARKS);
  };

  const isHydrated = useHydrated();
  const whole = standalone(files, [...(isHydrated ? earlierNow() : earlier).map((example) => example.source), source]);
  const isOutdated = source !== (result?.source ?? original);
  const invitation = earlier.length > 0 ? "Continues the example above." : "";
  const printed = result?.output ?? (claimedOutput ? [{ stream: "stdout" as const, text: claimedOutput }] : []);
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for form controls
    <div role="group" aria-label="Example" className={panel.panel} onFocus={() => ruby.warm()}>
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
        <p className={panel.remark} aria-live="polite">
          {isOutdated ? "Edited, and not run yet." : (result?.remark ?? invitation)}
        </p>
        {source !== original && (
          <Button variant="quiet" onClick={reset}>
            Reset
          </Button>
        )}
        {source === original && beforeReset !== undefined && (
          <Button variant="quiet" onClick={() => edit({ source: beforeReset, beforeReset: undefined })}>
            Undo
          </Button>
        )}
        <MakeCardButton ruby={ruby} source={whole} stdin={asTyped(input)} />
        <OpenInPlayground code={whole} input={input} draw={diagram?.of} receiver={receiver} call={call} />
      </div>
      <RubyActivity ruby={ruby} />
      <div aria-live="polite" hidden={ruby.activity.kind === "busy"}>
        <Output printed={printed} />
        {result?.failure && <FailureView failure={result.failure} />}
      </div>
      {diagram && graphs && (
        <LazyObjectModel
          {...graphs}
          names={diagram.of}
          followed={{ receiver, call }}
          onFollow={edit}
          isOutdated={isOutdated}
          onLine={(chosen) => setMarks([{ line: chosen, kind: "note" }])}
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
