import fc from "fast-check";
import { expect, test } from "vitest";
import { UNSTARTED } from "../review/log";
import { latestBookmark, tally } from "./course-progress";
import { cardAfter, draftsOf, exerciseAfter, NO_PROGRESS, positionAfter } from "./progress";
import { snippetsAfter } from "./snippets";

const inExercise = (type, atMs, rest) => ({ type, id: `${atMs}`, courseId: "c", exerciseId: "e", atMs, ...rest });
const draft = (atMs, answer, version) => inExercise("draft", atMs, { answer, variant: 0, ...version });
const attempt = (atMs, passed, rest) => inExercise("attempt", atMs, { answer: "tried", variant: 0, passed, ...rest });
const hint = (atMs, number) => inExercise("help", atMs, { kind: "hint", number });
const solution = (atMs, rest) => inExercise("help", atMs, { kind: "solution", number: 0, ...rest });
const restart = (atMs) => inExercise("restart", atMs);
const card = (atMs, action) => ({ type: "card", id: `${atMs}`, cardKey: "c/e", atMs, action });
const position = (atMs, lessonId = "l") => ({ type: "position", courseId: "c", lessonId, anchor: `a${atMs}`, atMs });
const snippet = (atMs, id, rest) => ({ type: "snippet", id, source: `${atMs}`, isDeleted: false, atMs, ...rest });
const progressOf = (changes, stored = NO_PROGRESS) => exerciseAfter(stored, "c", "e", changes);

test("an exercise stays passed after a failed attempt, and ignores other exercises", () => {
  const others = [solution(5, { exerciseId: "other" }), solution(6, { courseId: "other" })];
  const progress = progressOf([hint(1, 2), hint(2, 1), attempt(3, true), attempt(4, false), ...others]);
  expect(progress).toMatchObject({ tried: true, passed: true, hintsOpened: 2, sawSolution: false });
});

test("starting over forgets all that came before, stored or not", () => {
  const stored = progressOf([attempt(1, true), solution(2)]);
  expect(progressOf([hint(3, 1), restart(4)], stored)).toEqual({ ...NO_PROGRESS, restartedMs: 4 });
  expect(progressOf([restart(4), attempt(5, false)], stored)).toMatchObject({ tried: true, passed: false });
});

test("an attempt is also saved as a draft, unless it says to leave the draft", () => {
  const answers = (rest) => draftsOf(progressOf([draft(1, "typed"), attempt(2, false, rest)])).map((one) => one.answer);
  expect(answers()).toEqual(["tried"]);
  expect(answers({ leavesDraft: true })).toEqual(["typed"]);
});

test("showing a solution adds the exercise's card, except in a drill", () => {
  const isAdded = (change) => cardAfter(UNSTARTED, "c/e", [change]).isJoined;
  expect([solution(1), solution(1, { isDrill: true }), hint(1, 1)].map(isAdded)).toEqual([true, false, false]);
});

test("a card's events that the store already has are not applied again", () => {
  const stored = { ...UNSTARTED, lastEventMs: 2 };
  expect(cardAfter(stored, "c/e", [card(2, { kind: "suspend" })])).toEqual(stored);
  expect(cardAfter(stored, "c/e", [card(3, { kind: "suspend" })]).isSuspended).toBe(true);
});

test("a lesson's position is the latest in that lesson", () => {
  expect(positionAfter(position(2), [position(3), position(1), position(4, "other")]).anchor).toBe("a3");
});

test("snippets are listed latest first, and an edit outweighs a conflicting deletion", () => {
  const deletion = snippet(3, "s", { editId: "b", isDeleted: true });
  const listed = snippetsAfter([], [snippet(1, "s", { editId: "a" }), snippet(2, "t"), deletion]);
  expect(listed.map((versions) => versions.map(({ source }) => source))).toEqual([["2"], ["1", "3"]]);
});

test("changes that arrive twice and in any order give the same progress", () => {
  const makers = fc.constantFrom(
    (atMs) => draft(atMs, `${atMs}`, { editId: `${atMs % 3}` }),
    (atMs) => attempt(atMs, atMs % 2 === 0),
    (atMs) => hint(atMs, atMs % 4),
    (atMs) => card(atMs, { kind: atMs % 2 ? "suspend" : "unsuspend" }),
    (atMs) => card(atMs, { kind: "undo", targetId: `${atMs - 1}` }),
    (atMs) => snippet(atMs, `s${atMs % 2}`, { editId: `${atMs % 3}`, isDeleted: atMs % 5 === 0 }),
    (atMs) => position(atMs),
    (atMs) => solution(atMs),
    restart,
  );
  const everything = (changes) => [
    progressOf(changes),
    cardAfter(UNSTARTED, "c/e", changes),
    positionAfter(position(0), changes),
    snippetsAfter([], changes),
  ];
  fc.assert(
    fc.property(fc.array(makers, { size: "medium" }), fc.gen(), (made, generate) => {
      const changes = made.map((make, index) => make(index + 1));
      const arrivals = generate(fc.shuffledSubarray, [...changes, ...changes], { minLength: changes.length * 2 });
      expect(everything(arrivals)).toEqual(everything(changes));
    }),
    { seed: 1 },
  );
});

const LESSONS = [{ id: "l", slug: "first", exercises: [{ id: "e" }, { id: "f" }] }];

test("a course's count leaves out passed exercises that it no longer has", () => {
  expect(tally(LESSONS, new Set(["e", "removed"]))).toEqual({ solved: 1, total: 2 });
});

test("the bookmark skips lessons and courses that are no longer served", () => {
  const positions = [position(3, "removed"), position(2), position(1)];
  expect(latestBookmark([{ id: "c", lessons: LESSONS }], positions).url).toBe("/courses/c/first#a2");
  expect(latestBookmark([], positions)).toBeNull();
});
