import fc from "fast-check";
import { expect, test } from "vitest";
import { fence, lessonOf, ruby } from "../testing";
import { gradeChoice } from "./choice";
import { gradeOrder } from "./order";
import { diffOutput } from "./output-diff";
import { gradePrediction } from "./predict";
import { shuffleLines } from "./shuffle";

test.each([
  ['"a"\n1', true],
  ["\n“a” \n1\n\n", true],
  ["a\n1", false],
  ['"a" 1', false],
  ["", false],
])("the prediction %j passes: %s", (typed, passed) => {
  expect(gradePrediction('"a"\n1\n', typed).passed).toBe(passed);
});

test("a choice needs every right option and no other", () => {
  const picks = [[2, 0], [0], [0, 1, 2], []];
  expect(picks.map((picked) => gradeChoice([0, 2], picked).passed)).toEqual([true, false, false, false]);
});

test("any order that prints the same is right", async () => {
  const [{ task }] = lessonOf(
    `<Order id="a" title="A">\n\n${fence("ruby", "a = 1\nb = 2\np a - b")}</Order>`,
  ).exercises;
  expect((await gradeOrder(ruby, task, ["b = 2", "a = 1", "p a - b"], "-1\n")).passed).toBe(true);
  expect((await gradeOrder(ruby, task, ["a = 1", "p a - b", "b = 2"], "-1\n")).passed).toBe(false);
});

test("a shuffle keeps every line and moves each one", () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.string(), { minLength: 2 }), fc.string(), (lines, seed) => {
      const shuffled = shuffleLines(lines, seed);
      expect(shuffled.toSorted()).toEqual(lines.toSorted());
      expect(shuffled.filter((line, index) => line === lines[index])).toEqual([]);
    }),
    { seed: 1 },
  );
});

test("a diff makes invisible characters visible in the lines that differ", () => {
  expect(diffOutput("a b\nc d\n", "a b\nc\u00a0\td\n\n")).toEqual([
    { kind: "same", text: "a b" },
    { kind: "expected", text: "c·d" },
    { kind: "actual", text: "c‹U+00A0›→d" },
    { kind: "actual", text: "↵" },
  ]);
});
