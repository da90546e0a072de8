"use client";

import { type ReactNode, useState } from "react";
import { plural } from "@/engine/plural";
import type { Rating } from "@/engine/review/schedule";
import type { StudyQuery } from "@/engine/review/study-query";
import { reviewUrl } from "@/engine/urls";
import type { RoundCard } from "@/operations/review/round-cards";
import { InlineCode } from "@/ui/kit/inline-code";
import { ButtonLink } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import styles from "./review.module.css";
import { ReviewCard } from "./review-card";

interface Props {
  title: string;
  cards: RoundCard[];
  query: StudyQuery;
  isInClass: boolean;
}

/** A round that stores nothing. A card rated Again goes to the end of the queue. */
export function Practice({ title, cards, query, isInClass }: Props): ReactNode {
  const [{ queue, turn }, setRound] = useState({ queue: cards, turn: 0 });
  const [card, ...rest] = queue;
  const rate = (rating: Rating): void =>
    setRound({ queue: card && rating === "again" ? [...rest, card] : rest, turn: turn + 1 });
  return (
    <>
      <header className={styles.header}>
        <h1>
          <InlineCode text={query.deck || query.tag ? title : "Practice"} />
        </h1>
        {card && (
          <p className={styles.counts}>
            <span>
              <strong>{queue.length}</strong> to practise. Your schedule is not touched.
            </span>
          </p>
        )}
      </header>
      {card && <ReviewCard key={turn} card={card} isInClass={isInClass} outcomes={null} onRate={rate} />}
      {!card && (
        <div aria-live="polite">
          <Notice
            title={cards.length > 0 ? "Practice is over" : "There is nothing to practise"}
            actions={
              <>
                <ButtonLink variant="primary" href="/decks">
                  See the decks
                </ButtonLink>
                <ButtonLink href={reviewUrl({ ...query, practise: "" })}>Review what is due</ButtonLink>
              </>
            }
          >
            {cards.length > 0
              ? `You went through ${plural(cards.length, "card")} in ${plural(turn, "answer")}. Your schedule is as it was.`
              : "Add some cards, or choose another deck."}
          </Notice>
        </div>
      )}
    </>
  );
}
