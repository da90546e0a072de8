import type { ReactNode } from "react";
import type { CourseCard } from "@/engine/course/cards";
import { anchorOf } from "@/engine/course/model";
import type { KnownStanding } from "@/engine/review/log";
import type { Queued } from "@/engine/review/queue";
import { browseUrl, lessonUrl } from "@/engine/urls";
import type { NoteFaces } from "@/operations/cards/note-faces";
import type { LessonContext } from "@/operations/courses/lesson-context";
import type { ResultOf } from "@/operations/types";
import type { Faces } from "@/ui/cards/card-controls";
import { BlockView, ProseView } from "@/ui/lesson/block";

export interface RoundCard extends Queued {
  key: string;
  standing: KnownStanding;
  source: { title: string; address: string };
  content: { faces: Faces } | { exercise: ReactNode } | { note: NoteFaces };
}

/** Adds to each card what it shows. */
export function forRound({ study, contexts, faces, deckNames }: ResultOf<"GET /review">): RoundCard[] {
  return study.cards.flatMap((card): RoundCard[] => {
    const { key, standing, noteId, siblingDay } = card;
    const queued = { key, standing, noteId, siblingDay };
    if ("ofCourse" in card) {
      const context = contexts.get(card.ofCourse.course.id);
      return context ? [{ ...queued, ...fromCourse(card.ofCourse, context) }] : [];
    }
    const note = faces.get(key);
    const { deckId } = card.ofNote;
    const source = { title: deckNames.get(deckId) ?? "", address: browseUrl({ deck: deckId }) };
    return note ? [{ ...queued, source, content: { note } }] : [];
  });
}

function fromCourse(
  { course, lesson, content }: CourseCard,
  context: LessonContext,
): Pick<RoundCard, "source" | "content"> {
  const source = { title: lesson.title, address: lessonUrl(course.id, lesson.slug, anchorOf(content)) };
  if (content.kind !== "card")
    return { source, content: { exercise: <BlockView block={content} context={context} /> } };
  const front = <ProseView key="front" prose={content.front} context={context} />;
  const back = <ProseView key="back" prose={content.back} context={context} />;
  return { source, content: { faces: { front, back, backReplacesFront: content.backReplacesFront } } };
}
