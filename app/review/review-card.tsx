"use client";

import { type ReactNode, useLayoutEffect, useMemo, useRef, useState } from "react";
import { proposeRating } from "@/engine/review/proposal";
import { RATINGS, type Rating } from "@/engine/review/schedule";
import type { Outcome } from "@/engine/review/scheduler";
import type { RoundCard } from "@/operations/review/round-cards";
import { CardFaces, RATING_NAMES, RatingButtons, ShowAnswer } from "@/ui/cards/card-controls";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import panel from "@/ui/kit/panel.module.css";
import { BlockView, facesOf } from "@/ui/lesson/block";
import { type Drill, DrillContext } from "@/ui/lesson/exercise/use-exercise";
import { LessonProvider } from "@/ui/lesson/lesson-context";
import { gradeTyped, NoteCard } from "./note-card";
import { NoteSteps } from "./note-steps";
import styles from "./review.module.css";
import { useKeys } from "./use-keys";
import { useScrollToAnswer } from "./use-scroll-to-answer";

interface Props {
  card: RoundCard;
  isInClass: boolean;
  /** Null in practice, where a rating schedules nothing. */
  outcomes: (() => Record<Rating, Outcome>) | null;
  onRate(rating: Rating, shownAtMs: number): void;
}

function Panel({ children }: { children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for form controls
    <div role="group" aria-label="Card" className={`${panel.panel} ${styles.card}`}>
      {children}
    </div>
  );
}

export function ReviewCard({ card: { status, source, content }, isInClass, outcomes, onRate }: Props): ReactNode {
  /** Null until the answer has been seen. */
  const [proposed, setProposed] = useState<Rating | null>(null);
  const [answer, setAnswer] = useState("");
  const [shownAtMs] = useState(Date.now);
  const container = useRef<HTMLDivElement>(null);
  const body = useRef<HTMLDivElement>(null);
  const controls = useRef<HTMLDivElement>(null);
  useScrollToAnswer(body, controls);
  const wasPassed = useRef(false);
  const isExercise = "block" in content && content.block.kind !== "card";
  const state = useMemo(() => ({ isInClass }), [isInClass]);
  const focusCard = (): void => container.current?.focus({ preventScroll: true });
  const rate = (rating: Rating): void => onRate(rating, shownAtMs);
  const propose = (rating: Rating): void => {
    setProposed(rating);
    focusCard();
  };
  const typed = "note" in content ? content.note.typed : null;
  // Anki's typed answers may be left empty and judged by eye. A prediction may not.
  const isGraded = typed && (typed.kind === "output" || answer.trim() !== "");
  const reveal = (): void => propose(isGraded && !gradeTyped(typed, answer).passed ? "again" : "good");

  const drill: Drill = {
    turn: status.schedule?.reviews ?? 0,
    onProgress(progress, failedTries) {
      setProposed(proposeRating({ ...progress, failedTries }));
      // Once the card is answered, the keys are for rating it and no longer for typing.
      if (progress.passed && !wasPassed.current) focusCard();
      wasPassed.current = progress.passed;
    },
  };

  useKeys(({ key, target }) => {
    const isDefaultKey =
      (key === " " || key === "Enter") && !(target as Element).closest("a, button, input, summary, audio, video");
    const rating = isDefaultKey ? proposed : RATINGS[Number(key) - 1];
    if (proposed && rating) return () => rate(rating);
    return isDefaultKey && !isExercise ? reveal : null;
  });
  useLayoutEffect(() => {
    // A card that asks for typing has taken the focus already.
    if (!container.current?.contains(document.activeElement)) container.current?.focus({ preventScroll: true });
    if (scrollY > 0) void scrollTo(0, 0);
  }, []);

  return (
    <div ref={container} tabIndex={-1}>
      <div ref={body}>
        {"note" in content ? (
          <Panel>
            <NoteCard
              faces={content.note}
              isRevealed={proposed !== null}
              answer={answer}
              onType={setAnswer}
              onCheck={reveal}
              onLeave={focusCard}
            />
            {proposed && typed?.kind === "output" && <NoteSteps front={content.note.front} />}
          </Panel>
        ) : (
          <LessonProvider courseId={content.courseId} data={state}>
            {content.block.kind === "card" ? (
              <Panel>
                <CardFaces faces={facesOf(content.block)} isRevealed={proposed !== null} />
              </Panel>
            ) : (
              <DrillContext value={drill}>
                <BlockView block={content.block} />
              </DrillContext>
            )}
          </LessonProvider>
        )}
      </div>
      <div ref={controls} data-rating={proposed ?? undefined} className={styles.controls}>
        {proposed && <RatingButtons outcomes={outcomes?.() ?? null} proposed={proposed} onRate={rate} />}
        {!proposed && !isExercise && <ShowAnswer isFullWidth variant={typed ? "plain" : "primary"} onReveal={reveal} />}
      </div>
      <footer className={styles.footer}>
        <p>
          From{" "}
          <Link href={source.url}>
            <InlineCode text={source.title} />
          </Link>
        </p>
        <p className={styles.keys}>
          {proposed && (
            <>
              <kbd>1</kbd>–<kbd>4</kbd> to rate, <kbd>Space</kbd> for {RATING_NAMES[proposed]}
            </>
          )}
          {!proposed && typed && (
            <>
              <kbd>{typed.kind === "output" ? "Ctrl+Enter" : "Enter"}</kbd> checks, <kbd>Esc</kbd> leaves the box
            </>
          )}
          {!proposed && !isExercise && !typed && (
            <>
              <kbd>Space</kbd> shows the answer
            </>
          )}
        </p>
      </footer>
    </div>
  );
}
