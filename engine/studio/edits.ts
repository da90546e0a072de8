import type { Lesson } from "../course/model";
import { folderOf } from "../course/read/course";
import { nameWithoutNumber } from "../course/read/names";
import { withFrontMatter, withSettings } from "../course/write/settings";
import { DraftError, STUDIO_LIMITS } from "./limits";
import { nameFrom } from "./names";
import { findLessonFile, type Group, holderOf, layOut, outlineOf } from "./outline";
import type { CourseTree } from "./tree";

/** A part is named by its position in the outline, and a lesson by its handle. */
export type OutlineEdit =
  | { kind: "add-part"; title: string }
  | { kind: "rename-part"; part: number; title: string }
  | { kind: "move-part"; part: number; to: number }
  | { kind: "remove-part"; part: number }
  | { kind: "add-lesson"; part: number | null; title: string }
  | { kind: "rename-lesson"; lesson: string; title: string }
  | { kind: "move-lesson"; lesson: string; part: number; position: number }
  | { kind: "remove-lesson"; lesson: string };

export interface Editing {
  tree: CourseTree;
  lessons: Lesson[];
  /** The lessons that learners have ever been served. A new lesson takes none of these ids. */
  usedIds: Set<string>;
}

const gone = (what: string): never => {
  throw new DraftError(`That ${what} is no longer in the course. Reload the page.`);
};

export async function editOutline({ tree, lessons, usedIds }: Editing, edit: OutlineEdit): Promise<void> {
  const groups = outlineOf(tree.paths);
  const groupAt = (position: number): Group => groups[position] ?? gone("part");
  const lessonAt = (handle: string): Lesson => {
    const path = findLessonFile(tree.paths, handle);
    return lessons.find(({ file }) => file === path) ?? gone("lesson");
  };
  const takeOut = ({ file }: Lesson): void => {
    for (const group of groups) group.lessons = group.lessons.filter((path) => path !== file);
  };
  const slugFor = (title: string, others: Lesson[]): string =>
    nameFrom(
      title,
      "lesson",
      (name) => usedIds.has(name) || others.some(({ slug, id }) => slug === name || id === name),
    );
  const titlePart = async (folder: string, title: string): Promise<void> => {
    const path = `${folder}/part.yml`;
    tree.put(path, withSettings(await tree.text(path), { title }) ?? withSettings("", { title }) ?? "");
  };

  switch (edit.kind) {
    case "add-part": {
      const isTaken = (name: string): boolean => tree.paths.some((path) => path.startsWith(`0-${name}/`));
      const folder = `0-${nameFrom(edit.title, "part", isTaken)}`;
      await titlePart(folder, edit.title);
      return layOut(tree, [...groups, { folder, lessons: [] }]);
    }
    case "rename-part":
      return titlePart(groupAt(edit.part).folder || gone("part"), edit.title);
    case "move-part":
      return layOut(tree, groups.toSpliced(edit.part, 1).toSpliced(edit.to, 0, groupAt(edit.part)));
    case "remove-part": {
      const removed = groupAt(edit.part);
      const others = groups.toSpliced(edit.part, 1);
      const shown = new Set(
        lessons.flatMap(({ file, pictures }) =>
          removed.lessons.includes(file) ? [] : pictures.map(({ path }) => path),
        ),
      );
      const folders = groups.map(({ folder }) => folder);
      const isOnlyItsOwn = (path: string): boolean =>
        holderOf(path, folders) === removed.folder && !others.some(({ folder }) => folder === removed.folder);
      for (const path of tree.paths)
        if (removed.lessons.includes(path) || (isOnlyItsOwn(path) && !shown.has(path))) tree.remove(path);
      return layOut(tree, others);
    }
    case "add-lesson": {
      const path = `0-${slugFor(edit.title, lessons)}.mdx`;
      tree.put(path, withFrontMatter("", { title: edit.title }) ?? "");
      if (edit.part === null) groups.push({ folder: "", lessons: [path] });
      else groupAt(edit.part).lessons.push(path);
      return layOut(tree, groups);
    }
    case "rename-lesson": {
      const lesson = lessonAt(edit.lesson);
      const text = withFrontMatter(await tree.text(lesson.file), { title: edit.title });
      if (!text) throw new DraftError("The settings at the top of this lesson cannot be read. Open it, and fix them.");
      const others = lessons.filter((other) => other !== lesson);
      const isNamed = lessons.some(({ requires, links }) =>
        [...requires, ...links.map(({ slug }) => slug)].includes(lesson.slug),
      );
      const number = /^\d*/.exec(lesson.file.split("/").at(-1) ?? "")?.[0];
      const folder = folderOf(lesson.file);
      const hasTwin = others.some(({ slug }) => slug === lesson.slug);
      // Once a course has been published, a lesson keeps its URL.
      const followsTitle = hasTwin || (usedIds.size === 0 && !isNamed && number);
      tree.remove(lesson.file);
      return tree.put(
        followsTitle
          ? `${folder && `${folder}/`}${number && `${number}-`}${slugFor(edit.title, others)}.mdx`
          : lesson.file,
        text,
      );
    }
    case "move-lesson": {
      const lesson = lessonAt(edit.lesson);
      takeOut(lesson);
      groupAt(edit.part).lessons.splice(edit.position, 0, lesson.file);
      return layOut(tree, groups);
    }
    case "remove-lesson": {
      const lesson = lessonAt(edit.lesson);
      takeOut(lesson);
      tree.remove(lesson.file);
      return layOut(tree, groups);
    }
  }
}

/** Adds a removed lesson again under its old handle, after the last one, and renumbers nothing. Gives its path. */
export function putLessonBack(tree: CourseTree, handle: string, text: string): string {
  const last =
    outlineOf(tree.paths)
      .flatMap(({ lessons }) => lessons)
      .at(-1) ?? "";
  const folder = folderOf(last);
  const number = Number(/^\d{0,9}/.exec(last.slice(last.lastIndexOf("/") + 1))?.[0]) + 1;
  const path = `${folder && `${folder}/`}${String(number).padStart(2, "0")}-${handle}.mdx`;
  if (nameWithoutNumber(path) !== handle || /[\\\p{Cc}]/u.test(handle) || path.length > STUDIO_LIMITS.pathCharacters)
    throw new DraftError("A lesson cannot have that name. Add a new lesson, and paste the text into it.");
  tree.put(path, text);
  return path;
}
