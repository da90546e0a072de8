"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import { cardAfter } from "@/engine/progress/progress";
import type { CardStatus } from "@/engine/review/log";
import type { Rating } from "@/engine/review/schedule";
import type { Settings } from "@/engine/review/settings";
import { SCRIPT_MISSING } from "../client/api";
import { useCardChanges } from "../client/use-outbox";
import { Icon } from "../kit/icons";
import panel from "../kit/panel.module.css";
import styles from "./card.module.css";
import { CardFaces, type Faces, RatingButtons, ShowAnswer } from "./card-controls";
import { useNow } from "./use-now";

export interface ScheduledCard {
  cardKey: string;
  stored: CardStatus;
  settings: Settings;
  /** Until its schedule is known, a rating would start it afresh. */
  isLoaded: boolean;
}

const loadScheduler = (): Promise<typeof import("./rating")> => import("./rating");

function useStatus({ cardKey, stored }: ScheduledCard): CardStatus {
  return cardAfter(stored, cardKey, useCardChanges());
}

export function LessonCard({ anchor, card, ...faces }: Faces & { anchor: string; card: ScheduledCard }): ReactNode {
  const [isRevealed, setRevealed] = useState(false);
  const { isJoined } = useStatus(card);
  const facesElement = useRef<HTMLDivElement>(null);
  const reveal = (): void => {
    setRevealed(true);
    facesElement.current?.focus({ preventScroll: true });
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for form controls
    <div
      role="group"
      aria-label="Card"
      id={anchor}
      className={`${panel.panel} ${styles.inLesson}`}
      onPointerEnter={() => void loadScheduler().catch(() => {})}
    >
      <p className={styles.heading}>
        <span className="eyebrow">Card</span>
        {isJoined && (
          <span className={styles.joined}>
            <Icon name="check" /> In your deck
          </span>
        )}
      </p>
      <CardFaces ref={facesElement} faces={faces} isRevealed={isRevealed} />
      {isRevealed ? (
        <RatingPrompt {...card} />
      ) : (
        <div className={styles.controls}>
          <ShowAnswer onReveal={reveal} />
        </div>
      )}
    </div>
  );
}

/** Asks for a rating if the card is new or due, and otherwise says when it comes back. */
export function RatingPrompt(scheduled: ScheduledCard): ReactNode {
  const { settings } = scheduled;
  const card = { key: scheduled.cardKey, status: useStatus(scheduled) };
  const { isSuspended } = card.status;
  const nowMs = useNow();
  const [shownAtMs] = useState(Date.now);
  const [scheduler, setScheduler] = useState<Awaited<ReturnType<typeof loadScheduler>> | "failed" | null>(null);
  const controls = useRef<HTMLDivElement>(null);
  useEffect(() => void loadScheduler().then(setScheduler, () => setScheduler("failed")), []);

  const content = (): ReactNode => {
    if (nowMs === null) return null;
    if (!scheduled.isLoaded) return <p>You can rate this card once your progress has loaded.</p>;
    if (isSuspended) return <p>This card is suspended. Unsuspend it under Decks to see it again.</p>;
    if (scheduler === "failed") return <p>{SCRIPT_MISSING}</p>;
    if (!scheduler) return null;
    const wait = scheduler.comesBackIn(card, settings, nowMs);
    if (wait) return <p>This card comes back in {wait}, on the Review page.</p>;
    const rate = (rating: Rating): void => {
      scheduler.saveRating(card, settings, rating, { shownAtMs, labelledMs: nowMs });
      controls.current?.focus({ preventScroll: true });
    };
    return (
      <>
        <p>How well did you know it? Your answer sets when you see it again.</p>
        <RatingButtons outcomes={scheduler.outcomesNow(card, settings, nowMs)} onRate={rate} />
      </>
    );
  };
  return (
    <div ref={controls} tabIndex={-1} aria-live="polite" className={`${styles.controls} ${styles.ratingPrompt}`}>
      {content()}
    </div>
  );
}
