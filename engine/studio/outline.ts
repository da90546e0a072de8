import { byName, folderOf } from "../course/read/course";
import { locatePicture } from "../course/read/links";
import { isLessonFile, nameWithoutNumber } from "../course/read/names";
import { pictureHref } from "../course/write/picture";
import { RequestError } from "../request-error";
import type { CourseTree, StoredFile } from "./tree";

/** A part, or a run of lessons between parts. For the latter, `folder` is the empty string. */
export interface OutlineGroup {
  folder: string;
  lessons: string[];
}

/** The groups in reading order. Unlike `Course.parts`, this includes parts that have no lessons yet. */
export function outlineOf(paths: string[]): OutlineGroup[] {
  const lessons = paths.filter(isLessonFile);
  const filled = new Set(lessons.map(folderOf));
  const empty = paths.filter((path) => path.endsWith("/part.yml") && !filled.has(folderOf(path)));
  const groups: OutlineGroup[] = [];
  for (const path of [...lessons, ...empty].sort(byName)) {
    if (groups.at(-1)?.folder !== folderOf(path)) groups.push({ folder: folderOf(path), lessons: [] });
    if (isLessonFile(path)) groups.at(-1)?.lessons.push(path);
  }
  return groups;
}

/**
 * Maps each lesson's path to its handle, which identifies it in the studio's URLs and survives a move. A handle is the
 * lesson's slug, with `~2`, `~3` and so on appended for duplicates.
 */
export function handlesOf(paths: string[]): Map<string, string> {
  const taken = new Set<string>();
  return new Map(
    paths
      .filter(isLessonFile)
      .sort(byName)
      .map((path) => {
        let handle = nameWithoutNumber(path);
        for (let number = 2; taken.has(handle); number++) handle = `${nameWithoutNumber(path)}~${number}`;
        taken.add(handle);
        return [path, handle];
      }),
  );
}

export const findLessonFile = (paths: string[], handle: string): string | undefined =>
  [...handlesOf(paths)].find(([, candidate]) => candidate === handle)?.[0];

/** The innermost of `folders` that contains the file. */
export const containingFolder = (path: string, folders: string[]): string | undefined =>
  folders.filter((folder) => folder && path.startsWith(`${folder}/`)).sort((a, b) => b.length - a.length)[0];

/** Renumbers folders and lessons in this order, and fixes picture URLs. A part's other files move with it. */
export async function renumber(tree: CourseTree, groups: OutlineGroup[]): Promise<void> {
  const numbered = (number: number, path: string): string =>
    `${String(number).padStart(2, "0")}-${nameWithoutNumber(path)}`;
  const moves = new Map<string, string>();
  const folders = new Map<string, string>();
  const moved: StoredFile[] = [];
  let count = 0;
  for (const { folder, lessons } of groups) {
    const prefix = folder && `${numbered(++count, folder)}/`;
    for (const [index, path] of lessons.entries())
      moves.set(path, `${prefix}${numbered(folder ? index + 1 : ++count, path)}.mdx`);
    const settings = tree.file(`${folder}/part.yml`);
    // A folder with another part nested in its middle becomes two.
    if (settings && folders.has(folder)) moved.push({ ...settings, path: `${prefix}part.yml` });
    else if (folder) folders.set(folder, prefix);
    if (folder && !settings && lessons.length === 0) tree.put(`${folder}/part.yml`, "");
  }
  for (const file of tree.files) {
    const parent = containingFolder(file.path, [...folders.keys()]);
    if (parent && !moves.has(file.path)) moves.set(file.path, folders.get(parent) + file.path.slice(parent.length + 1));
    moved.push({ ...file, path: moves.get(file.path) ?? file.path });
  }
  const conflict = moved.find(({ path }, index) => moved.findIndex((other) => other.path === path) !== index);
  if (conflict) throw new RequestError(`Two files would both be named ${conflict.path}. Remove one of them first.`);

  const before = new Set(tree.paths);
  await tree.load(tree.paths.filter(isLessonFile));
  tree.replaceAll(moved);
  for (const path of [...before].filter(isLessonFile)) {
    const newPath = moves.get(path) ?? path;
    const text = await tree.text(newPath);
    const fixed = text.replace(LINK_TARGET, (whole, opening: string, bracketed?: string, bare?: string) => {
      const url = bracketed ?? bare ?? "";
      const oldPath = locatePicture(url, path)?.path ?? "";
      const target = moves.get(oldPath) ?? oldPath;
      const isBroken = before.has(oldPath) && !isLessonFile(oldPath) && locatePicture(url, newPath)?.path !== target;
      return isBroken ? opening + pictureHref(target) : whole;
    });
    if (fixed !== text) tree.put(newPath, fixed);
  }
}

/** The URL in `![…](url)` or `[label]: url`. */
const LINK_TARGET = /(\]\([ \t]{0,9}|\]:[ \t]{0,9})(?:<([^<>\n]{1,999})>|((?:[^\s()]|\([^\s()]{0,99}\)){1,999}))/g;
