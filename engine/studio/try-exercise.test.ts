import { expect, test } from "vitest";
import { readLesson } from "../course/read/lesson";
import { gradeCode } from "../grading/code";
import { lessonOf, parse, prove, ruby } from "../testing";
import { tryExercise } from "./try-exercise";

const SOLUTION = 'def half(n)\n  raise ArgumentError if n.odd?\n  n / 2\nend\nputs "ready"';

const attempt = (expressions: string[], more = {}) =>
  tryExercise(
    {
      title: "Half",
      prompt: "Halve it.",
      starter: "",
      solution: SOLUTION,
      checks: expressions.map((expression) => ({ name: "", expression })),
      checksOutput: false,
      hints: ["Divide."],
      isCard: false,
      ...more,
    },
    "half",
    { prover: { ruby, parse, strict: false }, read: async (text) => readLesson("a.mdx", Buffer.from(text)) },
  );

test("values and errors are filled in, and the exercise passes check --strict", async () => {
  const expressions = ["half(4)", "n = 3\nhalf(n) # odd", '"#{half(2)} # => 1"', "Object.new"];
  const { outcomes, uncheckedLines, mdx } = await attempt(expressions, { checksOutput: true });
  expect(outcomes).toMatchObject([
    { kind: "value", text: "2" },
    { kind: "raises", text: "ArgumentError" },
    { kind: "value", text: '"1 # => 1"' },
    { kind: "value", text: "#<Object:0x…>" },
  ]);
  expect(uncheckedLines).toEqual([]);
  expect(mdx).toContain('```ruby check="`half(4)`"\nhalf(4) # => 2\n```');
  expect(await prove(mdx, true)).toEqual([]);
});

test.each([
  ["half(4)\nhalf(10)", "half(4) # => 2\nhalf(10) # => 5"],
  ["half(4); half(1); half(2);", "half(4) # => 2\nhalf(1) # raises ArgumentError\nhalf(2) # => 1"],
  ["a, b = 2, [4]\nb[0] += 2\n# both\nhalf(a)\nhalf(b[0])", "b[0] += 2\n# both\nhalf(a) # => 1\nhalf(b[0]) # => 3"],
  ["half(<<~É.size)\n  é\nÉ\nhalf(8)", "É\n# => 1\nhalf(8) # => 4"],
])("every expression of %j is checked", async (expression, written) => {
  expect((await attempt([expression])).mdx).toContain(`${written}\n\`\`\``);
});

test("a check with no name is named for each expression that it checks", async () => {
  const { mdx } = await attempt(["n = 4\nhalf(n)\nhalf(10)"]);
  expect(mdx).toContain('check="`half(n)`, `half(10)`"');
});

test("a statement that the author leaves unchecked is only run", async () => {
  const checks = [{ name: "", expression: "list = []\nlist << 4\nhalf(list.last)", unchecked: ["list << 4"] }];
  expect((await attempt([], { checks })).mdx).toContain("list << 4\nhalf(list.last) # => 2");
});

test("what an expression prints is checked, and so is its value unless that is nil", async () => {
  const solution = 'def greet(name) = puts("Hé, #{name}")\ndef count\n  print 1\n  2\nend';
  const { outcomes, mdx } = await attempt(['greet("Ada")', "count"], { solution });
  expect(outcomes.map(({ results }) => results[0].printed)).toEqual(['"Hé, Ada\\n"', '"1"']);
  expect(await prove(mdx, true)).toEqual([]);

  const { task } = lessonOf(mdx).exercises[0];
  const passes = async (from, to) => (await gradeCode(ruby, task, solution.replace(from, to))).passed;
  expect(await passes('}")', '}") || :done')).toBe(true);
  expect([await passes("Hé", "Ho"), await passes("print 1", ""), await passes("2", "3")]).toEqual([
    false,
    false,
    false,
  ]);
});

test("it names the lines that no check depends on", async () => {
  expect(await attempt(["half(4)"])).toMatchObject({ uncheckedLines: [2, 5], printed: "ready\n" });
});

test.each([
  ["half(", "not valid Ruby"],
  ["half(4) # => 3", "Leave out"],
  ["n = half(1)\nn", "A line before the last raises ArgumentError"],
  ["# nothing", "gives no value"],
  ['o = Object.new\ndef o.inspect = "a\\nb"\no', "several lines"],
])("the expression %j is explained", async (expression, text) => {
  expect(await attempt([expression])).toMatchObject({ mdx: null, outcomes: [{ text: expect.stringContaining(text) }] });
});

test.each([
  [["half(4)"], { solution: "nope" }, "The solution does not run to its end. NameError on line 1"],
  [["half(4)"], { starter: SOLUTION }, "The starter already passes"],
  [["rand"], {}, "The solution fails"],
  [[], {}, "Nothing is checked yet"],
])("an exercise with problems is not written: %j %j", async (expressions, more, problem) => {
  expect(await attempt(expressions, more)).toMatchObject({ mdx: null, problems: [expect.stringContaining(problem)] });
});
