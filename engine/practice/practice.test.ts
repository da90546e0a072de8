import { expect, test } from "vitest";
import { exerciseText, fence, lessonOf } from "../testing";
import { describeCauses } from "./causes";
import { chooseSet, practiceTopics, SET_LIMITS } from "./choose";
import { historyAfter } from "./history";
import { planSet, practiceOverview } from "./plan";
import { settledResult } from "./result";
import { afterLeaving, afterResult, afterStumble, startSet } from "./set";
import { topicsOf } from "./topics";
import { isWeak, rateTopics } from "./weakness";

/** The topic `a` has the exercises `a0` to `a5`, of which the even ones are code, and then the card `a-card`. */
function topic(id, overrides = {}, size = 6) {
  const candidates = Array.from({ length: size }, (_, index) => ({
    key: `c/${id}${index}`,
    ...(index % 2 ? { kind: "predict", minutes: 0.75 } : { kind: "code", minutes: 2.5 }),
    isTelling: false,
    isStep: false,
    ...overrides[index],
  }));
  const keys = [...candidates.map(({ key }) => key), `c/${id}-card`];
  return { courseId: "c", lessonId: id, title: id, url: `/${id}`, keys, candidates };
}

let clock = 0;
const event = (type, exerciseId, more = {}) => ({
  type,
  id: `e${++clock}`,
  courseId: "c",
  exerciseId,
  atMs: clock,
  ...more,
});
const pass = (id) => event("attempt", id, { passed: true });
const fail = (id) => event("attempt", id, { passed: false });
const hint = (id, number = 1) => event("help", id, { kind: "hint", number });
const solution = (id) => event("help", id, { kind: "solution", number: 0 });
const practise = (id, result) => event("practice", id, { result });
const review = (id, rating, lapses) => ({
  id: `r${++clock}`,
  cardKey: `c/${id}`,
  atMs: clock,
  kind: "review",
  rating,
  schedule: { lapses },
});
const solveAll = (id) => [0, 1, 2, 3, 4, 5].map((index) => pass(id + index));
const struggle = (id) => [solution(`${id}0`), solution(`${id}1`), fail(`${id}2`), ...solveAll(id)];

const sourceOf = (topics, events, cardEvents = [], assigned = []) => ({
  topics,
  assigned,
  history: { events, cardEvents, reviewed: cardEvents.map(({ cardKey }) => cardKey) },
});
const rated = (events, cardEvents = []) => rateTopics([topic("a")], sourceOf([], events, cardEvents).history)[0];
const setOf = (source, seed = "seed") => chooseSet(practiceTopics(source), seed).map((key) => key.slice(2));
const lessonsIn = (set) => [...new Set(set.map((id) => id[0]))].sort().join("");
const TOPICS = [..."abcdef"].map((id) => topic(id));

test("failed checks, hints, solutions and lapses each make a topic weaker, and are named", () => {
  expect(rated(solveAll("a")).weakness).toBe(0);
  for (const trouble of [fail, hint, solution])
    expect(rated([trouble("a0"), ...solveAll("a")]).weakness).toBeGreaterThan(0);
  expect(rated(solveAll("a"), [review("a-card", "again", 0)]).weakness).toBe(0);
  const all = rated(
    [fail("a0"), fail("a0"), hint("a0"), solution("a1"), practise("a0", "missed")],
    [review("a-card", "again", 1)],
  );
  expect(describeCauses(all.causes)).toBe(
    "2 failed checks, 1 hint, 1 solution shown, 1 card lapse, 1 missed in practice",
  );
});

test("weakness is relative to how much was tried", () => {
  const slip = [fail("a0"), pass("a0")];
  expect(isWeak(rated(slip))).toBe(true);
  expect(isWeak(rated([...slip, ...solveAll("a")]))).toBe(false);
  expect(rated([fail("a0")]).weakness).toBeGreaterThan(rated(slip).weakness);
});

test("what follows a pass, what precedes starting over and an undone lapse do not count", () => {
  expect(rated([pass("a0"), fail("a0"), hint("a0"), solution("a0")]).weakness).toBe(0);
  expect(rated([solution("a0"), practise("a0", "missed"), event("restart", "a0")])).toBeUndefined();
  const lapse = review("a-card", "again", 1);
  const undo = { id: "undo", cardKey: lapse.cardKey, atMs: ++clock, kind: "undo", targetId: lapse.id };
  expect(rated([], [lapse, undo]).weakness).toBe(0);
});

