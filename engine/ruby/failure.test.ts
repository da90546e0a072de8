import { expect, test } from "vitest";
import { fence, prove, run } from "../testing";
import { failureOf } from "./failure";
import { LESSON_LIMITS } from "./limits";

async function failure(source: string, more = {}) {
  const result = await run(source, { role: "answer", ...more });
  expect(result.stderr).toBe("");
  return failureOf(result, result.program);
}

test.each([
  ['\n"a".shout', "NoMethodError", "every ancestor"],
  ["\n@dog.bark", "NoMethodError", "called on nil"],
  ["class A; def hi = 1; end\nA.hi", "NoMethodError", "def self.hi"],
  ["class A; private def hi = 1; end\nA.new.hi", "NoMethodError", "it is private"],
  ["x = 1\ndef hi = x\nhi", "NameError", "cannot see the variables outside"],
  ["\ndef hi(a, b) = 1\nhi(1)", "ArgumentError", "passes 1 argument, but the method takes 2"],
  ["class A; end\nclass A < String; end", "TypeError", "parent can never change"],
  ["\nObject.retries", "NoMethodError", "which object receives the call"],
  ["\n[].freeze << 1", "FrozenError", "is frozen"],
  ["def make\n  proc { return 1 }\nend\nmake.call", "LocalJumpError", "Use `next`, or a lambda"],
  ["\nputs “hello”", "NameError", "curly quote"],
  ["x = 1\nputs(“hello, big world!”)\ny = 2", "SyntaxError", "curly quote"],
  [
    "class A\n  def method_missing(name) = nmae\nend\nA.new.hi",
    "SystemStackError",
    "`method_missing` keeps calling itself",
  ],
  [
    "class A\n  def method_missing(name) = instance_eval { nmae }\nend\nA.new.hi",
    "SystemStackError",
    "`method_missing` keeps calling itself",
  ],
  ["class A\n  def inspect = [A.new].inspect\nend\np A.new", "SystemStackError", "keeps calling itself"],
  ["\nThread.new {}", "NotImplementedError", "one thread"],
  ['require "timeout"\nTimeout.timeout(1) { 1 }', "NotImplementedError", "Timeout cannot work"],
  ['\nrequire "minitest/mock"', "LoadError", "no part of Minitest 6"],
  ['\nrequire "net/http"', "LoadError", "no network"],
  ["\nbinding.irb", "NotImplementedError", "no irb, pry or other debugger"],
  ["\nbinding.pry", "NoMethodError", "no irb, pry or other debugger"],
  ["\nbinding.break", "NoMethodError", "no irb, pry or other debugger"],
  ["\ndebugger", "NameError", "no irb, pry or other debugger"],
  ["def a\n  byebug\nend\na", "NameError", "no irb, pry or other debugger"],
  ["\nIRB.start", "NameError", "no irb, pry or other debugger"],
  ...["irb", "debug", "debug/start", "pry", "pry-byebug", "byebug"].map((name) => [
    `\nrequire "${name}"`,
    "LoadError",
    "print it with `p`",
  ]),
  ['\nrequire "readline"', "LoadError", "Read input with `gets`"],
  ["\nfork {}", "NotImplementedError", "cannot start other programs"],
])("%j is explained at line 2", async (source, errorClass, sentence) => {
  expect(await failure(source)).toMatchObject({ errorClass, line: 2, explanation: expect.stringContaining(sentence) });
});

test("a misspelt name gets a suggestion", async () => {
  expect((await failure("total = 1\np totl"))?.suggestions).toEqual(["total"]);
});

test("a syntax error has its line and no source excerpt", async () => {
  expect(await failure("x = 1\ny = (2 +)\nz = 3")).toMatchObject({
    errorClass: "SyntaxError",
    line: 2,
    message: expect.stringMatching(/^unexpected '\)'/),
  });
});

test("an error inside a library points at the learner's call", async () => {
  expect(await failure('require "json"\n\nJSON.parse("{")')).toMatchObject({
    errorClass: "JSON::ParserError",
    line: 3,
    calls: [{ line: 3 }],
  });
});

test("a continued example counts its own lines", async () => {
  expect(await failure("x\nraise 'no'", { role: "example", earlier: "x = 1\n\n" })).toMatchObject({
    line: 2,
    message: "no",
  });
});

test.each([
  ["def greet\n  1", "SyntaxError", "."],
  ["a = 1\nb = (2 +)", "SyntaxError", ", at `b = (2 +)`"],
  ['a = "open', "SyntaxError", "."],
  ["a = [1,", "SyntaxError", "."],
  ["a = 1\na.shout", "NoMethodError", ", at `a.shout`"],
])(
  "the error in the earlier example %j is not blamed on the one that continues it",
  async (earlier, errorClass, where) => {
    expect(await failure('puts "fine"', { role: "example", earlier })).toMatchObject({
      errorClass,
      line: null,
      explanation: expect.stringContaining(`an earlier example that it continues${where}`),
    });
  },
);

test("an earlier example's exit or endless loop is blamed on that example", async () => {
  const limits = { ...LESSON_LIMITS, seconds: 0.2 };
  for (const more of [{ earlier: "exit" }, { earlier: "sleep", limits }])
    expect((await failure("1", { role: "example", ...more }))?.message).toContain("an earlier example");
});

test("a syntax error in a continuing example is blamed on that example", async () => {
  expect(await failure("def b\n  2", { role: "example", earlier: "a = 1" })).toMatchObject({
    line: 2,
    explanation: null,
  });
});

test("check reports a syntax error once, in the example that has it", async () => {
  const findings = await prove(fence("ruby", "def greet\n  1") + fence("ruby continue", "p 1"));
  expect(findings.map(({ line, message }) => [line, /SyntaxError|never starts/.exec(message)?.[0]])).toEqual([
    [7, "SyntaxError"],
    [10, "never starts"],
  ]);
});

test("an error whose message raises is still reported", async () => {
  expect(await failure("class E < StandardError; def message = raise('again'); end; raise E")).toMatchObject({
    errorClass: "E",
    message: "E",
  });
});

test("detailed_message works where error_highlight raises", async () => {
  expect((await run("x = 1; begin; def x.a() = 1; rescue => e; puts e.detailed_message; end")).stdout).toBe(
    "can't define singleton (TypeError)\n",
  );
});
