import type { CardData, ExerciseData } from "../course/block-data";
import type { PracticeOverview } from "../progress/home";
import type { CardStatus } from "../review/log";
import { type Allowance, buildQueue } from "../review/queue";
import type { Today } from "../review/study-day";
import type { Causes } from "./causes";
import { chooseSet, type PracticeSource, practiceTopics } from "./choose";
import type { Topic } from "./topics";
import { isWeak, rateTopics } from "./weakness";

// What the pages show of practice, from a host or from the offline copy.

const LISTED_TOPICS = 5;

export interface PracticeQuery {
  /** Empty for all courses. */
  course: string;
  /** The set's id, which seeds its choice. */
  set: string;
  /** The keys of a set that is under way, with commas between them. Empty for a new set. */
  items: string;
}

interface PlannedItem extends Pick<Topic, "courseId" | "lessonId"> {
  key: string;
  topic: Pick<Topic, "title" | "url">;
  /** Picks a prediction's variant. The lesson starts with the first, so practice starts with the second. */
  turn: number;
  isSolved: boolean;
}

export interface PracticeItem extends PlannedItem {
  exercise: ExerciseData;
  /** Its place in its lesson. */
  url: string;
}

export type WeakTopic = Pick<Topic, "title" | "url"> & { causes: Causes };

const inCourse = (source: PracticeSource, course: string): PracticeSource => ({
  ...source,
  topics: source.topics.filter(({ courseId }) => !course || courseId === course),
});

/** A set that is under way keeps its exercises, but for any that may no longer be asked. */
export function planSet(
  source: PracticeSource,
  { course, set, items }: PracticeQuery,
): { items: PlannedItem[]; hasWeakTopics: boolean } {
  const topics = practiceTopics(inCourse(source, course));
  const planned = new Map(
    topics.flatMap(({ courseId, lessonId, title, url, candidates }) =>
      candidates.map(({ key, isSolved, practisedMs }): [string, PlannedItem] => [
        key,
        { key, courseId, lessonId, topic: { title, url }, isSolved, turn: practisedMs.length + 1 },
      ]),
    ),
  );
  const keys = items ? [...new Set(items.split(","))] : chooseSet(topics, set);
  return { items: keys.flatMap((key) => planned.get(key) ?? []), hasWeakTopics: topics.some(isWeak) };
}

/** Joins an item with its content as a card. Empty if there is none, as when the browser has evicted it. */
export function withExercise(
  item: PlannedItem,
  card: { source: { url: string }; content: { block: CardData | ExerciseData } | { note: unknown } } | undefined,
): PracticeItem[] {
  if (!card || !("block" in card.content) || card.content.block.kind === "card") return [];
  return [{ ...item, exercise: card.content.block, url: card.source.url }];
}

export function practiceOverview(source: PracticeSource, course = ""): PracticeOverview {
  const topics = practiceTopics(inCourse(source, course));
  return { canPractise: topics.length > 0, weakTopics: topics.filter(isWeak).length };
}

export function weakestTopics(source: PracticeSource, course: string): WeakTopic[] {
  const { topics, history } = inCourse(source, course);
  return rateTopics(topics, history)
    .filter(isWeak)
    .slice(0, LISTED_TOPICS)
    .map(({ title, url, causes }) => ({ title, url, causes }));
}

/** Of one course's cards, how many a review would serve now, and how many have not joined the schedule. */
export function countCards(
  cards: { isInDeck: boolean; status: CardStatus }[],
  today: Today,
  allowance: Allowance,
): { due: number; unstarted: number } {
  const joined = cards.flatMap(({ status }) => (status.isJoined ? { status, noteId: null, siblingDay: 0 } : []));
  return {
    due: buildQueue(joined, today, allowance).cards.length,
    unstarted: cards.filter(({ isInDeck, status }) => isInDeck && !status.isJoined).length,
  };
}
