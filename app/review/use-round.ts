import { useState } from "react";
import { groupBy } from "@/engine/group";
import { cardEventsOf } from "@/engine/progress/progress";
import { replay } from "@/engine/review/log";
import { allowanceFor, buildQueue, pastLimits, type Queue } from "@/engine/review/queue";
import type { Rating } from "@/engine/review/schedule";
import { localSettings, type Settings } from "@/engine/review/settings";
import type { TalliedDay } from "@/engine/review/statistics";
import { moreOn, type StudyChoice } from "@/engine/review/study-choice";
import { type Today, todayAt } from "@/engine/review/study-day";
import { addLog, NO_ANSWERS, type Tally } from "@/engine/review/tally";
import { type CardChange, recordAction, saveRating } from "@/ui/cards/rating";
import { useNow } from "@/ui/cards/use-now";
import { useOutbox } from "@/ui/client/use-outbox";
import type { RoundCard } from "./round-cards";

const UNDO_STEPS = 30;

export interface Step {
  changes: CardChange[];
  remark: string;
}

/** A card that the page knows of and cannot show. */
export type UnloadedCard = Omit<RoundCard, "source" | "content">;

export interface RoundState {
  today: Today;
  /** What is left in it when there is no `card` needs another round. */
  queue: Queue<RoundCard | UnloadedCard>;
  /** How many of today's cards went past the limits. */
  pastLimits: number;
  card: RoundCard | undefined;
  /** Rises whenever a card should be shown afresh. */
  turn: number;
  steps: Step[];
  remark: string;
  canUndo: boolean;
  rate(rating: Rating, shownAtMs: number): void;
  act(kind: "bury" | "suspend" | "reset"): void;
  undo(): void;
}

const REMARKS = {
  bury: "Buried until tomorrow.",
  suspend: "Suspended. It stays away until you unsuspend it under Decks.",
  reset: "Reset. It starts again as a new card.",
};

/** What the server told the page, with all that has been done since. Null until the page has come alive. */
export function useRound(
  served: (RoundCard | UnloadedCard)[],
  days: TalliedDay[],
  settings: Settings,
  choice: StudyChoice,
): RoundState | null {
  const { changes } = useOutbox();
  const nowMs = useNow();
  const [{ steps, undoable, turn, remark }, setDone] = useState({
    steps: [] as Step[],
    undoable: 0,
    turn: 0,
    remark: "",
  });
  const [shownKey, setShownKey] = useState<string | null>(null);
  const [last, setLast] = useState<RoundCard | null>(null);
  if (nowMs === null) return null;

  const today = todayAt(nowMs, localSettings(settings));
  const events = groupBy(changes.flatMap(cardEventsOf), ({ cardKey }) => cardKey);
  const tallies = new Map<number, Tally>(days.map((tally) => [tally.day, { ...tally }]));
  const cards = served.map((card) => {
    const since = events.get(card.key)?.filter(({ atMs }) => atMs > card.standing.lastEventMs);
    if (!since) return card;
    addLog(tallies, since, 1, card.standing);
    return { ...card, standing: replay(since, card.standing) };
  });
  const done = tallies.get(today.day) ?? NO_ANSWERS;
  const queue = buildQueue(cards, today, allowanceFor(settings, done, moreOn(today.day, choice)));
  const ready = queue.cards.filter((card): card is RoundCard => "content" in card);

  // A card stays on screen when another falls due. It does not follow itself or a sibling if there is any other.
  const card =
    ready.find(({ key }) => key === shownKey) ??
    ready.find(({ key, noteId }) => key !== last?.key && (!noteId || noteId !== last?.noteId)) ??
    ready.find(({ key }) => key !== last?.key) ??
    ready[0];
  if (card && card.key !== shownKey) setShownKey(card.key);

  const finish = (step: Step): void => {
    setDone({
      steps: [...steps, step],
      undoable: Math.min(undoable + 1, UNDO_STEPS),
      turn: turn + 1,
      remark: step.remark,
    });
    setLast(card ?? null);
    setShownKey(null);
  };

  return {
    today,
    queue,
    pastLimits: pastLimits(settings, done),
    card,
    turn,
    steps,
    remark,
    canUndo: undoable > 0,
    rate(rating, shownAtMs) {
      if (!card) return;
      const saved = saveRating(card, settings, rating, { shownAtMs, labelledMs: nowMs });
      const fate = settings.suspendLeeches
        ? "It has been suspended"
        : "Rewording it usually helps more than repeating it";
      finish({
        changes: saved.changes,
        remark: saved.isLeech ? `That card is a leech: you keep forgetting it. ${fate}.` : "",
      });
    },
    act(kind) {
      if (card)
        finish({
          changes: [recordAction(card, kind === "bury" ? { kind, untilMs: today.endMs } : { kind })],
          remark: REMARKS[kind],
        });
    },
    undo() {
      const step = steps.at(-1);
      const undone = cards.find(({ key }) => key === step?.changes[0]?.cardKey);
      if (!step || !undone || undoable === 0) return;
      for (const { id } of step.changes) recordAction(undone, { kind: "undo", targetId: id });
      setDone({ steps: steps.slice(0, -1), undoable: undoable - 1, turn: turn + 1, remark: "Undone." });
      setShownKey(undone.key);
    },
  };
}
