import { type MergeReport, NOTHING_MERGED } from "@/engine/merge/report";
import type { Platform } from "@/engine/platform";
import { readVersion } from "../backup/read";
import { inBatches } from "../database/batches";
import type { UserScope } from "../database/connection";
import { statisticsRefresher } from "../transfer/planner";
import { DeckMerge } from "./decks";
import { findNewLogs, mergeCourseCards } from "./logs";
import { mergeMedia, mergeTypes } from "./media-and-types";
import { groupNotes } from "./note-groups";
import { mergeNotes } from "./notes";
import { mergeProgress } from "./progress";
import { mergeSettings } from "./settings";
import { stageBackup } from "./stage-backup";
import { Staging } from "./staging";
import { readUserRows } from "./user-rows";

export interface MergeOptions {
  path: string;
  /** Whose data to take, by username, from a backup that has several people's. */
  from?: string | undefined;
  isClassroom: boolean;
  deviceZone: string;
}

/** About how much of a merge's time goes into reading the file. */
const READING_SHARE = 0.3;

/** Adds a backup to one user's data, all or nothing. The file is read and checked before the write lock is taken. */
export async function mergeBackup(
  scope: UserScope,
  { files, openSqlite }: Pick<Platform, "files" | "openSqlite">,
  { path, from, isClassroom, deviceZone }: MergeOptions,
  onProgress: (share: number) => void = () => {},
): Promise<MergeReport> {
  const migrations = await scope.db.$queryRaw<
    { name: string }[]
  >`SELECT migration_name AS name FROM "_prisma_migrations"`;
  await readVersion(
    files,
    path,
    migrations.map(({ name }) => name),
  );

  return files.withScratch(async (scratch) => {
    const database = openSqlite(scratch);
    try {
      const backup = new Staging(database);
      await stageBackup(readUserRows(files, path, from), backup);
      const newLogs = await findNewLogs(scope, backup);
      onProgress(READING_SHARE);

      return await scope.write(async (db) => {
        const context = { db, userId: scope.userId, backup, report: { ...NOTHING_MERGED } };
        await mergeProgress(context, isClassroom);
        await mergeSettings(context, deviceZone);
        await mergeCourseCards(context, newLogs);
        const decks = await DeckMerge.start(context);
        const mediaNames = await mergeMedia(context, readUserRows(files, path, from));
        const sources = { decks, newLogs, mediaNames, typeIds: await mergeTypes(context) };
        const refreshStatistics = statisticsRefresher(scope.dialect, db);
        let done = 0;
        const groups = await groupNotes(context, sources);
        for await (const batch of inBatches(groups, 250)) {
          await mergeNotes(context, sources, batch);
          done += batch.length;
          await refreshStatistics(done);
          onProgress(READING_SHARE + ((1 - READING_SHARE) * done) / groups.length);
        }
        await decks.finish();
        return context.report;
      }, true);
    } finally {
      database.close();
    }
  });
}
