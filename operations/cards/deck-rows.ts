import { type CourseCard, cardsOfCourses } from "@/engine/course/cards";
import { distinctTitle } from "@/engine/course/copies";
import type { Course } from "@/engine/course/model";
import { withParents } from "@/engine/decks/names";
import { LEVEL_SEPARATOR } from "@/engine/decks/note";
import { UNSTARTED } from "@/engine/review/log";
import { allowanceFor, buildQueue, type QueueCounts } from "@/engine/review/queue";
import { tallyBetween } from "@/engine/review/statistics";
import type { UserStore } from "@/prisma/store/user-store";
import type { Clock } from "../settings/clock";
import { countDecks, NO_CARDS } from "./deck-counts";

export interface DeckRow {
  id: string;
  /** A lesson's id, in the rows below a course. */
  lesson?: string;
  /** The full name, including its parents. */
  name: string;
  label: string;
  /** What studying it now would show, within today's limits. */
  counts: QueueCounts;
  total: number;
  /** How many of a course's cards have not joined the schedule. */
  unstarted: number;
  children: DeckRow[];
}

export async function loadDeckRows(
  learner: UserStore,
  courses: Course[],
  { settings, today }: Clock,
): Promise<DeckRow[]> {
  const allowance = allowanceFor(settings, tallyBetween(await learner.schedules.days(today.day), today.day, today.day));
  const statuses = await learner.schedules.courseStatuses();
  const countsOf = (all: CourseCard[]): Pick<DeckRow, "counts" | "total" | "unstarted"> => {
    const cards = all
      .map(({ key, isInDeck }) => ({ isInDeck, status: statuses.get(key) ?? UNSTARTED, noteId: null, siblingDay: 0 }))
      .filter(({ isInDeck, status }) => isInDeck || status.isJoined);
    const unstarted = cards.filter(({ status }) => !status.isJoined).length;
    return { counts: buildQueue(cards, today, allowance).counts, total: cards.length, unstarted };
  };
  const courseRows = courses.map((course): DeckRow => {
    const { id } = course;
    const title = distinctTitle(courses, course);
    const cards = cardsOfCourses([course]);
    const lessons = course.lessons.map((lesson) => {
      const counts = countsOf(cards.filter((card) => card.lesson === lesson));
      return { id, lesson: lesson.id, name: lesson.title, label: lesson.title, ...counts, children: [] };
    });
    return { id, name: title, label: title, ...countsOf(cards), children: lessons.filter(({ total }) => total > 0) };
  });

  const decks = await learner.decks.all();
  const counted = await countDecks(learner.schedules, decks, today, allowance);
  const rows = new Map<string, DeckRow>();
  const rootRows: DeckRow[] = [];
  for (const { id, name } of decks) {
    const label = name.split(LEVEL_SEPARATOR).at(-1) ?? name;
    const { total, ...counts } = counted.get(id) ?? NO_CARDS;
    const row = { id, name, label, counts, total, unstarted: 0, children: [] };
    rows.set(name, row);
    (rows.get(withParents(name).at(-2) ?? "")?.children ?? rootRows).push(row);
  }
  return [...courseRows, ...rootRows];
}
