import { fromBase64 } from "@/engine/bytes";
import type { NoteType } from "@/engine/decks/note";
import { typeBeside } from "@/engine/decks/revise-note";
import { outranks, TYPES, timeOf } from "@/engine/merge/edit-times";
import { putMedia } from "../cards/media";
import { loadTypes } from "../cards/note-rows";
import { putRows } from "../database/bulk";
import { loadEditTimes, putEditTimes, timesBySubject } from "../edit-times";
import type { MergeContext } from "./context";

/** Returns the stored name of each file that has another name here. */
export async function mergeMedia({ db, userId, backup, report }: MergeContext): Promise<Map<string, string>> {
  const stored = await db.media.findMany({ where: { userId }, select: { name: true, sha256: true } });
  const hashes = new Map(stored.map(({ name, sha256 }) => [name, sha256]));
  const renamed = new Map<string, string>();
  for await (const files of backup.batches("Media", 1))
    for (const { name, sha256, bytes } of files) {
      // A file that the other side had to rename may be here under its first name.
      const known = [name, name.replace(`-${sha256.slice(0, 12)}`, "")].find((each) => hashes.get(each) === sha256);
      const storedName = known ?? (await putMedia(db, userId, name, fromBase64(bytes)));
      if (!hashes.has(storedName)) report.media++;
      hashes.set(storedName, sha256);
      if (storedName !== name) renamed.set(name, storedName);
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
