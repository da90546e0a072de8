import { describe, expect, it } from "vitest";
import { causeOf, lines, taskOf } from "../testing";

describe("does not blame what only looks suspicious", () => {
  it.each([
    [
      "a hook in a module that classes extend",
      "module Counted; def inherited(child) = child.name; end; class Pen; extend Counted; def self.size = 1.0; end",
      'Pen.size # => "one"',
      "hook",
    ],
    [
      "a class variable that is meant to be shared",
      'class Pen; @@made = 0; def self.make = @@made += 1; def self.label = "a"; end',
      'Pen.make; Class.new(Pen).make # => 2; Pen.label # => "b"',
      "shared-state",
    ],
    [
      "a memo whose value never changes",
      'class Pen; def ink = @ink ||= "blue"; end',
      'Pen.new.ink # => "red"',
      "stale-state",
    ],
    [
      "a local that is named like an attribute",
      'class Pen; attr_accessor :ink; def mix; ink = "a"; ink + "b"; end; end',
      'Pen.new.mix # => "ac"',
      "variable",
    ],
    [
      "each where its value is not used",
      "def total(list); sum = 10; list.each { sum += it }; sum; end",
      "total([1, 2]) # => 3",
      "return-value",
    ],
    [
      "a private helper",
      'class Pen; def label = cap; private; def cap = "a"; end',
      'Pen.new.label # => "b"',
      "visibility",
    ],
    [
      "a comparison of two symbols",
      "def allowed?(name) = !(name == :raise)",
      "allowed?(:raise) # => true",
      "string-or-symbol",
    ],
    [
      "an argument that is no array",
      'def port(env, default) = env.fetch("PORT", default)',
      "port({}, nil) # raises KeyError",
      "not-passed-on",
    ],
    [
      "the stream of a line that should not be printed",
      'def greet(name); puts "Hello" if name; end',
      'require "stringio"; $stdout = StringIO.new; greet(""); $stdout.string # => ""',
      "confused-methods",
    ],
    [
      "the order of a block's parameters, where the whole test is one too many",
      'def label(pairs); return "odd" if pairs.any? { |kind, _| kind == :rest }; "fine"; end',
      'label([[:rest, :a]]) # => "fine"',
      "confused-methods",
    ],
  ])("%s", async (_name, answer, check, kind) => {
    const cause = await causeOf(lines(answer), taskOf(check));
    expect(cause).not.toBeNull();
    expect(cause.kind).not.toBe(kind);
  });
});
