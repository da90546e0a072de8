import { describe, it } from "vitest";
import { expectCause } from "../testing";

describe("names a cause in a value", () => {
  it.each([
    [
      "a hash with string keys",
      'def filled(options) = { "ink" => 1 }.merge(options)',
      "filled({ ink: 2 }) # => {ink: 2}",
      "confirmed string-or-symbol, line 1",
      'The keys of `{ "ink" => 1 }` (line 1) are strings, but they are used as symbols. A string and a symbol are never equal.',
    ],
    [
      "a string from an early return",
      'def size_of(n); return "none" if n.zero?; n; end',
      "size_of(0) # => :none",
      "confirmed string-or-symbol, line 2",
      '`size_of` (line 1) gives `"none"`, with strings where symbols are expected. A string and a symbol are never equal.',
    ],
    [
      "the value of puts in a block",
      "def doubles(list) = list.map { puts it * 2 }",
      "doubles([1]) # => [2]",
      "confirmed return-value, line 1",
      "The block that is given to `map` (line 1) ends with the value of `puts`, which prints and then gives `nil`. That value comes out as a result.",
    ],
    [
      "swapped operands of send",
      "def holds?(left, operator, right) = right.send(operator, left)",
      "%i[< >].map { holds?(1, it, 2) } # => [true, false]",
      "confirmed wrong-value, line 1",
      "The two sides of `right.send(operator, left)` (line 1) are the wrong way round.",
    ],
    [
      "the wrong operation",
      "def share(total, parts) = total * parts",
      "share(12, 4) # => 3",
      "confirmed wrong-value, line 1",
      "`total * parts` (line 1) multiplies, and that is the wrong operation here.",
    ],
    [
      "integer division beside another fault",
      "def half(n) = n / 2",
      "half(3) # => 1.5; half(nil) # => 0",
      "confirmed wrong-value, line 1",
      "`n / 2` (line 1) divides one integer by another, which drops the fraction.",
    ],
    [
      "string keys that are merged in",
      "def filled(options) = { ink: 1 }.merge(options)",
      'filled({ "ink" => 2 }) # => {ink: 2}',
      "confirmed string-or-symbol, line 1",
      "The keys of `options` (line 1) are strings, but they are used as symbols. A string and a symbol are never equal.",
    ],
    [
      "a string key that a default block stores",
      "PENS = Hash.new { |all, key| all[key] = [] }; def add(colour) = PENS[colour] << 1",
      'add("red"); PENS[:red] # => [1]',
      "confirmed string-or-symbol, line 2",
      "`colour` (line 2) is stored as a string key, but it is looked for as a symbol. A string and a symbol are never equal.",
    ],
    [
      "a default block that stores nothing",
      "PENS = Hash.new { [] }; def add(colour) = PENS[colour] << 1",
      "add(:red); PENS[:red] # => [1]",
      "confirmed confused-methods, line 1",
      "The block of `Hash.new` (line 1) gives a value for a missing key, but does not store it in the hash. Whatever is added to that value is lost.",
    ],
    [
      "nil, which converts to a float that equals 0",
      "def total(list) = list.inject(:+)",
      "total([]) == 0 # => true",
      "confirmed wrong-value, line 1",
      "What `total` (line 1) returns from line 1 is `nil` in a case where 0 is expected.",
    ],
    [
      "a value that is compared with a whole object",
      "Pen = Struct.new(:ink) do; def <=>(other) = ink <=> other; end",
      "Pen.new(1) <=> Pen.new(2) # => -1",
      "confirmed wrong-value, line 2",
      "In `ink <=> other` (line 2), the left side is one value of this object, but `other` is the whole of the other object.",
    ],
    [
      "a dropped value, though swapping the lines would pass",
      "def held(log); yield; log << :done; end",
      'held([]) { 7 } # => 7; log = []; held(log) { raise "dry" } rescue nil; log # => [:done]',
      "confirmed return-value, line 2",
      "The value of `yield` (line 2) is dropped: `held` always returns that of its last expression, on line 3.",
    ],
    [
      "a variable as the name of a call with arguments",
      "def ask(list, name, count) = list.name(count)",
      "ask([1, 2], :first, 1) # => [1]",
      "confirmed wrong-value, line 1",
      "`list.name(count)` (line 1) calls a method that is named `name`. It does not use the value of the variable `name`.",
    ],
  ])("%s", expectCause);
});
