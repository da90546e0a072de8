import { isOwnDeck } from "@/engine/review/card-keys";
import { buildQueue } from "@/engine/review/queue";
import { withoutContent } from "@/engine/review/round";
import { type Selection, selectCards } from "@/engine/review/select-cards";
import { moreOn, type StudyQuery } from "@/engine/review/study-query";
import type { DeckRow } from "@/operations/cards/deck-rows";
import type { RoundCard } from "@/operations/review/round-cards";
import type { ResultOf } from "@/operations/types";
import type { OfflineCard, OfflineState } from "./offline-state";

export type LessonAnswers = ResultOf<"GET /api/offline/lessons/[course]/[lesson]">;

/** Null if the browser has evicted them. */
export type ReadAnswers = (courseId: string, lessonId: string) => Promise<LessonAnswers | null>;

const withDescendants = (row: DeckRow): DeckRow[] => [row, ...row.children.flatMap(withDescendants)];

/** Studying one course or lesson includes its unstarted cards. */
function cardsOf({ cards }: OfflineState, row: DeckRow | undefined): OfflineCard[] {
  if (!row) return cards.filter(({ noteId, status }) => noteId || status.isJoined);
  const ids = new Set(withDescendants(row).map(({ id }) => id));
  return cards.filter(
    ({ deckId, lessonId, isInDeck, status }) =>
      ids.has(deckId) && (!row.lesson || row.lesson === lessonId) && (isInDeck || status.isJoined),
  );
}

export function selectOfflineCards(state: OfflineState, row?: DeckRow, query?: StudyQuery): Selection<OfflineCard> {
  const cards = cardsOf(state, row);
  return selectCards(
    [cards.filter(({ noteId }) => !noteId), cards.filter(({ noteId }) => noteId)],
    state.today,
    state.allowance(query && moreOn(state.today.day, query)),
    Boolean(query?.practise),
  );
}

/** Null for what the copy cannot serve: a tag, or a deck that it does not have. */
export async function roundReply(
  state: OfflineState,
  search: URLSearchParams,
  readAnswers: ReadAnswers,
): Promise<ResultOf<"GET /api/review"> | null> {
  const [deck = "", lesson = "", tag = "", practise = ""] = ["deck", "lesson", "tag", "practise"].map(
    (name) => search.get(name) ?? "",
  );
  const count = (name: string): number => Math.max(Math.trunc(Number(search.get(name))) || 0, 0);
  const query = { deck, lesson, tag, practise, more: count("more"), day: count("day") };
  const { decks, settings, isInClass } = state.snapshot;
  const row = decks.flatMap(withDescendants).find((one) => one.id === deck && (one.lesson ?? "") === lesson);
  if (tag || (deck && !row)) return null;

  const selected = selectOfflineCards(state, row, query);
  const cards: RoundCard[] = [];
  for (const card of selected.cards) {
    const answers = card.lessonId ? await readAnswers(card.deckId, card.lessonId) : null;
    const shown = "content" in card ? card : answers?.cards.find(([key]) => key === card.key)?.[1];
    if (shown) cards.push({ ...withoutContent(card), source: shown.source, content: shown.content });
  }
  return {
    title: row ? (isOwnDeck(row.id) ? row.label : row.name) : "Review",
    cards,
    unloaded: selected.unloaded.map(withoutContent),
    isTruncated: selected.isTruncated,
    days: state.days,
    // Only the server can add a whole course.
    unstarted: [],
    query,
    settings,
    isInClass,
    nowMs: state.today.nowMs,
  };
}

export function decksReply(state: OfflineState): ResultOf<"GET /api/decks"> {
  const recount = (row: DeckRow): DeckRow => {
    const cards = cardsOf(state, row);
    return {
      ...row,
      counts: buildQueue(cards, state.today, state.allowance()).counts,
      // The copy has all of a course's cards, but only a week of the learner's own.
      ...(!isOwnDeck(row.id) && {
        total: cards.length,
        unstarted: cards.filter(({ status }) => !status.isJoined).length,
      }),
      children: row.children.map(recount),
    };
  };
  return { rows: state.snapshot.decks.map(recount) };
}
