import { describe, it } from "vitest";
import { expectCause } from "../testing";

describe("says what it saw, when it knows no cause", () => {
  it.each([
    [
      "the line that gave the value",
      "def shipping(weight); return 0 if weight < 5; weight * 3 + 7; end",
      "shipping(2) # => 40",
      "observed wrong-value, line 2",
      "`shipping` returned `0` from line 2, because `weight < 5` (line 2) was true when `weight` was `2`.",
    ],
    [
      "a guard that let a case through",
      "def root(n); raise ArgumentError if n.nil?; n.abs; end",
      "root(4) # => 4; root(-4) # raises ArgumentError",
      "observed condition, line 2",
      "No `ArgumentError` was raised, because `n.nil?` (line 2) was false when `n` was `-4`. That test does not catch this case.",
    ],
    [
      "a name that a ghost should refuse",
      'class Echo; def method_missing(name); return super unless name.start_with?("say_"); 1; end; end',
      "Echo.new.say_hi # => 1; Echo.new.say_what # raises NoMethodError",
      "observed condition, line 3",
      '`method_missing` took on `say_what`, a name that it should refuse, because `name.start_with?("say_")` (line 3) was true when `name` was `:say_what`. That test lets too many names through.',
    ],
    [
      "a variable that was still nil",
      "class Log; def add(line) = (@lines ||= []) << line; def size = @lines.size; end",
      "Log.new.size # => 77",
      "observed variable, line 3",
      "`@lines` was `nil` when line 3 called `size` on it. `@lines` gets its value in `add` (line 2), and that had not set it for this object.",
    ],
    [
      "a parameter that is never used",
      "def price(net, tax); net * 10; end",
      "price(3, 7) # => 44",
      "observed wrong-value, line 2",
      "`price` returned `30` from line 2, `net * 10`, when `net` was `3`. It never uses `tax`.",
    ],
    [
      "elements that should not be there",
      "def small(list) = list.take(list.size)",
      "small([9, 1, 8]) # => [1]",
      "observed wrong-value, line 1",
      "`small` returned `[9, 1, 8]` from line 1, `list.take(list.size)`, when `list` was `[9, 1, 8]`. The result also has `9` and `8`, which should not be there.",
    ],
    [
      "the self of a block that raised",
      "class Pen; def ask(&block) = 7.instance_exec(2, &block); end",
      "Pen.new.ask { |times| ink * times } # => 4",
      "observed wrong-value, line 2",
      "Line 2 ran the caller's block, which raised `NameError` when `times` was `2`. Inside the block, `self` was `7`.",
    ],
    [
      "a difference in what the check took from the result",
      "Pen = Struct.new(:size); def parse(text) = Pen.new(text)",
      'parse("4").size # => 4',
      "observed wrong-value, line 2",
      '`parse` returned `#<struct Pen size="4">` from line 2, `Pen.new(text)`, when `text` was `"4"`. The value that the check looks at is a string, and not the value that it spells.',
    ],
  ])("%s", expectCause);
});
