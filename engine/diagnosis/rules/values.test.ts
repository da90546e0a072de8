import { describe, expect, it } from "vitest";
import { causeOf, lines, taskOf } from "../testing";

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
  ])("%s", async (_name, answer, check, summary, message) => {
    const cause = await causeOf(lines(answer), taskOf(check));
    expect(cause?.message).toBe(message);
    expect(`${cause.certainty} ${cause.kind}, line ${cause.line}`).toBe(summary);
  });
});
