import { RequestError } from "@/engine/request-error";
import { requireHistoryWithinLimit } from "@/engine/studio/limits";
import { CourseTree, type StoredFile } from "@/engine/studio/tree";
import { inBatches } from "../database/batches";
import type { Database, Transaction } from "../database/connection";

/** The draft was saved by another request after it was read. A retry reads the new one. */
export class StaleDraftError extends RequestError {
  constructor() {
    super("The course was changed at the same moment, perhaps in another tab. Try again.", 409);
  }
}

export function treeOf(db: Database, courseId: string, filesJson: string): CourseTree {
  return new CourseTree(JSON.parse(filesJson), async (hashes) => {
    const contents = new Map<string, Uint8Array>();
    for await (const batch of inBatches(hashes, 50)) {
      const rows = await db.courseContent.findMany({ where: { courseId, hash: { in: batch } } });
      for (const { hash, bytes } of rows) contents.set(hash, bytes);
    }
    if (contents.size < hashes.length) throw new StaleDraftError();
    return contents;
  });
}

/** Stores the contents of those of `files` that are new. */
export async function addContents(
  { courseContent }: Transaction,
  courseId: string,
  tree: CourseTree,
  files: StoredFile[],
): Promise<void> {
  const stored = await courseContent.findMany({ where: { courseId }, select: { hash: true, size: true } });
  const missing = new Map(files.map((file) => [file.hash, file]));
  for (const { hash } of stored) missing.delete(hash);
  if (missing.size > 0) requireHistoryWithinLimit([...stored, ...missing.values()]);
  for (const { path, hash, size } of missing.values()) {
    const bytes = new Uint8Array(tree.loaded(path));
    await courseContent.create({ data: { courseId, hash, size, bytes, isInVersion: false }, select: { hash: true } });
  }
}

export async function deleteUnusedContents(
  { courseContent }: Transaction,
  courseId: string,
  files: StoredFile[],
  except: StoredFile[],
): Promise<void> {
  const needed = new Set(except.map(({ hash }) => hash));
  const unused = files.map(({ hash }) => hash).filter((hash) => !needed.has(hash));
  if (unused.length > 0)
    await courseContent.deleteMany({ where: { courseId, isInVersion: false, hash: { in: unused } } });
}
