import { expect, test } from "vitest";
import { CARDS, errorOf, fieldsOf, read } from "./testing";

const sidesOf = (text, options = {}) => fieldsOf(text, "a.csv", options).map((fields) => fields.slice(0, 2));

test.each([
  "A. Body,Q. Body\nchat,cat\nchien,dog",
  "Q. Prompt,Q. Body,A. Prompt,A. Body,A. Footnote\n,cat,,chat,\n,dog,,chien,",
  "Correct Answer,Question Text\nchat,cat\nchien,dog",
  "backHTML,front_html\nchat,cat\nchien,dog",
  "Back (French),Front (English)\nchat,cat\nchien,dog",
  "English Word,French Translation\ncat,chat\ndog,chien",
  "Text 1,Text 2,Picture 1\ncat,chat,\ndog,chien,",
  "Prompt,Question,Answer\n,cat,chat\n,dog,chien",
  "| Pet | En France |\n|:--|--:|\n| cat | chat |\n| dog | chien |",
])("the header of %j is detected", (text) => {
  expect(sidesOf(text)).toEqual(CARDS);
  expect(read(text, "a.csv")).toMatchObject({ reading: { headerLine: 1 }, warnings: [] });
});

test.each([
  ["Question,A,B,Answer\ncat,x,y,chat\ndog,x,y,chien", "columns 2, 3", "1,4"],
  ["Question,Choice 1,Choice 2,Answer\ncat,x,y,chat\ndog,x,y,chien", "columns 2, 3", "1,4"],
  [",English,French\n0,cat,chat\n1,dog,chien", "column 1", "2,3"],
  ["#,Front,Back\n1,cat,chat\n2,dog,chien", "column 1", "2,3"],
])("the choices or row numbers of %j get a warning that suggests the columns to use", (text, where, columns) => {
  expect(sidesOf(text)).toEqual(CARDS);
  expect(read(text, "a.csv")).toMatchObject({
    reading: { headerLine: 1 },
    warnings: [{ where, reason: expect.stringContaining(`columns ${columns}.`), option: "columns" }],
  });
  expect(fieldsOf(text, "a.csv", { columns })).toEqual(CARDS);
  expect(read(text, "a.csv", { columns }).warnings).toEqual([]);
});

test("the parts of a side stay on that side", () => {
  const text = "Q. Prompt,Q. Body,Q. Clarifier,A. Body,A. Footnote\nTranslate,cat,a pet,chat,masculine";
  expect(fieldsOf(text, "a.csv")).toEqual([["Translate\ncat\na pet", "chat\nmasculine"]]);
});

test("a Markdown table keeps the pipes in its code", () => {
  expect(fieldsOf("| Code | Does |\n|---|---|\n| `each { |x| x }` | a \\| b |")).toEqual([
    ["`each { |x| x }`", "a | b"],
  ]);
});

test.each([
  ["header", "Cue,Pet,Hint me,En France\n,cat,,chat\n,dog,,chien"],
  ["columns", "English,French,cat,chat\nEnglish,French,dog,chien"],
  ["columns", "1,cat,chat\n2,dog,chien\n3,cow,vache"],
])("a guess about the %s of %j gets a warning", (option, text) => {
  expect(sidesOf(text).slice(0, 2)).toEqual(CARDS);
  expect(read(text, "a.csv").warnings).toContainEqual(expect.objectContaining({ option }));
});

test("a first card that may be a header gets a warning, and the option overrides the guess either way", () => {
  const text = "Pet,Meaning\ncat,chat\ndog,chien";
  expect(read(text, "a.csv")).toMatchObject({ notes: [{}, {}, {}], warnings: [{ where: "line 1", option: "header" }] });
  expect(sidesOf(text, { header: "yes" })).toEqual(CARDS);
  expect(sidesOf("front,back\ncat,chat", { header: "no" })[0]).toEqual(["front", "back"]);
});

test("the columns can be chosen", () => {
  const text = "x,chat,cat\ny,chien,dog";
  expect(fieldsOf(text, "a.csv", { columns: "3, 2" })).toEqual(CARDS);
  for (const columns of ["4,1", "1,1", "front", ""])
    expect(errorOf(text, "a.csv", { columns }).message).toContain("numbered from 1 to 3");
});
