import { describe, expect, test } from "vitest";
import { workspace } from "./testing";

describe("a file in a project", () => {
  const files = {
    "stack/lib/stack.rb": 'require_relative "stack/version"',
    "stack/lib/stack/version.rb": 'VERSION = "1.0"',
    "stack/.env": "",
    "stack/data.txt": "",
    "stack/test/helper.rb": 'require_relative "../lib/stack"',
    "stack/test/direct.rb": 'require_relative "../lib/stack"\np VERSION, __FILE__, Dir.children(".").sort',
    "stack/test/indirect.rb": 'require_relative "helper"\np VERSION',
    "stack/test/alone.rb": 'p __FILE__, Dir.children(".")',
  };
  const eigenclass = (args) => workspace(files).eigenclass(args);

  test.each([
    [["stack/test/direct.rb"], '"1.0"\n"test/direct.rb"\n["data.txt", "lib", "test"]\n'],
    [["stack/test/direct.rb", "--with", "stack/lib"], '"1.0"\n"test/direct.rb"\n["data.txt", "lib", "test"]\n'],
    [["stack/test/indirect.rb"], '"1.0"\n'],
    [["stack/test/alone.rb"], '"alone.rb"\n["alone.rb"]\n'],
  ])("run %j", (args, stdout) => {
    expect(eigenclass(["run", ...args])).toMatchObject({ status: 0, stdout });
  });

  test("trace names files from the program's folder", () => {
    const { steps } = JSON.parse(eigenclass(["trace", "stack/test/direct.rb", "--json"]).stdout);
    expect([...new Set(steps.map(({ file }) => file))]).toEqual([
      "direct.rb",
      "../lib/stack.rb",
      "../lib/stack/version.rb",
    ]);
  });
});

describe("grade, with an answer of several files", () => {
  const fence = (info, body) => `\`\`\`ruby ${info}\n${body}\n\`\`\`\n\n`;
  const exercise = [
    '---\ntitle: One\n---\n\n<Exercise id="one" title="One" forbids="eval">\n\n',
    fence('starter file="lib/a.rb"', ""),
    fence('starter file="lib/b.rb"', "def one = 1"),
    fence('solution file="lib/a.rb"', 'require "b"'),
    fence('check="is one"', "one # => 1"),
    "</Exercise>\n",
  ].join("");
  const files = {
    "course/course.yml": "format: 1\nid: c\ntitle: C",
    "course/01-one.mdx": exercise,
    "right/lib/a.rb": 'require_relative "my/own"\r\n',
    "right/lib/my/own.rb": Buffer.from("\uFEFFdef one = 1\r\n", "utf16le"),
    "right/test/a_test.rb": 'eval("1")',
    "wrong/lib/a.rb": 'require "b"',
    "wrong/lib/b.rb": "\ndef one = 1 / 0",
    "main.rb": 'require "b"',
  };
  const grade = (path) => workspace(files).eigenclass(["grade", "one", path, "--course", "course", "--json"]);

  test.each(["right", "main.rb"])("passes %s", (path) => {
    expect(grade(path).status).toBe(0);
  });

  test("names the file of an error", () => {
    expect(JSON.parse(grade("wrong").stdout).error).toMatchObject({ file: "lib/b.rb", line: 2 });
  });

  test("refuses a folder without the main file", () => {
    expect(grade("right/lib")).toMatchObject({ status: 2, stderr: expect.stringContaining("has no lib/a.rb") });
  });
});
