import { expect, test } from "vitest";
import { cardText } from "../faces/render";
import { fieldsOf, read } from "./testing";

test.each([
  ["a **bold** word", "a bold word"],
  ["*so*", "so"],
  ["`__method__` and `**opts`", "__method__ and **opts"],
])("%j is Markdown in a Markdown file or table, and gets a warning elsewhere", (back, shown) => {
  for (const deck of [read(`x\t${back}`, "a.md"), read(`| Front | Back |\n|---|---|\n| x | ${back} |`)]) {
    expect(cardText(deck.notes[0], 0).back).toBe(shown);
    expect(deck.warnings).toMatchObject([{ option: "format" }]);
  }
  expect(read(`x\t${back}`)).toMatchObject({
    notes: [{ format: "text", fields: ["x", back] }],
    warnings: [{ where: "line 1", option: "format" }],
  });
  expect(read(`x\t${back}`, "a.md", { format: "text" })).toMatchObject({ notes: [{ format: "text" }], warnings: [] });
});

test.each([
  "**opts",
  "a * b * c",
  "a*b*c",
  "__method__",
  "f(*args, **opts)",
  "2**3 + 2**4",
  "[*a,*b]",
  "**/*.rb",
  "*.rb *.md",
])("%j stays text, even in a Markdown file", (back) => {
  for (const name of ["a.txt", "a.md"])
    expect(read(`x\t${back}`, name)).toMatchObject({ notes: [{ format: "text", fields: ["x", back] }], warnings: [] });
});

test("a row whose Ruby Markdown would damage stays text, with a warning", () => {
  expect(read("**Name**\t__method__", "a.md")).toMatchObject({ notes: [{ format: "text" }], warnings: [{}] });
});

test("the bullets of a Markdown list are dropped in any format, and operators are not", () => {
  const list = "- **cat** – chat\n- **dog** – chien";
  expect(fieldsOf(list, "a.md")[0]).toEqual(["**cat**", "chat"]);
  expect(fieldsOf(list, "a.txt", { format: "text" })[0]).toEqual(["**cat**", "chat"]);
  expect(fieldsOf("- x\tnegates\n* x\tsplats", "a.md")[0]).toEqual(["- x", "negates"]);
});
