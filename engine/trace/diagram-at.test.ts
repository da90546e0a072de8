import { expect, test } from "vitest";
import { diagramAt } from "./diagram-at";
import { Subjects } from "./subjects";
import { traced } from "./testing";

const FAMILY = `module Loud
  def speak = super.upcase
end
class Animal
  def speak = "hi"
  def method_missing(name) = name == :ghost ? 1 : super
end
class Dog < Animal
  include Loud
end
dog = Dog.new
dog.speak
dog.ghost
Animal.instance_method(:speak).bind_call(dog)
def dog.sit = 1
1.nope`;

async function family() {
  const { trace, steps, at } = await traced(FAMILY);
  const subjects = new Subjects(trace);
  const drawn = (index) => diagramAt(trace, index - 1, index, subjects.automatic(index));
  return { steps, subjects, drawn, index: (line) => steps.indexOf(at(line)) };
}

test("a call's path goes through super and method_missing, and is absent where nothing was looked up", async () => {
  const { steps, drawn } = await family();
  const paths = steps.flatMap(({ call }, index) => {
    if (!call) return [];
    const { path, arrangement } = drawn(index);
    const titles = (ids) => ids.map((id) => arrangement.cells.find((cell) => cell.id === id).title).join(" ");
    return [path && [titles(path.trail), titles(path.failedTrail), path.answer?.name]];
  });
  expect(paths).toEqual([
    ["dog Dog Loud", "", "speak"],
    ["Loud Animal", "", "speak"],
    ["dog Dog Loud Animal", "Dog Loud Animal Object Kernel BasicObject", "method_missing"],
    null,
    ["receiver Integer Numeric Comparable Object Kernel BasicObject", "", undefined],
  ]);
});

test("the top level draws the author's choice once it exists, and otherwise the latest object", async () => {
  const { subjects, index } = await family();
  const names = (line, preferred?) => subjects.automatic(index(line), preferred).map(({ name }) => name);
  expect([names(1), names(11), names(12), names(4, ["Animal"]), names(12, ["Animal", "dog"])]).toEqual([
    ["self"],
    ["Dog"],
    ["dog"],
    ["Loud"],
    ["Animal", "dog"],
  ]);
});

test("what a step changed is marked", async () => {
  const { drawn, index } = await family();
  expect([[...drawn(index(15)).changed], [...drawn(index(16)).changed]]).toEqual([[], ["#<Class:dog>"]]);
});

test("everything that is offered at a step can be drawn there", async () => {
  const { trace, steps } = await traced(
    `${FAMILY.replace("1.nope", "")}\nk = Class.new(Dog) { def a = nil }\nclass << k; 1; end`,
  );
  const subjects = new Subjects(trace);
  for (const index of steps.keys())
    for (const value of subjects.at(index))
      expect(diagramAt(trace, index - 1, index, [value]).arrangement.cells).not.toEqual([]);
});

test.each([
  ["claims", "box = Box.new\nsize = box.size", "box"],
  ["claims", "Box.new.size", "#<Box>"],
  ["claims", "Box.name", "Box"],
  ["minitest", "class T < Minitest::Test\n  def setup = @box = Box.new\n  def test_a = @box.size\nend", "@box"],
])("a check's objects start with the one that it is about: %s %j", async (kind, source, name) => {
  const only = { check: 0, test: kind === "minitest" ? 0 : undefined };
  const { trace } = await traced("class Box; def size = 1; end", {
    role: "answer",
    checks: [{ kind, source }],
    trace: { only },
  });
  expect(new Subjects(trace).atEnd()[0].name).toBe(name);
});

test("an open singleton class is drawn with the object that it belongs to", async () => {
  const { trace, steps, at } = await traced(
    "bot = Object.new\nclass << bot\n  def a = 1\n  1\nend\nclass A\n  class << self\n    1\n  end\nend",
  );
  const subjects = new Subjects(trace);
  const inside = steps.indexOf(at(4));
  const { cells } = diagramAt(trace, inside - 1, inside, subjects.automatic(inside)).arrangement;
  expect(cells.find(({ title }) => title === "#<Class:bot>").lines).toMatchObject([{ text: "a" }]);
  expect(subjects.automatic(steps.indexOf(at(8)))).toMatchObject([{ name: "A" }]);
});
