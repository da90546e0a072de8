import type { ReactNode } from "react";
import type { CourseCard } from "@/engine/course/cards";
import { anchorOf } from "@/engine/course/model";
import type { CardStatus } from "@/engine/review/log";
import type { QueueCard } from "@/engine/review/queue";
import { browseUrl, lessonUrl } from "@/engine/urls";
import type { NoteFaces } from "@/operations/cards/note-faces";
import type { LessonContext } from "@/operations/courses/lesson-context";
import type { ResultOf } from "@/operations/types";
import type { Faces } from "@/ui/cards/card-controls";
import { BlockView, ProseView } from "@/ui/lesson/block";

export interface RoundCard extends QueueCard {
  key: string;
  status: CardStatus;
  source: { title: string; url: string };
  content: { faces: Faces } | { exercise: ReactNode } | { note: NoteFaces };
}

/** Adds to each card what it shows. */
export function forRound({ study, contexts, faces, deckNames }: ResultOf<"GET /review">): RoundCard[] {
  return study.cards.flatMap((card): RoundCard[] => {
    const { key, status, noteId, siblingDay } = card;
    const queued = { key, status, noteId, siblingDay };
    if ("courseCard" in card) {
      const context = contexts.get(card.courseCard.course.id);
      return context ? [{ ...queued, ...fromCourse(card.courseCard, context) }] : [];
    }
    const note = faces.get(key);
    const { deckId } = card.noteCard;
    const source = { title: deckNames.get(deckId) ?? "", url: browseUrl({ deck: deckId }) };
    return note ? [{ ...queued, source, content: { note } }] : [];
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
