import { RequestError } from "@/engine/request-error";
import { formatBytes } from "@/engine/ruby/limits";
import { STUDIO_LIMITS, sizeOf } from "@/engine/studio/limits";
import { CourseTree, type StoredFile } from "@/engine/studio/tree";
import { inBatches } from "../database/batches";
import type { Database, Transaction } from "../database/connection";

/** A draft moved on between the reading of its list and of its files. Reading it again helps. */
export class Overtaken extends RequestError {
  constructor() {
    super("The course was changed at the same moment, perhaps in another tab. Try again.", 409);
  }
}

export function treeOf(db: Database, courseId: string, list: string): CourseTree {
  return new CourseTree(JSON.parse(list), async (hashes) => {
    const contents = new Map<string, Uint8Array>();
    for await (const piece of inBatches(hashes, 50)) {
      const rows = await db.courseContent.findMany({ where: { courseId, hash: { in: piece } } });
      for (const { hash, bytes } of rows) contents.set(hash, bytes);
    }
    if (contents.size < hashes.length) throw new Overtaken();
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
  if (missing.size > 0 && sizeOf([...stored, ...missing.values()]) > STUDIO_LIMITS.historyBytes)
    throw new RequestError(
      `With its versions the course would take more than ${formatBytes(STUDIO_LIMITS.historyBytes)}, the limit. Make a copy, which starts without them.`,
      413,
    );
  for (const { path, hash, size } of missing.values()) {
    const bytes = new Uint8Array(tree.loaded(path));
    await courseContent.create({ data: { courseId, hash, size, bytes, isInVersion: false }, select: { hash: true } });
  }
}

export async function dropContents(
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
