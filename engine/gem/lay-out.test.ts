import { expect, test } from "vitest";
import { exerciseText, fence, lessonOf, parse, prove, run } from "../testing";
import { layOutGem } from "./lay-out";
import { checksAsSpec } from "./spec";

test.each([
  ["list.first # => {a: [1, :b]}", "assert_equal({a: [1, :b]}, list.first)"],
  ["list.last\n# => nil", "assert_nil(list.last)"],
  ["a and b # => true", "assert_equal(true, (a and b))"],
  ["list.class # => Array", 'assert_equal("Array", (list.class).inspect)'],
  ["Object.new # => #<Object:0x0123>", "assert_match(/\\A#<Object:0x\\h+>\\z/, (Object.new).inspect)"],
  ["list.pop # raises IndexError", "assert_raises(IndexError) { list.pop }"],
  ["go # raises IOError: a/b (1)", "assert_match(/\\Aa\\/b \\(1\\)/, assert_raises(IOError) { go }.message)"],
])("the claim %j becomes an assertion", (source, assertion) => {
  expect(checksAsSpec("x", [{ kind: "claims", name: "#{a}", source }], parse)).toContain(
    `  it "\\#{a}" do\n    ${assertion}\n  end`,
  );
});

const lesson = (check) =>
  `${exerciseText(
    fence("ruby setup", "FACTOR = 2") +
      fence('ruby solution file="lib/twice.rb"', 'require "twice/core"\nlocal = 1') +
      fence('ruby solution file="lib/twice/core.rb"', "def twice(number) = number * FACTOR") +
      fence('ruby check="defines a class"', "class Box; end\ntwice(2) # => 4") +
      fence('ruby check="uses it"', check) +
      fence(
        "ruby minitest",
        'require_relative "lib/twice"\ndescribe("zero") { it("stays") { assert_equal 0, twice(0) } }',
      ),
  )}\n<Project name="twice" from="task" />\n`;

test("the tests of a gem pass for a right answer, and fail for a wrong one", async () => {
  const [{ name, from }] = lessonOf(lesson('Box.name # => "Box"')).projects;
  const summaries = async (answer) => {
    const files = layOutGem({ name, task: from.task, answer, extras: [] }, parse);
    const tests = files.filter(({ path }) => path.endsWith("_test.rb"));
    const runs = await Promise.all(tests.map(({ path, content }) => run(content, { path, files })));
    return runs.map(({ stdout }) => /\d+ runs.* failures/.exec(stdout)?.[0]);
  };
  expect(await summaries(from.solution)).toEqual([
    "2 runs, 2 assertions, 0 failures",
    "1 runs, 1 assertions, 0 failures",
  ]);
  expect(await summaries(from.solution.replace("*", "+"))).toEqual([
    "2 runs, 2 assertions, 0 failures",
    "1 runs, 1 assertions, 1 failures",
  ]);
  expect((await summaries(from.solution.replace("*", "-")))[0]).toBe("2 runs, 2 assertions, 1 failures");
});

test("check finds a check that cannot be a test, and a main file outside lib", async () => {
  expect(await prove(lesson("local # => 1"))).toMatchObject([
    { message: expect.stringMatching(/^test\/twice_test.rb does not pass.*local/) },
  ]);
  expect(lessonOf(lesson("1 # => 1").replaceAll("lib/twice.rb", "twice.rb")).problems).toMatchObject([
    { message: expect.stringContaining("A gem keeps its code in lib/") },
  ]);
});
