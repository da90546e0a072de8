import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { countCourse } from "@/engine/course/prove/course";
import { readCourse } from "@/engine/course/read/course";
import { search } from "@/engine/course/search";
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
  expect(lessons).toBe(31);
  for (const [count, min] of [
    [exercises.total, 150],
    [exercises.code, 90],
    [cards.total, 240],
    [cards.runnable, 80],
  ]) {
    expect(count).toBeGreaterThanOrEqual(min);
  }
});

test.each(course.lessons)("$slug has what every lesson has", ({ file, summary, recap, exercises, cards, projects }) => {
  const [code, predictions] = ["code", "predict"].map((wanted) => exercises.filter(({ kind }) => kind === wanted));
  const isProject = file.includes("projects/");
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
