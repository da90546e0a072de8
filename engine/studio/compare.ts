import { byName } from "../course/read/course";
import { isTextFile, nameWithoutNumber } from "../course/read/names";
import { type ChangedLine, changedLines, diffBudget } from "./changed-lines";
import { handlesOf } from "./outline";
import type { CourseTree, StoredFile } from "./tree";

interface FileChange {
  kind: "added" | "removed" | "changed" | "moved";
  path: string;
  /** The previous path, if it differs. */
  from: string | null;
  /** Empty for a picture. Null if the diff is too large to show. */
  lines: ChangedLine[] | null;
}

/** Keys a lesson by its handle and any other file by its unnumbered path, so that reordering counts as a move. */
function byIdentity(tree: CourseTree): Map<string, StoredFile> {
  const handles = handlesOf(tree.paths);
  const files = new Map<string, StoredFile>();
  for (const file of tree.files) {
    const identity = handles.get(file.path) ?? `/${file.path.split("/").map(nameWithoutNumber).join("/")}`;
    files.set(files.has(identity) ? `//${file.path}` : identity, file);
  }
  return files;
}

export async function compareTrees(before: CourseTree, after: CourseTree): Promise<FileChange[]> {
  const old = byIdentity(before);
  const current = byIdentity(after);
  const budget = diffBudget();
  const changes: FileChange[] = [];
  for (const identity of new Set([...current.keys(), ...old.keys()])) {
    const oldFile = old.get(identity);
    const newFile = current.get(identity);
    if (oldFile?.hash === newFile?.hash && oldFile?.path === newFile?.path) continue;
    const path = (newFile ?? oldFile)?.path ?? "";
    const kind = !oldFile ? "added" : !newFile ? "removed" : oldFile.hash === newFile.hash ? "moved" : "changed";
    const lines =
      kind === "moved" || !isTextFile(path)
        ? []
        : changedLines(await before.text(oldFile?.path ?? ""), await after.text(newFile?.path ?? ""), budget);
    changes.push({ kind, path, from: oldFile && oldFile.path !== path ? oldFile.path : null, lines });
  }
  return changes.sort((a, b) => Number(a.kind === "moved") - Number(b.kind === "moved") || byName(a.path, b.path));
}
