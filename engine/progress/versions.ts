/**
 * The rule for work that several tabs and devices edit: a save names the versions that it started from, and replaces
 * only those. Versions that did not start from each other conflict, and are all kept. This is a version vector, so
 * saves may arrive twice and in any order.
 */

export interface Version {
  /** Names one unbroken run of edits in one tab. It is empty for a save that names no version. */
  editId: string;
  atMs: number;
  /** For each earlier run of edits, the time of its last version that this one started from. */
  basedOn: Record<string, number>;
}

export const VERSION_LIMITS = {
  /** Forgetting an old run of edits can only keep a version that could have been replaced. */
  ancestors: 50,
  /** With more conflicting versions than this, the oldest is dropped. */
  kept: 10,
};

/** A save that names no version replaces only earlier saves that name none. */
export function versionOf({ editId = "", atMs, basedOn = {} }: Partial<Version> & { atMs: number }): Version {
  return { editId, atMs, basedOn };
}

function replaces(later: Version, { editId, atMs }: Version): boolean {
  return later.editId === editId ? later.atMs > atMs : (later.basedOn[editId] ?? -1) >= atMs;
}

const isSame = (a: Version, b: Version): boolean => a.editId === b.editId && a.atMs === b.atMs;

/** The versions that no other replaces, the latest first. */
export function currentVersions<Saved extends Version>(versions: readonly Saved[]): Saved[] {
  const sorted = versions
    .filter((version, index) => versions.findIndex((other) => isSame(other, version)) === index)
    .sort((a, b) => b.atMs - a.atMs || (a.editId < b.editId ? -1 : 1));
  // Only a newer version can replace another, so that a cycle of bases cannot remove every version.
  return sorted
    .filter((version, index) => !sorted.slice(0, index).some((later) => replaces(later, version)))
    .slice(0, VERSION_LIMITS.kept);
}

/** Puts a tab's own version first, so that a conflict never swaps the text under someone who is typing. */
export function ownFirst<Saved extends Version>(versions: readonly Saved[], ownEditId: string | null): Saved[] {
  return versions.toSorted((a, b) => Number(b.editId === ownEditId) - Number(a.editId === ownEditId));
}

/** The version of a save that replaces `bases`. */
export function versionAfter(bases: readonly Version[], editId: string, atMs: number): Version {
  const ancestors = bases
    .flatMap((base): [string, number][] => [...Object.entries(base.basedOn), [base.editId, base.atMs]])
    .filter(([id]) => id !== editId)
    .sort(([, a], [, b]) => a - b);
  const latest = [...new Map(ancestors)].sort(([, a], [, b]) => b - a).slice(0, VERSION_LIMITS.ancestors);
  return { editId, atMs, basedOn: Object.fromEntries(latest) };
}

/** Now, unless this device's clock is behind one of these times. */
export const timeAfter = (timesMs: number[], nowMs: number): number => Math.max(nowMs, ...timesMs.map((ms) => ms + 1));
