import type { Problem } from "@/engine/course/model";
import { RequestError } from "@/engine/request-error";
import { forStudio } from "@/engine/studio/advice";
import type { CheckProgress } from "@/engine/studio/checker";
import { putLessonBack } from "@/engine/studio/edits";
import type { ExerciseForm, Trial } from "@/engine/studio/exercise-form";
import { nameFrom } from "@/engine/studio/names";
import { findLessonFile, handlesOf } from "@/engine/studio/outline";
import { pictureWarnings } from "@/engine/studio/picture-warnings";
import { followRenames, type LessonRef } from "@/engine/studio/renames";
import { hashOf, type StoredFile } from "@/engine/studio/tree";
import { tryExercise } from "@/engine/studio/try-exercise";
import { withLessonBack } from "@/engine/studio/undo";
import type { OpenDraft } from "@/prisma/store/studio/drafts";
import type { Studio } from "@/prisma/store/studio/studio";
import type { CheckRequest } from "./publishing";

export interface LessonText {
  text: string;
  hash: string;
}

export type LessonCheck = CheckProgress & Pick<LessonText, "hash"> & { warnings: Problem[] };

export interface LessonSave {
  text: string;
  base: string;
  /** Adds the lesson again if it has been removed. */
  putBack?: boolean;
}

const handleOf = ({ tree, renames }: OpenDraft, lesson: LessonRef): string =>
  followRenames(renames, [...handlesOf(tree.paths).values()], lesson);

function fileOf(draft: OpenDraft, lesson: LessonRef): StoredFile {
  const file = draft.tree.file(findLessonFile(draft.tree.paths, handleOf(draft, lesson)) ?? "");
  if (file) return file;
  throw new RequestError("This lesson is no longer in the course. It may have been removed in another tab.", 404);
}

// One lesson of a draft, named by the handle that it had at `revision`, so that a rename since does not lose it.

export function readLessonText(
  studio: Studio,
  courseId: string,
  handle: string,
  revision?: number,
): Promise<LessonText> {
  return studio.drafts.with(courseId, async (draft) => {
    const { path, hash } = fileOf(draft, { handle, revision });
    return { text: await draft.tree.text(path), hash };
  });
}

/** Refused unless the lesson is still as it was when its hash was `base`. Gives the new hash. */
export function saveLesson(
  studio: Studio,
  courseId: string,
  handle: string,
  { text, base, putBack }: LessonSave,
  revision?: number,
): Promise<string> {
  const newHash = hashOf(text);
  return studio.drafts.with(courseId, async (draft) => {
    const lastHandle = handleOf(draft, { handle, revision });
    if (putBack && !findLessonFile(draft.tree.paths, lastHandle)) {
      const undo = withLessonBack(draft.undo, putLessonBack(draft.tree, lastHandle, text));
      await studio.drafts.save({ ...draft, undo });
      return newHash;
    }
    const { path, hash } = fileOf(draft, { handle, revision });
    if (hash !== base && hash !== newHash)
      throw new RequestError("This lesson has been changed elsewhere, perhaps in another tab.", 409);
    draft.tree.put(path, text);
    await studio.drafts.save(draft);
    return newHash;
  });
}

export function checkLesson(
  studio: Studio,
  { library, courseId, userId, until }: CheckRequest,
  handle: string,
  revision?: number,
): Promise<LessonCheck> {
  const { reader, checker } = library.authoring;
  return studio.drafts.with(courseId, async (draft) => {
    const { path, hash } = fileOf(draft, { handle, revision });
    const { course, problems, warnings } = await reader.readDraft(courseId, draft.tree);
    const lessons = course.lessons.filter(({ file }) => file === path);
    const checking = await checker.check(lessons, `lesson ${userId}`, until);
    const own = <Found extends Problem>(all: Found[]): Found[] =>
      forStudio(
        all.filter(({ file }) => file === path),
        course.lessons,
      );
    return {
      ...checking,
      hash,
      problems: own([...problems, ...checking.problems]),
      warnings: own([...warnings, ...(await pictureWarnings(lessons, draft.tree))]),
    };
  });
}

/** Stores nothing. */
export function tryExerciseForm(
  studio: Studio,
  { library, courseId, userId, until }: CheckRequest,
  form: ExerciseForm,
): Promise<Trial> {
  const { reader, checker } = library.authoring;
  return studio.drafts.with(courseId, async ({ tree }) => {
    const { lessons } = (await reader.readDraft(courseId, tree)).course;
    const taken = new Set(lessons.flatMap(({ exercises, cards }) => [...exercises, ...cards].map(({ id }) => id)));
    const used = (await studio.usedIds.of(courseId)).blocks;
    return tryExercise(
      form,
      nameFrom(form.title, "exercise", (id) => taken.has(id) || used.has(id)),
      {
        prover: checker.prover(`form ${userId}`, until),
        read: (text) => reader.readLoose(courseId, "trial.mdx", text),
      },
    );
  });
}
