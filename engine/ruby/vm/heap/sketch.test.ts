import fc from "fast-check";
import { expect, test } from "vitest";
import { traced } from "../../../trace/testing";

/** What the trace shows of each value, beside what `p` prints. */
async function sketches(expressions) {
  const { steps, stdout, stderr } = await traced(
    `def show(value) = p(value)\n${expressions.map((code) => `show((${code}))`).join("\n")}`,
  );
  expect(stderr).toBe("");
  const shown = steps.filter(({ event, method }) => event === "call" && method === "show");
  return { shown: shown.map(({ locals }) => locals[0].value.text), printed: stdout.split("\n").slice(0, -1) };
}

test("values are written as p writes them", async () => {
  const { shown, printed } = await sketches([
    ..."nil true false 0 -7 2**30 -(2**64) 10**100 1.0 -0.0 1e16 1.5e-7 0.0/0 -1.0/0 3r/4 1-2i 1..2 1... ..'a'".split(
      " ",
    ),
    ...String.raw`:a :a? :a= :[]= :+@ :@a :$a :"9a" :"a-b" :é "a#{1}".to_sym "a\n\e\0" '#{a}#$b#c' "\xFF" "é😀" /a+/`.split(
      " ",
    ),
    '{ a: 1, "b c": 2, "+": 3, 4 => [5], nil => {} }',
    "(1..15).to_h { [it, it] }",
    "(1..9).to_h { [it, it] }.tap { it.delete(1) }",
    "[1, 2, 3, 4].tap(&:shift)",
    '("x" * 100)[3..]',
    "Point = Struct.new(:x, :y); Point.new(1, [2])",
    "Class.new(Point).new(1)",
    "Size = Data.define(:width); Size.new(3)",
    "Set[1, :a]",
    "self",
    "Class.new",
    "Module.new",
    "Comparable.singleton_class.singleton_class",
    "Object.new.singleton_class",
    "singleton_class",
    'ArgumentError.new("bad")',
    "(nope rescue $!)",
    "(Integer.nope rescue $!)",
    "(nil.puts rescue $!)",
    "(Nope rescue $!)",
  ]);
  expect(shown).toEqual(printed);
});

test("any small literal is written as p writes it", async () => {
  const hex = (text) => `["${Buffer.from(text).toString("hex")}"].pack("H*").force_encoding("UTF-8")`;
  const text = fc.string({ unit: fc.constantFrom(..."a_A1 #{$@\\\"'\n\t\x01=?!+é😀"), maxLength: 4 }).map(hex);
  const plain = fc.oneof(
    fc.bigInt({ min: -(2n ** 70n), max: 2n ** 70n }).map(String),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => `Float("${number}")`),
    text,
    text.filter((code) => !code.includes('"24')).map((code) => `${code}.to_sym`),
  );
  const value = fc.oneof(
    plain,
    fc.array(plain, { maxLength: 3 }).map((items) => `[${items}]`),
    fc.tuple(plain, plain).map(([key, item]) => `{ ${key} => ${item} }`),
  );
  const { shown, printed } = await sketches(fc.sample(value, { seed: 1, numRuns: 400 }));
  expect(shown).toEqual(printed);
});

test.each([
  ["class Dog; def initialize = @name = 'Rex'; end; Dog.new", '#<Dog @name="Rex">'],
  ["[].tap { it << it }", "[[[[…]]]]"],
  ["(1..1_000_000).to_a", `[${Array.from({ length: 20 }, (_, index) => index + 1).join(", ")}, …]`],
  ['"é" * 1_000_000 + "a"', `"${"é".repeat(60)}…"`],
  ["10**1000", "#<Integer of more than 100 digits>"],
  ["-> {}", "#<Proc main.rb:1 (lambda)>"],
  ["1.method(:+)", "#<Method>"],
  ["Regexp.allocate", "#<Regexp>"],
  ["Range.allocate", "nil..nil"],
])("%s is kept short", async (code, text) => {
  expect((await traced(`value = (${code})`)).steps.at(-1).locals[0].value.text).toBe(text);
});
