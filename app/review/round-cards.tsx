import type { ReactNode } from "react";
import { anchorOf } from "@/engine/course/model";
import { asPath } from "@/engine/decks/names";
import type { KnownStanding } from "@/engine/review/log";
import type { Queued } from "@/engine/review/queue";
import type { CourseCard } from "@/prisma/store/cards/course-cards";
import type { UserStore } from "@/prisma/store/user-store";
import { browseAddress, lessonAddress } from "../addresses";
import type { Faces } from "../cards/card-controls";
import { type NoteFaces, withFaces } from "../cards/note-faces";
import { ExerciseBlock } from "../lesson/exercise/exercise-block";
import { ProseView, plainSetting } from "../lesson/prose";
import type { StudyCard } from "./study";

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
    const source = { title: asPath(decks.get(deckId) ?? ""), address: browseAddress({ deck: deckId }) };
    return note ? [{ ...queued, source, content: { note } }] : [];
  });
}

function fromCourse({ course, lesson, content }: CourseCard): Pick<RoundCard, "source" | "content"> {
  const setting = plainSetting(course.id);
  const source = { title: lesson.title, address: lessonAddress(course.id, lesson.slug, anchorOf(content)) };
  if (content.kind !== "card")
    return { source, content: { exercise: <ExerciseBlock exercise={content} setting={setting} /> } };
  const [front, back] = [
    <ProseView key="front" prose={content.front} setting={setting} />,
    <ProseView key="back" prose={content.back} setting={setting} />,
  ];
  return { source, content: { faces: { front, back, backReplacesFront: content.backReplacesFront } } };
}
