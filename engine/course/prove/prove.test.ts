import { describe, expect, test } from "vitest";
import { exerciseText, fence, lessonOf, lessonText, prove, ruby } from "../../testing";
import { updateClaims } from "../example-claims";
import { exampleProgram } from "../example-program";
import { applyRepairs } from "./repair";

const messages = async (body, strict = false) => (await prove(body, strict)).map(({ message }) => message);
const CHECK = fence('ruby check="is one"', "one # => 1");
const SOLUTION = fence("ruby solution", "def one = 1");

describe("examples", () => {
  test("each runs in isolation, unless it is marked continue", async () => {
    const body =
      fence("ruby", "a = 1; puts :first") +
      fence("ruby continue", "p a += 1 # => 2") +
      fence("output", "2") +
      fence("ruby norun", "(") +
      fence("ruby", "defined?(a) # => nil");
    expect(await prove(body)).toEqual([]);
  });

  test("an example may have input and files", async () => {
    expect(
      await prove(
        fence('ruby file="a.rb"', "A = 1") +
          fence("ruby", 'require_relative "a"\np A, gets') +
          fence("stdin", "hi") +
          fence("output", '1\n"hi\\n"'),
      ),
    ).toEqual([]);
  });

  test("an output fence is proved after prose too", async () => {
    expect(await messages(`${fence("ruby", "puts 1, 2")}It prints:\n\n${fence("output", "1\n3")}`)).toEqual([
      expect.stringContaining('Line 2 of this output fence says "3", but the code prints "2"'),
    ]);
  });

  test("an error is reported once, at its line", async () => {
    expect(await prove(fence("ruby", "1\nnil.a\n2 # => 2"))).toMatchObject([
      { line: 7, message: expect.stringContaining("# raises NoMethodError") },
    ]);
  });

  test("code in a card or a prompt is proved like any other", async () => {
    expect(await messages(`<Card id="a">\n\nQ\n\n---\n\n${fence("ruby", "1 # => 2")}</Card>`)).toEqual([
      expect.stringContaining("Ruby gives 1"),
    ]);
  });

  test("an edited example's claims show the actual results", async () => {
    const program = exampleProgram(
      {
        source: '1 + 1 # => 3\n"é" #=> "é"\n2.times do\n  it # => 0\nend\n5 # raises TypeError\nraise\n6 # => 6',
        stdin: "",
      },
      [],
    );
    expect(updateClaims(program, await ruby.run(program))).toEqual({
      source: '1 + 1 # => 2\n"é" #=> "é"\n2.times do\n  it # => 0, then 1\nend\n5 # => 5\nraise\n6 # =>',
      changedLines: [1, 4, 6, 8],
    });
  });

  test("an example keeps its claims when the one that it continues fails", async () => {
    const program = exampleProgram({ source: "1 # => 1", stdin: "" }, [{ source: "raise", stdin: "" }]);
    expect(updateClaims(program, await ruby.run(program))).toEqual({ source: "1 # => 1", changedLines: [] });
  });
});

test.each([
  [exerciseText(fence("ruby starter", "def one = 1") + SOLUTION + CHECK), 7, 'starter of "task" already passes'],
  [exerciseText(fence("ruby solution", "def one = 2") + CHECK), 7, '"is one" expected 1, and got 2'],
  [exerciseText(fence("ruby alternative", "def one = 2") + SOLUTION + CHECK), 7, "The alternative"],
  [exerciseText(fence('ruby mistake="No"', "def one = 1") + SOLUTION + CHECK), 7, "passes every check"],
  [exerciseText(fence('ruby check="empty"', "one == 1") + SOLUTION), 7, "has no claim"],
  [exerciseText(fence('ruby check="bad"', "one) # => 1") + SOLUTION), 8, "syntax error"],
  [exerciseText(fence("ruby solution", "def one = 1\none # => 2") + CHECK), 9, "Ruby gives 1"],
  [`<Predict id="a" title="A">\n\n${fence("ruby", "1")}</Predict>`, 7, "prints nothing"],
  [`<Predict id="a" title="A">\n\n${fence("ruby", "p rand")}</Predict>`, 7, "something else each time"],
  [`<Order id="a" title="A">\n\n${fence("ruby", "p a\na = 1")}</Order>`, 5, "fail in the order written"],
  [`<Order id="a" title="A">\n\n${fence("ruby", "p 1\na = 1")}</Order>`, 5, "passes even when shuffled"],
])("a broken exercise is reported: %#", async (body, line, message) => {
  expect(await prove(body)).toMatchObject([{ line, message: expect.stringContaining(message) }]);
});

test("a project's tests are run", async () => {
  const project = (body) => `<Project name="a">\n\n${fence('ruby file="test/a_test.rb"', body)}</Project>`;
  expect(
    await messages(project('require "minitest/autorun"; class T < Minitest::Test; def test_a = flunk("no"); end')),
  ).toEqual([expect.stringContaining("does not pass: Failure")]);
  expect(await messages(project("1"))).toEqual([expect.stringContaining("runs no test")]);
});

describe("--strict", () => {
  const withSolution = (source) => exerciseText(`${fence("ruby solution", source) + CHECK}<Hint>Think.</Hint>\n\n`);

  test("requires a hint", async () => {
    expect(await messages(exerciseText(SOLUTION + CHECK))).toEqual([]);
    expect(await messages(exerciseText(SOLUTION + CHECK), true)).toEqual([expect.stringContaining("has no hint")]);
  });

  test.each([
    ["def one\n  [1].map do\n    raise if it.nil?\n    it\n  end.sum\nend", 10, "raise if it.nil?"],
    ["def one = 1\ndef unused\n  2\nend", 9, "def unused"],
    ["def one = (true ? 1 : 2)", 8, "2"],
    ["def one\n  a = <<~A\n    )(\n  A\n  1\nend", 9, "a = <<~A"],
  ])("finds the statement that no check needs in %j", async (source, line, statement) => {
    expect(await prove(withSolution(source), true)).toMatchObject([
      { line, message: expect.stringContaining(`without \`${statement}\``) },
    ]);
  });

  test("does not treat an interpolation as a statement", async () => {
    expect(await messages(withSolution('def one = ["not #{0}"].size'), true)).toEqual([]);
  });

  test("accepts # unchecked, but only with a reason", async () => {
    expect(await messages(withSolution("def one = 1\nputs one # unchecked: a demonstration"), true)).toEqual([]);
    expect(await messages(withSolution("def one = 1\nputs one # unchecked:"), true)).toEqual([
      expect.stringContaining("gives no reason"),
    ]);
  });
});

describe("--fix", () => {
  const body = (first, second, printed) =>
    `- Step:\n\n  \`\`\`ruby\n  "é$&" * 2   #=>${first}  \n  puts "a\\n\\nb" # =>${second}\n  1 # raises TypeError\n  \`\`\`\n\n  \`\`\`output\n${printed}  \`\`\`\n\n${exerciseText(SOLUTION + fence('ruby check="a"', "one # => 2"))}`;
  const before = body(" wrong", "", "  old\n");
  const after = body(' "é$&é$&"', " nil", "  a\n\n  b\n");

  test.each([
    ["UTF-8", (text) => Buffer.from(text)],
    ["UTF-8 with a BOM and CRLF", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ])("changes only claims and output in examples, in %s", async (_name, save) => {
    expect(lessonOf(before).problems).toEqual([]);
    const repairs = (await prove(before)).flatMap(({ repair }) => repair ?? []);
    expect(Buffer.from(applyRepairs(save(lessonText(before)), repairs))).toEqual(save(lessonText(after)));
  });
});
