import type { Metadata } from "next";
import type { ReactNode } from "react";
import { openBackend } from "@/app/backend";
import type { Lesson } from "@/engine/course/model";
import { pictureType } from "@/engine/course/read/course";
import { type DraftLessonProps, lessonNames, missingIsNotFound, openDraftLesson } from "../../open-draft";
import { Preview } from "../../preview/preview";
import { Desk } from "./desk";

export async function generateMetadata(props: DraftLessonProps): Promise<Metadata> {
  return { title: `${(await openDraftLesson(props)).lesson.title.replaceAll("`", "")} · Studio` };
}

/** The line on which each element of the preview starts, or null where that is not known. */
const startLines = ({ body }: Lesson): (number | null)[] =>
  body.children.flatMap((node) => {
    if (node.type !== "element") return [];
    const block = node.data?.block;
    return [block && "line" in block ? block.line : (node.position?.start.line ?? null)];
  });

export default async function EditorPage(props: DraftLessonProps): Promise<ReactNode> {
  const [{ draft, lesson, handle }, { store }, { line }] = await Promise.all([
    openDraftLesson(props),
    openBackend(),
    props.searchParams,
  ]);
  const { id, course, revision, renames } = draft;
  const stored = await store.studio.lessons.read(id, handle, revision).catch(missingIsNotFound);
  const isEmpty = lesson.body.children.length === 0;
  const takenIds = course.lessons.flatMap(({ exercises, cards, projects }) => [
    ...[...exercises, ...cards].map((block) => block.id),
    ...projects.map(({ name }) => name),
  ]);
  const usedIds = (await store.studio.usedIds.of(id)).blocks;
  return (
    <Desk
      // By the URL, so that a rename in another tab does not interrupt the typing.
      key={`${id}/${(await props.params).lesson}`}
      course={{
        id,
        title: course.title,
        revision,
        renames,
        lessons: lessonNames(draft),
        takenIds: [...new Set([...takenIds, ...usedIds])],
        pictures: draft.tree.paths.filter(pictureType),
      }}
      lesson={{ handle, title: lesson.title, stored, firstLine: Number(line) || null }}
      preview={
        isEmpty && lesson.problems.length > 0
          ? null
          : { page: <Preview draft={draft} lesson={lesson} />, startLines: startLines(lesson), isEmpty }
      }
    />
  );
}