test("right answers ease a weakness, and a later lapse counts in full", () => {
  const events = struggle("a");
  expect(isWeak(rated(events))).toBe(true);
  for (let count = 0; count < 5; count++) events.push(practise("a3", "right"));
  expect(isWeak(rated(events))).toBe(false);
  const log = [review("a-card", "again", 1)];
  expect(isWeak(rated(events, log))).toBe(true);
  for (let count = 0; count < 3; count++) log.push(review("a-card", "good", 1));
  expect(isWeak(rated(events, log))).toBe(false);
});

test("a set comes from the weak topics, and others make it mixed when those are few", () => {
  const solved = [..."abcde"].flatMap(solveAll);
  const weakIn = (ids) => [...[...ids].flatMap((id) => [{ ...solution(`${id}0`), atMs: 0.5 }]), ...solved];
  expect(lessonsIn(setOf(sourceOf(TOPICS, weakIn("bde"))))).toBe("bde");
  const set = setOf(sourceOf(TOPICS, weakIn("d")));
  expect([lessonsIn(set).length, set.filter((id) => id[0] === "d").length]).toEqual([3, 3]);
  expect(setOf(sourceOf(TOPICS, solved))).toHaveLength(SET_LIMITS.items);
  expect(practiceOverview(sourceOf(TOPICS, solved))).toEqual({ canPractise: true, weakTopics: 0 });
  expect(practiceOverview(sourceOf(TOPICS, []))).toEqual({ canPractise: false, weakTopics: 0 });
});

test("nothing is asked from beyond where the learner has worked, or that still has a mark to earn", () => {
  const events = [pass("a0"), fail("a2")];
  expect(setOf(sourceOf(TOPICS, events)).sort()).toEqual(["a0", "a1", "a2"]);
  expect(setOf(sourceOf(TOPICS, events, [], ["c/a0", "c/a1", "c/a2"]))).toEqual(["a0"]);
  expect(setOf(sourceOf(TOPICS, [], [review("b-card", "good", 0)]))).toHaveLength(6);
});

test("a project's step is the last resort, and a telling prompt or a choice comes after the rest", () => {
  const overrides = { 0: { isStep: true }, 2: { isTelling: true }, 3: { kind: "choice" } };
  const topics = [..."abcd"].map((id) => topic(id, overrides));
  const events = [..."abcd"].flatMap((id) => [solution(`${id}0`), ...solveAll(id)]);
  for (const seed of "12345")
    expect(setOf(sourceOf(topics, events), seed).filter((id) => /[023]/.test(id))).toEqual([]);
  expect(setOf(sourceOf(topics, [fail("a0")]))).toEqual(["a0"]);
});

test("the next set has other exercises, even if all were skipped", () => {
  const events = [..."abc"].flatMap(struggle);
  const first = setOf(sourceOf(TOPICS, events));
  const second = setOf(sourceOf(TOPICS, [...events, ...first.map((id) => practise(id, "skipped"))]));
  expect(second.filter((id) => first.includes(id))).toEqual([]);
});

test("a set that is under way keeps its order, and takes no exercise that could not be chosen", () => {
  const { items } = planSet(sourceOf(TOPICS, solveAll("a")), {
    course: "",
    set: "s",
    items: "c/a3,c/b0,none,c/a1,c/a3",
  });
  expect(items.map(({ key }) => key)).toEqual(["c/a3", "c/a1"]);
});

