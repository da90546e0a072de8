import { GUID_PREFIX } from "@/engine/merge/edit-times";
import { groupByGuid, isGenerated, type NoteGroup, type NoteIdentity } from "@/engine/merge/guids";
import type { NoteSide } from "@/engine/merge/notes";
import { type Candidate, candidateOf, findTwins } from "@/engine/merge/twins";
import { inBatches } from "../database/batches";
import { formerGuids, loadFormerGuids } from "../edit-times";
import type { MergeContext } from "./context";
import { loadMySides, loadTheirSides, type NoteSources } from "./note-sides";
import type { Row } from "./rows";

/** Groups each of the backup's notes with what it is here: by guid, since each import makes its own ids, or as a twin. */
export async function groupNotes(context: MergeContext, sources: NoteSources): Promise<NoteGroup[]> {
  const { db, userId, backup } = context;
  const mine = identities(
    await db.note.findMany({ where: { userId }, select: { id: true, guid: true } }),
    await loadFormerGuids(db, userId),
  );
  const theirNotes: Pick<Row<"Note">, "id" | "guid">[] = [];
  for await (const rows of backup.batches("Note")) theirNotes.push(...rows.map(({ id, guid }) => ({ id, guid })));
  const theirEdits: Row<"EditTime">[] = [];
  for await (const rows of backup.batches("EditTime"))
    theirEdits.push(...rows.filter(({ part }) => part.startsWith(GUID_PREFIX)));
  const groups = groupByGuid(mine, identities(theirNotes, formerGuids(theirEdits)));

  const onlyMine = loneNotes(groups, "mine");
  const onlyTheirs = loneNotes(groups, "theirs");
  if (onlyMine.size > 0 && onlyTheirs.size > 0) {
    const candidates = async (notes: LoneNotes, load: (ids: string[]) => Promise<Map<string, NoteSide>>) => {
      const found: Candidate[] = [];
      for await (const ids of inBatches([...notes.values()].map(({ note }) => note.id)))
        for (const side of (await load(ids)).values()) found.push(candidateOf(side, sources.decks.names));
      return found;
    };
    const twins = findTwins(
      await candidates(onlyMine, async (ids) => (await loadMySides(context, sources, ids)).sides),
      await candidates(onlyTheirs, (ids) => loadTheirSides(context, sources, ids)),
    );
    for (const [myGuid, theirGuid] of twins)
      onlyTheirs.get(theirGuid)?.group.mine.push(...(onlyMine.get(myGuid)?.group.mine ?? []));
  }
  return groups.filter((group) => group.theirs.length > 0);
}

const identities = (notes: { id: string; guid: string }[], former: Map<string, string[]>): NoteIdentity[] =>
  notes.map(({ id, guid }) => ({ id, guids: [guid, ...(former.get(id) ?? [])] }));

/** By guid. */
type LoneNotes = Map<string, { note: NoteIdentity; group: NoteGroup }>;

/** The notes with a generated guid that only this side has. */
function loneNotes(groups: NoteGroup[], side: keyof NoteGroup): LoneNotes {
  const found: LoneNotes = new Map();
  for (const group of groups) {
    const [note] = group[side];
    const guid = note?.guids[0] ?? "";
    if (note && group.mine.length + group.theirs.length === 1 && isGenerated(guid)) found.set(guid, { note, group });
  }
  return found;
}
