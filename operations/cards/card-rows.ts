import { plainTitle } from "@/engine/classes/assigned";
import { type CourseCard, cardsOfCourses } from "@/engine/course/cards";
import { distinctTitle } from "@/engine/course/copies";
import { anchorOf, type Course } from "@/engine/course/model";
import { proseText } from "@/engine/course/plain-text";
import { cardText } from "@/engine/decks/faces/render";
import { asPath } from "@/engine/decks/names";
import { nextTurn } from "@/engine/next-turn";
import { formatDueIn, isDue } from "@/engine/review/queue";
import { lessonUrl } from "@/engine/urls";
import type { Deck } from "@/prisma/store/cards/decks";
import type { StoredCard } from "@/prisma/store/cards/rows";
import type { UserStore } from "@/prisma/store/user-store";
import type { Clock } from "../settings/clock";

export interface CardRow {
  key: string;
  front: string;
  back: string;
  deck: string;
  tags: string[];
  due: string;
  flags: string[];
  /** A note's card opens the editor, and a course's card opens its lesson. */
  link: { noteId: string } | { url: string } | null;
}

const MAX_READ_LENGTH = 1000;
const excerpt = (text: string): string => text.slice(0, MAX_READ_LENGTH).replace(/\s+/g, " ").trim().slice(0, 200);

export async function loadCardRows(
  learner: UserStore,
  cards: StoredCard[],
  decks: Deck[],
  courses: Course[],
  clock: Clock,
): Promise<CardRow[]> {
  const notes = await learner.notes.byId(cards.flatMap(({ noteId }) => noteId ?? []));
  const courseCards = new Map(cardsOfCourses(courses).map((card) => [card.key, card]));
  const deckNames = new Map(decks.map(({ id, name }) => [id, name]));
  const rows: CardRow[] = [];
  for (const card of cards) {
    const note = notes.get(card.noteId ?? "");
    const courseCard = courseCards.get(card.key);
    const state = { key: card.key, ...stateOf(card, clock) };
    if (courseCard) rows.push({ ...state, ...fromCourse(courseCard, courses) });
    if (!note) continue;
    const { front, back } = cardText(note, card.ordinal, MAX_READ_LENGTH);
    rows.push({
      ...state,
      front: excerpt(front),
      back: excerpt(back),
      deck: asPath(deckNames.get(card.deckId) ?? ""),
      tags: note.tags,
      link: card.isRemoved ? null : { noteId: note.id },
    });
    // Yields to other requests, since a page may hold 50 long notes.
    await nextTurn();
  }
  return rows;
}

function fromCourse(
  { course, lesson, content }: CourseCard,
  courses: Course[],
): Omit<CardRow, "key" | "due" | "flags"> {
  const [front, back] =
    content.kind === "card" ? [proseText(content.front), proseText(content.back)] : [content.title, "Runs in Ruby"];
  const url = lessonUrl(course.id, lesson.slug, anchorOf(content));
  return {
    front: excerpt(front),
    back: excerpt(back),
    deck: `${distinctTitle(courses, course)} › ${plainTitle(lesson)}`,
    tags: [],
    link: { url },
  };
}

function stateOf({ status, isRemoved }: StoredCard, { settings, today }: Clock): Pick<CardRow, "due" | "flags"> {
  const { schedule, isSuspended, buriedUntilMs } = status;
  const flags = {
    Deleted: isRemoved,
    Suspended: isSuspended,
    Buried: buriedUntilMs > today.nowMs,
    Leech: (schedule?.lapses ?? 0) >= settings.leechLapses,
  };
  const dueIn = (): string => {
    if (!schedule) return "New";
    if (isDue(schedule, today)) return schedule.state === "review" ? "Due" : "Learning";
    return `In ${formatDueIn(schedule, today)}`;
  };
  return { due: dueIn(), flags: Object.entries(flags).flatMap(([name, isSet]) => (isSet ? [name] : [])) };
}
