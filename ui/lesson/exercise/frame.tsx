"use client";

import { type ReactNode, type Ref, useCallback, useId, useRef } from "react";
import type { Token } from "@/engine/highlight/token";
import type { Draft } from "@/engine/progress/progress";
import { RatingPrompt } from "@/ui/cards/lesson-card";
import { Listing } from "@/ui/code/listing";
import { OtherVersions } from "@/ui/code/other-versions";
import { Button } from "@/ui/kit/button";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import panel from "@/ui/kit/panel.module.css";
import { OpenInPlayground } from "../open-in-playground";
import styles from "./exercise.module.css";
import type { ExerciseState } from "./use-exercise";

export interface Status {
  passed: boolean;
  detail: string;
  /** Distinguishes two verdicts with the same text, so that the second is animated and announced too. */
  atMs?: number;
  /** The answer has changed since this verdict. */
  isOutdated?: boolean;
}

interface Props {
  exercise: ExerciseState;
  /** The controls for the answer. */
  children: ReactNode;
  onCheck(): void;
  /** Buttons beside Check. */
  extraAction?: ReactNode;
  onShowSolution(): void;
  onFocus?(): void;
  error?: string | null;
  activity?: ReactNode;
  status: Status | null;
  results?: ReactNode;
  /** For a solution that is not code. */
  solutionTokens?: Token[];
  steps?: ReactNode;
  objects?: ReactNode;
  playground?: { code: string; input: string };
}

const KINDS = {
  code: { label: "Exercise", canReset: true, shortcut: "Ctrl+Enter" },
  predict: { label: "Predict", canReset: false, shortcut: "Ctrl+Enter" },
  choice: { label: "Question", canReset: false, shortcut: undefined },
  order: { label: "Put in order", canReset: true, shortcut: undefined },
};

export function ExerciseFrame({ exercise, status, children, ...props }: Props): ReactNode {
  const { info, progress, drill, solution } = exercise;
  const { label, canReset, shortcut } = KINDS[info.kind];
  const solutionTokens = props.solutionTokens ?? solution.shown?.tokens;
  const titleId = useId();
  // Help opens below the checks, which can fill the window. Help that was opened on an earlier visit must not scroll.
  const shouldScrollToHelp = useRef(false);
  const scrollToHelp = useCallback((help: HTMLDivElement | null): void => {
    if (!help || !shouldScrollToHelp.current) return;
    shouldScrollToHelp.current = false;
    help.scrollIntoView({ block: "nearest" });
  }, []);
  const askForHint = (): void => {
    shouldScrollToHelp.current = true;
    exercise.openHint();
  };
  const askForSolution = (): void => {
    shouldScrollToHelp.current = true;
    props.onShowSolution();
  };
  const isFinished = progress.passed || progress.sawSolution;
  const hints = info.hints.slice(0, progress.hintsOpened).map((hint, index) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: hints keep their order
    <Help key={index} ref={scrollToHelp} label={`Hint ${index + 1} of ${info.hints.length}`}>
      {hint}
    </Help>
  ));

  return (
    <section
      id={info.anchor}
      aria-labelledby={titleId}
      className={`${panel.panel} ${styles.exercise}`}
      onFocus={props.onFocus}
    >
      <header className={styles.header}>
        <p className="eyebrow">{label}</p>
        {progress.passed && (
          <p className={styles.solved}>
            <Icon name="check" /> Solved
          </p>
        )}
        <h2 id={titleId}>
          <InlineCode text={info.title} />
        </h2>
      </header>
      <div className={styles.prompt}>{info.prompt}</div>
      {children}
      <div className={`${panel.toolbar} ${styles.toolbar}`}>
        <Button variant="primary" title={shortcut} onClick={props.onCheck}>
          <Icon name="check" /> Check
        </Button>
        {props.extraAction}
        <div className={styles.secondaryActions}>
          {props.playground && !drill && <OpenInPlayground {...props.playground} />}
          {info.hints.length > 0 && (
            <Button variant="quiet" unavailable={hints.length === info.hints.length} onClick={askForHint}>
              Hint
            </Button>
          )}
          {canReset && (
            <Button variant="quiet" onClick={() => exercise.isStarter || exercise.reset()}>
              Reset
            </Button>
          )}
          <Button variant="quiet" onClick={askForSolution}>
            Show solution
          </Button>
        </div>
      </div>
      {solution.error && <Remark isError>{solution.error}</Remark>}
      {/* A choice is only picked, so a conflict loses no work. */}
      {info.kind !== "choice" && <OtherDrafts exercise={exercise} canReset={canReset} />}
      {props.error && <Remark isError>{props.error}</Remark>}
      {props.activity}
      <p role="status" className={styles.status} data-passed={status?.isOutdated ? "unknown" : status?.passed}>
        {status?.isOutdated && <span>Your answer has changed since it was checked.</span>}
        {status && !status.isOutdated && (
          <span key={status.atMs}>
            <strong>{status.passed ? "Passed." : "Not yet."}</strong> {status.detail}
          </span>
        )}
      </p>
      {props.results}
      {props.steps}
      {props.objects}
      {info.comments}
      <div aria-live="polite">
        {hints}
        {(solutionTokens || solution.shown?.files) && (
          <Help ref={scrollToHelp} label="Solution">
            {solutionTokens && <Listing tokens={solutionTokens} />}
            {solution.shown?.files?.map(({ path, tokens, isUnchanged }) =>
              isUnchanged ? (
                <details key={path}>
                  <summary>
                    <code>{path}</code> is unchanged
                  </summary>
                  <Listing tokens={tokens} />
                </details>
              ) : (
                <Listing key={path} caption={path} tokens={tokens} />
              ),
            )}
          </Help>
        )}
        {isFinished && info.explanation && <Help label="Explanation">{info.explanation}</Help>}
      </div>
      {isFinished && info.card && !drill && <RatingPrompt {...info.card} />}
      {progress.sawSolution && !info.card && !drill && (
        <Remark>This exercise will come back as a card, for another try.</Remark>
      )}
    </section>
  );
}

function OtherDrafts({ exercise, canReset }: { exercise: ExerciseState; canReset: boolean }): ReactNode {
  const [latest] = exercise.otherDrafts;
  if (latest && canReset && exercise.isStarter) {
    return (
      <Remark>
        The starter is back. <Button onClick={() => exercise.switchTo(latest)}>Undo</Button>
      </Remark>
    );
  }
  return (
    <OtherVersions<Draft>
      of="your answer"
      origin="From before a Reset, or from another tab or device."
      versions={exercise.otherDrafts}
      textOf={({ answer }) => answer}
      onUse={exercise.switchTo}
      onDiscard={exercise.discard}
    />
  );
}

function Help({ label, ref, children }: { label: string; ref?: Ref<HTMLDivElement>; children: ReactNode }): ReactNode {
  return (
    <div ref={ref} className={styles.help}>
      <p className="eyebrow">{label}</p>
      {children}
    </div>
  );
}

export function Remark({ isError = false, children }: { isError?: boolean; children: ReactNode }): ReactNode {
  return (
    <div role={isError ? "alert" : undefined} className={styles.remark} data-error={isError || undefined}>
      {children}
    </div>
  );
}
