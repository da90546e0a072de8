import { describe, expect, test } from "vitest";
import { run } from "../../../testing";
import { TRACE_LIMITS } from "../../../trace/model";
import { localsOf, stackOf, traced } from "../../../trace/testing";

const FAMILY = `module Loud
  def speak(word) = super.upcase
end
class Animal
  attr_reader :name
  def speak(word) = "#{word} #{name}"
  def method_missing(*args) = args.first == :ghost ? 1 : super
end
class Dog < Animal
  include Loud
  def self.create(&block)
    new
  end
end
dog = Dog.create { 1 }
[1].each { |number| dog.speak(number) }
dog.ghost
begin
  dog.nope
rescue NoMethodError
  puts "rescued"
end`;

test("the events are those of Ruby's own TracePoint", async () => {
  const events = ":line, :class, :end, :call, :return, :b_call, :b_return, :raise";
  const { stdout } = await run(
    `log = []
    TracePoint.new(${events}) { log << [it.event, it.lineno, it.method_id, it.defined_class].join(" ") if it.path.end_with?("family.rb") }.enable { load "./family.rb" }
    puts "--", log.grep_v(/^raise/)`,
    { files: [{ path: "family.rb", content: FAMILY }] },
  );
  const { own } = await traced(FAMILY);
  const shown = own.filter(({ event }) => !["c_return", "finish", "raise"].includes(event));
  expect(shown.map(({ event, frame, method, owner }) => [event, frame.line, method, owner].join(" "))).toEqual(
    stdout.split("--\n")[1].split("\n").slice(0, -1),
  );
});

test("a step has its stack, its variables, its result and the output so far", async () => {
  const { at, steps } = await traced(FAMILY);
  expect(stackOf(at(6, "call").frame)).toEqual(["Animal#speak:6", "Loud#speak:2", "block in <main>:16", "<main>:16"]);
  expect(localsOf(at(16, "b_call"))).toEqual(["number=1", "^dog=#<Dog>"]);
  expect(localsOf(at(12))).toEqual(["block=#<Proc main.rb:15>"]);
  expect(localsOf(at(15))).toEqual([]);
  expect(at(2, "return").result.text).toBe('"1 "');
  expect(steps.findLast(({ event }) => event === "return").result).toBeNull();
  expect([at(21).frame.depth, at(21).printed, steps.at(-1).event, steps.at(-1).printed]).toEqual([0, 0, "finish", 8]);
});

test("a call says how it found its method", async () => {
  const { trace, steps } = await traced(FAMILY);
  const nameOf = (module) => trace.modules[module]?.[0].name;
  const calls = steps.flatMap(({ call }) =>
    call ? [[call.via, call.name, nameOf(call.owner), nameOf(call.from)].join(" ").trim()] : [],
  );
  expect(calls).toEqual([
    "lookup create #<Class:Dog>",
    "lookup speak Loud",
    "super speak Animal Loud",
    "lookup name Animal",
    "method_missing ghost Animal",
    "method_missing nope Animal",
    "failed nope",
  ]);
});

describe("files", () => {
  const places = (steps) => [...new Set(steps.map(({ frame: { file, line } }) => `${file.kind} ${file.name}:${line}`))];
  const codeAt = ({ frame }) => frame.file.source.split("\n")[frame.line - 1];

  test("each step is in its own source", async () => {
    const { own } = await traced('require_relative "lib/b"\nb\n2.times { eval "\\ndef c#{it} = #{it}" }\nc0\na', {
      role: "example",
      earlier: "\ndef a = 1",
      files: [{ path: "lib/b.rb", content: "def b = 2" }],
    });
    const calls = own.filter(({ event }) => event === "call");
    expect(places(calls)).toEqual(["file lib/b.rb:1", "eval (eval at main.rb:6):2", "earlier earlier examples:2"]);
    expect(calls.map(codeAt)).toEqual(["def b = 2", "def c0 = 0", "def a = 1"]);
    expect(places(own.slice(0, 1))).toEqual(["main main.rb:1"]);
  });

  test("a library's steps are marked, and its loading and Ruby's own code have none", async () => {
    const { steps } = await traced('require "shellwords"\n1.times { 2.tap { Shellwords.escape("a") } }');
    const inLibrary = steps.filter(({ frame }) => frame.file.kind === "library");
    expect(codeAt(inLibrary[0])).toContain("def shellescape");
    expect(new Set(inLibrary.map(({ method }) => method))).toEqual(new Set(["shellescape"]));
    expect(inLibrary[0].frame.depth).toBe(3);
  });

  test("a claim's value is kept, and the inspect that found it is no step", async () => {
    const { steps } = await traced('class A; def inspect = "a"; end\nA.new # => a', { role: "example" });
    expect(steps.flatMap(({ claimed }) => claimed)).toEqual([{ line: 2, text: "a" }]);
    expect(steps.filter(({ method }) => method)).toEqual([]);
  });

  const answer = { role: "answer", setup: "def half = 1" };
  test("one check can be traced, after those before it", async () => {
    const checks = ["$n = 5\n1 # => 1", "total = double($n)\ntotal # => 0", "loop {}"].map((source) => ({
      kind: "claims",
      source,
    }));
    const { steps, trace } = await traced("def double(n) = n * 2 * half", {
      ...answer,
      checks,
      trace: { only: { check: 1 }, stopsEarly: true },
    });
    expect(places(steps)).toEqual(["check check:1", "main main.rb:1", "setup setup.rb:1", "check check:2"]);
    expect([codeAt(steps[0]), localsOf(steps.at(-1)), trace.isTruncated]).toEqual([
      "total = double($n)",
      ["total=10"],
      false,
    ]);
  });

  test("one Minitest test can be traced", async () => {
    const source = "class T < Minitest::Test\n  def test_a = 1\n  def test_b = assert(half)\n  def test_c = 1\nend";
    const { own } = await traced("", {
      ...answer,
      checks: [{ kind: "minitest", source }],
      trace: { only: { check: 0, test: 1 }, stopsEarly: true },
    });
    expect(own.map(({ event, frame }) => `${event} ${stackOf(frame)}`)).toEqual([
      "call T#test_b:3",
      "call Object#half:1,T#test_b:3",
      "return Object#half:1,T#test_b:3",
      "return T#test_b:3",
      "finish T#test_b:3",
    ]);
  });
});

