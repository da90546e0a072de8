import { describe, expect, it } from "vitest";
import { gradeCode } from "../grading/code";
import { parse, ruby } from "../testing";
import { diagnose } from "./diagnose";
import { EXPERIMENT_LIMITS } from "./experiments";
import { causeOf, lines, taskOf } from "./testing";

const task = taskOf("Pen.brand # => :bic");
const WRONG = lines("class Pen; def brand = :bic; end");

/** Diagnoses an answer, and counts the runs that it takes. */
async function counted(answer: string, { onRun = () => {}, signal = undefined } = {}) {
  const verdict = await gradeCode(ruby, task, answer);
  let runs = 0;
  const counting = {
    run(program, options) {
      runs++;
      onRun();
      return ruby.run(program, options);
    },
  };
  return { cause: await diagnose({ ruby: counting, parse }, task, answer, verdict, { signal }), runs };
}

describe("has nothing to add", () => {
  it("to a right answer, and runs nothing", async () => {
    expect(await counted(lines("class Pen; @@odd = 1; def self.brand = :bic; end"))).toEqual({ cause: null, runs: 0 });
  });

  it.each([
    ["a syntax error", "class Pen\n  def"],
    ["an endless loop", `${WRONG}\nloop {}`],
    ["an early exit", `${WRONG}\nexit!`],
    ["an empty answer", ""],
    ["a very long answer", `${WRONG}\n${"x = 1\n".repeat(5000)}`],
    ["a deeply nested answer", `${WRONG}\nx = ${"[".repeat(200)}${"]".repeat(200)}`],
  ])("to %s", async (_name, answer) => {
    expect(await causeOf(answer, task)).toBeNull();
  });

  it("when only a required method is missing", async () => {
    const answer = lines("class Pen; def self.brand = :bic; end");
    expect(await causeOf(answer, { ...task, uses: ["define_method"] })).toBeNull();
  });
});

describe("other kinds of check", () => {
  it("confirms a cause with printed output", async () => {
    const printing = { ...task, checks: [{ kind: "output" as const, text: "a-b-c" }] };
    expect(await causeOf('puts "a b c".sub(" ", "-")', printing)).toMatchObject({ kind: "confused-methods", line: 1 });
  });

  it("confirms a cause with Minitest", async () => {
    const source = lines("class PenTest < Minitest::Test; def test_brand = assert_equal(:bic, Pen.brand); end");
    const cause = await causeOf(WRONG, { ...task, checks: [{ kind: "minitest", source }] });
    expect(cause).toMatchObject({ kind: "wrong-side", line: 2, certainty: "confirmed" });
  });

  it.each([
    ["assert_respond_to Echo.new, :say", "def method_missing(name) = name == :say ? 1 : super", "missing-method"],
    ["assert Echo.new.respond_to?(:say)", "def method_missing(name) = name == :say ? 1 : super", "missing-method"],
    ["assert_raises(NoMethodError) { Echo.new.fly }", "def method_missing(name) = name", "missing-super"],
    ["assert_raises(NoMethodError) { Echo.new.fly }", "def method_missing(name) = {}.fetch(name)", "missing-super"],
  ])("reads `%s` as it reads a claim", async (assertion, method, kind) => {
    const source = lines(`class EchoTest < Minitest::Test; def test_echo; ${assertion}; end; end`);
    const cause = await causeOf(lines(`class Echo; ${method}; end`), {
      ...task,
      checks: [{ kind: "minitest", source }],
    });
    expect(cause).toMatchObject({ kind, line: 2 });
  });

  it("reads an assertion that follows a check of the output", async () => {
    const source = lines("class EchoTest < Minitest::Test; def test_echo; assert_respond_to Echo.new, :say; end; end");
    const cause = await causeOf(lines("class Echo; def method_missing(name) = name == :say ? 1 : super; end"), {
      ...task,
      checks: [
        { kind: "output", text: "" },
        { kind: "minitest", source },
      ],
    });
    expect(cause).toMatchObject({ kind: "missing-method", line: 2, certainty: "observed" });
  });

  it("sees that nothing calls the method that should print", async () => {
    const printing = { ...task, checks: [{ kind: "output" as const, text: "Hi" }] };
    const cause = await causeOf('def greet = puts("Hi")', printing);
    expect(cause?.message).toBe("The answer defines `greet` (line 1), but nothing called it, so its body never ran.");
  });
});

describe("limits", () => {
  const manySuspects = lines(`class Pen; def self.brand; ${"x = [1, 2].first + 3; ".repeat(60)}:other; end; end`);

  it("caps the number of runs", async () => {
    expect((await counted(manySuspects)).runs).toBeLessThanOrEqual(EXPERIMENT_LIMITS.runs + 1);
  });

  it("stops between runs when it is aborted", async () => {
    const controller = new AbortController();
    const result = await counted(manySuspects, { signal: controller.signal, onRun: () => controller.abort() });
    expect(result).toEqual({ cause: null, runs: 1 });
  });

  it("survives edits that make a loop endless", async () => {
    const answer = lines("class Pen; def self.brand; n = 0; n += 1 until n + 1 == 3; :other; end; end");
    expect(await causeOf(answer, task)).toMatchObject({ certainty: "observed", line: 5 });
  });

  it("resolves to null if Ruby cannot be run", async () => {
    const verdict = await gradeCode(ruby, task, WRONG);
    const offline = { run: () => Promise.reject(new Error("offline")) };
    expect(await diagnose({ ruby: offline, parse }, task, WRONG, verdict)).toBeNull();
  });

  it.each([
    'class Pen; define_method(:"a(`[") { @a }; attr_reader :"ü"; def self.brand = "`\\xff`"; end',
    "class Pen; def self.brand(*, **, &) = send(*, **, &); def constructor = toString; end",
    "class Pen; def self.brand(...) = new(...).then { _1 in { a: } }; def method_missing(...) = super; end",
    "class Pen; def self.brand = <<~A + <<~B; a#{1}; A; b; B; end; __END__; def",
    "class Pen; class << self; def brand; a, (b, *c), @d = 1; rescue; ensure; end; end; end; BEGIN { }",
  ])("examines unusual syntax without throwing: %s", async (answer) => {
    const cause = await causeOf(lines(answer), task);
    expect((cause?.message.split("`").length ?? 1) % 2).toBe(1);
  });
});
