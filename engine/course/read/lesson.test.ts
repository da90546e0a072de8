import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exerciseText, fence, lessonOf, lessonText } from "../../testing";
import { readLesson } from "./lesson";

const textOf = (prose) => (prose?.value ?? (prose?.children ?? []).map(textOf).join("")).replace(/\n+$/, "");
const SAMPLE = readFileSync("content/template/01-basics/01-examples.mdx", "utf8");

test.each([
  ['import X from "x"', "cannot import or export"],
  ["export const a = 1", "cannot import or export"],
  ["Today is {new Date()}.", "put it in backticks"],
  ["Blocks look like { |x| x }.", "{ |x| x } as JavaScript"],
  ["An open { brace.", "put it in backticks"],
  ["It prints #<Class:Foo> there.", "#<Class:Foo> as a tag. If it is Ruby, put it in backticks"],
  ["It prints #<Object:0x0001>.", "put it in backticks"],
  ["Write class <<self here.", "put it in backticks"],
  ["<script>alert(1)</script>", "<script> is not a tag"],
  ['<kbd onclick="x">a</kbd>', "takes no attributes"],
  ["<Note title={process.exit()}>a</Note>", "is an {expression}"],
  ["<Note {...rest}>a</Note>", "is an {expression}"],
  ["[a](javascript:alert(1))", "is not allowed"],
  ["[a](<java\tscript:alert(1)>)", "is not allowed"],
  ["[x]: data:text/html,hi", "is not allowed"],
  ["![a](https://example.com/a.png)", "must be a file in the course"],
  ["<!-- note -->", "{/* a comment */}"],
  ["<Note>\n\ntext", "<Note> is not closed"],
  ["<Note titel='a'>b</Note>", 'no attribute "titel"'],
  ["<Changed>b</Changed>", 'Add in="…"'],
  ["<Hint>b</Hint>", "directly inside an exercise"],
  ['<Card id="a">\n\nOnly a front\n\n</Card>', "then ---"],
  ['<Cloze id="a" hide="x">y</Cloze>', "is not in this card"],
  ['<Choice id="a" title="A">\n\n- [ ] a\n- [ ] b\n\n</Choice>', "of which there must be one"],
  [exerciseText(fence('ruby check="a"', "1 # => 1")), "has no solution"],
  [exerciseText(fence("ruby solution", "1")), "has no checks"],
  [fence("ruby strater", "1"), '"strater" is not a kind'],
  [fence("ruby starter", "1"), "directly inside an <Exercise>"],
  [fence("ruby continue", "1"), "no example before"],
  [fence("ruby norun steps", "1"), 'Remove "steps"'],
  [fence("ruby steps=3", "1"), "with no value"],
  [fence("output", "1"), "must follow a ruby fence"],
  [fence('text file="../a"', "1"), "inside the working folder"],
])("%j is refused at its line", (body, message) => {
  expect(lessonOf(body).problems).toMatchObject([
    { file: "01-test.mdx", line: 5, message: expect.stringContaining(message) },
  ]);
});

test("an example, continued or not, can open in steps, but not inside a card or a prediction", () => {
  const { examples, problems } = lessonOf(
    ["steps", "continue steps", "continue"].map((info) => fence(`ruby ${info}`, "1")).join(""),
  );
  expect(problems).toEqual([]);
  expect(examples.map(({ opensInSteps, earlier }) => [opensInSteps, earlier.length])).toEqual([
    [true, 0],
    [true, 1],
    [false, 2],
  ]);
  const code = fence("ruby steps", "p 1");
  for (const body of [`<Card id="a">\n\n${code}---\n\nb\n\n</Card>`, `<Predict id="a" title="A">\n\n${code}</Predict>`])
    expect(lessonOf(body).problems).toMatchObject([{ line: 7, message: expect.stringContaining('Remove "steps"') }]);
});

test("every error in a lesson is reported, and the rest is still read", () => {
  const lesson = lessonOf(`A #<Class:Foo> here.\n\nA #<Object:0x1> and { |x| x }.\n\n${fence("ruby", "1")}`);
  expect(lesson.problems.map(({ line }) => line)).toEqual([5, 7, 7]);
  expect(lesson.examples).toHaveLength(1);
});

test("comments, harmless tags, tables and comparisons are allowed", () => {
  const body =
    "{/* a */}\n\nPress <kbd>a</kbd><br />x<sub>1</sub> if a < b.\n\n<details>\n<summary>More</summary>\n\nText\n\n</details>\n\n| a |\n| - |\n| 1 |";
  expect(lessonOf(body).problems).toEqual([]);
});

test.each([
  ["Hello", 1, "starts with its title"],
  ["---\nsummary: a\n---", 2, '"title" is missing'],
  ["---\ntitle: a\nsummary: b: c\n---", 3, "not valid YAML"],
  ["---\ntitle: a\nid: a b\n---", 3, '"id" may hold only'],
])("the front matter of %j is refused", (text, line, message) => {
  expect(readLesson("a.mdx", Buffer.from(text)).problems).toMatchObject([
    { line, message: expect.stringContaining(message) },
  ]);
});

