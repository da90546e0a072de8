import type { Lesson } from "../course/model";
import { folderOf } from "../course/read/course";
import { nameWithoutNumber } from "../course/read/names";
import { withFrontMatter, withSettings } from "../course/write/settings";
import { RequestError } from "../request-error";
import { STUDIO_LIMITS } from "./limits";
import { containingFolder, findLessonFile, type OutlineGroup, outlineOf, renumber } from "./outline";
import { uniqueSlug } from "./slug";
import type { CourseTree } from "./tree";

/** A part is identified by its index in the outline, and a lesson by its handle. */
export type OutlineEdit =
  | { kind: "add-part"; title: string }
  | { kind: "rename-part"; part: number; title: string }
  | { kind: "move-part"; part: number; to: number }
  | { kind: "remove-part"; part: number }
  | { kind: "add-lesson"; part: number | null; title: string }
  | { kind: "rename-lesson"; lesson: string; title: string }
  | { kind: "move-lesson"; lesson: string; part: number; position: number }
  | { kind: "remove-lesson"; lesson: string };

interface EditContext {
  tree: CourseTree;
  lessons: Lesson[];
  /** The ids of all lessons that were ever published. A new lesson must not reuse one. */
  usedIds: Set<string>;
}

const throwMissing = (what: string): never => {
  throw new RequestError(`That ${what} is no longer in the course. Reload the page.`);
};

export async function editOutline({ tree, lessons, usedIds }: EditContext, edit: OutlineEdit): Promise<void> {
  const groups = outlineOf(tree.paths);
  const groupAt = (position: number): OutlineGroup => groups[position] ?? throwMissing("part");
  const findLesson = (handle: string): Lesson => {
    const path = findLessonFile(tree.paths, handle);
    return lessons.find(({ file }) => file === path) ?? throwMissing("lesson");
  };
  const removeFromGroups = ({ file }: Lesson): void => {
    for (const group of groups) group.lessons = group.lessons.filter((path) => path !== file);
  };
  const slugFor = (title: string, others: Lesson[]): string =>
    uniqueSlug(
      title,
      "lesson",
      (name) => usedIds.has(name) || others.some(({ slug, id }) => slug === name || id === name),
    );
  const setPartTitle = async (folder: string, title: string): Promise<void> => {
    const path = `${folder}/part.yml`;
    tree.put(path, withSettings(await tree.text(path), { title }) ?? withSettings("", { title }) ?? "");
  };

  switch (edit.kind) {
    case "add-part": {
      const isTaken = (name: string): boolean => tree.paths.some((path) => path.startsWith(`0-${name}/`));
      const folder = `0-${uniqueSlug(edit.title, "part", isTaken)}`;
      await setPartTitle(folder, edit.title);
      return renumber(tree, [...groups, { folder, lessons: [] }]);
    }
    case "rename-part":
      return setPartTitle(groupAt(edit.part).folder || throwMissing("part"), edit.title);
    case "move-part":
      return renumber(tree, groups.toSpliced(edit.part, 1).toSpliced(edit.to, 0, groupAt(edit.part)));
    case "remove-part": {
      const removed = groupAt(edit.part);
      const others = groups.toSpliced(edit.part, 1);
      const usedPictures = new Set(
        lessons.flatMap(({ file, pictures }) =>
          removed.lessons.includes(file) ? [] : pictures.map(({ path }) => path),
        ),
      );
      const folders = groups.map(({ folder }) => folder);
      const belongsOnlyToPart = (path: string): boolean =>
        containingFolder(path, folders) === removed.folder && !others.some(({ folder }) => folder === removed.folder);
      for (const path of tree.paths)
        if (removed.lessons.includes(path) || (belongsOnlyToPart(path) && !usedPictures.has(path))) tree.remove(path);
      return renumber(tree, others);
    }
    case "add-lesson": {
      const path = `0-${slugFor(edit.title, lessons)}.mdx`;
      tree.put(path, withFrontMatter("", { title: edit.title }) ?? "");
      if (edit.part === null) groups.push({ folder: "", lessons: [path] });
      else groupAt(edit.part).lessons.push(path);
      return renumber(tree, groups);
    }
    case "rename-lesson": {
      const lesson = findLesson(edit.lesson);
      const text = withFrontMatter(await tree.text(lesson.file), { title: edit.title });
      if (!text)
        throw new RequestError("The settings at the top of this lesson cannot be read. Open it, and fix them.");
      const others = lessons.filter((other) => other !== lesson);
      const isReferenced = lessons.some(({ requires, links }) =>
        [...requires, ...links.map(({ slug }) => slug)].includes(lesson.slug),
      );
      const number = /^\d*/.exec(lesson.file.split("/").at(-1) ?? "")?.[0];
      const folder = folderOf(lesson.file);
      const hasDuplicateSlug = others.some(({ slug }) => slug === lesson.slug);
      // Once a course has been published, a lesson keeps its URL.
      const followsTitle = hasDuplicateSlug || (usedIds.size === 0 && !isReferenced && number);
      tree.remove(lesson.file);
      return tree.put(
        followsTitle
          ? `${folder && `${folder}/`}${number && `${number}-`}${slugFor(edit.title, others)}.mdx`
          : lesson.file,
        text,
      );
    }
    case "move-lesson": {
      const lesson = findLesson(edit.lesson);
      removeFromGroups(lesson);
      groupAt(edit.part).lessons.splice(edit.position, 0, lesson.file);
      return renumber(tree, groups);
    }
    case "remove-lesson": {
      const lesson = findLesson(edit.lesson);
      removeFromGroups(lesson);
      tree.remove(lesson.file);
      return renumber(tree, groups);
    }
  }
}

/** Restores a removed lesson under its old handle, at the end of the course, without renumbering. Returns its path. */
export function restoreLesson(tree: CourseTree, handle: string, text: string): string {
  const last =
    outlineOf(tree.paths)
      .flatMap(({ lessons }) => lessons)
      .at(-1) ?? "";
  const folder = folderOf(last);
  const number = Number(/^\d{0,9}/.exec(last.slice(last.lastIndexOf("/") + 1))?.[0]) + 1;
  const path = `${folder && `${folder}/`}${String(number).padStart(2, "0")}-${handle}.mdx`;
  if (nameWithoutNumber(path) !== handle || /[\\\p{Cc}]/u.test(handle) || path.length > STUDIO_LIMITS.pathCharacters)
    throw new RequestError("A lesson cannot have that name. Add a new lesson, and paste the text into it.");
  tree.put(path, text);
  return path;
}
