import { type ComponentProps, type ReactNode, useId, useState } from "react";
import type { Recording } from "@/engine/recording/recording";
import type { Frame, TraceTarget } from "@/engine/trace/model";
import { Moves } from "@/engine/trace/moves";
import { outputAt } from "@/engine/trace/narration";
import { Button } from "../kit/button";
import { FailureView } from "../ruby/failure";
import { Controls, StepsFrame } from "./frame";
import { neverShrinks } from "./never-shrinks";
import { PrintedSoFar } from "./printed-so-far";
import { SourcePane } from "./source-pane";
import { StepDiagram } from "./step-diagram";
import { StepNarration } from "./step-narration";
import { StepState } from "./step-state";
import styles from "./stepper.module.css";

interface Props {
  recording: Recording;
  frame: Omit<ComponentProps<typeof StepsFrame>, "children">;
  notices: ReactNode;
  draws?: string[];
  into?: TraceTarget;
}

interface Position {
  at: number;
  /** What happened after this step is told as news. */
  since: number;
  /** A line that the learner is looking at, away from the step's own. */
  viewed: Pick<Frame, "file" | "line"> | null;
}

export function Stepper({ recording: { trace, output, failure }, frame, notices, draws, into }: Props): ReactNode {
  const { steps } = trace;
  const [moves] = useState(() => new Moves(steps, into));
  const [{ at, since, viewed }, setPosition] = useState<Position>({
    at: moves.start,
    since: moves.back(moves.start) ?? -1,
    viewed: null,
  });
  const id = useId();
  const step = steps[at];
  if (!step) return null;

  const goTo = (to: number | null | undefined, from?: number): void => {
    if (typeof to === "number") setPosition({ at: to, since: from ?? moves.back(to) ?? -1, viewed: null });
  };
  const moveTo = (to: number | null, from?: number) => (to === null ? null : () => goTo(to, from));
  const view = (place: Position["viewed"]): void => setPosition({ at, since, viewed: place });
  const stop = moves.stopOf(at) + 1;
  const count = `Step ${stop.toLocaleString("en")} of ${moves.own.length.toLocaleString("en")}`;
  const library = moves.intoLibrary(at);

  const controls = (
    <Controls
      moves={{
        back: moveTo(moves.back(at)),
        next: moveTo(moves.next(at)),
        over: moveTo(moves.over(at), at),
        out: moveTo(moves.out(at), at),
      }}
      stop={stop}
      stops={moves.own.length}
      valueText={`${count}, line ${step.frame.line}`}
      onStop={(chosen) => goTo(moves.own[chosen - 1])}
    />
  );
  return (
    <StepsFrame {...frame} count={count} controls={controls} describedBy={`${id}notices ${id}step`}>
      <div id={`${id}notices`}>{notices}</div>
      <div ref={neverShrinks} className={styles.body}>
        <SourcePane
          moves={moves}
          step={step}
          viewed={viewed}
          onView={view}
          onLine={(file, line) => goTo(moves.toLine(at, file, line))}
        >
          {library !== null && (
            <Button variant="quiet" onClick={() => goTo(library)}>
              {moves.isInLibrary(at) ? "Go on in library" : "Step into library"}
            </Button>
          )}
        </SourcePane>
        <div id={`${id}step`} aria-live="polite">
          <StepNarration steps={steps} since={since} at={at} />
          {failure && at === steps.length - 1 && <FailureView failure={failure} />}
        </div>
        {outputAt(output, steps, steps.length - 1).length > 0 && <PrintedSoFar printed={outputAt(output, steps, at)} />}
        <div className={styles.panes}>
          <StepState step={step} before={steps[since]} onView={view} />
          <StepDiagram
            trace={trace}
            since={since}
            at={at}
            draws={draws}
            onLine={(line) => {
              const file = moves.files.find(({ kind }) => kind === "main");
              if (file) view({ file, line });
            }}
          />
        </div>
      </div>
    </StepsFrame>
  );
}
