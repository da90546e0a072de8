import { isLessonFile, nameWithoutNumber } from "../course/read/names";
import type { StoredFile } from "./tree";

/** The last change to a draft as a whole. */
export interface Undo {
  removed: StoredFile[];
  added: StoredFile[];
  /** The revision that it made. */
  revision?: number;
  /** What it did, if it took work away. The course's page then offers Undo until the next change. */
  summary?: string;
}

export const NO_UNDO: Undo = { removed: [], added: [] };

/** The files without that change, and with all that was typed since. Null if the two cannot be told apart. */
export function filesAfterUndo(files: StoredFile[], { added, removed }: Undo): StoredFile[] | null {
  const kept = new Map(files.map((file) => [file.path, file]));
  const restored = [...removed];
  for (const { path, hash } of added) {
    const now = kept.get(path);
    kept.delete(path);
    if (now?.hash === hash) continue;
    // A lesson that was only moved or renumbered takes its new text back to its old place.
    const origin = restored.find((old) => old.hash === hash && nameWithoutNumber(old.path) === nameWithoutNumber(path));
    if (!now || !origin) return null;
    restored[restored.indexOf(origin)] = { ...now, path: origin.path };
  }
  return restored.some(({ path }) => kept.has(path)) ? null : [...kept.values(), ...restored];
}

/** Counts a lesson that was put back at `path` as moved there, so that undoing its removal makes no second one. */
export function withLessonBack(undo: Undo, path: string): Undo {
  const old = undo.removed.find(
    (file) => isLessonFile(file.path) && nameWithoutNumber(file.path) === nameWithoutNumber(path),
  );
  return old ? { ...undo, added: [...undo.added, { ...old, path }] } : undo;
}
