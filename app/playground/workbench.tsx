import { type ReactNode, useEffect, useEffectEvent, useReducer, useRef, useState } from "react";
import { updateClaims } from "@/engine/course/example-claims";
import { exampleProgram } from "@/engine/course/example-program";
import { tokenize } from "@/engine/highlight/tokenize";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import type { Snippet } from "@/engine/progress/snippets";
import { type Failure, failureOf } from "@/engine/ruby/failure";
import type { Run } from "@/engine/ruby/run";
import { MakeCardButton } from "@/ui/cards/make-card-button";
import { useTabState } from "@/ui/client/use-tab-state";
import { CodeField } from "@/ui/code/code-field";
import { Button } from "@/ui/kit/button";
import { Icon } from "@/ui/kit/icons";
import panel from "@/ui/kit/panel.module.css";
import { nextGraphs } from "@/ui/objects/lazy-object-model";
import { PickedObjectModel } from "@/ui/objects/picked-object-model";
import { playgroundUrl } from "@/ui/objects/playground-link";
import type { DiagramView } from "@/ui/objects/view";
import { RubyActivity } from "@/ui/ruby/activity";
import { FailureView, marksFor, NO_MARKS, noteMark } from "@/ui/ruby/failure";
import { InputBox, readsInput, toStdin } from "@/ui/ruby/input-box";
import { Output } from "@/ui/ruby/output";
import { useRuby } from "@/ui/ruby/use-ruby";
import { Steps, StepThroughButton } from "@/ui/steps/steps";
import { type StepsControl, useSteps } from "@/ui/steps/use-steps";
import { Console } from "./console";
import styles from "./playground.module.css";
import { ShareButton } from "./share-button";

interface Props {
  snippet: Snippet;
  initialView: DiagramView;
  isFromLink?: boolean;
  onChange(changes: Partial<Snippet>): void;
  /** Shown below the buttons. */
  children: ReactNode;
}

interface Result extends Pick<Run, "output" | "ending"> {
  failure: Failure | null;
  runCount: number;
}

export function Workbench({ snippet, initialView, isFromLink, onChange, children }: Props): ReactNode {
  const { id, title, source, stdin } = snippet;
  const [storedView, setView] = useTabState<DiagramView>(`diagram:${id}`);
  const view = storedView ?? initialView;
  const ruby = useRuby();
  const [tokens] = useState(() => tokenize(source));
  const [result, setResult] = useState<Result | null>(null);
  const [graphs, showGraph] = useReducer(nextGraphs, null);
  const [marks, setMarks] = useState(NO_MARKS);
  const [claimUpdate, setClaimUpdate] = useState<{ from: string; to: string } | null>(null);

  // The first edit removes the link from the URL, so the link's view is saved in the tab's state.
  const edit = (changes: Partial<Snippet>): void => {
    if (!storedView) setView(view);
    onChange(changes);
  };

  // New `# =>` values are written only if the code has not changed since the run.
  const applyClaimUpdate = useEffectEvent((from: string, to: string) => source === from && edit({ source: to }));
  useEffect(() => void (claimUpdate && applyClaimUpdate(claimUpdate.from, claimUpdate.to)), [claimUpdate]);

  const runs = useRef({ count: 0, latest: Promise.resolve() });
  const program = {
    ...exampleProgram({ source, stdin: toStdin(stdin) }, []),
    inspect: "all" as const,
    staysOpen: true,
  };
  const show = (ran: Run, failure: Failure | null): void => {
    setResult({ output: ran.output, failure, ending: ran.ending, runCount: ++runs.current.count });
    showGraph(ran.objects);
    setMarks(marksFor(failure));
  };
  // A recording is a run like any other, so the console continues from it.
  const recorder = useSteps(program, (ran) => show(ran, failureOf(ran, program)));
  const steps: StepsControl = {
    ...recorder,
    record() {
      runs.current.latest = recorder.record();
      return runs.current.latest;
    },
  };
  const run = (): void => {
    steps.close();
    runs.current.latest = runProgram();
  };
  const afterProgram = (): Promise<number> => runs.current.latest.then(() => runs.current.count);

  const runProgram = async (): Promise<void> => {
    const ran = await ruby.run(program);
    if (!ran) return;
    show(ran, ran.failure);
    const claims = updateClaims(program, ran);
    if (claims.changedLines.length > 0) setClaimUpdate({ from: source, to: claims.source });
  };

  return (
    <div className={styles.workbench}>
      <div className={styles.stack}>
        <section aria-label="Program" className={panel.panel} onFocus={() => ruby.preload()}>
          <CodeField
            label="Your code"
            isFullEditor
            tokens={tokens}
            value={source}
            marks={marks}
            onChange={(code) => edit({ source: code })}
            onSubmit={run}
          />
          {(stdin || readsInput(source)) && <InputBox value={stdin} onChange={(input) => edit({ stdin: input })} />}
          <input
            className={styles.title}
            aria-label="Snippet name"
            placeholder="Name this snippet"
            value={title}
            maxLength={CHANGE_LIMITS.titleCharacters}
            onChange={({ target }) => edit({ title: target.value })}
          />
          <div className={panel.toolbar}>
            <Button variant="primary" title="Ctrl+Enter" onClick={run}>
              <Icon name="play" /> Run
            </Button>
            <StepThroughButton steps={steps} />
            <p className={panel.status} aria-live="polite">
              {!result && isFromLink && "From a link. It has not been run."}
              {result && !steps.open && !result.failure && result.output.length === 0 && "Ran, and printed nothing."}
            </p>
            <MakeCardButton ruby={ruby} source={source} stdin={toStdin(stdin)} />
            <ShareButton getPath={() => playgroundUrl({ code: source, input: stdin, ...view })} />
          </div>
          {children}
          <RubyActivity ruby={ruby} />
          <div aria-live="polite" hidden={ruby.activity.kind === "busy" || steps.open !== null}>
            <Output printed={result?.output ?? []} />
            {result?.failure && <FailureView failure={result.failure} />}
          </div>
        </section>
        <Console
          programRuns={result?.runCount ?? 0}
          continuesProgram={result?.ending.kind === "open"}
          afterProgram={afterProgram}
          onObjects={showGraph}
        />
      </div>
      <section aria-label="Objects" className={`${panel.panel} ${styles.objects}`}>
        <Steps steps={steps} draws={view.draw} />
        {steps.open ? null : graphs ? (
          <PickedObjectModel {...graphs} view={view} onView={setView} onLine={(line) => setMarks([noteMark(line)])} />
        ) : (
          <p className={styles.empty}>
            Run the program, and its objects are drawn here: each with its class, its modules and the path that a call
            takes.
          </p>
        )}
      </section>
    </div>
  );
}
