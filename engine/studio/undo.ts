import { isLessonFile, nameWithoutNumber } from "../course/read/names";
import type { StoredFile } from "./tree";

/** The last change to the draft as a whole, such as an outline edit or an upload. */
export interface Undo {
  removed: StoredFile[];
  added: StoredFile[];
  /** The revision that the change created. */
  revision?: number;
  /** Describes the change if it removed work. The course's page then offers Undo until the next change. */
  summary?: string;
}

export const NO_UNDO: Undo = { removed: [], added: [] };

/** The files with that change reverted and later edits kept. Null if the two conflict. */
export function filesAfterUndo(files: StoredFile[], { added, removed }: Undo): StoredFile[] | null {
  const kept = new Map(files.map((file) => [file.path, file]));
  const restored = [...removed];
  for (const { path, hash } of added) {
    const current = kept.get(path);
    kept.delete(path);
    if (current?.hash === hash) continue;
    // A lesson that was only moved or renumbered returns to its old path with its current text.
    const origin = restored.find((old) => old.hash === hash && nameWithoutNumber(old.path) === nameWithoutNumber(path));
    if (!current || !origin) return null;
    restored[restored.indexOf(origin)] = { ...current, path: origin.path };
  }
  return restored.some(({ path }) => kept.has(path)) ? null : [...kept.values(), ...restored];
}

/** Records a lesson restored at `path` as moved there, so that undoing its removal does not create a duplicate. */
export function withRestoredLesson(undo: Undo, path: string): Undo {
  const old = undo.removed.find(
    (file) => isLessonFile(file.path) && nameWithoutNumber(file.path) === nameWithoutNumber(path),
  );
  return old ? { ...undo, added: [...undo.added, { ...old, path }] } : undo;
}
