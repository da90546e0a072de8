import type { ReactNode } from "react";
import type { CourseCard } from "@/engine/course/cards";
import { anchorOf } from "@/engine/course/model";
import { type CardInRound, withoutContent } from "@/engine/review/round";
import { browseUrl, lessonUrl } from "@/engine/urls";
import type { NoteFaces } from "@/operations/cards/note-faces";
import type { LessonContext } from "@/operations/courses/lesson-context";
import type { ResultOf } from "@/operations/types";
import type { Faces } from "@/ui/cards/card-controls";
import { BlockView, ProseView } from "@/ui/lesson/block";

export interface RoundCard extends CardInRound {
  source: { title: string; url: string };
  content: { faces: Faces } | { exercise: ReactNode } | { note: NoteFaces };
}

/** Adds its rendered content to each card. */
export function toRoundCards({ study, contexts, faces, deckNames }: ResultOf<"GET /review">): RoundCard[] {
  return study.cards.flatMap((card): RoundCard[] => {
    if ("courseCard" in card) {
      const context = contexts.get(card.courseCard.course.id);
      return context ? [{ ...withoutContent(card), ...fromCourse(card.courseCard, context) }] : [];
    }
    const note = faces.get(card.key);
    const { deckId } = card.noteCard;
    const source = { title: deckNames.get(deckId) ?? "", url: browseUrl({ deck: deckId }) };
    return note ? [{ ...withoutContent(card), source, content: { note } }] : [];
  });
}

function fromCourse(
  { course, lesson, content }: CourseCard,
  context: LessonContext,
): Pick<RoundCard, "source" | "content"> {
  const source = { title: lesson.title, url: lessonUrl(course.id, lesson.slug, anchorOf(content)) };
  if (content.kind !== "card")
    return { source, content: { exercise: <BlockView block={content} context={context} /> } };
  const front = <ProseView key="front" prose={content.front} context={context} />;
  const back = <ProseView key="back" prose={content.back} context={context} />;
  return { source, content: { faces: { front, back, backReplacesFront: content.backReplacesFront } } };
}
