import { describe, expect, test } from "vitest";
import { exerciseText, fence, lessonOf, ruby } from "../testing";
import { gradeCode } from "./code";

function exercise(fences: string, attributes = "") {
  const lesson = lessonOf(exerciseText(fence("ruby solution", "") + fences, attributes));
  expect(lesson.problems).toEqual([]);
  return lesson.exercises[0];
}

const grade = ({ task }, answer, options?) => gradeCode(ruby, task, answer, options);
const outcomes = ({ checks }) => checks.map(({ name, passed }) => [name, passed]);

const doubling = exercise(
  fence('ruby check="doubles"', "double(2) # => [2, 2]") +
    fence('ruby check="refuses nil"', "double(nil) # raises ArgumentError: no value") +
    fence('ruby mistake="Refuse `nil`."', "def double(x) = [x, x]"),
);
const RIGHT = 'def double(x) = x ? [x, x] : raise(ArgumentError, "no value")\n';

describe("any right answer passes", () => {
  test.each([
    ["as it is", RIGHT],
    ["with debugging output", `puts "hi"; warn "ho"; pp({ a: 1 })\n${RIGHT}`],
    ["with a byte-order mark", `\uFEFF${RIGHT}`],
    ["with CRLF", RIGHT.replaceAll("\n", "\r\n")],
    ["with __END__", `${RIGHT}__END__\nnot ruby(`],
    ["with a false claim in a comment", `${RIGHT}1 # => 2`],
    ["with $stdout replaced", `${RIGHT}require "stringio"; $stdout = $stderr = StringIO.new`],
    ["with stdout closed", `${RIGHT}STDOUT.close`],
    [
      "with a method_missing on Object",
      `${RIGHT}class Object; def method_missing(*) = 42; def respond_to_missing?(*) = true; end`,
    ],
    ["with a runaway const_missing", `${RIGHT}def Object.const_missing(name) = const_missing(name)`],
    ["with Object frozen", `${RIGHT}Object.freeze; Kernel.freeze`],
    [
      "with hooks that print",
      `${RIGHT}class Object; def singleton_method_added(name) = puts(name); def self.inherited(_) = raise; end`,
    ],
    ["with variables that the harness might use", `${RIGHT}error = claim = object = harness = binding = eval = 1`],
    [
      "with core classes patched",
      `${RIGHT}{
        Array => %i[each map join first push << + == size], Hash => %i[[] []= each], String => %i[+ << == to_s to_str],
        Integer => %i[+ - == < times], Symbol => %i[to_proc to_s], Module => %i[name to_s ancestors], Proc => %i[call], IO => %i[write flush puts],
        Kernel => %i[p puts print class send is_a? binding eval require dup then tap],
      }.flat_map { |owner, names| names.map { [owner, it] } }.reverse_each { |owner, name| owner.define_method(name) { |*| :patched } }`,
    ],
  ])("%s", async (_name, answer) => {
    expect(await grade(doubling, answer)).toMatchObject({ passed: true, failure: null });
  });
});

describe("no wrong answer passes", () => {
  test.each([
    ["an empty file", ""],
    ["everything commented out", `# ${RIGHT}`],
    ["an early exit", `${RIGHT}exit`],
    ["an early exit!", `${RIGHT}exit!(0)`],
    ["an exit! during a check", "def double(x) = x ? [x, x] : exit!(0)"],
    ["an exit during a check", "def double(x) = x ? [x, x] : exit"],
    ["an error after the definition", `${RIGHT}raise "late"`],
    ["an error at exit", `${RIGHT}at_exit { raise "late" }`],
    [
      "a redefined ==",
      'class Object; def ==(_) = true; end; class String; def ==(_) = true; end; def double(x) = x ? "no" : raise(ArgumentError, "no value")',
    ],
    ["a redefined ===", 'class Module; def ===(_) = true; end; def double(x) = x ? [x, x] : raise("no value")'],
    ["printing what was expected", 'def double(x) = puts("[2, 2]")'],
  ])("%s", async (_name, answer) => {
    expect((await grade(doubling, answer)).passed).toBe(false);
  });

  test("an endless loop in one check keeps the results before it", async () => {
    const verdict = await grade(doubling, "def double(x) = x ? [x, x] : loop {}", { seconds: 2 });
    expect(verdict).toMatchObject({
      passed: false,
      checks: [{ passed: true }, { actual: "not run" }],
      failure: { message: expect.stringContaining("time limit") },
    });
  });
});

test("each check says the expected and the actual result, and an error does not stop the rest", async () => {
  const verdict = await grade(doubling, 'def double(x)\n  puts "got #{x.inspect}"\n  x ? x.twice : 0\nend');
  expect(verdict.checks).toMatchObject([
    {
      expected: "[2, 2]",
      actual: "raises NoMethodError: undefined method 'twice' for an instance of Integer",
      failure: { line: 3 },
    },
    { expected: "raises ArgumentError: no value", actual: "0" },
  ]);
  expect(verdict.output.map(({ text }) => text)).toEqual(["got 2\n", "got nil\n"]);
});