describe("the stack", () => {
  test("of a fiber stands on the code that resumed it", async () => {
    const { at } = await traced(
      "fiber = Fiber.new do\n  Fiber.yield\n  1\nend\ndef go(fiber) = fiber.resume\ngo(fiber)\nfiber.resume",
    );
    expect([stackOf(at(2).frame), stackOf(at(3).frame)]).toEqual([
      ["block in <main>:2", "Object#go:5", "<main>:6"],
      ["block in <main>:3", "<main>:7"],
    ]);
  });

  test("comes back with a continuation", async () => {
    const { own } = await traced(
      'require "continuation"\ndef a = callcc { $k = it }\ndef b = a\ndef c = b\ndef d = e\ndef e = f\ndef f = $k.call(nil)\nd if c',
    );
    const returns = own.filter(({ event, method }) => event === "return" && method === "a");
    expect(returns.map(({ frame }) => stackOf(frame).join())).toEqual(
      Array(2).fill("Object#a:2,Object#b:3,Object#c:4,<main>:8"),
    );
  });
});

describe("a long program", () => {
  test("keeps its first steps, and runs to its end", async () => {
    const { steps, trace, stdout } = await traced("n = 0\n100_000.times { n += 1 }\np n");
    expect([steps.length, trace.isTruncated, stdout]).toEqual([TRACE_LIMITS.steps, true, "100000\n"]);
  });

  test("can be ended with its last step, however deep it is", async () => {
    const { steps, trace, ending } = await traced(
      "def a = [1].each { loop { b(2000) } }\ndef b(n) = n > 0 && b(n - 1)\na",
      { trace: { stopsEarly: true } },
    );
    expect([steps.length, trace.isTruncated, ending.kind]).toEqual([TRACE_LIMITS.steps, true, "stopped"]);
    expect(Math.max(...steps.map(({ frame }) => frame.depth))).toBe(2004);
  });

  test("keeps the steps from before it hung", async () => {
    const { program } = await run("");
    const { steps, trace, ending } = await traced("a = 1\nsleep", { limits: { ...program.limits, seconds: 1 } });
    expect([steps.map(({ frame }) => frame.line), trace.isTruncated, ending.limit]).toEqual([[1, 2], true, "time"]);
  });

  test("does not mistake a new object for one that was collected", async () => {
    const { steps, sentences } = await traced(
      '60.times { |n| Class.new { define_method("m#{n}") {} }; eval("def e = #{n}; e"); GC.start if n % 10 == 0 }',
    );
    expect(sentences.filter((sentence) => sentence.includes("removed"))).toEqual([]);
    const returns = steps.filter(({ event }) => event === "return");
    expect(returns.map(({ frame }) => frame.file.source)).toEqual(
      returns.map(({ result }) => `def e = ${result.text}; e`),
    );
    expect(new Set(steps.flatMap(({ self }) => self.module ?? [])).size).toBe(60);
  });
});

test.each([
  ["def t = throw(:a, 3)\ncatch(:a) { t }", ["return jump", "b_return jump"]],
  ["def f = [1].each { return 10 }\nf", ["b_return jump", "return 10"]],
  ["[1].each { break 7 }", ["b_return jump"]],
  ["[1].each { next 7 }\n[1].each { nil }", ["b_return 7", "b_return nil"]],
  ["-> { return 7 }.call", ["b_return 7"]],
  ["def f = raise\nf rescue nil", ["return error"]],
  ["def f\n  raise\nrescue\n  nil\nend\nf", ["return nil"]],
])("what is left early returns nothing: %j", async (source, endings) => {
  const returns = (await traced(source)).own.filter(({ event }) => event.endsWith("return"));
  expect(returns.map(({ event, leftBy, result }) => `${event} ${leftBy ?? result.text}`)).toEqual(endings);
});

test("a variable that comes later is not seen from an evaluated string, or at a block's end", async () => {
  const { own } = await traced('x = 1\neval("x + 1")\nlater = [1].each { x }');
  expect(new Set(own.slice(0, -1).flatMap(({ locals }) => locals.map(({ name }) => name)))).toEqual(new Set(["x"]));
});
