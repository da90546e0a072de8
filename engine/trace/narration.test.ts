import { expect, test } from "vitest";
import { Moves } from "./moves";
import { describeStep, narrate, outputAt } from "./narration";
import { traced } from "./testing";

const said = ({ past, now }) => [...past.map(({ text }) => text), now];

test("each kind of step has its sentence", async () => {
  const { steps } = await traced(`class A; def a = 1; def method_missing(name) = name; end
class B < A; def a = super; end
B.new.a
B.new.ghost
1.then { 2 }
def fails = 1.nope
fails`);
  expect(steps.filter(({ event }) => event !== "line").map(describeStep)).toEqual([
    "The body of `A` starts.",
    "The body of `A` ends.",
    "The body of `B` starts.",
    "The body of `B` ends.",
    "`a` is called on `#<B>`, and found in `B`.",
    "`super` goes on to `A#a`.",
    "`A#a` returns `1`.",
    "`B#a` returns `1`.",
    "`ghost` is called on `#<B>`. No method takes the call, so it goes to `A#method_missing`.",
    "`A#method_missing` returns `:ghost`.",
    "The block starts.",
    "The block returns `2`.",
    "`fails` is called on `main`, and found in `Object`.",
    expect.stringMatching(/^No method takes the call to `nope`, so `#<NoMethodError.*` is raised\.$/),
    "The error passes through `Object#fails`.",
    "The program has ended.",
  ]);
});

test("what was stepped over is still told: changes, the result and a claim's value", async () => {
  const { steps, at } = await traced("class A; def a = 41; end\nA.new.a + 1 # => 42\n1", { role: "example" });
  const index = (line) => steps.indexOf(at(line));
  expect(said(narrate(steps, 0, index(2)))).toEqual(["`a` was defined in `A`.", "Line 2 is about to run."]);
  expect(said(narrate(steps, index(2), index(3)))).toEqual([
    "`A#a` returned `41`.",
    "Line 2 gave `42`.",
    "Line 3 is about to run.",
  ]);
});

test("a change that a library made is told at the next step outside it", async () => {
  const { steps, at } = await traced(
    'require "forwardable"\nclass A; extend Forwardable\ndef_delegator :a, :abs\n1; end',
  );
  const index = steps.indexOf(at(4));
  expect(said(narrate(steps, new Moves(steps).back(index), index))).toContain("`abs` was defined in `A`.");
});

test("many changes are cut to the latest", async () => {
  const { steps } = await traced('9.times { |n| Object.define_method("m#{n}") {} }');
  const sentences = said(narrate(steps, 0, steps.length - 1));
  expect([sentences[0], sentences[5]]).toEqual(["4 earlier changes left out.", "`m8` was defined in `Object`."]);
});

test("the output so far leaves out what earlier examples printed", async () => {
  const { steps, output } = await traced('puts "a"\nwarn "b"\nputs "c"', { role: "example", earlier: 'puts "before"' });
  const printed = steps.map((_, index) => outputAt(output, steps, index).map(({ text }) => text));
  expect(printed).toEqual([[], ["a\n"], ["a\n", "b\n"], ["a\n", "b\n", "c\n"]]);
});
