"use client";

import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import { cardAfter, exerciseAfter, NO_PROGRESS } from "@/engine/progress/progress";
import { UNSTARTED } from "@/engine/review/log";
import { useCardChanges, useChanges } from "../client/use-outbox";
import { Icon } from "../kit/icons";
import { InlineCode } from "../kit/inline-code";
import { Link } from "../kit/link";
import styles from "./lesson.module.css";
import { useLesson } from "./lesson-context";
import { SolvedMeter } from "./solved-meter";

interface LessonCard {
  key: string;
  anchor: string;
  text: string;
}

interface Props {
  exerciseIds: string[];
  cards: LessonCard[];
  /** The ids of all elements that can be a reading position. */
  anchors: string[];
}

function useStarted(cards: LessonCard[]): LessonCard[] {
  const { statuses } = useLesson();
  const changes = useCardChanges();
  return cards.filter(({ key }) => cardAfter(statuses.get(key) ?? UNSTARTED, key, changes).isJoined);
}

export function LessonProgress({ exerciseIds, cards, anchors }: Props): ReactNode {
  const { courseId, exercises, position, isLoaded } = useLesson();
  const changes = useChanges((change) => change.type === "restart" || (change.type === "attempt" && change.passed));
  const passed = exerciseIds.filter(
    (id) => exerciseAfter(exercises.get(id) ?? NO_PROGRESS, courseId, id, changes).passed,
  );
  const resumeAt = position && anchors.includes(position.anchor) ? position : null;
  const isStartedOver = changes.some(
    (change) =>
      change.type === "restart" &&
      change.courseId === courseId &&
      change.atMs > (resumeAt?.atMs ?? 0) &&
      exerciseIds.includes(change.exerciseId),
  );
  const started = useStarted(cards);
  return (
    <p className={styles.progress}>
      <SolvedMeter solved={isLoaded ? passed.length : null} total={exerciseIds.length} />
      {cards.length > 0 && (
        <span aria-busy={!isLoaded}>{`${started.length} of ${plural(cards.length, "card")} started`}</span>
      )}
      {resumeAt && !isStartedOver && <a href={`#${resumeAt.anchor}`}>Go to where you left off</a>}
    </p>
  );
}

export function DeckReport({ cards, studyUrl }: { cards: LessonCard[]; studyUrl: string }): ReactNode {
  const started = useStarted(cards);
  if (cards.length === 0) return null;
  return (
    <>
      <h3>Your deck</h3>
      <p>
        {started.length === cards.length
          ? "Every card of this lesson has joined it, and will come back for review."
          : `Joined so far: ${started.length} of ${cards.length}. A card joins when you answer it.`}{" "}
        <Link href={studyUrl}>Study these cards</Link>
      </p>
      <ul className={styles.cards}>
        {cards.map((card) => (
          <li key={card.key} data-started={started.includes(card)}>
            <Icon name={started.includes(card) ? "check" : "right"} />
            <span className="visually-hidden">{started.includes(card) ? "Joined:" : "Not answered:"}</span>
            <a href={`#${card.anchor}`}>
              <InlineCode text={card.text} />
            </a>
          </li>
        ))}
      </ul>
    </>
  );
}
