import { notFound } from "@/engine/request-error";
import { needsSaving, nextRevision, type OpenDraft, type UndoOptions } from "@/engine/studio/draft";
import type { Connection, Transaction } from "../database/connection";
import { addContents, deleteUnusedContents, StaleDraftError, treeOf } from "./contents";
import { addVersion } from "./versions";

interface SaveOptions extends UndoOptions {
  title?: string;
  /** More to write in the same transaction. */
  also?(transaction: Transaction): Promise<unknown>;
}

const MAX_TRIES = 5;

/** Reads and saves drafts, with optimistic locking on the revision. */
export class Drafts {
  constructor(private readonly connection: Connection) {}

  /** `work` is retried if a concurrent save makes its draft stale. */
  async with<Result>(id: string, work: (draft: OpenDraft) => Promise<Result>): Promise<Result> {
    const { db } = this.connection;
    for (let tries = 1; ; tries++) {
      const row = await db.storedCourse.findUnique({ where: { id, isDeleted: false } });
      if (!row) notFound("This course is not in the studio. It may have been deleted.");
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
        if (!(error instanceof StaleDraftError) || tries === MAX_TRIES) throw error;
      }
    }
  }

  /** Returns the revision. */
  async save(draft: OpenDraft, { title = draft.title, also, ...options }: SaveOptions = {}): Promise<number> {
    if (!also && !needsSaving(draft, options)) return draft.revision;
    const { id, tree, publishedId } = draft;
    const { files, change, revision, undo, renames } = await nextRevision(draft, options);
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
      if (count === 0) throw new StaleDraftError();
      await addContents(transaction, id, tree, change.added);
      await deleteUnusedContents(
        transaction,
        id,
        [...change.removed, ...draft.undo.removed],
        [...files, ...undo.removed],
      );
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
