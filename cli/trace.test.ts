import { expect, test } from "vitest";
import { workspace } from "./testing";

const files = {
  "app/main.rb": 'require_relative "lib/dog"\nputs Dog.new.bark\n',
  "lib/dog.rb": 'class Dog\n  class << self\n    private\n  end\n  def bark\n    "Woof"\n  end\nend\n',
};

test("--json gives the steps in each file, and what was printed", () => {
  const { status, stdout } = workspace(files).eigenclass(["trace", "app/main.rb", "--with", "lib", "--json"]);
  const { steps, ...rest } = JSON.parse(stdout);
  expect({ status, ...rest }).toEqual({ status: 0, output: "Woof\n", truncated: false });
  const top = { file: "main.rb", depth: 0, self: "main", definee: "Object", method: null, owner: null };
  expect(steps[0]).toEqual({ event: "line", line: 1, ...top });
  expect(steps).toContainEqual(
    expect.objectContaining({ event: "line", file: "lib/dog.rb", line: 3, definee: "#<Class:Dog>" }),
  );
  expect(steps).toContainEqual(
    expect.objectContaining({ event: "call", file: "lib/dog.rb", line: 5, depth: 1, method: "bark", owner: "Dog" }),
  );
});

test("the text has the steps, the changes and the output in the order in which they came", () => {
  const { stdout } = workspace({ "a.rb": "def hi(name) = puts(name)\nhi 'Ada'\n" }).eigenclass(["trace", "a.rb"]);
  expect(stdout.split("\n")).toEqual([
    "a.rb:1 line def hi(name) = puts(name)    [self: main, def: Object]",
    "* `hi` was defined in `Object`, as a private method.",
    "a.rb:2 line hi 'Ada'",
    '  a.rb:1 call Object#hi(name = "Ada")',
    "| Ada",
    "  a.rb:1 return Object#hi => nil",
    "",
  ]);
});

test("an error ends the steps, and is reported as by run", () => {
  const { status, stdout, stderr } = workspace({ "a.rb": "1 / 0\n" }).eigenclass(["trace", "a.rb", "--json"]);
  expect(status).toBe(1);
  expect(stderr).toContain("divided by 0 (ZeroDivisionError)");
  expect(JSON.parse(stdout).steps.at(-1)).toMatchObject({ event: "raise", line: 1 });
});

test("an endless program keeps its first steps, and says so", () => {
  const { eigenclass } = workspace({ "a.rb": "loop do\n  1\nend\n" });
  const { status, stdout } = eigenclass(["trace", "a.rb", "--json", "--timeout", "1"]);
  expect(status).toBe(124);
  expect(JSON.parse(stdout)).toMatchObject({ steps: expect.arrayContaining([expect.anything()]), truncated: true });
});
