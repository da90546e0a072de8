import { z } from "zod";
import { distinctTitle } from "@/engine/course/copies";
import { previewIdOf } from "@/engine/course/preview-id";
import { pictureType } from "@/engine/course/read/course";
import { isTextFile } from "@/engine/course/read/names";
import { notFound } from "@/engine/request-error";
import { compareTrees } from "@/engine/studio/compare";
import { followRenames } from "@/engine/studio/renames";
import { resetKey } from "@/engine/studio/reset-key";
import { areSameFiles, CourseTree } from "@/engine/studio/tree";
import { filesAfterUndo } from "@/engine/studio/undo";
import { sharedDisclosure } from "../courses/disclosure";
import { Presenter } from "../courses/presenter";
import { type Context, operation } from "../operation";
import { readLessonText } from "./lessons";
import { outlineRows } from "./outline-rows";
import { type ParsedDraft, readDraft } from "./read-draft";

const optionalNumber = z.coerce.number().catch(0);

/** Each lesson's title and handle, by its file, for the links in a list of problems. */
const lessonNames = ({ course, handles }: ParsedDraft): Record<string, { title: string; handle: string }> =>
  Object.fromEntries(course.lessons.map(({ file, title }) => [file, { title, handle: handles.get(file) ?? "" }]));

/** A renamed lesson is still found at its old URL. The returned `handle` is its current one. */
async function findLesson(context: Context<"author">, oldHandle: string, revision: number) {
  const { library, viewer } = context;
  const draft = await readDraft(context);
  const { course, handles, renames, tree } = draft;
  const handle = followRenames(renames, [...handles.values()], { handle: oldHandle, revision: revision || undefined });
  const lesson =
    course.lessons.find(({ file }) => handles.get(file) === handle) ?? notFound("There is no such lesson.");
  const courseId = previewIdOf(course.id);
  const presenter = new Presenter(library, courseId, {
    disclosure: sharedDisclosure(library, false),
    preview: {
      files: tree,
      resetKeyOf: resetKey,
      sourceOf: (source) => library.authoring.checker.source(source, `preview ${viewer.id}`),
      objectsOf: (example) => library.authoring.checker.objects(example, `preview ${viewer.id}`),
    },
  });
  return { draft, handle, preview: { course, lesson, courseId, ...(await presenter.lesson(lesson)) } };
}

export const studioPage = operation({
  route: "GET /studio",
  access: "instructor",
  async handle({ courses, library, viewer }) {
    const served = (await library.load()).courses;
    return {
      viewerId: viewer.id,
      courses: await courses.list(viewer.role === "administrator" ? undefined : viewer.id),
      copyOptions: served.map((course) => [course.id, distinctTitle(served, course)] as const),
    };
  },
});

export const draftPage = operation({
  route: "GET /studio/[course]",
  access: "author",
  async handle(context) {
    const draft = await readDraft(context);
    const { id, course, revision, publishedId, undo, renames } = draft;
    const versions = await context.studio.versions.of(id);
    const served = await context.studio.versions.open(publishedId);
    return {
      id,
      versions,
      published: versions.find((version) => version.id === publishedId)?.number ?? null,
      hasChanges: !served || !areSameFiles(served.files, draft.files),
      lessons: lessonNames(draft),
      files: draft.files
        .filter(({ path }) => !isTextFile(path))
        .map(({ path }) => ({
          path,
          isPicture: pictureType(path) !== undefined,
          uses: course.lessons.filter(({ pictures }) => pictures.some((picture) => picture.path === path)).length,
        })),
      draft: {
        revision,
        title: course.title,
        summary: course.summary,
        parts: outlineRows(draft),
        renames,
        /** Null if the last change cannot be undone. */
        undo: filesAfterUndo(draft.files, undo) && { revision: undo.revision, summary: undo.summary },
      },
    };
  },
});

export const changesPage = operation({
  route: "GET /studio/[course]/changes",
  access: "author",
  query: z.object({ from: z.coerce.string().optional(), to: z.coerce.string().default("draft") }),
  async handle({ studio: { drafts, versions }, courseId }, { query }) {
    const numbers = (await versions.of(courseId)).map(({ number }) => String(number));
    const { from = numbers[0] ?? "draft", to } = query;
    if (![from, to].every((name) => name === "draft" || numbers.includes(name))) notFound("There is no such version.");
    return drafts.with(courseId, async ({ id, title, tree }) => {
      const treeOf = async (name: string): Promise<CourseTree> =>
        name === "draft" ? tree : ((await versions.find(id, Number(name)))?.tree ?? new CourseTree());
      return { id, title, numbers, from, to, changes: await compareTrees(await treeOf(from), await treeOf(to)) };
    });
  },
});

export const editorPage = operation({
  route: "GET /studio/[course]/lessons/[lesson]",
  access: "author",
  query: z.object({ revision: optionalNumber, line: optionalNumber }),
  async handle(context, { params, query }) {
    const { draft, handle, preview } = await findLesson(context, params.lesson, query.revision);
    const { id, course, revision, renames } = draft;
    const takenIds = course.lessons.flatMap(({ exercises, cards, projects }) => [
      ...[...exercises, ...cards].map((block) => block.id),
      ...projects.map(({ name }) => name),
    ]);
    const stored = await readLessonText(context, { handle, revision });
    return {
      preview,
      lesson: { handle, title: preview.lesson.title, stored, firstLine: query.line || null },
      course: {
        id,
        title: course.title,
        revision,
        renames,
        lessons: lessonNames(draft),
        takenIds: [...new Set([...takenIds, ...(await context.studio.usedIds.of(id)).blocks])],
        pictures: draft.tree.paths.filter(pictureType),
      },
    };
  },
});

export const previewPage = operation({
  route: "GET /studio/[course]/preview/[lesson]",
  access: "author",
  query: z.object({ revision: optionalNumber }),
  async handle(context, { params, query }) {
    const { handle, preview } = await findLesson(context, params.lesson, query.revision);
    return { id: context.courseId, handle, preview };
  },
});
