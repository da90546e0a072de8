import { useState } from "react";
import { cardEventsOf } from "@/engine/progress/progress";
import {
  afterMove,
  type CardCommand,
  type CardInRound,
  cardToShow,
  commandMove,
  type Move,
  NEW_ROUND,
  type Remaining,
  type Round,
  ratingMove,
  remaining,
  undoStep,
} from "@/engine/review/round";
import type { Rating } from "@/engine/review/schedule";
import { localSettings, type Settings } from "@/engine/review/settings";
import type { TalliedDay } from "@/engine/review/statistics";
import type { StudyQuery } from "@/engine/review/study-query";
import type { RoundCard } from "@/operations/review/round-cards";
import { recordActions } from "@/ui/cards/rating";
import { useNow } from "@/ui/cards/use-now";
import { useChanges } from "@/ui/client/use-outbox";

export interface RoundState extends Round, Remaining<CardInRound> {
  /** Undefined once none of the loaded cards is due. */
  card: RoundCard | undefined;
  rate(rating: Rating, shownAtMs: number): void;
  act(command: CardCommand): void;
  undo(): void;
}

/** A card without content is counted but never shown. Returns null until the page is hydrated. */
export function useRound(
  cards: (RoundCard | CardInRound)[],
  days: TalliedDay[],
  storedSettings: Settings,
  query: StudyQuery,
): RoundState | null {
  // After a week offline, most of the outbox is about other cards.
  const keys = new Set(cards.map(({ key }) => key));
  const changes = useChanges((change) => (change.type === "card" ? keys.has(change.cardKey) : change.type === "help"));
  const nowMs = useNow();
  const [round, setRound] = useState(NEW_ROUND);
  if (nowMs === null) return null;

  const settings = localSettings(storedSettings);
  const left = remaining({ cards, days, settings, query }, changes.flatMap(cardEventsOf), nowMs);
  const loaded = left.queue.cards.filter((due): due is RoundCard => "content" in due);
  const card = cardToShow(round, loaded);
  if (card && card.key !== round.shownKey) setRound({ ...round, shownKey: card.key });

  const record = (target: RoundCard, move: Move): void =>
    setRound(afterMove(round, target, move, recordActions(target, move.actions)));

  return {
    ...round,
    ...left,
    card,
    rate(rating, shownAtMs) {
      if (card) record(card, ratingMove(card, settings, rating, { shownAtMs, labelledMs: nowMs }, Date.now()));
    },
    act(command) {
      if (card) record(card, commandMove(command, left.today));
    },
    undo() {
      const undone = undoStep(round, left.cards);
      if (!undone) return;
      recordActions(undone.card, undone.actions);
      setRound(undone.round);
    },
  };
}
