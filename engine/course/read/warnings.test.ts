import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exerciseText, fence, lessonOf, lessonText } from "../../testing";
import { proseText } from "../plain-text";
import { readCourse } from "./course";
import { readLesson } from "./lesson";

const messageAt = (line, text) => [{ line, message: expect.stringContaining(text) }];
const courseOf = (files) =>
  readCourse({ paths: Object.keys(files), read: (path) => Buffer.from(files[path]), sizeOf: () => 1 });
const SETTINGS = "format: 1\nid: demo\ntitle: Demo\n";

describe("a fence with something attached to its language", () => {
  test.each([
    "ruby{2}",
    "ruby{1,3-4}",
    "Ruby{1}",
    "rb{1}",
    "ruby:lib/a.rb",
    "ruby,linenos",
    "ruby=",
    "ruby[a]",
    "ruby;",
    "ruby-norun",
    "ruby3",
    "ruby\u00a0starter",
    "rubynorun",
    'rubycheck="a"',
    "{ruby}",
    "{.ruby}",
    "{ .ruby }",
    "language-ruby",
    "{code-block} ruby",
    "output{1}",
    "output:",
    "stdin,a",
  ])("%j is a strict warning, and the lesson is still shown", (info) => {
    const { course, problems, warnings } = courseOf({
      "course.yml": SETTINGS,
      "a.mdx": lessonText(fence(info, "1 # => 2")),
    });
    expect(warnings).toMatchObject(messageAt(5, "never run or proved"));
    expect(course.lessons[0].strictWarnings).toEqual(warnings);
    expect(problems).toEqual([]);
  });

  test("has its invisible characters spelled out", () => {
    expect(lessonOf(fence("ruby\u200b", "1")).strictWarnings).toMatchObject(messageAt(5, '"ruby<U+200B>"'));
  });

  test("is found inside an exercise too", () => {
    const body = fence("ruby{1} alternative", "1") + fence("ruby solution", "1") + fence("output", "");
    expect(lessonOf(exerciseText(body)).strictWarnings).toMatchObject(messageAt(7, "never run"));
  });
});

test.each([
  ["Like so:\n\n    a = b * c\n\n    # twice\n    d = a * 2", 7, "in a fence"],
  ["Like so:\n\n\tputs 1", 7, "in a fence"],
  ["Like so:\n    puts 1", 6, "in a fence"],
  ["- Like so\n\n      puts 1", 7, "in a fence"],
  [">     puts 1", 5, "in a fence"],
  ["<Note>\n\nLike so\n\n    puts 1\n\n</Note>", 9, "in a fence"],
  ["puts 1\n# => 1", 6, "outside a fence"],
  ...[
    ":::note\nA\n:::",
    "::: warning Careful\nA\n:::",
    ":::tip[Title]\n\nA\n\n:::",
    '!!! note "A"\n    B',
    "??? tip\n\nA",
    "> [!NOTE]\n> A",
    "> [!faq]- Why?\n> A",
    ".. note:: A",
    "/// note\nA\n///",
    "::tip\nA\n::",
    "[TIP]\nA",
    "W> A",
    fence("{note}", "A"),
    fence("ad-warning", "A"),
  ].map((body) => [body, 5, "<Note>"]),
  ["| a | b |\n| - | - |\n| x || y | z |", 7, "\\|"],
  ["| a | b |\n| - | - |\n| `x || y |", 7, "\\|"],
  ["| a | b |\n| - |\n| x | y |", 6, "not read as a table"],
  ["Then __method__ names it.", 5, "backticks"],
  ["The area is w*h*2.", 5, "backticks"],
  ["Both 2**8 and 2**9 fit.", 5, "backticks"],
  ["Use +attr_reader+ here.", 5, "backticks"],
  ["See [[Other lesson]].", 5, "Write a link"],
  ["See [the manual][missing].", 5, "Write a link"],
  ["![A cat](my cat.png)", 5, "%20"],
  ["![[cat.png]]", 5, "Write a picture"],
  ["True.[^1]", 5, "Define the footnote"],
  ["This is ==important==.", 5, "bold"],
  ["##Heading", 5, "with a space"],
  ["== Getting started", 5, "## Heading"],
  ["##\u00a0Heading", 5, "no-break space"],
  ["[[toc]]", 5, "Remove it"],
  ["'''ruby\nputs 1", 5, "in a fence"],
  ...["", "irb", "rubby", "rails", "app/dog.rb"].map((info) => [fence(info, "1 # => 2"), 5, "claims are not proved"]),
  [fence("ruby", "p 1") + fence("stdout", "2"), 9, '"output"'],
  [fence("ruby", "1\n2 # -> 3"), 7, "plain comment"],
  [fence("ruby", "2 # ⇒ 3"), 6, "plain comment"],
  [fence("ruby", "2 #\u00a0=> 3"), 6, '"#<U+00A0>=>" has an invisible character'],
  [fence("ruby", "2 # raises\u00a0NameError"), 6, '"# raises<U+00A0>NameError"'],
  [fence("ruby", "2 # doubled # => 3"), 6, "after another comment"],
  ["```text\na\n\nMore prose.", 5, "not closed"],
  [`\`\`\`text\na\n\n${fence("ruby", "1 # => 2")}`, 5, "not closed"],
])("%j is shown, with a warning", (body, line, message) => {
  expect(lessonOf(body)).toMatchObject({ problems: [], strictWarnings: [], warnings: messageAt(line, message) });
});

