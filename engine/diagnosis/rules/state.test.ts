import { describe, it } from "vitest";
import { expectCause } from "../testing";

describe("names a cause in where or when state is kept", () => {
  it.each([
    [
      "a count that is kept on the instance",
      "class Pen; @made = 0; class << self; attr_reader :made; end; def initialize = @made = 1; end",
      "Pen.new; Pen.made # => 1",
      "confirmed wrong-self, line 6",
      "Line 6 sets `@made` on an instance, but `made` (line 4) reads the variable of the class. Each object has its own instance variables.",
    ],
    [
      "a variable that both sides set",
      "class Pen; @made = 0; def self.made = @made; def initialize = @made = 1; end",
      "Pen.new; Pen.made # => 1",
      "confirmed wrong-self, line 3",
      "Line 4 sets `@made` on an instance, but line 3 reads it on the class itself. Each object has its own instance variables, so those are two different variables.",
    ],
    [
      "a local variable inside a setter",
      "class Pen; attr_reader :ink; def ink=(n); ink = n; end; end",
      "Pen.new.tap { it.ink = 1 }.ink # => 1",
      "confirmed variable, line 4",
      "`ink = n` (line 4) assigns a local variable, which ends with the method. The instance variable `@ink` is not changed.",
    ],
    [
      "a captured collection",
      "class Pen; marks = []; define_method(:mark) { marks << 1 }; end",
      "Pen.new.mark; Pen.new.mark # => [1]",
      "confirmed shared-state, line 3",
      "`marks` (line 3) is a local variable that the method's block has captured. There is only one of it, so all the instances share its value.",
    ],
    [
      "a collection of the class",
      "class Pen; def self.marks = @marks ||= []; def mark = self.class.marks << 1; end",
      "Pen.new.mark; Pen.new.mark # => [1]",
      "confirmed shared-state, line 3",
      "`self.class.marks` (line 3) is kept by the class, so all its instances share that one object.",
    ],
    [
      "a stale memo behind a guard",
      "class Bag < Array; def weight; return @weight if defined?(@weight); @weight = sum; end; end",
      "bag = Bag[1]; bag.weight; (bag << 2).weight # => 3",
      "confirmed stale-state, line 3",
      "`return @weight` (line 3) gives the stored value again, so whatever has changed since it was stored is not seen.",
    ],
    [
      "a value that is worked out in initialize",
      "class Bag; attr_reader :items; def initialize; @items = []; @weight = @items.sum; end; def weight = @weight; end",
      "Bag.new.tap { it.items << 2 }.weight # => 2",
      "confirmed timing, line 5",
      "`@items.sum` (line 5) runs in `initialize`, as soon as the object is made, and not when the value is asked for.",
    ],
    [
      "an argument whose entry is set",
      "def filled(options); options[:ink] ||= 1; options; end",
      "given = {}; filled(given) # => {ink: 1}; given # => {}",
      "confirmed changed-argument, line 2",
      "`options[:ink] ||= 1` (line 2) changes `options` in place. That is the caller's own object, so the caller sees the change.",
    ],
    [
      "a setting that reading resets",
      "def ink(colour = nil); @ink = colour; @ink; end",
      "ink(:red); ink # => :red",
      "confirmed condition, line 2",
      "`@ink = colour` (line 2) runs even when the method is called without `colour`, so such a call resets `@ink` to `nil`.",
    ],
    [
      "a class variable behind an attribute",
      "class Pen; @@made = 0; class << self; attr_accessor :made; end; end",
      "Pen.made # => 0",
      "confirmed variable, line 2",
      "Line 2 sets `@@made`, but `made` (line 4) reads `@made`. A class variable and an instance variable are two different variables.",
    ],
    [
      "an attribute with no starting value",
      "class Pen; attr_accessor :uses; def write = self.uses += 1; end",
      "Pen.new.write # => 1",
      "confirmed variable, line 2",
      "`uses` (line 2) gives `nil` on its first use, because `@uses` has no starting value.",
    ],
    [
      "a forgotten @ in method_missing",
      "class Pen; def initialize = @parts = { ink: 1 }; def method_missing(name); parts[name]; end; end",
      "Pen.new.ink # => 1",
      "confirmed missing-method, line 4",
      "There is an instance variable `@parts`, but no method `parts`. So `parts` (line 4) goes to `method_missing` again, and that never ends.",
    ],
  ])("%s", expectCause);
});
