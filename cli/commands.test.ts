import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { components } from "@/engine/course/schema";
import { BIN, workspace } from "./testing";

const oneLine = (text) => expect.stringMatching(new RegExp(`^[^\\n]*${text}[^\\n]*\\n$`));
const course = (lesson) => ({
  "c/course.yml": "format: 1\nid: c\ntitle: C\n",
  "c/01-a.mdx": `---\ntitle: A\n---\n\n${lesson}`,
});

test.each([
  [[]],
  [["dance"]],
  [["run"]],
  [["run", "missing.rb"]],
  [["run", "a.rb", "--timeout", "soon"]],
  [["run", "a.rb", "--with", "missing"]],
  [["trace", "missing.rb"]],
  [["check", "missing"]],
  [["grade", "no-such-exercise", "a.rb"]],
  [["grade", "predict-own-size", "a.rb"]],
  [["new", "."]],
  [["serve", "--port", "99999"]],
  [["serve", "--host", "0.0.0.0"]],
  [["serve", "--course", "missing"]],
])("the wrong call %j exits 2 with no stack trace", (args) => {
  const { status, stdout, stderr } = workspace({ "a.rb": "" }).eigenclass(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/\w/);
  expect(stderr).not.toContain("    at ");
});

test("an old Node gets one line", () => {
  const pretend = 'data:text/javascript,Object.defineProperty(process.versions, "node", { value: "20.18.3" })';
  for (const script of [BIN, join(BIN, "../../scripts/index.js")]) {
    expect(spawnSync(process.execPath, ["--import", pretend, script, "start"], { encoding: "utf8" })).toMatchObject({
      status: 1,
      stderr: oneLine("needs Node 20.19"),
    });
  }
});

describe("serve", () => {
  test("says that the port is busy", async () => {
    const other = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => other.close());
    await once(other, "listening");
    expect(workspace().eigenclass(["serve", "--data", "d", "--port", `${other.address().port}`])).toMatchObject({
      status: 1,
      stderr: oneLine("already in use.*--port"),
    });
  });

  test.each(["file/data", ...(process.platform === "linux" ? ["/proc/nowhere/data"] : [])])(
    "says that the data folder %s cannot be written",
    (data) => {
      expect(workspace({ file: "" }).eigenclass(["serve", "--port", "0", "--data", data])).toMatchObject({
        status: 1,
        stderr: oneLine("Cannot write to the data folder.*--data"),
      });
    },
  );

  test("leaves a damaged database as it is", () => {
    const { eigenclass, folder } = workspace({
      "d/eigenclass.db": "not a database, but long enough to be read as one",
    });
    expect(eigenclass(["serve", "--port", "0", "--data", "d"])).toMatchObject({
      status: 1,
      stderr: oneLine("Cannot open"),
    });
    expect(readFileSync(join(folder, "d/eigenclass.db"), "utf8")).toMatch(/^not a database/);
  });
});

describe("run", () => {
  test("passes on stdin, stdout, stderr and the status", () => {
    const { eigenclass } = workspace({ "sub/é.rb": 'print $0, gets, $stdin.read.size; warn "oh"; exit 7' });
    expect(eigenclass(["run", "sub/é.rb"], `a\n${"x".repeat(300_000)}`)).toMatchObject({
      status: 7,
      stdout: "é.rba\n300000",
      stderr: "oh\n",
    });
  });

  test("names an invisible character that the error does not show", () => {
    const { eigenclass } = workspace({ "a.rb": "x\u200b = 1\np x" });
    expect(eigenclass(["run", "a.rb"]).stderr).toContain("Line 1 has a zero-width space (U+200B) at column 2");
  });

  test("copies files and folders beside the program, and never writes back", () => {
    const { eigenclass, folder } = workspace({
      "a.rb": 'require_relative "lib/b"; print File.read("c.txt"); File.write("c.txt", "new")',
      "x/lib/b.rb": "print 1",
      "y/c.txt": "old",
    });
    expect(eigenclass(["run", "a.rb", "--with", "x/lib/", "--with", "y/c.txt"])).toMatchObject({
      status: 0,
      stdout: "1old",
    });
    expect(readFileSync(join(folder, "y/c.txt"), "utf8")).toBe("old");
  });

  test("exits 124 at the time limit, even while it waits for input that never comes", async () => {
    const { folder } = workspace({ "a.rb": "puts 1; gets" });
    const child = spawn(process.execPath, [BIN, "run", "a.rb", "--timeout", "1"], { cwd: folder });
    const [stdout, stderr, [status]] = await Promise.all([
      child.stdout.toArray(),
      child.stderr.toArray(),
      once(child, "exit"),
    ]);
    expect([status, stdout.join(""), stderr.join("")]).toEqual([124, "1\n", oneLine("1 second, the time limit")]);
  });

  test("explains what WebAssembly cannot do", () => {
    expect(workspace({ "a.rb": "Thread.new {}" }).eigenclass(["run", "a.rb"]).stderr).toContain("has one thread");
  });
});

