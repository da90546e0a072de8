import { expect, test } from "vitest";
import { fieldsOf, read } from "./testing";

test.each([
  ["If so, why?,Because", ["If so, why?", "Because"]],
  ["Moons,Io, Titan, Rhea", ["Moons", "Io, Titan, Rhea"]],
  ['"Io, Titan",moons, both', ["Io, Titan", "moons, both"]],
  ["A million,1,000,000", ["A million", "1,000,000"]],
  ["12,000 m,12 km", ["12,000 m", "12 km"]],
  ["max(1,2),2", ["max(1,2)", "2"]],
])("the row %j is joined to the width of the others", (row, fields) => {
  for (const first of ["Front,Back", "cat,chat"]) {
    const deck = read(`${first}\n${row}\ndog,chien`, "a.csv");
    expect(deck.notes.at(-2)?.fields).toEqual(fields);
    expect(deck.warnings).toMatchObject([{ where: "line 2", reason: expect.stringContaining("taken as text") }]);
  }
});

test.each([
  ["Front,Back\na,b,c\nd,e", "line 2", "more cells than the header", ["a", "b", "c"]],
  ["| Front | Back |\n|---|---|\n| a | b | c |", "line 3", "more cells than the header", ["a", "b", "c"]],
  ["square,10,100\na,b\nc,d", "line 1", "more cells than the other rows", ["square", "10", "100"]],
  ["a\tb\tc\nd\te\nf\tg", "line 1", "more cells than the other rows", ["a", "b", "c"]],
  ["Front,Back,Notes\nIf so, why?,Because", "line 2", "a space follows", ["If so", "why?", "Because"]],
  ["be (was, been) ser\ndo (did, done) hacer", "lines 1, 2", "inside brackets", ["be (was", "been) ser"]],
])("the suspicious split of %j is kept, with a warning", (text, where, cause, fields) => {
  expect(fieldsOf(text, "a.csv")[0]).toEqual(fields);
  expect(read(text, "a.csv").warnings).toMatchObject([{ where, reason: expect.stringContaining(cause) }]);
});

test.each(["a,b,\nc,d,e\nf,g,", "a, b, c\nd, e, f", 'a,"b, c"\nd,e', "#separator:comma\na,b\nc,d\ne,f,g"])(
  "%j gets no warning",
  (text) => {
    expect(read(text, "a.csv").warnings).toEqual([]);
  },
);
