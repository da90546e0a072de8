import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { sampleDeck, withSampleDecks } from "../decks/testing";
import { groupBy } from "../group";
import { answersOf, fitParameters } from "./fitting";
import { DAY_MS, RATINGS } from "./schedule";
import { DEFAULT_SETTINGS } from "./settings";

const review = (atMs, rating) => ({ id: `${atMs}`, kind: "review", atMs, day: Math.floor(atMs / DAY_MS), rating });
const fit = (logs, settings = DEFAULT_SETTINGS, onProgress = () => {}) =>
  fitParameters(nodePlatform.optimise, logs.map(answersOf), settings, onProgress);

test("same-day answers, which would abort the optimiser, and a short history are too little", async () => {
  const crammed = Array.from({ length: 600 }, () => [review(1, "again"), review(2, "good")]);
  const spaced = Array.from({ length: 100 }, () => [review(1, "good"), review(3 * DAY_MS, "good")]);
  expect(await fit([...crammed, ...spaced])).toEqual({ kind: "too-little", reviews: 100, needed: 400 });
});

/** Each answer is a rating and the days since the one before. */
function logOf(answers) {
  let day = 0;
  return answers.map(([rating, gapDays], position) => {
    day += gapDays;
    return review(day * DAY_MS + position, rating);
  });
}
const logsOf = (cards, length, answerAt) =>
  Array.from({ length: cards }, (_, card) => logOf(Array.from({ length }, (_, index) => answerAt(card, index))));

test.each([
  ["20 cards", 20, 26, (card) => 1 + (card % 9)],
  ["cards that each had another first gap", 250, 3, (card) => 1 + card],
  ["cards that were all left for over a year", 250, 3, () => 400],
])("%s, which the optimiser would all drop as outliers, are fitted", async (_, cards, length, gapOf) => {
  const logs = logsOf(cards, length, (card, index) => [(card + index) % 3 ? "good" : "again", gapOf(card)]);
  const fitted = await fit(logs);
  expect(fitted).toMatchObject({ kind: "better", reviews: 500 });
  expect(fitted.lossAfter).toBeLessThan(fitted.lossBefore - 0.001);
});

test.each([
  ["good", "recalled"],
  ["again", "forgotten"],
])("a history in which every answer is %s is not fitted", async (rating, allWere) => {
  expect(await fit(logsOf(20, 26, () => [rating, 2]))).toMatchObject({ kind: "too-little", reviews: 500, allWere });
});

test("any history gives finite losses and 21 parameters, or says what it lacks", async () => {
  const shape = fc.record({
    cards: fc.constantFrom(1, 7, 20, 45, 300),
    ratings: fc.array(fc.constantFrom(...RATINGS), { minLength: 1, maxLength: 7 }),
    gaps: fc.array(fc.constantFrom(0, 1, 2, 9, 120, 4000), { minLength: 1, maxLength: 5 }),
    stagger: fc.nat(3),
  });
  const kinds = new Set();
  await fc.assert(
    fc.asyncProperty(shape, async ({ cards, ratings, gaps, stagger }) => {
      const fitted = await fit(
        logsOf(cards, Math.ceil(1200 / cards), (card, index) => [
          ratings[(card * stagger + index) % ratings.length],
          gaps[(card * stagger + index) % gaps.length],
        ]),
      );
      kinds.add(fitted.kind);
      if (fitted.kind === "too-little") expect(fitted.allWere === undefined).toBe(fitted.reviews < fitted.needed);
      else expect([fitted.lossBefore, fitted.lossAfter].filter(Number.isFinite)).toHaveLength(2);
      if (fitted.kind === "better") expect(fitted.parameters.filter(Number.isFinite)).toHaveLength(21);
    }),
    { seed: 1, numRuns: 60 },
  );
  expect([...kinds]).toEqual(expect.arrayContaining(["better", "too-little"]));
});

test.each([1, false])("a progress listener that returns %s does not stop the fitting", async (returned) => {
  const logs = Array.from({ length: 20_000 }, (_, card) => [
    review(1, "good"),
    review(2 * DAY_MS, card % 2 ? "again" : "good"),
    review(7 * DAY_MS, card % 3 ? "again" : "good"),
  ]);
  expect(await fit(logs, DEFAULT_SETTINGS, () => returned)).toEqual(await fit(logs));
});

test("undone reviews, and those before a reset, are not part of a history", () => {
  const log = [
    review(1, "easy"),
    { id: "r", kind: "reset", atMs: 2 },
    review(3, "again"),
    review(4, "hard"),
    { id: "u", kind: "undo", atMs: 5, targetId: "4" },
  ];
  expect(answersOf(log).map(({ grade }) => grade)).toEqual([1]);
});

withSampleDecks("a real history is fitted better than the defaults, and a second fit changes nothing", async () => {
  const rows = readFileSync(sampleDeck("review-log.csv"), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
  const logs = [...groupBy(rows, ([card]) => card).values()].map((own) =>
    own.map(([, grade, time]) => review(Date.parse(time), RATINGS[grade - 1])),
  );
  const first = await fit(logs);
  expect(first.kind).toBe("better");
  expect(first.lossBefore).toBeCloseTo(0.4462, 2);
  expect(first.lossAfter).toBeCloseTo(0.439, 2);
  expect((await fit(logs, { ...DEFAULT_SETTINGS, parameters: first.parameters })).kind).toBe("no-better");
});
