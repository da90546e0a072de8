import { sha256Hex } from "@/engine/hash";
import { MERGE_LIMITS } from "@/engine/merge/report";
import { currentVersions, type Version, versionOf } from "@/engine/progress/versions";
import { RequestError } from "@/engine/request-error";
import { draftChange, saveDraft } from "../exercises";
import { loadPositions, savePosition } from "../positions";
import { saveSnippet, snippetFromRow } from "../snippets";
import type { MergeContext } from "./context";

const QUEUE_FULL =
  `More than ${MERGE_LIMITS.ungradedAttempts.toLocaleString("en")} merged answers would wait to be graded, the limit, ` +
  "so nothing was changed. If you have just merged another backup, try again later.";

export async function mergeProgress(context: MergeContext, isClassroom: boolean): Promise<void> {
  await mergeLogs(context, isClassroom ? await roomInQueue(context) : Number.POSITIVE_INFINITY);
  await mergeDrafts(context);
  await mergeSnippets(context);
  await mergePositions(context);
}

/** A row that is stored already stays as it is, so an attempt keeps its verdict and its time of arrival. */
async function mergeLogs({ db, userId, backup, report }: MergeContext, maxAttempts: number): Promise<void> {
  const missing = async <Entry extends { id: string; type: string; atMs: number }>(
    entries: Entry[],
    find: (query: {
      where: { userId: string; id: { in: string[] } };
      select: { id: true };
    }) => Promise<{ id: string }[]>,
  ) => {
    const stored = await find({ where: { userId, id: { in: entries.map(({ id }) => id) } }, select: { id: true } });
    const ids = new Set(stored.map(({ id }) => id));
    return entries
      .filter(({ id }) => !ids.has(id))
      .map(({ type: _, atMs, ...columns }) => ({ ...columns, userId, at: new Date(atMs) }));
  };
  const arrival = { receivedMs: Date.now(), isMerged: true };
  for await (const batch of backup.batches("Attempt")) {
    const rows = await missing(batch, (query) => db.attempt.findMany(query));
    const data = rows.map(({ leavesDraft: _, ...row }) => ({ ...row, ...arrival }));
    if (report.attempts + data.length > maxAttempts) throw new RequestError(QUEUE_FULL);
    report.attempts += (await db.attempt.createMany({ data })).count;
  }
  for await (const batch of backup.batches("Help")) {
    const rows = await missing(batch, (query) => db.help.findMany(query));
    report.helps += (await db.help.createMany({ data: rows.map(({ isDrill: _, ...row }) => row) })).count;
  }
  for await (const batch of backup.batches("Restart")) {
    const data = await missing(batch, (query) => db.restart.findMany(query));
    report.restarts += (await db.restart.createMany({ data })).count;
  }
  for await (const batch of backup.batches("Practice")) {
    const data = await missing(batch, (query) => db.practice.findMany(query));
    report.practices += (await db.practice.createMany({ data })).count;
  }
}

async function roomInQueue({ db, userId }: MergeContext): Promise<number> {
  const waiting = await db.attempt.count({ where: { grading: { in: ["waiting", "slow"] }, userId, isMerged: true } });
  return Math.max(MERGE_LIMITS.ungradedAttempts - waiting, 0);
}

/**
 * The versions to save, in order. Release 0.1.0 named no versions, so of two such saves the later would replace the
 * other unseen. The earlier is named after its content instead, and both are kept.
 */
function versionsToSave<Saved extends Version>(
  stored: Saved[],
  incoming: Saved,
  contentOf: (version: Saved) => string,
): Saved[] {
  const rival = stored.find(({ editId }) => editId === "" && incoming.editId === "");
  const candidates = [incoming];
  if (rival && contentOf(rival) !== contentOf(incoming)) {
    const earlier = rival.atMs >= incoming.atMs ? incoming : rival;
    candidates.push({ ...earlier, editId: sha256Hex(contentOf(earlier)).slice(0, 32) });
  }
  const current = currentVersions([...stored, ...candidates]);
  return candidates.filter((version) => current.includes(version));
}

async function mergeDrafts({ db, userId, backup, report }: MergeContext): Promise<void> {
  for await (const batch of backup.batches("Draft"))
    for (const draft of batch) {
      const { courseId, exerciseId } = draft;
      const stored = (await db.draft.findMany({ where: { userId, courseId, exerciseId } })).map(draftChange);
      const versions = versionsToSave(stored, { ...draft, ...versionOf(draft) }, ({ answer }) => answer);
      for (const version of versions) await saveDraft(db, userId, version);
      if (versions.length > 0) report.drafts++;
    }
}

async function mergeSnippets({ db, userId, backup, report }: MergeContext): Promise<void> {
  for await (const batch of backup.batches("Snippet"))
    for (const snippet of batch) {
      const stored = (await db.snippet.findMany({ where: { userId, id: snippet.id } })).map(snippetFromRow);
      const versions = versionsToSave(stored, { ...snippet, ...versionOf(snippet) }, ({ title, source, stdin }) =>
        JSON.stringify([title, source, stdin]),
      );
      for (const version of versions) await saveSnippet(db, userId, { ...version, type: "snippet" });
      if (versions.length > 0) report.snippets++;
    }
}

async function mergePositions({ db, userId, backup, report }: MergeContext): Promise<void> {
  const keyOf = (position: { courseId: string; lessonId: string }): string =>
    `${position.courseId}/${position.lessonId}`;
  const storedMs = new Map((await loadPositions(db, userId)).map((position) => [keyOf(position), position.atMs]));
  for await (const batch of backup.batches("ReadingPosition"))
    for (const position of batch) {
      if (position.atMs <= (storedMs.get(keyOf(position)) ?? -1)) continue;
      await savePosition(db, userId, position);
      report.positions++;
    }
}
