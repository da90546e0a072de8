import { expect, test } from "vitest";
import { Moves } from "./moves";
import { traced } from "./testing";

async function movesOf(source: string) {
  const { steps, at } = await traced(source);
  const show = (index) => (index === null ? null : `${steps[index].event} ${steps[index].frame.line}`);
  return { steps, moves: new Moves(steps), show, index: (line, event?) => steps.indexOf(at(line, event)) };
}

const DOG = `class Dog
  attr_reader :name
  def bark
    [1, 2].each { |n|
      n
    }
    :woof
  end
end
dog = Dog.new
dog.bark
dog.name
1`;

test("Next and Back visit every step, and stop at the ends", async () => {
  const { steps, moves } = await movesOf(DOG);
  const last = steps.length - 1;
  expect([moves.back(0), moves.next(0), moves.back(last), moves.next(last)]).toEqual([null, 1, last - 1, null]);
  expect([moves.over(last), moves.out(last), moves.intoLibrary(0)]).toEqual([null, null, null]);
});

test("Step over passes a class body, a call, a block and an attribute", async () => {
  const { moves, show, index } = await movesOf(DOG);
  expect([1, 11, 4, 12].map((line) => show(moves.over(index(line))))).toEqual([
    "line 10",
    "line 12",
    "line 7",
    "line 13",
  ]);
});

test("Step out goes to the caller, and from the top level to the end", async () => {
  const { moves, show, index } = await movesOf(DOG);
  expect([5, 7, 10].map((line) => show(moves.out(index(line))))).toEqual(["line 7", "line 12", "finish 13"]);
});

test("a line leads to its next visit, and then to its first again", async () => {
  const { steps, moves, index } = await movesOf(DOG);
  const { file } = steps[0].frame;
  const first = moves.toLine(0, file, 5);
  const second = moves.toLine(first, file, 5);
  expect([first, second > first, moves.toLine(second, file, 5)]).toEqual([index(5), true, first]);
  expect([moves.toLine(0, file, 99), moves.linesOf(file).slice(0, 3)]).toEqual([null, [1, 2, 3]]);
});

test("a library is skipped unless it is entered, and can be left again", async () => {
  const { steps, moves, show, index } = await movesOf('require "shellwords"\nShellwords.escape("a b")\n1');
  const call = index(2);
  expect([show(moves.next(call)), moves.back(index(3)), moves.intoLibrary(0)]).toEqual(["line 3", call, null]);
  const inside = moves.intoLibrary(call);
  const deeper = moves.over(inside);
  expect([inside, deeper].map((at) => steps[at].frame.file.kind)).toEqual(["library", "library"]);
  expect([moves.back(deeper), moves.stopOf(deeper)]).toEqual([inside, 1]);
  expect([moves.next(deeper), moves.out(deeper)].map(show)).toEqual(["line 3", "line 3"]);
});

test("in a run that was cut off, a call that never returns leads to the last step", async () => {
  const { steps } = await traced("loop { 1 }", { trace: { stopsEarly: true } });
  expect(new Moves(steps).over(0)).toBe(steps.length - 1);
});