test("a check sees the setup's and the answer's variables, and keeps its own", async () => {
  const scoped = exercise(
    fence("ruby setup", "base = 1") +
      fence('ruby check="a"', "own = base + mine # => 3") +
      fence('ruby check="b"', "defined?(own) # => nil"),
  );
  expect((await grade(scoped, "mine = base + 1")).passed).toBe(true);
});

test("a check sees the refinements that the answer uses", async () => {
  const refined = exercise(fence('ruby check="a"', "1.hi # => :hi"));
  expect((await grade(refined, "module R; refine(Integer) { def hi = :hi }; end\nusing R")).passed).toBe(true);
});

test("an output check sees the answer and its at_exit blocks, and nothing else", async () => {
  const printing = exercise(
    fence("output", "Ada\nbye") +
      fence("ruby setup", "puts :setup") +
      fence("stdin", "Ada") +
      fence('ruby check="quiet"', "puts :check # => nil"),
  );
  expect((await grade(printing, "at_exit { puts :bye }; warn :debug; puts gets if __FILE__ == $0")).passed).toBe(true);
  expect((await grade(printing, "puts gets")).checks[0]).toMatchObject({
    passed: false,
    expected: "Ada\nbye\n",
    actual: "Ada\n",
  });
});

test("uses and forbids are judged on the syntax tree", async () => {
  const technique = exercise(fence('ruby check="a"', "1 # => 1"), 'uses="define_method" forbids="eval"');
  expect((await grade(technique, 'Class.new { define_method(:a) {} } # no eval\n"eval"')).passed).toBe(true);
  expect(outcomes(await grade(technique, '# define_method\nsend(:eval, "1")'))).toEqual([
    ["a", true],
    ["uses define_method", false],
    ["does without eval", false],
  ]);
});

describe("a minitest fence", () => {
  const stack = exercise(
    fence(
      "ruby minitest",
      `gem "minitest", ">= 5"
require "minitest/autorun"
require "minitest/pride"
require_relative "stack"
require "stack"
class StackTest < Minitest::Test
  def setup = @stack = Stack.new
  def test_size = assert_equal(0, @stack.size)
  def test_later = skip
  def test_loaded_once = assert_equal(1, $loads)
  def test_prints = assert_output("hi\\n") { @stack.greet }
end
describe "Stack" do
  it("is empty") { _(Stack.new.size).must_equal 0 }
end`,
    ),
    'file="stack.rb"',
  );
  const answer = (size) =>
    `$loads = $loads.to_i + 1\nclass Stack\n  def size = ${size}\n  def greet = puts("hi")\nend\n`;

  test("yields a check for each test, in order, without the skipped ones", async () => {
    const verdict = await grade(stack, answer(0));
    expect(outcomes(verdict)).toEqual([
      ["test_size", true],
      ["test_loaded_once", true],
      ["test_prints", true],
      ["Stack is empty", true],
    ]);
    expect(verdict).toMatchObject({ passed: true, output: [] });
  });

  test("shows a failure's values and an error's line", async () => {
    expect((await grade(stack, answer(1))).checks[0]).toMatchObject({ passed: false, expected: "0", actual: "1" });
    expect((await grade(stack, answer("nil.size"))).checks[0]).toMatchObject({ passed: false, failure: { line: 3 } });
  });

  test("does not count the answer's own tests", async () => {
    const own = 'require "minitest/autorun"; class Mine < Minitest::Test; def test_no = flunk; end';
    expect((await grade(stack, answer(0) + own)).passed).toBe(true);
  });

  test.each([
    "class Array; def each = raise('patched'); end",
    "class Object; def send(*) = nil; end",
    "class Object; def class = String; end",
  ])("never passes a wrong answer that breaks Minitest with %s", async (patch) => {
    const verdict = await grade(stack, answer(1) + patch);
    expect(verdict.passed).toBe(false);
    expect(JSON.stringify(verdict.checks)).toContain("Minitest");
  });

  test("does not pass when a test exits, or when every test is skipped", async () => {
    expect((await grade(stack, answer("exit"))).passed).toBe(false);
    expect((await grade(stack, answer("exit!(0)"))).passed).toBe(false);
    expect(
      (await grade(exercise(fence("ruby minitest", "class T < Minitest::Test; def test_a = skip; end")), "")).passed,
    ).toBe(false);
  });
});

test("a stack overflow in a Minitest test has Ruby's message", async () => {
  const tested = exercise(fence("ruby minitest", "class DeepTest < Minitest::Test\n  def test_down = down\nend"));
  const [{ actual }] = (await grade(tested, "def down = down")).checks;
  expect(actual).toBe("raises SystemStackError: stack level too deep");
});
