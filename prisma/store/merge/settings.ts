import { latestTimes, outranks, SETTINGS, timeOf } from "@/engine/merge/edit-times";
import { DEFAULT_SETTINGS, type Settings } from "@/engine/review/settings";
import { changedTimes, loadEditTimes, putEditTimes, timesBySubject } from "../edit-times";
import { loadSettings, putSettings } from "../settings";
import type { MergeContext } from "./context";

/** Each setting takes the value that was chosen last. Where no time was kept, any choice outranks the default. */
export async function mergeSettings({ db, userId, backup, report }: MergeContext, deviceZone: string): Promise<void> {
  const mine = await loadSettings({ db, userId });
  const theirs = { ...DEFAULT_SETTINGS, ...backup.of("Settings", [""])[0]?.values };
  const myTimes = (await loadEditTimes(db, userId, [SETTINGS])).get(SETTINGS);
  const theirTimes = timesBySubject(backup.of("EditTime", [SETTINGS])).get(SETTINGS);

  const names = (Object.keys(DEFAULT_SETTINGS) as (keyof Settings)[]).filter((name) => {
    const rank = (settings: Settings, times: typeof myTimes): (number | string)[] => {
      const value = JSON.stringify(settings[name]);
      return [timeOf(times, name), Number(value !== JSON.stringify(DEFAULT_SETTINGS[name])), value];
    };
    return (
      JSON.stringify(theirs[name]) !== JSON.stringify(mine[name]) &&
      outranks(rank(theirs, theirTimes), rank(mine, myTimes))
    );
  });
  report.settings = names.length;
  const changes = Object.fromEntries(names.map((name) => [name, theirs[name]]));
  if (names.length > 0) await putSettings({ db, userId }, mine, changes, deviceZone, Date.now());
  await putEditTimes(db, userId, changedTimes(SETTINGS, myTimes, latestTimes(myTimes, theirTimes)));
}
