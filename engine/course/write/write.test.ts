import fc from "fast-check";
import { expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { lessonOf } from "../../testing";
import { proseText } from "../plain-text";
import { readLesson } from "../read/lesson";
import { locatePicture } from "../read/links";
import { exerciseMdx } from "./exercise";
import { insertAfterFence, mistakeFence, oneLine } from "./fences";
import { pictureHref } from "./picture";
import { proseFromMarkdown } from "./prose";
import { withFrontMatter, withSettings } from "./settings";

const FRAGMENTS = [
  ..."aé \n\t\"'\\`{}<>&#:*_~|-$",
  "\n\n",
  "```",
  "````ruby solution\n",
  "~~~",
  "</Exercise>",
  "<Hint>",
  "import x ",
  "export ",
  "&amp;",
  "---",
  "    ",
];
const typed = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 14 }).map((fragments) => fragments.join(""));
const line = typed.filter((text) => oneLine(text) !== "");
const SEEDED = { seed: 7, numRuns: 400 };

const EXERCISE = {
  id: "a",
  title: "A",
  isCard: false,
  prompt: "",
  starter: "",
  solution: "1",
  output: null,
  checks: [{ name: "one", source: "1 # => 1" }],
  hints: [],
};

test("whatever is typed into the form comes back from the lesson as it was typed", () => {
  fc.assert(
    fc.property(line, typed, line, line, (title, prompt, solution, name) => {
      const checks = [{ name, source: solution }];
      const lesson = lessonOf(exerciseMdx({ ...EXERCISE, title, prompt, solution, checks, hints: [prompt] }));
      const source = solution.replace(/\n$/, "");
      expect(lesson.problems).toEqual([]);
      expect(lesson.examples).toEqual([]);
      expect(lesson.exercises).toMatchObject([
        { title: oneLine(title), solution: { source }, task: { checks: [{ name: oneLine(name), source }] } },
      ]);
    }),
    SEEDED,
  );
});

test("any code and message make one mistake", () => {
  const mdx = exerciseMdx(EXERCISE);
  fc.assert(
    fc.property(typed, line, (source, message) => {
      const lesson = lessonOf(insertAfterFence(mdx, 3, mistakeFence(source, message)));
      expect(lesson.problems).toEqual([]);
      expect(lesson.exercises[0].mistakes).toMatchObject([
        { source: source.replace(/\n$/, ""), message: oneLine(message) },
      ]);
    }),
    SEEDED,
  );
});

test.each(["Return { a: 1 }, not #<Object> or <b>bold</b>.", "import duties are due", "class A < B; x << 1; end"])(
  "a prompt renders as typed: %s",
  (prompt) => {
    expect(proseText(lessonOf(proseFromMarkdown(prompt)).body).trim()).toBe(prompt);
  },
);

test("any title survives in front matter, and the rest of the lesson is untouched", () => {
  fc.assert(
    fc.property(line.map(oneLine), (title) => {
      const text = withFrontMatter("---\n# Mine\ntitle: Old\nrequires: [a]\n---\n\nText.\n", { title });
      expect(readLesson("a.mdx", new TextEncoder().encode(text))).toMatchObject({ title, problems: [] });
      expect(text).toMatch(/^---\n# Mine\ntitle: .*\nrequires: \[a\]\n---\n\nText\.\n$/);
    }),
    SEEDED,
  );
});

test("an empty value removes its key, and YAML that cannot be read is left alone", () => {
  expect(parseYaml(withSettings("title: A\nsummary: B\n", { summary: "" }))).toEqual({ title: "A" });
  expect(withSettings("title: [", { title: "A" })).toBeNull();
});

test.each(["a b/(1) 100%.png", "图/é #?.png"])("the URL of the picture %s resolves from any lesson", (path) => {
  expect(locatePicture(pictureHref(path), "01-part/01-a.mdx").path).toBe(path);
  expect(lessonOf(`![a](${pictureHref(path)})`).pictures).toMatchObject([{ path }]);
});
