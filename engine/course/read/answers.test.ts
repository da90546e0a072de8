import { expect, test } from "vitest";
import { filesOf } from "../../grading/answer-files";
import { exerciseText, fence, lessonOf, prove } from "../../testing";
import { mistakeFence } from "../write/fences";

const file = (kind, path, source = "") => fence(`ruby ${kind} file="${path}"`, source);
const CHECK = fence('ruby check="works"', "one # => 1");
const asObject = (task, { source }) => Object.fromEntries(filesOf(task, source).map((one) => [one.path, one.source]));
const read = (body, attributes) => lessonOf(exerciseText(body + CHECK, attributes));

test("each answer gives the files in which it differs", () => {
  const [{ task, solution, alternatives, mistakes }] = read(
    file("starter", "a.rb", "a") +
      file("starter", "b.rb") +
      file("solution", "b.rb", "right") +
      file("alternative", "a.rb", "a1") +
      file("alternative", "b.rb", "b1") +
      file("alternative", "b.rb", "b2") +
      file('alternative="other"', "c.rb", "c3") +
      file('mistake="No."', "b.rb", "wrong") +
      file('mistake="Nor this."', "a.rb", "worse"),
  ).exercises;
  expect([solution, ...alternatives, ...mistakes].map((answer) => asObject(task, answer))).toEqual([
    { "a.rb": "a", "b.rb": "right" },
    { "a.rb": "a1", "b.rb": "b1" },
    { "a.rb": "a", "b.rb": "b2" },
    { "a.rb": "a", "b.rb": "right", "c.rb": "c3" },
    { "a.rb": "a", "b.rb": "wrong" },
    { "a.rb": "worse", "b.rb": "right" },
  ]);
});

test.each([
  [file("solution", "a.rb") + file("solution", "b.rb"), "", "a.rb"],
  [file("solution", "a.rb") + file("solution", "main.rb"), "", "main.rb"],
  [file("solution", "a.rb") + fence("ruby solution", ""), "", "main.rb"],
  [file("solution", "a.rb") + file("solution", "b.rb"), 'file="b.rb"', "b.rb"],
])("the main file %#", (body, attributes, path) => {
  expect(read(body, attributes).exercises[0].task).toMatchObject({ path, hasFiles: true });
});

test("a learner's answer, written as a mistake, is read back whole", () => {
  const solution = file("solution", "a.rb", "a") + file("solution", "b.rb", "b");
  const [{ task }] = read(solution).exercises;
  const answer = "# ==> a.rb <==\n1\n# ==> b.rb <==\n2";
  const { mistakes } = read(`${solution + mistakeFence(answer, 'Say "no".', task)}\n\n`).exercises[0];
  expect(mistakes).toMatchObject([{ source: answer, message: 'Say "no".' }]);
});

test.each([
  [file("solution", "a.rb") + file("solution", "a.rb"), "", "one solution for a.rb"],
  [file("solution", "../a.rb"), "", "file must be a path inside"],
  [fence("ruby solution file", ""), "", 'write file="…"'],
  [file("solution", "a.rb") + file("solution", "b.rb") + fence('ruby file="b.rb"', ""), "", "already a file b.rb"],
  [file("solution", "a.rb"), 'continues="nothing"', 'No <Exercise> above this one in the lesson has the id "nothing"'],
])("a wrong answer of several files is refused %#", (body, attributes, message) => {
  expect(read(body, attributes).problems.map((problem) => problem.message)).toContainEqual(
    expect.stringContaining(message),
  );
});

const FIRST = exerciseText(
  file("starter", "lib/a.rb") +
    file(
      "solution",
      "lib/a.rb",
      "def one = 1\nDir.glob('b.rb', base: __dir__) { require_relative it } # unchecked: for later",
    ) +
    file('alternative="lambda"', "lib/a.rb", "define_method(:one, -> { 1 }) rescue def one = 2 - 1") +
    `${CHECK}<Hint>One.</Hint>\n\n`,
);
const second = (body) =>
  `\n<Exercise id="second" title="Second" continues="task">\n\n${body}${fence('ruby check="two"', 'require "b"\ntwo # => 2')}<Hint>Two.</Hint>\n\n</Exercise>\n`;

test("a milestone builds on the one before, whose solution is not in its starter", async () => {
  const body = file("starter", "lib/b.rb", "# two") + file("solution", "lib/b.rb", "def two = 2");
  const text = FIRST + second(body + file('alternative="lambda"', "lib/b.rb", "def two = one + one"));
  const [first, { task, starter, solution, alternatives, continues }] = lessonOf(text).exercises;
  expect(task).toMatchObject({ path: "lib/a.rb", inheritedChecks: 1, checks: [{ name: "works" }, { name: "two" }] });
  expect(continues.ids).toEqual(["task"]);
  expect(asObject(task, starter)).toEqual({ "lib/a.rb": "", "lib/b.rb": "# two" });
  expect(asObject(task, solution)).toEqual({ ...asObject(task, first.solution), "lib/b.rb": "def two = 2" });
  expect(asObject(task, alternatives[0])["lib/a.rb"]).toContain("define_method");
  expect(await prove(text, true)).toEqual([]);
});

test("check finds a milestone that is already solved, and a weak or false line in any file", async () => {
  const body = file("starter", "lib/b.rb", "def two = 2") + file("solution", "lib/b.rb", "def two = 2\n\n1 + 1 # => 3");
  const text = FIRST + second(body);
  const line = 5 + text.split("\n").indexOf("1 + 1 # => 3");
  expect(await prove(text, true)).toMatchObject([
    { message: expect.stringContaining('The starter of "second" already passes') },
    { line, message: expect.stringContaining("The claim says 3") },
    { line, message: expect.stringContaining("still passes without `1 + 1`") },
  ]);
});

test("check names a starter that is never shown, and a file that nothing requires", async () => {
  const solution = file("solution", "lib/b.rb", "def two = 2");
  expect(lessonOf(FIRST + second(file("starter", "lib/a.rb") + solution)).problems).toMatchObject([
    { message: expect.stringContaining("brings lib/a.rb from the milestone before") },
  ]);
  const misspelt = file("starter", "one.rb") + file("solution", "on.rb", "def one = 1");
  expect(await prove(exerciseText(misspelt + CHECK))).toMatchObject([
    { message: expect.stringContaining("No file requires on.rb.") },
  ]);
});
