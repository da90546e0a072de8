import type { Problem } from "@/engine/course/model";
import { sha256Hex } from "@/engine/hash";
import { notFound, RequestError } from "@/engine/request-error";
import { forStudio } from "@/engine/studio/advice";
import type { OpenDraft } from "@/engine/studio/draft";
import { restoreLesson } from "@/engine/studio/edits";
import type { ExerciseForm, Trial } from "@/engine/studio/exercise-form";
import { findLessonFile, handlesOf } from "@/engine/studio/outline";
import { pictureWarnings } from "@/engine/studio/picture-warnings";
import { followRenames, type LessonRef } from "@/engine/studio/renames";
import { uniqueSlug } from "@/engine/studio/slug";
import type { StoredFile } from "@/engine/studio/tree";
import { tryExercise } from "@/engine/studio/try-exercise";
import { withRestoredLesson } from "@/engine/studio/undo";
import type { DraftContext } from "./read-draft";
import type { LessonSave } from "./schemas";

export interface LessonText {
  text: string;
  hash: string;
}

/** A lesson is identified by the handle that it had at a revision, so that it is still found after a rename. */
const handleOf = ({ tree, renames }: OpenDraft, lesson: LessonRef): string =>
  followRenames(renames, [...handlesOf(tree.paths).values()], lesson);

function fileOf(draft: OpenDraft, lesson: LessonRef): StoredFile {
  const file = draft.tree.file(findLessonFile(draft.tree.paths, handleOf(draft, lesson)) ?? "");
  return file ?? notFound("This lesson is no longer in the course. It may have been removed in another tab.");
}

export function readLessonText({ studio, courseId }: DraftContext, lesson: LessonRef): Promise<LessonText> {
  return studio.drafts.with(courseId, async (draft) => {
    const { path, hash } = fileOf(draft, lesson);
    return { text: await draft.tree.text(path), hash };
  });
}

/** Refused unless the lesson's hash is still `base`. Returns the new hash. */
export function saveLesson({ studio, courseId }: DraftContext, lesson: LessonRef, save: LessonSave): Promise<string> {
  const { text, base, putBack } = save;
  const newHash = sha256Hex(text);
  return studio.drafts.with(courseId, async (draft) => {
    const lastHandle = handleOf(draft, lesson);
    if (putBack && !findLessonFile(draft.tree.paths, lastHandle)) {
      const undo = withRestoredLesson(draft.undo, restoreLesson(draft.tree, lastHandle, text));
      await studio.drafts.save({ ...draft, undo });
      return newHash;
    }
    const { path, hash } = fileOf(draft, lesson);
    if (hash !== base && hash !== newHash)
      throw new RequestError("This lesson has been changed elsewhere, perhaps in another tab.", 409);
    draft.tree.put(path, text);
    await studio.drafts.save(draft);
    return newHash;
  });
}

export function checkLesson(
  { studio, library, courseId, viewer }: DraftContext,
  lesson: LessonRef,
  until?: AbortSignal,
) {
  const { reader, checker } = library.authoring;
  return studio.drafts.with(courseId, async (draft) => {
    const { path, hash } = fileOf(draft, lesson);
    const { course, problems, warnings } = await reader.readDraft(courseId, draft.tree);
    const lessons = course.lessons.filter(({ file }) => file === path);
    const progress = await checker.check(lessons, `lesson ${viewer.id}`, until);
    const ofLesson = <Found extends Problem>(all: Found[]): Found[] =>
      forStudio(
        all.filter(({ file }) => file === path),
        course.lessons,
      );
    return {
      ...progress,
      hash,
      problems: ofLesson([...problems, ...progress.problems]),
      warnings: ofLesson([...warnings, ...(await pictureWarnings(lessons, draft.tree))]),
    };
  });
}

/** Builds and proves the exercise, without saving it. */
export function tryExerciseForm(
  { studio, library, courseId, viewer }: DraftContext,
  form: ExerciseForm,
  signal?: AbortSignal,
): Promise<Trial> {
  const { reader, checker } = library.authoring;
  return studio.drafts.with(courseId, async ({ tree }) => {
    const { lessons } = (await reader.readDraft(courseId, tree)).course;
    const taken = new Set(lessons.flatMap(({ exercises, cards }) => [...exercises, ...cards].map(({ id }) => id)));
    const used = (await studio.usedIds.of(courseId)).blocks;
    const id = uniqueSlug(form.title, "exercise", (slug) => taken.has(slug) || used.has(slug));
    return tryExercise(form, id, {
      prover: checker.prover(`form ${viewer.id}`, signal),
      read: (text) => reader.readStandalone(courseId, "trial.mdx", text),
    });
  });
}