test.each([
  "<Note>\n    Indented as a whole.\n\n    Twice.\n</Note>",
  "1. One\n\n    More of one.\n\n    - Nested\n      and wrapped",
  "Text[^a]\n\n[^a]: One\n\n    Two",
  "A __bold__ word, *one*, **two**, ~~three~~ and 2 * 3 * 4.",
  "Index a[0][1], [[1, 2], [3]], a == b == c, 1 +2+ 3, C++ and ::Kernel.",
  "`:::tip`, `__method__`, `[[a]]` and \\[[a]].\n\n\\:::tip",
  "#send is a method.",
  "| a | b |\n| - | - |\n| ` | ` |\n| x \\| y | |\n| short |",
  fence("rbs", "def a: () -> void") + fence("python", "1 # => 1") + fence("text", "1 # => 2") + fence("", "a"),
  fence("ruby norun", "1 # -> 2") + fence("RB", "# a -> b\n1 # => 1"),
  fence("ruby", '# 1 + 1 # => 3\n"a # b" # => "a # b"\n%w[a b] # => ["a", "b"] # => is a claim'),
  `\`\`\`\`mdx\n${fence("ruby{1}", ":::tip")}\`\`\`\``,
  "> ```text\n> a\n> ```\n\n- ```text\n  a\n  ```",
])("%j gets no warning", (body) => {
  expect(lessonOf(body)).toMatchObject({ problems: [], strictWarnings: [], warnings: [] });
});

test("a pipe in backticks stays in its cell, in the header too", () => {
  const code = fc.array(fc.constantFrom("|", "||=", "{ |x| x }", "a", "<=>"), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(
      fc.array(
        code.map((parts) => parts.join(" ")),
        { minLength: 4, maxLength: 4 },
      ),
      fc.boolean(),
      (cells, escaped) => {
        const [a, b, c, d] = cells.map((cell) => `\`${escaped ? cell.replaceAll("|", "\\|") : cell}\``);
        const lesson = lessonOf(`| ${a} | ${b} |\n| - | - |\n| ${c} | ${d} |`);
        expect([...lesson.problems, ...lesson.warnings]).toEqual([]);
        expect(proseText(lesson.body).trim().split(/\n+/)).toEqual(cells);
      },
    ),
    { seed: 1, numRuns: 100 },
  );
});

