import { currentVersions, type Version } from "@/engine/progress/versions";

interface VersionColumns {
  editId: string;
  basedOn: string;
  at: Date;
}

export const toColumns = ({ editId, basedOn, atMs }: Version): VersionColumns => ({
  editId,
  basedOn: JSON.stringify(basedOn),
  at: new Date(atMs),
});

export const fromColumns = ({ editId, basedOn, at }: VersionColumns): Version => ({
  editId,
  basedOn: JSON.parse(basedOn),
  atMs: at.getTime(),
});

interface VersionRows {
  remove(editIds: string[]): Promise<unknown>;
  add(): Promise<unknown>;
}

/** Leaves a row for each current version. Returns the stored ones that `incoming` does not replace. */
export async function saveVersion<Saved extends Version>(
  stored: Saved[],
  incoming: Saved,
  rows: VersionRows,
): Promise<Saved[]> {
  const current = currentVersions([...stored, incoming]);
  const replaced = stored.filter((version) => !current.includes(version));
  if (replaced.length > 0) await rows.remove(replaced.map(({ editId }) => editId));
  if (current.includes(incoming)) await rows.add();
  return current.filter(({ editId }) => editId !== incoming.editId);
}
