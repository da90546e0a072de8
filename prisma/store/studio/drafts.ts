import { RequestError } from "@/engine/request-error";
import { findRenames } from "@/engine/studio/find-renames";
import { DraftError, requireWithinLimits } from "@/engine/studio/limits";
import type { Rename } from "@/engine/studio/renames";
import { areSameFiles, type CourseTree, filesNotIn, type StoredFile } from "@/engine/studio/tree";
import type { Undo } from "@/engine/studio/undo";
import type { Connection, Transaction } from "../database/connection";
import { addContents, dropContents, Overtaken, treeOf } from "./contents";
import { addVersion } from "./versions";

export interface OpenDraft {
  id: string;
  title: string;
  revision: number;
  publishedId: string | null;
  /** As stored. `tree` starts as these, and takes the edits. */
  files: StoredFile[];
  tree: CourseTree;
  undo: Undo;
  /** Oldest first. */
  renames: Rename[];
}

export interface Saving {
  /** Whether this takes the place of the change that can be undone. */
  isUndoable?: boolean;
  summary?: Undo["summary"];
  title?: string;
  /** More to write in the same transaction. */
  also?(transaction: Transaction): Promise<unknown>;
}

const TRIES = 5;
const RENAMES_KEPT = 500;

export const noSuchCourse = (): RequestError =>
  new RequestError("This course is not in the studio. It may have been deleted.", 404);

export function asRequestError(error: unknown): never {
  throw error instanceof DraftError ? new RequestError(error.message) : error;
}

/** Reading and saving drafts. A save builds on the revision that was read, or fails. */
export class Drafts {
  constructor(private readonly connection: Connection) {}

  /** `work` starts again if a save elsewhere overtakes it. */
  async with<Result>(id: string, work: (draft: OpenDraft) => Promise<Result>): Promise<Result> {
    const { db } = this.connection;
    for (let tries = 1; ; tries++) {
      const row = await db.storedCourse.findUnique({ where: { id, isDeleted: false } });
      if (!row) throw noSuchCourse();
      const tree = treeOf(db, id, row.draft);
      try {
        return await work({
          ...row,
          tree,
          files: tree.files,
          undo: JSON.parse(row.undo),
          renames: JSON.parse(row.renames),
        });
      } catch (error) {
        if (!(error instanceof Overtaken) || tries === TRIES) asRequestError(error);
      }
    }
  }

  /** Gives the revision. */
  async save(
    draft: OpenDraft,
    { isUndoable = false, summary, title = draft.title, also }: Saving = {},
  ): Promise<number> {
    const { id, tree, publishedId } = draft;
    const { files } = tree;
    const isChanged = !areSameFiles(files, draft.files);
    // An edit that changes nothing must not cost a removal its undo.
    if (!isChanged && !also && (!isUndoable || draft.undo.summary)) return draft.revision;
    requireWithinLimits(files);
    const change = { removed: filesNotIn(draft.files, files), added: filesNotIn(files, draft.files) };
    const revision = draft.revision + 1;
    const undo = isUndoable ? { ...change, revision, summary } : draft.undo;
    const renamed = isUndoable ? await findRenames(tree.withFiles(draft.files), tree) : [];
    const renames = [...draft.renames, ...renamed.map((rename) => ({ revision, ...rename }))].slice(-RENAMES_KEPT);
    await this.write(id, async (transaction) => {
      const { count } = await transaction.storedCourse.updateMany({
        where: { id, revision: draft.revision, publishedId, isDeleted: false },
        data: {
          title,
          revision,
          draft: JSON.stringify(files),
          undo: JSON.stringify(undo),
          renames: JSON.stringify(renames),
          changedMs: Date.now(),
        },
      });
      if (count === 0) throw new Overtaken();
      await addContents(transaction, id, tree, change.added);
      await dropContents(transaction, id, [...change.removed, ...draft.undo.removed], [...files, ...undo.removed]);
      await also?.(transaction);
    });
    return revision;
  }

  /** Saves the draft and serves it, in one transaction. Returns the version's number. */
  async publish(draft: OpenDraft, note: string): Promise<number> {
    let number = 0;
    await this.save(draft, {
      also: async (transaction) => {
        number = await addVersion(transaction, draft.id, draft.tree.files, note);
      },
    });
    return number;
  }

  /** The course's versions and everybody's progress stay. */
  async unpublish(id: string): Promise<void> {
    await this.write(id, ({ storedCourse }) => storedCourse.updateMany({ where: { id }, data: { publishedId: null } }));
  }

  private write<Result>(id: string, work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    return this.connection.write({ lock: `course:${id}`, isLong: true }, work);
  }
}