test("a table that is shown in a fence keeps its pipes", () => {
  const table = "| a | b |\n| - | - |\n| `x || y` | z |";
  expect(proseText(lessonOf(fence("md", table)).body)).toBe(table);
});

test.each([
  ["See <https://example.org/a_b_?c=1>.", "https://example.org/a_b_?c=1"],
  ["<http://example.org>", "http://example.org"],
  ["Ask <ada@example.org>.", "mailto:ada@example.org"],
  ["> Ask\n> ada_l@example.org.", "mailto:ada_l@example.org"],
  ["- See https://example.org/_a_/b.", "https://example.org/_a_/b"],
])("%j is a link", (body, href) => {
  const lesson = lessonOf(body);
  expect(lesson.problems).toEqual([]);
  expect(JSON.stringify(lesson.body)).toContain(`"href":"${href}"`);
});

test.each([
  ["<ftp://example.org>", "is not allowed"],
  ["<javascript://a%0Aalert(1)>", "is not allowed"],
  ["See <www.example.org>.", "Write a link"],
  ['<a href="x">y</a>', "Write a link"],
  ['<img src="a.png">', "Write a picture"],
  ["<Callout>A</Callout>", "between <Note>"],
  ['{% hint style="info" %}', "between <Note>"],
  ["## Title {#title}", "anchor is made from its words"],
  ["A <b>bold</b> word.", "asterisks"],
])("%j is refused with advice that fits", (body, message) => {
  expect(lessonOf(body).problems).toMatchObject(messageAt(5, message));
});

describe("settings", () => {
  const frontMatter = (yaml) => readLesson("a.mdx", Buffer.from(`---\n${yaml}\n---\n`));

  test.each([
    ["title: Using #tap well", 2, 'loses "#tap well"'],
    ["title: The # sign", 2, "Put quotes"],
    ["title: A\nsummary: #tap and more", 3, 'loses "#tap and more"'],
    ["title: A\nsummary: Call\n  #tap first", 3, 'loses "#tap first"'],
    ["title: &block arguments", 2, "drops &block"],
    ["title: !empty? and friends", 2, "drops !empty?"],
    ["title: A\ndescription: B", 3, 'Write "summary"'],
    ["title: A\nrequire: b", 3, 'Write "requires"'],
  ])("%j gets a warning", (yaml, line, message) => {
    expect(frontMatter(yaml).warnings).toMatchObject(messageAt(line, message));
  });

  test.each([
    'title: "Using #tap" # quoted',
    "title: Object#tap\n# a comment\nid: a # another",
    "title: A   # set off\nauthor: Ada\nsummary: >\n  Call #tap",
    "title: &name A\nsummary: *name",
  ])("%j gets no warning", (yaml) => {
    expect(frontMatter(yaml)).toMatchObject({ problems: [], warnings: [] });
  });

  test.each([
    ["title: A\nid:\u00a0a\nsummary: B", 3, "no-break space"],
    ["```yaml\ntitle: A\n```", 2, "no fence"],
    ["title: #tap", 2, "in quotes"],
  ])("%j is refused with its cause", (yaml, line, message) => {
    expect(frontMatter(yaml).problems).toMatchObject(messageAt(line, message));
  });

  test("course.yml, part.yml and misnamed files get warnings, and the course is read", () => {
    const { course, problems, warnings } = courseOf({
      "course.yml": "format: 1\nid: a\ntitle: All of #send",
      "1-p/part.yml": "title: On #tap",
      "1-p/1-a.mdx": lessonText(""),
      "1-p/2-b.md": lessonText(""),
      "README.md": "",
    });
    expect([course.id, problems]).toEqual(["a", []]);
    expect(warnings.map(({ file, line }) => `${file}:${line}`)).toEqual([
      "course.yml:3",
      "1-p/part.yml:1",
      "1-p/2-b.md:1",
    ]);
  });
});
