import type { NoteType } from "@/engine/decks/note";
import { typeBeside } from "@/engine/decks/revise-note";
import { outranks, TYPES, timeOf } from "@/engine/merge/edit-times";
import { nameBeside, putMedia } from "../cards/media";
import { loadTypes } from "../cards/note-rows";
import { putRows } from "../database/bulk";
import { loadEditTimes, putEditTimes, timesBySubject } from "../edit-times";
import type { MergeContext } from "./context";
import { mediaBytes } from "./rows";
import type { UserRows } from "./user-rows";

/** Reads the bytes of new files from `rows`. Returns the stored name of each file that has another name here. */
export async function mergeMedia(
  { db, userId, backup, report }: MergeContext,
  rows: UserRows,
): Promise<Map<string, string>> {
  const stored = await db.media.findMany({ where: { userId }, select: { name: true, sha256: true } });
  const hashes = new Map(stored.map(({ name, sha256 }) => [name, sha256]));
  const renamed = new Map<string, string>();
  const missing = new Map<unknown, { name: string; sha256: string }>();
  for await (const files of backup.batches("Media"))
    for (const file of files) {
      const { name, sha256 } = file;
      // An earlier merge, on either side, may have renamed it.
      const names = [name, nameBeside(name, sha256), name.replace(`-${sha256.slice(0, 12)}`, "")];
      const known = names.find((each) => hashes.get(each) === sha256);
      if (known === undefined) missing.set(name, file);
      else if (known !== name) renamed.set(name, known);
    }
  if (missing.size === 0) return renamed;

  for await (const { table, row } of rows) {
    const file = table === "Media" && missing.get(row.name);
    if (!file) continue;
    const name = await putMedia(db, userId, file.name, mediaBytes(row));
    if (!hashes.has(name)) report.media++;
    hashes.set(name, file.sha256);
    if (name !== file.name) renamed.set(file.name, name);
    missing.delete(row.name);
    if (missing.size === 0) break;
  }
  return renamed;
}

const lookOf = ({ name, templates, css }: NoteType): string =>
  JSON.stringify([name, templates.map((each) => [each.name, each.question, each.answer]), css]);

/** The templates that were imported last win. Returns the stored id of each type that has another id here. */
export async function mergeTypes({ db, userId, backup, report }: MergeContext): Promise<Map<string, string>> {
  const myTimes = new Map((await loadEditTimes(db, userId, [TYPES])).get(TYPES));
  const theirTimes = timesBySubject(backup.of("EditTime", [TYPES])).get(TYPES);
  const load = async (id: string): Promise<NoteType | undefined> => (await loadTypes(db, userId, [id])).get(id);
  const renamed = new Map<string, string>();
  for await (const types of backup.batches("NoteType", 1))
    for (const theirs of types) {
      const type = typeBeside(await load(theirs.id), theirs);
      const { id } = type;
      if (id !== theirs.id) renamed.set(theirs.id, id);
      const mine = await load(id);
      const atMs = timeOf(theirTimes, theirs.id);
      if (mine && !outranks([atMs, lookOf(type)], [timeOf(myTimes, id), lookOf(mine)])) continue;
      await putRows(db, "NoteType", [{ userId, id, definition: JSON.stringify(type) }], ["userId", "id"]);
      if (atMs > 0) await putEditTimes(db, userId, [{ subject: TYPES, part: id, atMs }]);
      myTimes.set(id, atMs);
      if (!mine || lookOf(mine) !== lookOf(type)) report.noteTypes++;
    }
  return renamed;
}
