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
  /** A note can be edited. A course's card leads to its lesson. */
  opens: { noteId: string } | { url: string } | null;
}

const READ_CHARACTERS = 1000;
const brief = (text: string): string => text.slice(0, READ_CHARACTERS).replace(/\s+/g, " ").trim().slice(0, 200);

export async function describeCards(
  learner: UserStore,
  cards: StoredCard[],
  decks: Deck[],
  courses: Course[],
  clock: Clock,
): Promise<CardRow[]> {
  const notes = await learner.notes.byId(cards.flatMap(({ noteId }) => noteId ?? []));
  const ofCourses = new Map(cardsOfCourses(courses).map((card) => [card.key, card]));
  const deckNames = new Map(decks.map(({ id, name }) => [id, name]));
  const rows: CardRow[] = [];
  for (const card of cards) {
    const note = notes.get(card.noteId ?? "");
    const courseCard = ofCourses.get(card.key);
    const state = { key: card.key, ...stateOf(card, clock) };
    if (courseCard) rows.push({ ...state, ...fromCourse(courseCard, courses) });
    if (!note) continue;
    const { front, back } = cardText(note, card.ordinal, READ_CHARACTERS);
    rows.push({
      ...state,
      front: brief(front),
      back: brief(back),
      deck: asPath(deckNames.get(card.deckId) ?? ""),
      tags: note.tags,
      opens: card.isRemoved ? null : { noteId: note.id },
    });
    // A page may hold 50 long notes, so other requests are served between two.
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
    front: brief(front),
    back: brief(back),
    deck: `${distinctTitle(courses, course)} › ${lesson.title.replaceAll("`", "")}`,
    tags: [],
    opens: { url },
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
