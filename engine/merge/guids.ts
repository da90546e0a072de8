import { groupBy } from "../group";

const TIME_CHARACTERS = 8;

/**
 * The id of an imported note, and its guid if the file has none. Release 0.1.0 made the same kind, and a merge relies
 * on its shape. Ascending ids keep new index entries together, which speeds up a large import.
 */
export const newImportId = (nowMs: number, number: number): string =>
  `${nowMs.toString(36)}${number.toString(36).padStart(4, "0")}${crypto.randomUUID().slice(0, 8)}`;

/** Whether an import generated this guid. In base 36, any time from 2020 to 2058 starts with one of these letters. */
export const isGenerated = (guid: string): boolean => /^[k-z][0-9a-z]{11}[0-9a-f]{8}$/.test(guid);

/** The same for all the guids that one import generated. */
export const importOf = (guid: string): string => guid.slice(0, TIME_CHARACTERS);

export interface NoteIdentity {
  id: string;
  /** Its guid, and then those of the twins that it has been joined with. */
  guids: string[];
}

/** The rows that are one note. A side has several if a third store joined twins that it holds apart. */
export interface NoteGroup {
  mine: NoteIdentity[];
  theirs: NoteIdentity[];
}

/** Groups the notes that share a guid, directly or through other notes. */
export function groupByGuid(mine: NoteIdentity[], theirs: NoteIdentity[]): NoteGroup[] {
  const all = [...theirs, ...mine];
  const holders = groupBy(
    all.flatMap((note) => note.guids.map((guid) => ({ guid, note }))),
    ({ guid }) => guid,
  );
  const isMine = new Set(mine);
  const grouped = new Set<NoteIdentity>();
  return all.flatMap((first) => {
    if (grouped.has(first)) return [];
    const group: NoteGroup = { mine: [], theirs: [] };
    // A set's iterator visits what is added meanwhile.
    const members = new Set([first]);
    for (const note of members) {
      grouped.add(note);
      (isMine.has(note) ? group.mine : group.theirs).push(note);
      for (const guid of note.guids) {
        for (const holder of holders.get(guid) ?? []) members.add(holder.note);
        holders.delete(guid);
      }
    }
    return group;
  });
}
