import { expect, test } from "vitest";
import { tracedProgram } from "../recording/traced-program";
import { ruby, run } from "../testing";
import { gradeCode } from "./code";
import { gradedProgram } from "./task";
import { checkParts, standaloneCheck } from "./whole-check";

const taskOf = (...checks) => ({ path: "stack.rb", setup: "", stdin: "", files: [], checks, uses: [], forbids: [] });
const ANSWER = "class Stack\n  def size = 1\nend";
const CLAIMS = { kind: "claims", name: "starts empty", source: "s = Stack.new\ns.size\n# => 0\n\ns.nil? # => false" };
const TESTS = {
  kind: "minitest",
  source: `require_relative "stack"

class StackTest < Minitest::Test
  def setup
    @stack = Stack.new
  end

  def test_skipped = skip

  def test_exists
    assert @stack
  rescue IOError
    flunk
  end

  def test_empty
    assert_equal 0,
      @stack.size
    pass
  end

  def test_last = pass
end`,
};

test("a check is cut after each failed claim, and keeps the claims that hold", async () => {
  const [result] = (await gradeCode(ruby, taskOf(CLAIMS), ANSWER)).checks;
  const failed = result.comparisons.filter(({ holds }) => !holds);
  expect(checkParts(taskOf(CLAIMS), result, failed).map(({ code, comparison }) => [code, comparison?.actual])).toEqual([
    ["s = Stack.new\ns.size", "1"],
    ["s.nil? # => false", undefined],
  ]);
});

test("a failed test is shown with its set-up and without the other tests, and is the one that is traced", async () => {
  const task = taskOf({ kind: "output", text: "" }, CLAIMS, TESTS);
  const result = (await gradeCode(ruby, task, ANSWER)).checks.find(({ name }) => name === "test_empty");
  const [upToFailure, rest] = checkParts(task, result, result.comparisons);
  expect([upToFailure.comparison.actual, rest.code]).toEqual(["1", "    pass\n  end\nend"]);
  expect(upToFailure.code).toBe(`require_relative "stack"

class StackTest < Minitest::Test
  def setup
    @stack = Stack.new
  end

  def test_empty
    assert_equal 0,
      @stack.size`);
  const { trace } = await ruby.run(tracedProgram(gradedProgram(task, ANSWER), result.origin));
  const called = trace.steps.filter(({ event, frame }) => event === "call" && frame.file.kind !== "library");
  expect(called.map(({ method }) => method)).toEqual(["setup", "test_empty", "size"]);
});

test("a generated test is shown with its whole file", () => {
  const source = 'describe "a" do\n  it("b") { 1 }\n  it("c#{1}") { 2 }\nend';
  const sourceOf = (name) =>
    checkParts(taskOf({ kind: "minitest", source }), { name, origin: { check: 0, test: 0 } }, [])[0].code;
  expect([sourceOf("a b"), sourceOf("a c1")]).toEqual(['describe "a" do\n  it("b") { 1 }\nend', source]);
});

test("an answer and its check run by themselves", async () => {
  const task = taskOf(CLAIMS, TESTS);
  const failed = (await gradeCode(ruby, task, ANSWER)).checks.filter(({ passed }) => !passed);
  const [claims, tests] = failed.map((result) =>
    standaloneCheck(task, `${ANSWER}\n__END__\ndata`, result).pieces.join("\n"),
  );
  expect(claims).toContain("# Expected of s.size: 0\n");
  const { phases } = await run(claims, { role: "example" });
  expect(phases.get("main").claims.map(({ observations }) => observations[0].holds)).toEqual([false, true]);
  expect((await run(tests, { role: "example", staysOpen: true })).stdout).toContain("1 runs, 1 assertions, 1 failures");
});

test("a check brings the earlier checks whose classes it uses", async () => {
  const sources = [
    "class Big < Stack; end\n1 # => 1",
    "Other = 2 # => 2",
    "Huge = Class.new(Big)\n3 # => 3",
    "Huge.new.size # => 0",
  ];
  const task = taskOf(...sources.map((source) => ({ kind: "claims", name: "a", source })));
  const program = standaloneCheck(task, ANSWER, (await gradeCode(ruby, task, ANSWER)).checks[3]).pieces.join("\n");
  const { claims } = (await run(program, { role: "example" })).phases.get("main");
  expect(claims.map(({ observations }) => observations[0].observation.text)).toEqual(["1", "3", "1"]);
});

test.each([
  ["s = Stack.new\ns.pop\ns.size # => 0", "s = Stack.new\ns.pop", "no error", "s.size # => 0"],
  ["[1].each do\n  Stack.new.pop # => 0\nend\n1 # => 1", "[1].each do\n  Stack.new.pop", "0", "end\n1 # => 1"],
])(
  "an error is shown under the line that raised it, and the rest as not reached: %j",
  async (source, ran, expected, rest) => {
    const task = taskOf({ kind: "claims", name: "pops", source });
    const [result] = (await gradeCode(ruby, task, ANSWER)).checks;
    expect(checkParts(task, result, result.comparisons.slice(0, 1))).toMatchObject([
      { code: ran, comparison: { expected, actual: expect.stringContaining("NoMethodError") } },
      { code: rest, isUnreached: true },
    ]);
  },
);
