import { describe, expect, test } from "vitest";
import { graphAt, namedValuesAt } from "../../../trace/graph-at";
import { traced } from "../../../trace/testing";

test("the diagram is as it was at each step", async () => {
  const { trace, steps, at } = await traced(
    "class A\n  @n = 1\n  def a = 1\n  include Comparable\n  remove_method :a\nend\nA.instance_variable_set(:@n, 2)",
  );
  const drawn = (step) => {
    const index = steps.indexOf(step);
    const { subjects, tables } = graphAt(trace, index, namedValuesAt(trace, index));
    const { ancestors, variables, table } = subjects.find(({ name }) => name === "A");
    const methods = tables[table].methods.map(({ name, line }) => `${name}:${line}`);
    return [tables[ancestors[1].table].name, ...variables.map(({ sketch }) => sketch), ...methods].join(" ");
  };
  expect([at(2), at(3), at(4), at(5), at(7), steps.at(-1)].map(drawn)).toEqual([
    "Object",
    "Object 1",
    "Object 1 a:3",
    "Comparable 1 a:3",
    "Comparable 1",
    "Comparable 2",
  ]);
});

describe("the definee is where a def does land", () => {
  test.each([
    ["DEF", false],
    ["class Dog\nDEF\nend", false],
    ["class Dog; def a\nDEF\nend; end; dog.a", false],
    ["def Dog.a\nDEF\nend; Dog.a", false],
    ["class << Dog\nDEF\nend", true],
    ["class << dog\nDEF\nend", true],
    ["Dog.class_eval do\nDEF\nend", false],
    ["Dog.instance_eval do\nDEF\nend", true],
    ["dog.instance_exec do\n[1].each {\nDEF\n}\nend", true],
    ["instance_eval do\nDEF\nend", true],
    ["nil.instance_eval do\nDEF\nend", false],
    ["Class.new do\nDEF\nend", false],
    ["module Other; Dog.define_method(:a) {\nDEF\n}; end; dog.a", true],
    ["dog.instance_eval <<RUBY, __FILE__, __LINE__ + 1\nDEF\nRUBY", true],
    ["Dog.class_eval <<RUBY, __FILE__, __LINE__ + 1\nDEF\nRUBY", false],
    ["Fiber.new {\nDEF\n}.resume", false],
  ])("in %j", async (code, isMarked) => {
    const source = `class Dog; end; dog = Dog.new\n${code}
      p ObjectSpace.each_object(Module).find { it.method_defined?(:here, false) || it.private_method_defined?(:here, false) }`;
    const { at, stdout } = await traced(source.replace("DEF", "def here = 1"));
    const { definee, defineeNote } = at(source.split("\n").indexOf("DEF") + 1);
    expect([`${definee}\n`, defineeNote !== null]).toEqual([stdout, isMarked]);
  });

  test("and there is none for a number", async () => {
    expect((await traced("1.instance_eval do\n  2\nend")).at(2).definee).toBeNull();
  });
});

test.each([
  ["class A; def b = 1; end", "`b` was defined in `A`."],
  ["class A; def a = 2; end", "`a` was redefined in `A`."],
  ["def A.b = 1", "`b` was defined in the singleton class of `A`."],
  ["x = A.new; x.define_singleton_method(:b) {}", "`b` was defined in the singleton class of `#<A>`."],
  ["def b = 1", "`b` was defined in `Object`, as a private method."],
  ["def Time.b = 1", "`b` was defined in the singleton class of `Time`."],
  ["String.remove_method(:upcase)", "`upcase` was removed from `String`."],
  ["class A; undef to_s; end", "`to_s` was undefined in `A`, so a lookup stops there."],
  ["class A; alias b a; end", "`b` became an alias of `a` in `A`."],
  ["class A; private :a; end", "`a` was made private in `A`."],
  ["class A; protected :to_s; end", "`to_s` was made protected in `A`."],
  ["A.private_class_method(:new)", "`new` was made private in the singleton class of `A`."],
  ["A.include(M)", "`M` was included in `A`."],
  ["include M", "`M` was included in `Object`."],
  ["A.prepend(M)", "`M` was prepended to `A`."],
  ["A.extend(M)", "`A` was extended with `M`."],
  ["A.new.extend(M)", "`#<A>` was extended with `M`."],
  ["A.include(Kernel)"],
  ['require "json"; require "forwardable"'],
  [
    'require "forwardable"; A.extend(Forwardable).def_delegator(:a, :abs)',
    "`A` was extended with `Forwardable`.",
    "`abs` was defined in `A`.",
  ],
  [
    "def A.inherited(_) = 1; class B < A; end",
    "`inherited` was defined in the singleton class of `A`.",
    "The hook `inherited` fired on `A`, with `B`.",
  ],
  [
    "def A.method_added(_) = 1; A.attr_reader(:b)",
    "`method_added` was defined in the singleton class of `A`.",
    "`b` was defined in `A`.",
    "The hook `method_added` fired on `A`, with `:b`.",
  ],
])("%s is said in a sentence", async (source, ...sentences) => {
  const earlier = "class A; def a = 1; end; module M; end";
  expect((await traced(source, { role: "example", earlier })).sentences).toEqual(sentences);
});

test("a refinement has Ruby's name for it, and a rescue is told", async () => {
  const { sentences } = await traced(
    "module R\n  refine(String) { def hi = 1 }\nend\nbegin\n  raise\nrescue\n  1\nend",
  );
  expect(sentences).toEqual(["`hi` was defined in `#<refinement:String@R>`.", "The error was rescued."]);
});
