import type { CardData, ExerciseData } from "@/engine/course/block-data";
import type { CourseCard } from "@/engine/course/cards";
import { anchorOf } from "@/engine/course/model";
import { asPath } from "@/engine/decks/names";
import { groupBy } from "@/engine/group";
import { type CardInRound, withoutContent } from "@/engine/review/round";
import { browseUrl, lessonUrl } from "@/engine/urls";
import { type NoteFaces, withFaces } from "../cards/note-faces";
import { ownDisclosure } from "../courses/disclosure";
import { Presenter } from "../courses/presenter";
import type { SolutionGate } from "../courses/solution-gate";
import type { Context } from "../operation";
import type { StudyCard } from "./study";

export interface RoundCard extends CardInRound {
  source: { title: string; url: string };
  content: { courseId: string; block: CardData | ExerciseData } | { note: NoteFaces };
}

type Contents = Map<string, Pick<RoundCard, "source" | "content">>;

/** How long a round waits for answer keys that are not cached yet. The page requests any others when it needs them. */
const KEYS_TIMEOUT_MS = 2000;

export async function courseContents(
  context: Context<"learner">,
  gate: SolutionGate,
  courseCards: CourseCard[],
  offlineDeadline: Promise<undefined>,
): Promise<Contents> {
  const contents: Contents = new Map();
  for (const [courseId, own] of groupBy(courseCards, ({ course }) => course.id)) {
    const exercises = own.flatMap(({ content }) => (content.kind === "card" ? [] : content));
    const disclosure = await ownDisclosure(context, { gate, courseId, exercises, offlineDeadline });
    const presenter = new Presenter(context.library, courseId, { disclosure });
    for (const { key, lesson, content } of own) {
      const block = await (content.kind === "card" ? presenter.card(content) : presenter.exercise(content));
      const source = { title: lesson.title, url: lessonUrl(courseId, lesson.slug, anchorOf(content)) };
      contents.set(key, { source, content: { courseId, block } });
    }
  }
  return contents;
}

export async function courseContentsInTime(
  context: Context<"learner">,
  gate: SolutionGate,
  courseCards: CourseCard[],
): Promise<Contents> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const deadline = new Promise<undefined>((expire) => {
    timer = setTimeout(() => expire(undefined), KEYS_TIMEOUT_MS);
  });
  const contents = await courseContents(context, gate, courseCards, deadline);
  clearTimeout(timer);
  return contents;
}

export async function noteContents(
  { learner }: Context<"learner">,
  cards: StudyCard[],
  budget?: number,
): Promise<Contents> {
  const notes = await learner.notes.byId(cards.flatMap(({ noteId }) => noteId ?? []));
  const noteCards = cards.flatMap((card) => {
    const note = notes.get(card.noteId ?? "");
    return note && "noteCard" in card ? { ...card.noteCard, note } : [];
  });
  const deckNames = new Map((await learner.decks.all()).map(({ id, name }) => [id, asPath(name)]));
  return new Map(
    (await withFaces(learner, noteCards, budget)).map(({ key, deckId, faces }) => [
      key,
      { source: { title: deckNames.get(deckId) ?? "", url: browseUrl({ deck: deckId }) }, content: { note: faces } },
    ]),
  );
}

/** Adds to each card all that it needs to be answered offline. Long notes may not all fit, and are left without. */
export async function withContents(
  context: Context<"learner">,
  gate: SolutionGate,
  cards: StudyCard[],
): Promise<{ cards: RoundCard[]; omitted: CardInRound[] }> {
  const courseCards = cards.flatMap((card) => ("courseCard" in card ? card.courseCard : []));
  const ofCourses = await courseContentsInTime(context, gate, courseCards);
  const contents = new Map([...ofCourses, ...(await noteContents(context, cards))]);
  return {
    cards: cards.flatMap((card) => {
      const content = contents.get(card.key);
      return content ? { ...withoutContent(card), ...content } : [];
    }),
    omitted: cards.filter(({ key }) => !contents.has(key)).map(withoutContent),
  };
}
