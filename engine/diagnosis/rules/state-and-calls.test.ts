import { describe, expect, it } from "vitest";
import { causeOf, lines, taskOf } from "../testing";

describe("names a cause in state, a call or a value", () => {
  it.each([
    [
      "a class variable",
      "class Pen; @@made = 0; def self.make = @@made += 1; end",
      "Pen.make; Class.new(Pen).make # => 1",
      "confirmed shared-state, line 2",
      "`@@made` (line 2) is a class variable, so `Pen`, all its subclasses and all their instances share one value.",
    ],
    [
      "an inherited array that is not copied",
      "class Pen; def self.tags = @tags ||= []; def self.inherited(child) = child.instance_variable_set(:@tags, tags); end",
      "Class.new(Pen).tags << :felt; Pen.tags # => []",
      "confirmed shared-state, line 3",
      "Line 3 stores the very object that `tags` gives, and not a copy. A change that is made through one name shows through the other.",
    ],
    [
      "a stale memo",
      "class Bag < Array; def weight = @weight ||= sum; end",
      "bag = Bag[1]; bag.weight; (bag << 2).weight # => 3",
      "confirmed stale-state, line 2",
      "`@weight ||=` (line 2) keeps the first value for good, so whatever changes later is never seen.",
    ],
    [
      "a memo of nil",
      "class Probe; def initialize(&read) = @read = read; def value = @value ||= @read.call; end",
      "runs = []; probe = Probe.new { runs.push(1) && nil }; 2.times { probe.value }; runs # => [1]",
      "confirmed condition, line 3",
      "`@value ||=` (line 3) cannot tell a stored `nil` or `false` from no value at all, so for those it works the value out again.",
    ],
    [
      "a string among symbols",
      "SIZES = { small: 1 }; def size_of(name) = SIZES[name]",
      'size_of("small") # => 1',
      "confirmed string-or-symbol, line 2",
      "`name` (line 2) is a string, but it is looked up among the symbols in `SIZES`. A string and a symbol are never equal.",
    ],
    [
      "a symbol among strings",
      "def known?(name) = %w[red blue].include?(name)",
      "known?(:red) # => true",
      "confirmed string-or-symbol, line 1",
      "`name` (line 1) is a symbol, but it is looked up among the strings in `%w[red blue]`. A string and a symbol are never equal.",
    ],
    [
      "a block that stops",
      "def relay(list, name) = list.send(name)",
      "relay([1], :map) { it + 1 } # => [2]",
      "confirmed not-passed-on, line 1",
      "A block that is given to `relay` (line 1) stops there: it is not passed on to `send` on line 1.",
    ],
    [
      "keywords in a splat",
      "def area(width:) = width * 2; def relay(*args) = area(*args)",
      "relay(width: 2) # => 4",
      "confirmed not-passed-on, line 2",
      "In `relay` (line 2), `*args` collects keywords into a plain hash, so they reach `area` on line 2 as one more positional argument.",
    ],
    [
      "a missing splat",
      "def add(a, b) = a + b; def relay(*args) = add(args)",
      "relay(1, 2) # => 3",
      "confirmed not-passed-on, line 2",
      "`args` (line 2) is an array, and it is passed as one argument. Its elements do not become separate arguments.",
    ],
    [
      "a missing super",
      "class Tool; attr_reader :name; def initialize(name) = @name = name; end; class Pen < Tool; def initialize(name); @ink = 1; end; end",
      'Pen.new("bic").name # => "bic"',
      "confirmed missing-super, line 6",
      "`initialize` (line 6) never calls `super`, so the `initialize` in `Tool` does not run.",
    ],
    [
      "a ghost that swallows every name",
      'class Echo; def method_missing(name); name if name.start_with?("say"); end; end',
      "Echo.new.say # => :say; Echo.new.fly # raises NoMethodError",
      "confirmed missing-super, line 2",
      "`method_missing` (line 2) never calls `super`, so a name that it should not handle never gets the usual `NoMethodError`.",
    ],
    [
      "a ghost that respond_to? denies",
      'class Echo; def method_missing(name) = name.start_with?("say") ? name : super; end',
      "Echo.new.respond_to?(:say) # => true",
      "observed missing-method, line 2",
      "`method_missing` (line 2) answers the calls, but `respond_to?` and `method` never run it. They ask `respond_to_missing?`, which the answer does not define.",
    ],
    [
      "the value of each",
      "def doubles(list); list.each { it * 2 }; end",
      "doubles([1]) # => [2]",
      "confirmed return-value, line 2",
      "`doubles` (line 1) returns the value of its last expression, on line 2. That is the value of `each`, which is its receiver and not what the block gave.",
    ],
    [
      "the value of puts",
      'def greet(name); puts "Hi, #{name}"; end',
      'greet("Al") # => "Hi, Al"',
      "confirmed return-value, line 2",
      "`greet` (line 1) returns the value of its last expression, on line 2. That is the value of `puts`, which prints and then gives `nil`.",
    ],
    [
      "the value of an assignment",
      "class Sum; def add(n); @total = n; end; end",
      "Sum.new.add(1).class # => Sum",
      "confirmed return-value, line 3",
      "`add` (line 2) returns the value of its last expression, on line 3. That is the value of an assignment, which is the value that was assigned.",
    ],
    [
      "a changed argument",
      "def sorted(list) = list.sort!",
      "list = [2, 1]; sorted(list) # => [1, 2]; list # => [2, 1]",
      "confirmed changed-argument, line 1",
      "`sort!` (line 1) changes `list` in place. That is the caller's own object, so the caller sees the change.",
    ],
    [
      "a confused method",
      'def dashes(text) = text.sub(" ", "-")',
      'dashes("a b c") # => "a-b-c"',
      "confirmed confused-methods, line 1",
      "`sub` (line 1) replaces only the first match.",
    ],
    [
      "clean-up that an error skips",
      "def busy; $busy = true; yield; $busy = false; end",
      'busy { raise "no" } rescue nil; $busy # => false',
      "confirmed error-handling, line 4",
      "If line 3 raises, the method ends there, and `$busy = false` (line 4) never runs.",
    ],
    [
      "a boundary",
      "def adult?(age) = age > 18",
      "[adult?(17), adult?(18)] # => [false, true]",
      "confirmed condition, line 1",
      "`age > 18` (line 1) is false when the two sides are equal. That decides one of the checked cases the wrong way.",
    ],
    [
      "two statements in the wrong order",
      "def ticket; number = $issued; $issued += 7; number; end; $issued = 0",
      "[ticket, ticket] # => [7, 14]",
      "confirmed timing, line 2",
      "`number = $issued` (line 2) runs before `$issued += 7` (line 3), and that order matters here.",
    ],
    [
      "one fault in two places",
      'def tidy(text); text = text.sub("a", "x"); text.sub("b", "y"); end',
      'tidy("aabb") # => "xxyy"',
      "confirmed confused-methods, line 2",
      "`sub` (line 2) replaces only the first match.",
    ],
    [
      "two different faults",
      "class Pen; def tags(*names) = names.each(&:to_s); end",
      'Pen.tags(:a) # => ["a"]',
      "observed wrong-side, line 2",
      "`tags` (line 2) is an instance method of `Pen`, but it is called on the class itself, which has separate methods.",
    ],
    [
      "text that is not ASCII before the fault",
      '# «größe» 🖊; class Stift; def größe = "groß"; end',
      'Stift.größe # => "groß"',
      "confirmed wrong-side, line 3",
      "`größe` (line 3) is an instance method of `Stift`, but it is called on the class itself, which has separate methods.",
    ],
  ])("%s", async (_name, answer, check, summary, message) => {
    const cause = await causeOf(lines(answer), taskOf(check));
    expect(cause?.message).toBe(message);
    expect(`${cause.certainty} ${cause.kind}, line ${cause.line}`).toBe(summary);
  });
});
