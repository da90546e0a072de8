import { describe, expect, it } from "vitest";
import { causeOf, lines, taskOf } from "../testing";

describe("names a cause in method lookup, or in what self is", () => {
  it.each([
    [
      "a hook on the instances",
      "module Tracked; def included(base) = base.extend(Macros); module Macros; def track = :on; end; end",
      "Class.new { include Tracked }.track # => :on",
      "confirmed hook, line 2",
      "`included` is an instance method of `Tracked` (line 2), so Ruby never calls it. A hook belongs to the module itself.",
    ],
    [
      "a hook that acts on its own module",
      "module Tracked; def self.included(base) = extend(Macros); module Macros; def track = :on; end; end",
      "Class.new { include Tracked }.track # => :on",
      "confirmed wrong-self, line 2",
      "In `included`, `self` is the module itself, so `extend(Macros)` (line 2) goes to that and not to `base`.",
    ],
    [
      "a misspelt hook",
      "class Pen; attr_reader :ink; def initialise = @ink = 5; end",
      "Pen.new.ink # => 5",
      "confirmed hook, line 3",
      "Ruby never calls `initialise` (line 3) by itself. The name that it looks for is `initialize`.",
    ],
    [
      "an instance method that is called on the class",
      "class Pen; def brand = :bic; end",
      "Pen.brand # => :bic",
      "confirmed wrong-side, line 2",
      "`brand` (line 2) is an instance method of `Pen`, but it is called on the class itself, which has separate methods.",
    ],
    [
      "a module's own method",
      "module Named; def self.title = name.upcase; end; class Pen; extend Named; end",
      'Pen.title # => "PEN"',
      "confirmed wrong-side, line 2",
      "`title` (line 2) belongs to the module `Named` itself. `include` and `extend` hand over only a module's instance methods.",
    ],
    [
      "a method in the wrong class",
      "class Integer; def half = self / 2; end",
      "3.0.half # => 1.5",
      "confirmed wrong-side, line 2",
      "`half` (line 2) is defined in `Integer`. It was called on an instance of `Float`, which does not inherit from that class.",
    ],
    [
      "a change to the class that was meant for one object",
      'def mute(pen) = pen.class.define_method(:to_s) { "" }',
      "a, b = Object.new, Object.new; mute(a); [a.to_s.empty?, b.to_s.empty?] # => [true, false]",
      "confirmed wrong-side, line 1",
      "`pen.class` (line 1) is the class that all its instances share, so `define_method` acts on that class and not on `pen` alone.",
    ],
    [
      "an included module behind the class",
      "class Pen; def ink = 1; end; module Full; def ink = super + 1; end; Pen.include(Full)",
      "Pen.new.ink # => 2",
      "confirmed hidden-method, line 7",
      "With `Pen.include(Full)` (line 7), the module comes after `Pen` in the lookup. The class's own method answers first, and the module's never runs.",
    ],
    [
      "a method below private",
      "class Pen; private; def cap = 1; def ink = 2; end",
      "Pen.new.ink # => 2",
      "confirmed visibility, line 4",
      "`ink` (line 4) is private, because of `private` on line 2, which applies to every method below it. Code outside the class cannot call it, and does not see it among the public methods.",
    ],
    [
      "a class method below private",
      "class Pen; private; def self.mould = 1; end",
      "Pen.mould # raises NoMethodError",
      "confirmed visibility, line 3",
      "`private` (line 2) applies only to instance methods. `mould` (line 3) is a class method, and stays public.",
    ],
    [
      "a class method that is called on an instance",
      "class Pen; def self.brand = :bic; def label = brand; end",
      "[Pen.brand, Pen.new.label] # => [:bic, :bic]",
      "confirmed wrong-self, line 3",
      "On line 3, `self` is an instance of Pen. `brand` is a method of the class, and an instance does not have its class's methods.",
    ],
    [
      "a variable of the class that is read on an instance",
      "class Pen; @colour = :red; def colour = @colour; end",
      "Pen.new.colour # => :red",
      "confirmed wrong-self, line 3",
      "Line 2 sets `@colour` on the class itself, but line 3 reads it on an instance. Each object has its own instance variables, so those are two different variables.",
    ],
    [
      "a variable that a subclass lacks",
      "class Pen; @all = []; def self.all = @all; end",
      "Class.new(Pen).all # => []",
      "confirmed variable, line 3",
      "Line 2 sets `@all` on `Pen` alone. A subclass inherits methods but not instance variables, so there `@all` is still `nil` on line 3.",
    ],
    [
      "a local variable for a setter",
      "class Pen; attr_accessor :ink; def refill; ink = 9; end; end",
      "Pen.new.tap(&:refill).ink # => 9",
      "confirmed variable, line 4",
      "`ink = 9` (line 4) makes a local variable, and does not call `ink=`. Without a receiver, Ruby never takes an assignment for a method call.",
    ],
    [
      "a scope gate",
      "def maker(size); Class.new do; def area = size * 2; end; end",
      "maker(2).new.area # => 4",
      "confirmed variable, line 3",
      "`def` (line 3) starts a new scope, which cannot see the local variable `size` outside it, so line 3 takes it for a method call.",
    ],
    [
      "a block that keeps its self",
      "class Pen; def initialize = @ink = 3; def ask(&block) = block.call; end",
      "Pen.new.ask { @ink } # => 3",
      "confirmed wrong-self, line 3",
      "`block.call` (line 3) runs the block with the `self` of the place where it was written. Its instance variables, bare calls and `def`s go there, and not to the object that is meant.",
    ],
  ])("%s", async (_name, answer, check, summary, message) => {
    const cause = await causeOf(lines(answer), taskOf(check));
    expect(cause?.message).toBe(message);
    expect(`${cause.certainty} ${cause.kind}, line ${cause.line}`).toBe(summary);
  });
});
