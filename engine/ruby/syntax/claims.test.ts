import fc from "fast-check";
import { expect, test } from "vitest";
import { fence, parse, prove } from "../../testing";
import { comparable, readClaimComment } from "./claims";
import { instrument } from "./instrument";
import { methodNames } from "./method-names";

test.each([
  ["both spellings", "1 + 1 # => 2\n1 #=> 1"],
  ["a claim below its expression", "[1, 2]\n# a remark\n# => [1, 2]"],
  ["the last expression of a line", "a = 1; a + 1 # => 2"],
  ["the steps of a chain", "[1, 2] # => [1, 2]\n  .map { it * 2 } # => [2, 4]\n  .sum # => 6"],
  ["an element and a pair", "[\n  1 + 1, # => 2\n  { a: 3,\n    b: 4, # => 4\n  }\n]"],
  ["a return", "def hi\n  return 1 # => 1\nend\nhi"],
  ["a condition", "if 1 > 0 # => true\n  :yes # => :yes\nend # => :yes"],
  ["a definition", "def hi = 1 # => :hi\nclass A; end # => nil"],
  ["a multiple assignment", "a, b = 1, 2 # => [1, 2]"],
  ["the last line of a method with a rescue", "def hi\n  raise\nrescue\n  2 # => 2\nend\nhi"],
  ["a heredoc", 'x = <<~A # => "# => 1\\n"\n  # => 1\nA\n<<~B.size\n  ab\nB\n# => 3'],
  [
    "text that only looks like a claim",
    '"# => 1"\n%q(\n# => 2\n)\n=begin\n# => 3\n=end\n# raises an eyebrow\n__END__\n# => 4',
  ],
  ["text before the claim that is not ASCII", '"é🙂" * 2 # => "é🙂é🙂"'],
  ["any address", "Object.new # => #<Object:0x000055d0>\nClass.new # => #<Class:0x…>"],
  ["an object with no inspect", "BasicObject.new # => #<BasicObject:0x…>"],
  [
    "an error, its subclass and its message",
    "nil.a # raises NameError\nraise 'no way' # raises RuntimeError: no\nexit # raises SystemExit",
  ],
  ["a namespaced error", "Math.sqrt(-1) # raises Math::DomainError"],
  ["continuing after an error", "x = 1\nx = raise # raises RuntimeError\nx # => 1\n$! # => nil"],
  ["a pattern that fails", "1 => String # raises NoMatchingPatternError"],
  ["a class statement that fails", "class A; end\nclass A < String\nend # raises TypeError"],
  ["runaway recursion through C", "def a = instance_eval { a }\na # raises SystemStackError\n1 # => 1"],
  ["a runaway inspect", "class A; def inspect = [A.new].inspect; end\nA.new.inspect # raises SystemStackError"],
  ["runaway recursion in a fiber", "def a = instance_eval { a }\nFiber.new { a }.resume # raises SystemStackError"],
  ["the last match", '"ab" =~ /b/ # => 1\n$~[0] # => "b"'],
])("a true claim holds: %s", async (_name, source) => {
  expect(await prove(fence("ruby", source))).toEqual([]);
});

test.each([
  ["1 # => 1.0", "says 1.0, but Ruby gives 1"],
  ['"a" # => a', 'Ruby gives "a"'],
  ["[1, 2] # => [1,2]", "Ruby gives [1, 2]"],
  ['"0x1f" # => "0x2f"', 'Ruby gives "0x1f"'],
  ["1 # =>", "The claim is empty"],
  ["1 # raises TypeError", "raises nothing and gives 1"],
  ["raise 'a' # raises TypeError", "it raises RuntimeError: a"],
  ["raise 'a' # raises RuntimeError: b", "it raises RuntimeError: a"],
  ["raise 'a' # raises RuntimeError here", 'Write "# raises RuntimeError"'],
  ["def a; 1 # => 1\nend", "never reached"],
  ["10.times do it < 9 # => true\nend", "one of the times"],
  ["# => 1", "No expression ends"],
  ["1 => a # => nil", "no value to claim"],
  ['Class.new { def inspect = "a\\nb" }.new # => a', "several lines"],
])("a false claim fails at its line: %s", async (source, message) => {
  expect(await prove(fence("ruby", source))).toMatchObject([{ line: 6, message: expect.stringContaining(message) }]);
});

test("only trailing blanks and the last newline are ignored", () => {
  expect(comparable("a \t\nb\n")).toBe("a\nb");
  expect(comparable(" a\r\n\n")).toBe(" a\r\n");
});

test("instrumenting any text keeps its lines, locates its claims and does not change whether it parses", () => {
  const token = fc.constantFrom(
    ...'1|x = 2|[|]|(|)|{|}|do|end|def a|if x|else|return 1|<<A|A|"|é|.b|,|;|\n|\n|\n| |=>| # => 1\n| # raises E\n|#=>'.split(
      "|",
    ),
  );
  const text = fc.oneof(
    fc.array(token, { maxLength: 14 }).map((tokens) => tokens.join(" ")),
    fc.string({ unit: "binary" }),
  );
  const parses = (source) => parse(new TextEncoder().encode(source))?.errors.length === 0;
  fc.assert(
    fc.property(text, (source) => {
      const instrumented = instrument(parse, source);
      const lines = source.split("\n");
      expect(instrumented.source.split("\n")).toHaveLength(lines.length);
      expect(parses(instrumented.source)).toBe(parses(source));
      for (const { line, column, expectation } of instrumented.claims) {
        expect(readClaimComment(lines[line - 1].slice(column))?.expectation).toEqual(expectation);
      }
    }),
    { seed: 1, numRuns: 20_000 },
  );
});

test("code nested too deeply to parse is left alone", () => {
  const source = `${"[".repeat(50_000)} # => 1`;
  expect(instrument(parse, source)).toEqual({ source, claims: [] });
  expect(instrument(parse, "1 # => 1").claims).toHaveLength(1);
});

test.each([
  ["a.target", true],
  ["def target; end", true],
  ["def self.target; end", true],
  ["a.map(&:target)", true],
  ['send("target")', true],
  ["send(:define_method, :target) {}", true],
  ["alias target other", true],
  ["attr_reader :other, :target", true],
  ['"#{target}"', true],
  ["# target", false],
  ['"target"; :target', false],
  ["target = 1; target", false],
  ["send(:puts, :target)", false],
  ["__END__\ntarget", false],
])("%j names the method: %s", (source, expected) => {
  expect(methodNames(parse, new TextEncoder().encode(source)).includes("target")).toBe(expected);
});
