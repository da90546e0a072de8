import { handlesOf } from "./outline";
import type { Rename } from "./renames";
import type { CourseTree } from "./tree";

const hashesByHandle = (tree: CourseTree): Map<string, string> =>
  new Map([...handlesOf(tree.paths)].map(([path, handle]) => [handle, tree.stampOf(path)]));

/** The lessons of `tree` that are missing or different in `other`, each with its text below the front matter. */
async function lessonsNotIn(tree: CourseTree, other: CourseTree): Promise<{ handle: string; body: string }[]> {
  const hashes = hashesByHandle(other);
  const changed = [...handlesOf(tree.paths)].filter(([path, handle]) => hashes.get(handle) !== tree.stampOf(path));
  await tree.load(changed.map(([path]) => path));
  return Promise.all(
    changed.map(async ([path, handle]) => ({
      handle,
      body: (await tree.text(path)).replace(/^---[ \t]*\n[\s\S]*?\n---/, "").trim(),
    })),
  );
}

/** Matches lessons by their text, so it detects a rename whether an edit, an undo or a ZIP upload made it. */
export async function findRenames(before: CourseTree, after: CourseTree): Promise<Omit<Rename, "revision">[]> {
  const [removed, added] = await Promise.all([lessonsNotIn(before, after), lessonsNotIn(after, before)]);
  const oldHandles = hashesByHandle(before);
  const newHandles = hashesByHandle(after);
  // Lessons that share a slug have numbered handles, so renaming one can pass its handle to another.
  const hasDuplicateSlug = (handle: string): boolean => oldHandles.has(`${handle.replace(/~\d+$/, "")}~2`);
  return removed.flatMap(({ handle, body }) => {
    const [match, second] = added.filter((lesson) => lesson.body === body);
    const isRenamed =
      match && !second && match.handle !== handle && (!newHandles.has(handle) || hasDuplicateSlug(handle));
    return isRenamed ? [{ from: handle, to: match.handle }] : [];
  });
}