describe("check", () => {
  const faulty = course("```ruby\n1 + 1 # => 3\n```\n\nSee #<Class:Foo>.\n");

  test("prints every problem as path:line", () => {
    const { status, stdout } = workspace(faulty).eigenclass(["check", "c"]);
    expect(status).toBe(1);
    expect(stdout.split("\n").map((line) => line.split(" ")[0])).toEqual([
      `${join("c", "01-a.mdx")}:6:`,
      `${join("c", "01-a.mdx")}:9:`,
      "2",
      "",
    ]);
  });

  test("prints a warning, and still exits 0", () => {
    const { eigenclass } = workspace({ ...course("![A cat](cat.gif)\n\n:::tip\n"), "c/cat.gif": "GIF89a" });
    const { status, stdout } = eigenclass(["check", "c", "--strict"]);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^.*mdx:5: warning: .*cut short.*\n.*mdx:7: warning: .*<Note>.*\nNo problems.* 2 warnings\.\n$/,
    );
    expect(JSON.parse(eigenclass(["check", "c", "--json"]).stdout).warnings).toMatchObject(
      [5, 7].map((line) => ({ file: join("c", "01-a.mdx"), line })),
    );
  });

  test("a Ruby fence that is never proved is a warning, and with --strict a problem", () => {
    const { eigenclass } = workspace(course("```ruby{1}\n1 # => 2\n```\n"));
    const found = (...flags) => {
      const { status, stdout } = eigenclass(["check", "c", "--json", ...flags]);
      return { status, ...JSON.parse(stdout) };
    };
    expect(found()).toMatchObject({ status: 0, problems: [], warnings: [{ line: 5 }] });
    expect(found("--strict")).toMatchObject({ status: 1, problems: [{ line: 5 }], warnings: [] });
  });

  test("--fix corrects the claim, and --json reports what is left", () => {
    const { eigenclass, folder } = workspace(faulty);
    expect(JSON.parse(eigenclass(["check", "c", "--fix", "--json"]).stdout)).toEqual({
      lessons: 1,
      examples: 1,
      exercises: { total: 0, code: 0 },
      cards: { total: 0, runnable: 0 },
      problems: [{ file: join("c", "01-a.mdx"), line: 9, message: expect.stringContaining("backticks") }],
      warnings: [],
    });
    expect(readFileSync(join(folder, "c/01-a.mdx"), "utf8")).toBe(faulty["c/01-a.mdx"].replace("=> 3", "=> 2"));
  });
});

test("new writes a course that passes check --strict and shows every component", () => {
  const { eigenclass, folder } = workspace();
  expect(eigenclass(["new", "Café course"]).status).toBe(0);
  expect(eigenclass(["check", "--strict", "Café course"])).toMatchObject({ status: 0, stdout: oneLine("No problems") });
  const text = ["course.yml", "01-basics/01-examples.mdx", "01-basics/02-questions.mdx"]
    .map((path) => readFileSync(join(folder, "Café course", path), "utf8"))
    .join();
  expect(text).toContain("id: cafe-course");
  for (const name of Object.keys(components)) expect(text).toContain(`</${name}>`);
});

describe("grade", () => {
  const right = 'playlist = [215, 187, 143] # é\ndef playlist.running_time = "%d:%02d" % sum.divmod(60)\n';
  const grade = (answer, ...flags) =>
    workspace({ "a.rb": answer }).eigenclass(["grade", "playlist-running-time", "a.rb", ...flags]);

  test("passes a right answer, saved as Windows would", () => {
    expect(grade(Buffer.from(`\uFEFF${right.replaceAll("\n", "\r\n")}`, "utf16le"))).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Passed: 4 of 4"),
    });
  });

  test("refuses another encoding by name", () => {
    expect(grade(Buffer.from(right, "latin1"))).toMatchObject({ status: 2, stderr: oneLine("a.rb:1: .*Windows-1252") });
  });

  test("--json gives the checks and a mistake's message", () => {
    const { status, stdout } = grade(right.replace("def playlist.", "class Array; def ").concat("end"), "--json");
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      passed: false,
      checks: [
        { passed: true },
        { passed: true },
        { name: "leaves other arrays alone", passed: false, expected: "false", actual: "true" },
        { passed: true },
      ],
      feedback: expect.stringContaining("Every array"),
      feedbackKind: "mistake",
    });
  });

  test.each([
    [right, null],
    ["def (", "error"],
  ])("--json says what kind of feedback %j gets", (answer, feedbackKind) => {
    expect(JSON.parse(grade(answer, "--json").stdout)).toMatchObject({ feedbackKind });
  });
});
