"use client";

import { type MouseEvent, type ReactNode, type Ref, useId } from "react";
import { formatDuration, RATINGS, type Rating } from "@/engine/review/schedule";
import type { Outcome } from "@/engine/review/scheduler";
import { Button, type ButtonVariant } from "../kit/button";
import styles from "./card.module.css";

export const RATING_NAMES: Record<Rating, string> = { again: "Again", hard: "Hard", good: "Good", easy: "Easy" };

const DOUBLE_TAP = { ms: 500, pixels: 24 };
let lastReveal: { x: number; y: number; atMs: number } | null = null;

/** The second half of a double tap lands on whatever has taken the button's place. */
function isSecondTap({ detail, clientX, clientY, timeStamp }: MouseEvent): boolean {
  if (detail === 0 || !lastReveal) return false;
  return (
    timeStamp - lastReveal.atMs < DOUBLE_TAP.ms &&
    Math.hypot(clientX - lastReveal.x, clientY - lastReveal.y) < DOUBLE_TAP.pixels
  );
}

interface ShowAnswerProps {
  /** As wide as the ratings that take its place. */
  isMain?: boolean;
  variant?: ButtonVariant;
  onReveal(): void;
}

export function ShowAnswer({ isMain = false, variant = "plain", onReveal }: ShowAnswerProps): ReactNode {
  const reveal = ({ detail, clientX, clientY, timeStamp }: MouseEvent): void => {
    // The first half of this double click rated the card before.
    if (detail > 1) return;
    lastReveal = { x: clientX, y: clientY, atMs: timeStamp };
    onReveal();
  };
  return (
    <Button variant={variant} className={isMain ? styles.reveal : undefined} onClick={reveal}>
      Show answer
    </Button>
  );
}

interface RatingProps {
  outcomes: Record<Rating, Outcome> | null;
  proposed?: Rating;
  onRate(rating: Rating): void;
}

export function RatingButtons({ outcomes, proposed = "good", onRate }: RatingProps): ReactNode {
  const id = useId();
  return (
    <div className={styles.ratings}>
      {RATINGS.map((rating) => (
        <Button
          key={rating}
          variant={rating === proposed ? "primary" : "plain"}
          aria-label={RATING_NAMES[rating]}
          aria-describedby={outcomes ? id + rating : undefined}
          onClick={(event) => isSecondTap(event) || onRate(rating)}
        >
          {RATING_NAMES[rating]}{" "}
          {outcomes && <small id={id + rating}>{formatDuration(outcomes[rating].intervalMs)}</small>}
        </Button>
      ))}
    </div>
  );
}

export interface Faces {
  front: ReactNode;
  back: ReactNode;
  backReplacesFront: boolean;
}

export function CardFaces({
  faces,
  isRevealed,
  ref,
}: {
  faces: Faces;
  isRevealed: boolean;
  ref?: Ref<HTMLDivElement>;
}): ReactNode {
  return (
    <div ref={ref} tabIndex={-1} aria-live="polite" className={styles.faces}>
      <div>{isRevealed && faces.backReplacesFront ? faces.back : faces.front}</div>
      {isRevealed && !faces.backReplacesFront && <div className={styles.back}>{faces.back}</div>}
    </div>
  );
}
