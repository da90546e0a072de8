"use client";

import { type ReactNode, type Ref, useCallback, useId, useRef } from "react";
import { RatingPrompt } from "@/ui/cards/lesson-card";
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
  /** Tells a verdict from the one before, so that the same words are shown and announced anew. */
  atMs?: number;
  /** The answer has changed since this verdict. */
  isOutdated?: boolean;
}

interface Props {
  exercise: ExerciseState;
  kind: string;
  /** Where the learner answers. */
  children: ReactNode;
  mainActions: ReactNode;
  canReset?: boolean;
  /** For an answer that is only picked, where a clash loses no work. */
  hidesOtherDrafts?: boolean;
  onShowSolution(): void;
  solutionError: string | null;
  /** Called when the learner turns to this exercise. */
  onFocus?(): void;
  status: Status | null;
  /** Shown between the buttons and the status. */
  notices?: ReactNode;
  results?: ReactNode;
  solution?: ReactNode;
  objects?: ReactNode;
  playground?: { code: string; input: string };
}

export function ExerciseFrame(props: Props): ReactNode {
  const {
    exercise,
    kind,
    children,
    mainActions,
    canReset,
    onShowSolution,
    onFocus,
    status,
    notices,
    results,
    solution,
  } = props;
  const { info, progress, drill } = exercise;
  const titleId = useId();
  // Help opens below the checks, which can fill the window. What was opened on an earlier visit stays where it is.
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
    onShowSolution();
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
      onFocus={onFocus}
    >
      <header className={styles.header}>
        <p className="eyebrow">{kind}</p>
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
      <div className={panel.toolbar}>
        {mainActions}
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
      {props.solutionError && <Remark isError>{props.solutionError}</Remark>}
      {!props.hidesOtherDrafts && <OtherDrafts exercise={exercise} canReset={canReset} />}
      {notices}
      <p role="status" className={styles.status} data-passed={status?.isOutdated ? "unknown" : status?.passed}>
        {status?.isOutdated && <span>Your answer has changed since it was checked.</span>}
        {status && !status.isOutdated && (
          <span key={status.atMs}>
            <strong>{status.passed ? "Passed." : "Not yet."}</strong> {status.detail}
          </span>
        )}
      </p>
      {results}
      {props.objects}
      {info.comments}
      <div aria-live="polite">
        {hints}
        {solution && (
          <Help ref={scrollToHelp} label="Solution">
            {solution}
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

function OtherDrafts({ exercise, canReset }: Pick<Props, "exercise" | "canReset">): ReactNode {
  const [latest] = exercise.otherDrafts;
  if (latest && canReset && exercise.isStarter) {
    return (
      <Remark>
        The starter is back. <Button onClick={() => exercise.switchTo(latest)}>Undo</Button>
      </Remark>
    );
  }
  return (
    <OtherVersions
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
