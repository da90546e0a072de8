import { notFound } from "next/navigation";
import { cache } from "react";
import { openBackend, type QueryProps } from "@/app/backend";
import type { Course, Lesson, Problem } from "@/engine/course/model";
import { decodeSegment } from "@/engine/decode-url";
import { isRequestError } from "@/engine/request-error";
import { handlesOf } from "@/engine/studio/outline";
import { followRenames } from "@/engine/studio/renames";
import type { OpenDraft } from "@/prisma/store/studio/drafts";

export interface ShownDraft extends OpenDraft {
  course: Course;
  problems: Problem[];
  /** Of each lesson, by its file. */
  handles: Map<string, string>;
}

export function missingIsNotFound(error: unknown): never {
  if (isRequestError(error) && error.status === 404) notFound();
  throw error;
}

/** For a page, by the course's name in its address. */
export const openDraft = cache(async (segment: string): Promise<ShownDraft> => {
  const { store, library } = await openBackend();
  return store.studio.drafts
    .with(decodeSegment(segment), async (draft) => ({
      ...draft,
      ...(await library.workshop.reader.readDraft(draft.id, draft.tree)),
      handles: handlesOf(draft.tree.paths),
    }))
    .catch(missingIsNotFound);
});

export interface DraftLessonProps {
  params: Promise<{ course: string; lesson: string }>;
  searchParams: QueryProps["searchParams"];
}

/** A lesson that has been renamed is still found at its old URL. `handle` is its present one. */
export async function openDraftLesson({
  params,
  searchParams,
}: DraftLessonProps): Promise<{ draft: ShownDraft; lesson: Lesson; handle: string }> {
  const names = await params;
  const draft = await openDraft(names.course);
  const named = { handle: decodeSegment(names.lesson), revision: Number((await searchParams).revision) || undefined };
  const handle = followRenames(draft.renames, [...draft.handles.values()], named);
  const lesson = draft.course.lessons.find(({ file }) => draft.handles.get(file) === handle) ?? notFound();
  return { draft, lesson, handle };
}

/** What the check's problems are shown with: each lesson's title and handle, by its file. */
export const lessonNames = ({ course, handles }: ShownDraft): Record<string, { title: string; handle: string }> =>
  Object.fromEntries(course.lessons.map(({ file, title }) => [file, { title, handle: handles.get(file) ?? "" }]));
