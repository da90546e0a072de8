"use client";

import { type MouseEvent, type ReactNode, type Ref, useId } from "react";
import { formatDuration, RATINGS, type Rating } from "@/engine/review/schedule";
import type { Outcome } from "@/engine/review/scheduler";
import { Button, type ButtonVariant } from "../kit/button";
import styles from "./card.module.css";

export const RATING_NAMES: Record<Rating, string> = { again: "Again", hard: "Hard", good: "Good", easy: "Easy" };

const DOUBLE_TAP = { ms: 500, pixels: 24 };
let lastReveal: { x: number; y: number; atMs: number } | null = null;

/** The second tap of a double tap on Show answer lands on the rating button that replaces it. */
function isSecondTap({ detail, clientX, clientY, timeStamp }: MouseEvent): boolean {
  if (detail === 0 || !lastReveal) return false;
  return (
    timeStamp - lastReveal.atMs < DOUBLE_TAP.ms &&
    Math.hypot(clientX - lastReveal.x, clientY - lastReveal.y) < DOUBLE_TAP.pixels
  );
}

interface ShowAnswerProps {
  /** As wide as the rating buttons that replace it. */
  isFullWidth?: boolean;
  variant?: ButtonVariant;
  onReveal(): void;
}

export function ShowAnswer({ isFullWidth = false, variant = "plain", onReveal }: ShowAnswerProps): ReactNode {
  const reveal = ({ detail, clientX, clientY, timeStamp }: MouseEvent): void => {
    // The first click of this double click rated the previous card.
    if (detail > 1) return;
    lastReveal = { x: clientX, y: clientY, atMs: timeStamp };
    onReveal();
  };
  return (
    <Button variant={variant} className={isFullWidth ? styles.reveal : undefined} onClick={reveal}>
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

interface CardFacesProps {
  faces: Faces;
  isRevealed: boolean;
  ref?: Ref<HTMLDivElement>;
}

export function CardFaces({ faces, isRevealed, ref }: CardFacesProps): ReactNode {
  return (
    <div ref={ref} tabIndex={-1} aria-live="polite" className={styles.faces}>
      <div>{isRevealed && faces.backReplacesFront ? faces.back : faces.front}</div>
      {isRevealed && !faces.backReplacesFront && <div className={styles.back}>{faces.back}</div>}
    </div>
  );
}
