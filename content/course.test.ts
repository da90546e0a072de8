import { readFileSync } from "node:fs";
import { DefNode, ItParametersNode, NumberedParametersNode } from "@ruby/prism/src/nodes.js";
import { expect, test } from "vitest";
import { toUtf8 } from "@/engine/bytes";
import { countCourse } from "@/engine/course/prove/course";
import { readCourse } from "@/engine/course/read/course";
import { search } from "@/engine/course/search";
import { filesOf } from "@/engine/grading/answer-files";
import { walk } from "@/engine/ruby/syntax/parser";
import { parse } from "@/engine/testing";
import { openCourseFolder } from "@/hosts/server/library/folder";

const { course, warnings } = readCourse(openCourseFolder("content/ruby-metaprogramming"));

test("neither the course nor the template has a warning", () => {
  expect([...warnings, ...readCourse(openCourseFolder("content/template")).warnings]).toEqual([]);
});

// Progress is stored under these ids. Add a line for a new one, and never take one away.
test("the course has exactly the ids in ids.txt", () => {
  const ids = course.lessons.flatMap(({ id, exercises, cards }) => [
    `lesson ${id}`,
    ...exercises.map((exercise) => `exercise ${exercise.id}`),
    ...[...cards, ...exercises.filter(({ isCard }) => isCard)].map((card) => `card ${card.id}`),
  ]);
  expect([`course ${course.id}`, ...ids].sort()).toEqual(readFileSync("content/ids.txt", "utf8").trim().split("\n"));
});

test("the course keeps its size", () => {
  const { lessons, exercises, cards } = countCourse(course);
  expect(lessons).toBe(44);
  for (const [count, min] of [
    [exercises.total, 330],
    [exercises.code, 180],
    [cards.total, 370],
    [cards.runnable, 145],
  ]) {
    expect(count).toBeGreaterThanOrEqual(min);
  }
});

test.each(course.lessons)("$slug has what every lesson has", ({ file, summary, recap, exercises, cards, projects }) => {
  const [code, predictions] = ["code", "predict"].map((wanted) => exercises.filter(({ kind }) => kind === wanted));
  const isProject = /projects\/|empty-file\//.test(file);
  expect(summary, "a summary in the front matter").toBeTruthy();
  expect(recap, "a <Recap>").toBeTruthy();
  expect(projects, "projects").toHaveLength(isProject ? 1 : 0);
  expect(code.length, "code exercises").toBeGreaterThanOrEqual(isProject ? 4 : 2);
  expect(predictions.length, "predictions").toBeGreaterThanOrEqual(1);
  expect(cards.length, "cards").toBeGreaterThanOrEqual(5);
  const thin = code.filter(
    ({ hints, explanation, mistakes }) => hints.length < 2 || hints.length > 3 || !explanation || mistakes.length === 0,
  );
  expect(
    [...thin, ...predictions.filter(({ isCard, variants }) => isCard && variants.length < 2)].map(({ id }) => id),
    "exercises without 2 or 3 hints, an explanation and a mistake, or card predictions without two variants",
  ).toEqual([]);
});

test("starters and solutions use def … end and named block parameters", () => {
  const isTerse = ({ node }) =>
    (node instanceof DefNode && node.equalLoc) ||
    node instanceof ItParametersNode ||
    node instanceof NumberedParametersNode;
  const terse = course.lessons
    .flatMap(({ exercises }) => exercises.filter(({ kind }) => kind === "code"))
    .filter(({ starter, solution }) =>
      [starter, solution].some(({ source }) => walk(parse(toUtf8(source)).value).some(isTerse)),
    );
  expect(terse.map(({ id }) => id)).toEqual([]);
});

test("every lesson links to Ruby's documentation", () => {
  const read = ({ file }) => readFileSync(`content/ruby-metaprogramming/${file}`, "utf8");
  const unlinked = course.lessons.filter((lesson) => !read(lesson).includes("](https://docs.ruby-lang.org/en/"));
  expect(unlinked.map(({ slug }) => slug)).toEqual([]);
});

test.each(course.lessons.filter(({ file }) => file.includes("empty-file/")))(
  "$slug grows three designs, and ours has 60 to 150 lines in several files",
  ({ exercises, projects: [{ from }] }) => {
    const milestones = exercises.filter(({ id }) => from.ids.includes(id));
    expect(milestones.length).toBeGreaterThanOrEqual(4);
    for (const { alternatives } of milestones) expect(alternatives.filter(({ name }) => name)).toHaveLength(2);
    const files = filesOf(from.task, from.solution);
    const lines = files.flatMap(({ source }) => source.split("\n")).filter((line) => /^\s*[^\s#]/.test(line));
    expect(files.length).toBeGreaterThan(1);
    expect(lines.length).toBeGreaterThanOrEqual(60);
    expect(lines.length).toBeLessThanOrEqual(150);
  },
);

test.each([
  ["respond_to_missing?", "method-missing"],
  ["class << self", "class-methods"],
  ["@@", "class-level-state"],
  ["EIGENCLASS", "singleton-classes"],
])("a search for %s finds %s among its first five", (query, slug) => {
  expect(
    search([course], query)
      .slice(0, 5)
      .map(({ lesson }) => lesson.slug),
  ).toContain(slug);
});
