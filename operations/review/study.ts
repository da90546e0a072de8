import { z } from "zod";
import { type CourseCard, cardsOfCourses } from "@/engine/course/cards";
import { distinctTitle } from "@/engine/course/copies";
import type { Course } from "@/engine/course/model";
import { asPath } from "@/engine/decks/names";
import { text } from "@/engine/input";
import { notFound } from "@/engine/request-error";
import { isOwnDeck } from "@/engine/review/card-keys";
import { type CardStatus, UNSTARTED } from "@/engine/review/log";
import { allowanceFor } from "@/engine/review/queue";
import type { CardInRound } from "@/engine/review/round";
import { type Selection, selectCards } from "@/engine/review/select-cards";
import { type TalliedDay, tallyBetween } from "@/engine/review/statistics";
import { moreOn, type StudyQuery } from "@/engine/review/study-query";
import type { StoredCard } from "@/prisma/store/cards/rows";
import type { UserStore } from "@/prisma/store/user-store";
import type { Clock } from "../settings/clock";

const optional = text(500).catch("");

export const studyQuery = z.object({
  deck: optional,
  lesson: optional,
  tag: optional,
  practise: optional,
  more: z.coerce.number().int().min(0).max(1_000_000).catch(0),
  day: z.coerce.number().int().min(0).catch(0),
}) satisfies z.ZodType<StudyQuery>;

export type StudyCard = CardInRound & ({ courseCard: CourseCard } | { noteCard: StoredCard });

export interface Study extends Selection<StudyCard> {
  title: string;
  /** The latest study days, since the page's clock may differ from the server's. */
  days: TalliedDay[];
  /** The courses that have cards which the learner has not started. */
  unstarted: { id: string; title: string; cards: number }[];
}

export const RECENT_DAYS = 2;

/** The cards of a round, and a few beyond. The page decides which are due, by its own clock. */
export async function loadStudy(
  learner: UserStore,
  courses: Course[],
  { settings, today }: Clock,
  query: StudyQuery,
): Promise<Study> {
  const { deck, lesson, tag, practise } = query;
  const days = await learner.schedules.days(today.day - RECENT_DAYS);
  const allowance = allowanceFor(settings, tallyBetween(days, today.day, today.day), moreOn(today.day, query));
  const isCourseDeck = deck !== "" && !isOwnDeck(deck);

  const inScope = cardsOfCourses(courses.filter(({ id }) => !tag && (!deck || id === deck))).filter(
    (card) => !lesson || card.lesson.id === lesson,
  );
  const statuses = inScope.length > 0 ? await learner.schedules.courseStatuses() : new Map<string, CardStatus>();
  const isUnstarted = ({ key, isInDeck }: CourseCard): boolean => isInDeck && !statuses.get(key)?.isJoined;
  // Studying one course or lesson includes its unstarted cards, so they can be started without reading it.
  const courseCards = inScope
    .filter((card) => statuses.get(card.key)?.isJoined || (isCourseDeck && isUnstarted(card)))
    .map((courseCard): StudyCard => {
      const { key } = courseCard;
      return { key, status: statuses.get(key) ?? UNSTARTED, noteId: null, siblingDay: 0, courseCard };
    });

  const scope = await learner.browser.scopeOf(query);
  const stored = isCourseDeck
    ? []
    : await (practise ? learner.schedules.forPractice(scope) : learner.schedules.candidates(scope, today, allowance));
  const noteCards = stored.map((noteCard): StudyCard => ({ ...noteCard, noteCard }));
  return {
    title: await titleOf(learner, courses, query),
    ...selectCards([courseCards, noteCards], today, allowance, practise !== ""),
    days,
    unstarted: courses
      .map((course) => ({
        id: course.id,
        title: distinctTitle(courses, course),
        cards: inScope.filter((card) => card.course.id === course.id && isUnstarted(card)).length,
      }))
      .filter(({ cards }) => cards > 0 && !isCourseDeck),
  };
}

const deckNotFound = (): never => notFound("There is no such deck.");

async function titleOf(learner: UserStore, courses: Course[], { deck, lesson, tag }: StudyQuery): Promise<string> {
  if (!deck) return tag ? `Tagged ${tag}` : "Review";
  if (isOwnDeck(deck)) return asPath(((await learner.decks.subtree(deck))[0] ?? deckNotFound()).name);
  const course = courses.find(({ id }) => id === deck) ?? deckNotFound();
  return (lesson ? (course.lessons.find(({ id }) => id === lesson) ?? deckNotFound()) : course).title;
}
