import type { CourseCard } from "@/engine/course/cards";
import { type CourseNote, courseNote } from "@/engine/decks/course-note";
import type { Library } from "@/engine/library/library";
import type { KnownStanding } from "@/engine/review/log";

export function startedCourseNotes(
  library: Library,
  cards: CourseCard[],
  standings: Map<string, KnownStanding>,
  showsSolution: (card: CourseCard) => boolean = () => true,
): Promise<CourseNote[]> {
  const started = cards.filter(({ key }) => standings.get(key)?.isJoined);
  return Promise.all(
    started.map(async (card) => {
      const { key, course, lesson, content } = card;
      const [output = ""] = content.kind === "predict" ? (await library.answerKey(content)).outputs : [];
      return courseNote(key, course, lesson, content, { output, showsSolution: showsSolution(card) });
    }),
  );
}
