import { mediaTypeOf } from "@/engine/decks/faces/urls";
import { sha256HexAsync } from "@/engine/hash";
import { measurePicture, type PictureSize } from "@/engine/picture-size";
import { findInBatches } from "../database/batches";
import type { Transaction, UserScope } from "../database/connection";

/** The name that a file gets when a different one has the wanted name. */
export function nameBeside(wanted: string, sha256: string): string {
  const extension = /(?<=[^/])\.[^./]*$/.exec(wanted)?.[0] ?? "";
  return `${wanted.slice(0, wanted.length - extension.length)}-${sha256.slice(0, 12)}${extension}`;
}

/** Returns the stored name, which gets a suffix if a different file has the wanted one. A dry run stores nothing. */
export async function putMedia(
  db: Transaction,
  userId: string,
  wanted: string,
  bytes: Uint8Array,
  isDryRun = false,
): Promise<string> {
  const sha256 = await sha256HexAsync(bytes);
  const hashOf = async (name: string): Promise<string | undefined> =>
    (await db.media.findUnique({ where: { userId_name: { userId, name } }, select: { sha256: true } }))?.sha256;
  const taken = await hashOf(wanted);
  const name = taken && taken !== sha256 ? nameBeside(wanted, sha256) : wanted;
  if (isDryRun || (name === wanted ? taken : await hashOf(name))) return name;
  const dimensions = mediaTypeOf(name)?.startsWith("image/") ? measurePicture(bytes) : null;
  await db.media.createMany({
    data: { userId, name, sha256, size: bytes.length, ...dimensions, bytes: new Uint8Array(bytes) },
  });
  return name;
}

/** The pictures and sounds of a learner's cards. */
export class Media {
  constructor(private readonly scope: UserScope) {}

  add(name: string, bytes: Uint8Array): Promise<string> {
    return this.scope.write((db) => putMedia(db, this.scope.userId, name, bytes));
  }

  async read(name: string): Promise<{ bytes: Uint8Array<ArrayBuffer>; sha256: string } | null> {
    const { db, userId } = this.scope;
    return db.media.findUnique({ where: { userId_name: { userId, name } }, select: { bytes: true, sha256: true } });
  }

  /** Those of the files that are stored, each with its size if it is a picture that states one. */
  async sizes(names: string[]): Promise<Map<string, PictureSize | null>> {
    const { db, userId } = this.scope;
    const rows = await findInBatches([...new Set(names)], (name) =>
      db.media.findMany({ where: { userId, name }, select: { name: true, width: true, height: true } }),
    );
    return new Map(rows.map(({ name, width, height }) => [name, width && height ? { width, height } : null]));
  }

  async hashes(names: string[]): Promise<Map<string, { sha256: string; size: number }>> {
    const { db, userId } = this.scope;
    const rows = await findInBatches([...new Set(names)], (name) =>
      db.media.findMany({ where: { userId, name }, select: { name: true, sha256: true, size: true } }),
    );
    return new Map(rows.map((row) => [row.name, row]));
  }

  async names(): Promise<string[]> {
    const rows = await this.scope.db.media.findMany({ where: { userId: this.scope.userId }, select: { name: true } });
    return rows.map(({ name }) => name);
  }
}