test("an id in the front matter overrides the file's name, even when the lesson is broken", () => {
  expect(readLesson("02-part/10-new-name.mdx", Buffer.from("---\ntitle: 1984\nid: old\n---\n<Note>"))).toMatchObject({
    slug: "new-name",
    id: "old",
    title: "1984",
  });
});

test("a mistake's message may hold quotes and backticks", () => {
  const [exercise] = lessonOf(
    exerciseText(
      fence("ruby solution", "1") + fence("output", "") + fence('ruby mistake="Say \\"hi\\" with `puts`."', "2"),
    ),
  ).exercises;
  expect(exercise.mistakes[0].message).toBe('Say "hi" with `puts`.');
});

test("hints may be on one line each, right under the prompt", () => {
  const [exercise] = lessonOf(
    `<Predict id="a" title="A">\n\nLook.\n<Hint>One</Hint>\n<Hint>Two</Hint>\n\n${fence("ruby", "p 1")}</Predict>`,
  ).exercises;
  expect([exercise.prompt, ...exercise.hints].map(textOf)).toEqual(["Look.", "One", "Two"]);
});

test("an option's feedback is whatever is nested under it", () => {
  const [{ options }] = lessonOf(
    '<Choice id="a" title="A">\n\n- [x] `a`\n  next line\n- [ ] b\n  - bullet\n- [ ] c\n\n  paragraph\n- [ ] d\n\n</Choice>',
  ).exercises;
  expect(options.map(({ label, feedback, isRight }) => [textOf(label), textOf(feedback), isRight])).toEqual([
    ["a", "next line", true],
    ["b", "bullet", false],
    ["c", "paragraph", false],
    ["d", "", false],
  ]);
});

test("a cloze hides its exact text wherever it occurs", () => {
  const [card] = lessonOf(
    '<Cloze id="a" hide="Net::HTTP">Use `Net::HTTP.get`, since Net::HTTP is there.</Cloze>',
  ).cards;
  expect([card.front, card.back].map(textOf)).toEqual([
    "Use […].get, since […] is there.",
    "Use Net::HTTP.get, since Net::HTTP is there.",
  ]);
});

const ACCENTED = `${SAMPLE}\nCafé.\n`;
test.each([
  ["a byte-order mark", Buffer.from(`\uFEFF${ACCENTED}`)],
  ["CRLF", Buffer.from(ACCENTED.replaceAll("\n", "\r\n"))],
  ["UTF-16LE", Buffer.from(`\uFEFF${ACCENTED}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\uFEFF${ACCENTED}`, "utf16le").swap16()],
  ["UTF-16 with no BOM", Buffer.from(ACCENTED, "utf16le")],
])("a lesson saved with %s reads as a clean one", (_name, bytes) => {
  expect(readLesson("a.mdx", bytes)).toEqual(readLesson("a.mdx", Buffer.from(ACCENTED)));
});

test("another encoding is refused by name, at the first line that shows it", () => {
  expect(readLesson("a.mdx", Buffer.from(lessonText("Café"), "latin1")).problems).toMatchObject([
    { line: 5, message: expect.stringContaining("Windows-1252") },
  ]);
});

test("any text yields a lesson or problems with lines, never a crash", () => {
  const fragments = fc.constantFrom(
    ...'<|>|{|}|```|`|\n|\n\n|"|---|</Exercise>|<Card id="a">|<Hint>|- [x] |> |![a](%)|[^a]|[^a]: |#| |=|\0|\uE000'.split(
      "|",
    ),
  );
  const edit = fc.tuple(fc.nat(SAMPLE.length), fc.nat(30), fragments);
  const damaged = fc
    .array(edit, { maxLength: 6 })
    .map((edits) =>
      edits.reduce((text, [index, cut, fragment]) => text.slice(0, index) + fragment + text.slice(index + cut), SAMPLE),
    );
  const texts = fc.oneof(
    damaged,
    fc.array(fragments).map((parts) => lessonText(parts.join(""))),
    fc.string({ unit: "binary" }),
  );
  fc.assert(
    fc.property(
      fc.oneof(
        texts.map((text) => Buffer.from(text)),
        fc.uint8Array(),
      ),
      (bytes) => {
        const lineCount = bytes.filter((byte) => byte === 10 || byte === 13).length + 1;
        for (const { line, message } of readLesson("a.mdx", bytes).problems) {
          expect(Number.isInteger(line) && line >= 1 && line <= lineCount).toBe(true);
          expect(message).not.toBe("");
        }
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});

test("nesting past the stack's depth is a problem, not a crash", () => {
  expect(lessonOf(`${">".repeat(6000)} a`).problems).toMatchObject([
    { message: expect.stringContaining("nested too deeply") },
  ]);
});
