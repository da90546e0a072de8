import { findRenames } from "./find-renames";
import { requireWithinLimits } from "./limits";
import type { Rename } from "./renames";
import { areSameFiles, type CourseTree, filesNotIn, type StoredFile } from "./tree";
import type { Undo } from "./undo";

export interface OpenDraft {
  id: string;
  title: string;
  revision: number;
  publishedId: string | null;
  /** The files as stored. `tree` starts with these, and receives the edits. */
  files: StoredFile[];
  tree: CourseTree;
  undo: Undo;
  /** Oldest first. */
  renames: Rename[];
}

export interface UndoOptions extends Pick<Undo, "summary"> {
  /** Whether this save becomes the change that Undo reverts. */
  isUndoable?: boolean;
}

const MAX_RENAMES = 500;

/** An edit that changes nothing must not replace the undo of a removal. */
export const needsSaving = ({ tree, files, undo }: OpenDraft, { isUndoable = false }: UndoOptions): boolean =>
  !areSameFiles(tree.files, files) || (isUndoable && !undo.summary);

/** What to store for the edits in `draft.tree`. Throws if the course would exceed a limit. */
export async function nextRevision(draft: OpenDraft, { isUndoable, summary }: UndoOptions) {
  const { tree } = draft;
  const { files } = tree;
  requireWithinLimits(files);
  const change = { removed: filesNotIn(draft.files, files), added: filesNotIn(files, draft.files) };
  const revision = draft.revision + 1;
  const undo = isUndoable ? { ...change, revision, summary } : draft.undo;
  const renamed = isUndoable ? await findRenames(tree.withFiles(draft.files), tree) : [];
  const renames = [...draft.renames, ...renamed.map((rename) => ({ revision, ...rename }))].slice(-MAX_RENAMES);
  return { files, change, revision, undo, renames };
}
