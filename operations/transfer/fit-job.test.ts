import { expect, test } from "vitest";
import { BUILT_IN_TYPES } from "@/engine/decks/note";
import { DAY_MS } from "@/engine/review/schedule";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { importDeck } from "@/prisma/store/transfer/import";
import { NOW_MS, openLearner, UTC } from "@/prisma/testing";
import { fitToHistory } from "./fit-job";

const review = (daysAgo, rating) => ({
  kind: "review",
  atMs: NOW_MS - daysAgo * DAY_MS,
  rating,
  durationMs: 1,
  state: "review",
  intervalMs: DAY_MS,
});

/** Forgotten far sooner than the default parameters expect. */
function forgetfulNote(position) {
  const log = [
    review(9, "good"),
    review(7, position % 2 ? "again" : "good"),
    review(2, position % 3 ? "again" : "good"),
  ];
  const schedule = {
    state: "review",
    dueMs: NOW_MS,
    intervalDays: 1,
    stepsLeft: 0,
    reviews: 3,
    lapses: 0,
    memory: null,
  };
  const cards = [{ ordinal: 0, deck: "Hard", position, schedule, isSuspended: false, modifiedMs: 1, log }];
  return {
    type: BUILT_IN_TYPES.basic,
    format: "text",
    fields: [`${position}`, "back"],
    guid: null,
    tags: [],
    modifiedMs: 1,
    cards,
  };
}

test("fitted parameters are stored only while they predict better, and progress only rises", async () => {
  const learner = await openLearner();
  const notes = Array.from({ length: 300 }, (_, position) => forgetfulNote(position));
  await importDeck(
    learner.scope,
    { notes, media: [], skipped: [] },
    { fileDeck: "Hard", isDryRun: false, settings: UTC, courseKeys: [], nowMs: NOW_MS, onProgress() {} },
  );

  const shares = [];
  const first = await fitToHistory({ learner, platform: nodePlatform, onProgress: (share) => shares.push(share) });
  expect(first).toMatchObject({ kind: "better", reviews: 600 });
  expect(shares.length).toBeGreaterThan(0);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect((await fitToHistory({ learner, platform: nodePlatform, onProgress() {} })).kind).toBe("no-better");
  expect((await learner.settings()).parameters).toEqual(first.parameters);
});
