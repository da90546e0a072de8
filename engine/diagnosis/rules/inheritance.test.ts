import { describe, it } from "vitest";
import { expectCause } from "../testing";

describe("names a cause in what a class inherits", () => {
  it.each([
    [
      "a missing super that takes some of the arguments",
      "class Tool; attr_reader :size; def initialize(size = 0) = @size = size; def parts = [:grip]; end; class Pen < Tool; def initialize(size, ink) = @ink = ink; end",
      "Pen.new(4, :red).size # => 4",
      "confirmed missing-super, line 7",
      "`initialize` (line 7) never calls `super`, so the `initialize` in `Tool` does not run.",
    ],
    [
      "an empty super that needs some of the arguments",
      "class Tool; attr_reader :size; def initialize(size = 0) = @size = size; def parts = [:grip]; end; class Pen < Tool; def initialize(size, ink) = super(); end",
      "Pen.new(4, :red).size # => 4",
      "confirmed not-passed-on, line 7",
      "`super()` (line 7) passes no arguments at all, so those that this method was given stop here.",
    ],
    [
      "a missing super whose value is a part of the result",
      "class Tool; def parts = [:grip]; end; class Pen < Tool; def parts = [:nib]; end",
      "Pen.new.parts # => [:grip, :nib]",
      "confirmed missing-super, line 5",
      "`parts` (line 5) never calls `super`, so the `parts` in `Tool` does not run.",
    ],
    [
      "a missing super whose value is a part of a text",
      'class Tool; def label = "a"; end; class Pen < Tool; def label = "<#{self.class}>"; end',
      'Pen.new.label # => "<a>"',
      "confirmed missing-super, line 5",
      "`label` (line 5) never calls `super`, so the `label` in `Tool` does not run.",
    ],
    [
      "a dropped super whose value is a part of the result",
      "class Tool; def parts = [:grip]; end; class Pen < Tool; def parts; super; [:nib]; end; end",
      "Pen.new.parts # => [:grip, :nib]",
      "confirmed return-value, line 6",
      "`parts` (line 5) calls `super` on line 6, but drops its value, and returns that of its own last line.",
    ],
    [
      "keywords in a splat before a bare super",
      "class Tool; def use(times:) = times; end; class Pen < Tool; def use(*args) = super; end",
      "Pen.new.use(times: 2) # => 2",
      "confirmed not-passed-on, line 5",
      "In `use` (line 5), `*args` collects keywords into a plain hash, so they reach `super` on line 5 as one more positional argument.",
    ],
    [
      "a missing superclass",
      "class Tool; def parts = [:grip]; end; class Pen; def parts = super + [:nib]; end",
      "Pen.new.parts # => [:grip, :nib]",
      "confirmed missing-method, line 4",
      "`Pen` (line 4) names no superclass, so it inherits nothing from `Tool`.",
    ],
    [
      "a missing core module",
      "class Pen; def <=>(other) = 0; end",
      "Pen.new <= Pen.new # => true",
      "confirmed missing-method, line 1",
      "`Pen` defines `<=>` (line 2), but the methods that build on it belong to `Comparable`, which is not among its ancestors.",
    ],
    [
      "a memo that a subclass starts afresh",
      "class Pen; def self.tags = @tags ||= []; end",
      "Pen.tags << :felt; Class.new(Pen).tags # => [:felt]",
      "confirmed variable, line 2",
      "A subclass inherits methods but not instance variables, so there `@tags ||= []` (line 2) starts afresh, with nothing of its parent's.",
    ],
    [
      "a class variable that a hook tries to copy",
      "class Pen; def self.tags = @@tags ||= []; def self.inherited(child) = child.instance_variable_set(:@tags, tags.dup); end",
      "Pen.tags << :a; Class.new(Pen).tags << :b; Pen.tags # => [:a]",
      "confirmed shared-state, line 2",
      "`@@tags` (line 2) is a class variable, so `Pen`, all its subclasses and all their instances share one value.",
    ],
  ])("%s", expectCause);
});
