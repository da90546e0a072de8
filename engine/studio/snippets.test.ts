import { expect, test } from "vitest";
import { components } from "../course/schema";
import { exerciseText, fence, lessonOf, lessonText, prove } from "../testing";
import { newIdFor, placeInsertion, withId } from "./insertion";
import { SNIPPETS } from "./snippets";

const named = (label) => SNIPPETS.find((snippet) => snippet.label === label);

function inserted(lesson, snippet, from, to = from) {
  const insertion = placeInsertion(
    lesson,
    { from, to },
    { ...snippet, text: withId(snippet, newIdFor(snippet, "test", lesson, [])) },
  );
  return insertion && lesson.slice(0, insertion.from) + insertion.text + lesson.slice(insertion.to);
}

/** ‸ marks the cursor, or each end of the selection. */
function insertedAt(marked, label) {
  const from = marked.indexOf("‸");
  const to = marked.lastIndexOf("‸");
  return inserted(marked.replaceAll("‸", ""), named(label), from, Math.max(from, to - 1));
}

const EXERCISE = exerciseText(fence("ruby solution", "a = 1\n\n# </Exercise>") + fence('ruby check="a"', "a # => 1"));

test("the menu has every component, and all of it together passes the check", async () => {
  let lesson = `${EXERCISE}\nText `;
  for (const snippet of SNIPPETS) {
    expect(snippet.text).toContain(snippet.placeholder);
    lesson = inserted(lesson, snippet, snippet.placement.endsWith("exercise") ? 10 : lesson.length);
  }
  expect(Object.keys(components).filter((name) => !lesson.includes(`<${name}`))).toEqual([]);
  expect(await prove(lesson)).toEqual([]);
});

const BODY = [
  'One **bold** `a <b>`\nand <Term means="x > y">two\nlines</Term> [a](#b) done!',
  "## B",
  "- a\n\n  more\n\n- b",
  "| a | b |\n| - | - |\n| c | d |",
  fence("stdin", "in"),
  "Then",
  fence("ruby", "1\n\n2") + fence("output", "x"),
  fence("ruby continue", "3"),
  "prints",
  fence("output", "y"),
  fence("ruby", "4") + fence("stdin", "z"),
  "{/* a\n\nb */}",
  EXERCISE,
  '<Card\n  id="c"\n>\n\nQ\n\n---\n\nA\n\n</Card>',
  '<Cloze id="d" hide="b c">a b c</Cloze>',
  "<Note>Short.</Note>",
  "End.",
].join("\n\n");

test.each(["Example", "Code to show only", "Flashcard", "Link", "Glossary term", "Hint"])(
  "wherever the cursor is, %s breaks nothing",
  (label) => {
    const lesson = lessonText(BODY);
    const read = (text) => lessonOf(text.slice(lessonText("").length - 1));
    const examplesOf = ({ examples }) =>
      examples
        .filter(({ source }) => !source.includes("upcase"))
        .map(({ source, stdin, output, earlier }) => [
          source,
          stdin,
          output?.source,
          output?.isAdjacent,
          earlier.length,
        ]);
    const before = read(lesson);
    expect(before.problems).toEqual([]);

    const results = new Set<string>();
    for (let cursor = 0; cursor <= lesson.length; cursor++) results.add(inserted(lesson, named(label), cursor));
    results.delete(null);
    expect(results.size).toBeGreaterThan(0);
    for (const text of results) {
      const after = read(text);
      expect(text.startsWith(lessonText("").trimEnd()), text).toBe(true);
      expect(after.problems, text).toEqual([]);
      expect(examplesOf(after), text).toEqual(examplesOf(before));
      expect(after.exercises[0].solution.source, text).toBe(before.exercises[0].solution.source);
      const tree = JSON.stringify([after.body, after.recap]);
      expect(tree.match(/"tagName":"ul"/g), text).toHaveLength(1);
      if (label === "Link") expect(tree, text).toContain('"href":"https://www.ruby-lang.org/"');
      if (label === "Glossary term") expect(after.terms, text).toHaveLength(2);
    }
  },
);

test.each([
  ["Say ‸two words ‸now", "Say [two words](URL) now"],
  ["A met‸hod", "A [method](URL)"],
  ["Call `se‸nd` now", "Call [`send`](URL) now"],
  ["Look!‸", "Look! [the words](URL)"],
  ["‸- [x] Yes", "- [x] [the words](URL) Yes"],
  ["[a‸b](c)", "[ab](c) [the words](URL)"],
  ["‸a **b‸ c**", "a **b [the words](URL) c**"],
  ["‸One.\n\nTwo.‸", "One.\n\nTwo. [the words](URL)"],
  ["```ruby\n‸1\n```\n", "```ruby\n1\n```\n\n[the words](URL)\n"],
  ["A\n\n```ruby\n‸unclosed\n\n", "A\n\n[the words](URL)\n\n```ruby\nunclosed\n\n"],
])("a link at %j", (marked, expected) => {
  expect(insertedAt(marked, "Link").replace("https://www.ruby-lang.org/", "URL")).toBe(expected);
});

test("a hint goes into the exercise at the cursor and nowhere else, and a mistake only into a code exercise", () => {
  const lesson = `Before.\n\n${EXERCISE}\nAfter.\n\n${named("Predict the output").text}`;
  const insertAt = (text, label = "Hint") => inserted(lesson, named(label), lesson.indexOf(text));
  expect(lessonOf(insertAt("a = 1")).exercises.map(({ hints }) => hints.length)).toEqual([1, 0]);
  expect(lessonOf(insertAt("<Predict")).exercises.map(({ hints }) => hints.length)).toEqual([0, 1]);
  expect([insertAt("Before"), insertAt("After"), insertAt("puts", "Likely mistake")]).toEqual([null, null, null]);
});

test("a new id is in neither this lesson nor another", () => {
  const text = withId(
    named("Flashcard"),
    newIdFor(named("Flashcard"), "blocks", 'id="blocks-flashcard"', ["blocks-flashcard-2"]),
  );
  expect(text).toContain('"blocks-flashcard-3"');
});
