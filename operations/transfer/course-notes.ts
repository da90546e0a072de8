import type { CourseCard } from "@/engine/course/cards";
import { type CourseNote, courseNote } from "@/engine/decks/course-note";
import type { Library } from "@/engine/library/library";
import type { CardStatus } from "@/engine/review/log";

export function startedCourseNotes(
  library: Library,
  cards: CourseCard[],
  statuses: Map<string, CardStatus>,
  showsSolution: (card: CourseCard) => boolean = () => true,
): Promise<CourseNote[]> {
  const started = cards.filter(({ key }) => statuses.get(key)?.isJoined);
  return Promise.all(
    started.map(async (card) => {
      const { key, course, lesson, content } = card;
      const [output = ""] = content.kind === "predict" ? (await library.answerKey(content)).outputs : [];
      return courseNote(key, course, lesson, content, { output, showsSolution: showsSolution(card) });
    }),
  );
}