test("for random histories, a set is valid, and each result moves a weakness the right way", () => {
  for (let seed = 1; seed <= 300; seed++) {
    let state = seed * 7919;
    const below = (limit) => {
      state = (state * 48_271) % 2_147_483_647;
      return state % limit;
    };
    const pick = (items) => items[below(items.length)];
    const topics = [..."abcdefgh"].slice(0, 1 + below(8)).map((id) => topic(id, {}, 1 + below(8)));
    const anyExercise = () => pick(pick(topics).candidates).key.slice(2);
    const moves = [
      pass,
      pass,
      pass,
      fail,
      fail,
      hint,
      solution,
      (id) => practise(id, pick(["right", "helped", "missed", "skipped"])),
    ];
    const events = Array.from({ length: below(60) }, () => pick(moves)(anyExercise()));
    const log = Array.from({ length: below(5) }, () =>
      review(`${pick(topics).lessonId}-card`, pick(["again", "good"]), below(3)),
    );
    const source = sourceOf(topics, events, log);
    const ranked = practiceTopics(source);
    const set = setOf(source, String(seed));
    const available = ranked.flatMap(({ candidates }) => candidates.map(({ key }) => key.slice(2)));
    const context = `seed ${seed}`;

    expect(new Set(set).size, context).toBe(Math.min(SET_LIMITS.items, available.length));
    expect(available, context).toEqual(expect.arrayContaining(set));
    expect(lessonsIn(set).length, context).toBeGreaterThanOrEqual(Math.min(ranked.length, SET_LIMITS.minTopics));
    for (const { lessonId } of ranked.filter(isWeak).slice(0, SET_LIMITS.weakTopics))
      expect(lessonsIn(set), context).toContain(lessonId);
    const most = Math.max(0, ...topics.map(({ lessonId }) => set.filter((id) => id[0] === lessonId).length));
    const repeats = set.filter((id, index) => id[0] === set[index - 1]?.[0]).length;
    expect(repeats, context).toBe(Math.max(0, 2 * most - set.length - 1));

    const twice = historyAfter({ events: events.toReversed(), cardEvents: log.toReversed() }, events);
    expect(setOf({ ...source, history: { ...source.history, ...twice } }, String(seed)), context).toEqual(set);

    for (const { lessonId, weakness, candidates } of ranked) {
      const after = (result) =>
        practiceTopics(sourceOf(topics, [...events, practise(candidates[0].key.slice(2), result)], log)).find(
          (other) => other.lessonId === lessonId,
        ).weakness;
      expect(weakness, context).toBeLessThan(1);
      expect(after("missed"), context).toBeGreaterThan(weakness);
      expect(after("skipped"), context).toBe(weakness);
      if (weakness > 0) expect(after("right"), context).toBeLessThan(weakness);
    }
  }
});

test("a lesson's exercise is telling if it has `uses`, or its prompt has the title's code, and a milestone is left out", () => {
  const code = fence("ruby solution", "1") + fence('ruby check="one"', "1 # => 1");
  const candidateOf = (prompt, attributes = "", more = {}) => {
    const lesson = { ...lessonOf(exerciseText(`${prompt}\n\n${code}`, attributes)), title: "Calling with `send`" };
    Object.assign(lesson.exercises[0], more);
    return topicsOf({ id: "c", lessons: [lesson] })[0].candidates[0];
  };
  expect(candidateOf("Call it by name.")).toMatchObject({ key: "c/task", isTelling: false, isStep: false });
  expect(candidateOf("Use `send`.").isTelling).toBe(true);
  expect(candidateOf("Call it.", 'uses="public_send"').isTelling).toBe(true);
  expect(candidateOf("Go on.", "", { continues: { ids: ["earlier"] } })).toBeUndefined();
});

test("an exercise's first result stands, and earlier trouble counts against it", () => {
  const effort = { passed: false, failedTries: 1, hintsOpened: 0, sawSolution: false };
  expect(["code", "predict"].map((kind) => settledResult(kind, effort))).toEqual([null, "missed"]);
  expect(settledResult("code", { ...effort, passed: true })).toBe("helped");
  expect(settledResult("code", { ...effort, failedTries: 0, passed: true })).toBe("right");

  const fresh = startSet(["a"]);
  const stumbled = afterStumble(fresh, "a");
  expect(afterResult(stumbled, "a", "right").results).toEqual({ a: "helped" });
  expect(afterLeaving(stumbled, "a").results).toEqual({ a: "missed" });
  expect(afterLeaving(fresh, "a")).toMatchObject({ results: { a: "skipped" }, left: ["a"] });
  expect(afterLeaving(afterResult(fresh, "a", "right"), "a").results).toEqual({ a: "right" });
});
