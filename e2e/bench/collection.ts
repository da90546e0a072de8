import { writePackage } from "@/engine/decks/anki/write-package";
import type { FileNote, LogEntry } from "@/engine/decks/deck-file";
import { BUILT_IN_TYPES } from "@/engine/decks/note";
import { DAY_MS } from "@/engine/review/schedule";
import { DEFAULT_SETTINGS, localSettings } from "@/engine/review/settings";
import { todayAt } from "@/engine/review/study-day";
import { nodePlatform } from "@/hosts/server/platform/platform";

const GAP_DAYS = [0, 0, 1, 2, 4, 7, 12, 20, 30, 45, 60];
const DECKS = 20;

/** A package with ten reviews for each card. One card in eleven is new, and one in twenty is due. */
export async function writeCollection(path: string, cards: number): Promise<void> {
  const clock = localSettings(DEFAULT_SETTINGS);
  const { startMs } = todayAt(Date.now(), clock);
  const notes = Array.from({ length: cards }, (_, at): FileNote => {
    const isNew = at % 11 === 0;
    let atMs = startMs - (200 + (at % 700)) * DAY_MS + at * 50;
    const log = GAP_DAYS.map((gap, step): LogEntry => {
      atMs += gap * DAY_MS + 60_001;
      const rating = (at * 7 + step * step) % 10 === 0 ? "again" : "good";
      return {
        kind: "review",
        atMs,
        rating,
        durationMs: 4000,
        state: step > 0 ? "review" : "learning",
        intervalMs: (GAP_DAYS[step + 1] || 1) * DAY_MS,
      };
    });
    const due = { dueMs: startMs + ((at % 200) - 9) * DAY_MS, intervalDays: 5 + (at % 190), stepsLeft: 0 };
    const card = {
      ordinal: 0,
      deck: `Languages::Part ${at % DECKS}`,
      position: at,
      isSuspended: false,
      modifiedMs: atMs + 1000,
      schedule: isNew ? null : { state: "review" as const, ...due, reviews: log.length, lapses: at % 3, memory: null },
      log: isNew ? [] : log,
    };
    const fields = [
      `What does <b>word ${at}</b> mean?`,
      `It means thing ${at * 31}, and is used as in this short example.`,
    ];
    return {
      guid: `g${at}`,
      type: BUILT_IN_TYPES.basic,
      format: "html",
      fields,
      tags: [`group${at % 50}`],
      modifiedMs: atMs,
      cards: [card],
    };
  });
  await writePackage(nodePlatform, path, { notes, media: [] }, clock);
}
