import type { ReactNode } from "react";
import type { CourseCard } from "@/engine/course/cards";
import { anchorOf } from "@/engine/course/model";
import { asPath } from "@/engine/decks/names";
import type { KnownStanding } from "@/engine/review/log";
import type { Queued } from "@/engine/review/queue";
import { browseUrl, lessonUrl } from "@/engine/urls";
import { type NoteFaces, withFaces } from "@/operations/cards/note-faces";
import type { StudyCard } from "@/operations/review/study";
import type { UserStore } from "@/prisma/store/user-store";
import type { Faces } from "@/ui/cards/card-controls";
import { ExerciseBlock } from "@/ui/lesson/exercise/exercise-block";
import { ProseView, plainContext } from "@/ui/lesson/prose";

export interface RoundCard extends Queued {
  key: string;
  standing: KnownStanding;
  source: { title: string; address: string };
  content: { faces: Faces } | { exercise: ReactNode } | { note: NoteFaces };
}

/** Gives each card what it shows. */
export async function forRound(learner: UserStore, cards: StudyCard[]): Promise<RoundCard[]> {
  const notes = await learner.notes.byId(cards.flatMap(({ noteId }) => noteId ?? []));
  const decks = new Map((await learner.decks.all()).map(({ id, name }) => [id, name]));
  const ofNotes = cards.flatMap((card) => {
    const note = notes.get(card.noteId ?? "");
    return note && "ofNote" in card ? { key: card.key, note, ordinal: card.ofNote.ordinal } : [];
  });
  const facesByKey = new Map((await withFaces(learner, ofNotes)).map(({ key, faces }) => [key, faces]));
  return cards.flatMap((card): RoundCard[] => {
    const { key, standing, noteId, siblingDay } = card;
    const queued = { key, standing, noteId, siblingDay };
    if ("ofCourse" in card) return [{ ...queued, ...fromCourse(card.ofCourse) }];
    const [note, { deckId }] = [facesByKey.get(key), card.ofNote];
    const source = { title: asPath(decks.get(deckId) ?? ""), address: browseUrl({ deck: deckId }) };
    return note ? [{ ...queued, source, content: { note } }] : [];
  });
}

function fromCourse({ course, lesson, content }: CourseCard): Pick<RoundCard, "source" | "content"> {
  const context = plainContext(course.id);
  const source = { title: lesson.title, address: lessonUrl(course.id, lesson.slug, anchorOf(content)) };
  if (content.kind !== "card")
    return { source, content: { exercise: <ExerciseBlock exercise={content} context={context} /> } };
  const [front, back] = [
    <ProseView key="front" prose={content.front} context={context} />,
    <ProseView key="back" prose={content.back} context={context} />,
  ];
  return { source, content: { faces: { front, back, backReplacesFront: content.backReplacesFront } } };
}
