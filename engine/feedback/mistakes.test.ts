import { describe, expect, test } from "vitest";
import { computeAnswerKey } from "../course/answer-key";
import { gradeCode } from "../grading/code";
import { exerciseText, fence, lessonOf, parse, ruby } from "../testing";
import { matchMistake, symptomsOf } from "./mistakes";
import { traitsOf } from "./traits";

function exerciseWith(solution: string, check: string, mistakes: Record<string, string>) {
  const fences = Object.entries(mistakes).map(([message, source]) => fence(`ruby mistake="${message}"`, source));
  const body = fence("ruby solution", solution) + fence('ruby check="works"', check) + fences.join("");
  const [exercise] = lessonOf(exerciseText(body)).exercises;
  const key = () => computeAnswerKey({ ruby, parse }, exercise);
  const match = async (answer: string) => {
    const verdict = await gradeCode(ruby, exercise.task, answer);
    expect(verdict.passed).toBe(false);
    return matchMistake((await key()).mistakes, symptomsOf(verdict), traitsOf(parse, answer));
  };
  return { key, match };
}

describe("a mistake in what the code does", () => {
  const FIRST_ONLY = "`sub` stops at the first. Use `gsub`.";
  const { key, match } = exerciseWith('def hide(text) = text.gsub(/\\d/, "#")', 'hide("1 2") # => "# #"', {
    [FIRST_ONLY]: 'def hide(text) = text.sub(/\\d/, "#")',
  });

  test.each([
    ["in another layout, with other names", 'def hide(line) # not gsub\n  return line.sub(/\\d/, "#")\nend'],
    ["with another value", 'def hide(text) = text.sub(/\\d/, "*")'],
    ["among other code", 'def hide(text)\n  copy = text.dup\n  copy.sub(/\\d/, "?")\nend'],
  ])("is known %s", async (_, answer) => {
    expect(await match(answer)).toEqual({ message: FIRST_ONLY, isCertain: true });
  });

  test.each([
    ["gives the same result without the quoted code", 'def hide(text) = text.tr("1", "#")'],
    ["has the quoted code only in a comment", '# sub\ndef hide(text) = text.tr("1", "#")'],
    ["has followed the advice", 'def hide(text) = text.sub("x", "").gsub("1", "#")'],
    ["raises before it gets that far", 'def hide(text) = txet.sub(/\\d/, "#")'],
  ])("is not claimed of an answer that %s", async (_, answer) => {
    expect(await match(answer)).toBeNull();
  });

  test("reaches a page without its source or the solution's", async () => {
    expect(JSON.stringify(await key())).not.toMatch(/hide|text|CallNode/);
  });
});

test("mistakes with the same results are told apart by their code", async () => {
  const { match } = exerciseWith("def total(list) = list.sum", "total([1, 2]) # => 3", {
    "That is the size.": "def total(list) = list.size",
    "That is the largest.": "def total(list) = list.max",
  });
  expect(await match("def total(all) = all.max")).toEqual({ message: "That is the largest.", isCertain: true });
  expect(await match("def total(all) = all.size")).toEqual({ message: "That is the size.", isCertain: true });
  expect(await match("def total(all) = all.last")).toMatchObject({ isCertain: false });
  expect(await match("def total(all) = all.sum - 2")).toBeNull();
});

test.each([
  ["That squares it.", { isCertain: false }],
  ["`twice` raises it to a power.", null],
])("%j, for other code with the same results, gives %j", async (message, expected) => {
  const { match } = exerciseWith("def twice(n) = n * 2", "twice(5) # => 10", {
    [message]: "def twice(n) = n.pow(2) * 1",
  });
  expect(await match("def twice(n) = n * n")).toEqual(expected && { message, ...expected });
});

test("a mistake in a value alone is known only by its results", async () => {
  const { match } = exerciseWith("def minutes(hours) = hours * 60", "minutes(2) # => 120", {
    "Those are seconds.": "def minutes(hours) = hours * 3600",
  });
  expect(await match("def minutes(n) = n * 3_600")).toEqual({ message: "Those are seconds.", isCertain: true });
  expect(await match("def minutes(n) = n * 6")).toBeNull();
});

test.each([
  ["too deep to parse", "[".repeat(20_000)],
  ["a long chain", `1${" + 1".repeat(20_000)}`],
  ["not Ruby", "\u0000\ud800 def ("],
])("code that is %s has traits", (_, source) => {
  expect(traitsOf(parse, source).shape).toMatch(/^\w{8}$/);
});
