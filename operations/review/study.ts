import { notFound } from "next/navigation";
import { z } from "zod";
import type { Clock } from "@/app/backend";
import { moreOn } from "@/app/review/more";
import { type CourseCard, cardsOfCourses } from "@/engine/course/cards";
import { distinctTitle } from "@/engine/course/copies";
import type { Course } from "@/engine/course/model";
import { asPath } from "@/engine/decks/names";
import { text } from "@/engine/input";
import { isOwnDeck } from "@/engine/review/card-keys";
import { type KnownStanding, UNMET } from "@/engine/review/log";
import { allowanceFor, buildQueue, kindOf, type Queue, type Queued, type QueueKind } from "@/engine/review/queue";
import { ROUND_SIZE } from "@/engine/review/sizes";
import type { TalliedDay } from "@/engine/review/statistics";
import { between } from "@/engine/review/statistics";
import type { StoredCard } from "@/prisma/store/cards/rows";
import type { UserStore } from "@/prisma/store/user-store";

const optional = text(500).catch("");

export const studyChoice = z.object({
  deck: optional,
  lesson: optional,
  tag: optional,
  practise: optional,
  /** How many cards may go past the day's limits, those already answered included. */
  more: z.coerce.number().int().min(0).max(1_000_000).catch(0),
  /** The study day that `more` is for, so that a tab left open does not raise tomorrow's limits. */
  day: z.coerce.number().int().min(0).catch(0),
});
export type StudyChoice = z.infer<typeof studyChoice>;

export type StudyCard = Queued & { key: string; standing: KnownStanding } & (
    | { ofCourse: CourseCard }
    | { ofNote: StoredCard }
  );

export interface Study {
  title: string;
  cards: StudyCard[];
  /** Cards that stand for those left out, so that the page knows what is still due and what comes next. */
  unloaded: StudyCard[];
  /** The latest study days, since the page's clock may differ from the server's. */
  days: TalliedDay[];
  /** By the server's clock, and no longer than one round. */
  queue: Queue<StudyCard>;
  /** More is due than one round is given. */
  isCut: boolean;
  /** The courses here that have cards which the learner has not met. */
  unmet: { id: string; title: string; cards: number }[];
}

const RECENT_DAYS = 2;

/** The cards of a round, and a few beyond. The page decides which are due, by its own clock. */
export async function loadStudy(
  learner: UserStore,
  courses: Course[],
  { settings, today }: Clock,
  choice: StudyChoice,
): Promise<Study> {
  const { deck, lesson, tag, practise } = choice;
  const days = await learner.schedules.days(today.day - RECENT_DAYS);
  const allowance = allowanceFor(settings, between(days, today.day, today.day), moreOn(today.day, choice));
  const isOfOneCourse = deck !== "" && !isOwnDeck(deck);

  const offered = cardsOfCourses(courses.filter(({ id }) => !tag && (!deck || id === deck))).filter(
    (card) => !lesson || card.lesson.id === lesson,
  );
  const standings = offered.length > 0 ? await learner.schedules.ofCourses() : new Map<string, KnownStanding>();
  const isUnmet = ({ key, isInDeck }: CourseCard): boolean => isInDeck && !standings.get(key)?.isJoined;
  // Choosing a course or a lesson is how its cards are met without reading it.
  const ofCourses = offered
    .filter((card) => standings.get(card.key)?.isJoined || (isOfOneCourse && isUnmet(card)))
    .map(
      (ofCourse): StudyCard => ({
        key: ofCourse.key,
        standing: standings.get(ofCourse.key) ?? UNMET,
        noteId: null,
        siblingDay: 0,
        ofCourse,
      }),
    );

  const scope = await learner.browser.scopeOf(choice);
  const stored = isOfOneCourse
    ? []
    : await (practise ? learner.schedules.forPractice(scope) : learner.schedules.candidates(scope, today, allowance));
  const all = interleave(
    ofCourses,
    stored.map((ofNote): StudyCard => ({ ...ofNote, ofNote })),
  ).filter(({ standing }) => !standing.isSuspended);

  const queue = buildQueue(all, today, allowance);
  const queued = new Set(queue.cards);
  const served = withinRound(queue.cards);
  const rest = soonestFirst(all.filter((card) => !queued.has(card)));
  const unlimited = buildQueue(all, today, { ...allowance, new: Infinity, review: Infinity }).cards;
  const started = rest.filter(({ standing }) => standing.schedule);
  const unloaded = new Set([
    ...KINDS.flatMap((kind) => queue.cards.find((card) => isOfKind(card, kind) && !served.includes(card)) ?? []),
    ...KINDS.flatMap((kind) => unlimited.find((card) => isOfKind(card, kind) && !queued.has(card)) ?? []),
    ...started.filter((card) => isOfKind(card, "review")).slice(ROUND_SIZE.upcoming, ROUND_SIZE.upcoming + 1),
  ]);
  const beyond = [
    ...started.filter((card) => isOfKind(card, "learning")),
    ...started.filter((card) => isOfKind(card, "review")).slice(0, ROUND_SIZE.upcoming),
    ...rest.filter((card) => !card.standing.schedule && "ofNote" in card).slice(0, ROUND_SIZE.upcoming),
    ...rest.filter((card) => !card.standing.schedule && "ofCourse" in card).slice(0, 2),
  ].filter((card) => !unloaded.has(card));
  return {
    title: await titleOf(learner, courses, choice),
    cards: practise ? soonestFirst(all).slice(0, ROUND_SIZE.practice) : [...served, ...beyond],
    unloaded: [...unloaded],
    days,
    queue: { ...queue, cards: served },
    isCut: served.length < queue.cards.length,
    unmet: courses
      .map((course) => ({
        id: course.id,
        title: distinctTitle(courses, course),
        cards: offered.filter((card) => card.course.id === course.id && isUnmet(card)).length,
      }))
      .filter(({ cards }) => cards > 0 && !isOfOneCourse),
  };
}

const KINDS = ["learning", "review", "new"] as const;
const isOfKind = ({ standing }: StudyCard, kind: QueueKind): boolean => kindOf(standing.schedule) === kind;

function withinRound(cards: StudyCard[]): StudyCard[] {
  const room = { ...ROUND_SIZE };
  return cards.filter(({ standing }) => room[kindOf(standing.schedule)]-- > 0);
}

function soonestFirst(cards: StudyCard[]): StudyCard[] {
  const dueMs = ({ standing }: StudyCard): number => standing.schedule?.dueMs ?? Number.MAX_VALUE;
  return cards.toSorted((a, b) => dueMs(a) - dueMs(b));
}

/** New cards come from courses and from notes by turns, so that a large deck does not keep the other waiting. */
function interleave(...sources: StudyCard[][]): StudyCard[] {
  const ranked = sources.flatMap((cards) => {
    let turn = 0;
    return cards.map((card) => ({ card, turn: card.standing.schedule ? 0 : turn++ }));
  });
  return ranked.sort((a, b) => a.turn - b.turn).map(({ card }) => card);
}

async function titleOf(learner: UserStore, courses: Course[], { deck, lesson, tag }: StudyChoice): Promise<string> {
  if (!deck) return tag ? `Tagged ${tag}` : "Review";
  if (isOwnDeck(deck)) return asPath(((await learner.decks.family(deck))[0] ?? notFound()).name);
  const course = courses.find(({ id }) => id === deck) ?? notFound();
  return (lesson ? (course.lessons.find(({ id }) => id === lesson) ?? notFound()) : course).title;
}
