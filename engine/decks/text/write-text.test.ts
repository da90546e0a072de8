import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ordinalsOf } from "../faces/ordinals";
import { cardText } from "../faces/render";
import { BUILT_IN_TYPES, NOTE_FORMATS } from "../note";
import { writeSpreadsheet } from "./spreadsheet";
import { fieldsOf, read } from "./testing";
import { writeTextDeck } from "./write-text";

const IMPORTED = {
  id: "anki:1234",
  name: "Basic",
  kind: "standard",
  fields: ["Word", "ParseSettings", "Meaning"],
  templates: [
    { name: "Recall", question: "{{Meaning}}", answer: '{{FrontSide}}<hr id="answer">{{Word}},\t{{ParseSettings}}' },
    { name: "Read", question: "{{Word}}", answer: "{{Meaning}}" },
  ],
  css: ".card {\n  color: red;\n}",
};

function noteOf(type, fields, { format = "text", guid = null, deck = null, tags = [] } = {}, position = 0) {
  const card = { deck, position, schedule: null, isSuspended: false, modifiedMs: null, log: [] };
  const cards = ordinalsOf({ type, format, fields }).map((ordinal) => ({ ordinal, ...card }));
  return { type, format, fields, guid, tags, modifiedMs: null, cards };
}

const trickyText = fc
  .array(
    fc.constantFrom(
      ..."=+-@'\"\t\r\n ,;|#\\\0\x1a\uFEFF\uFFFDé😀<&",
      "\r\n",
      "''",
      "x",
      "\nfront\tback\n",
      "#html:true",
      "sep=;",
      "{{c2::y}}",
    ),
    { maxLength: 6 },
  )
  .map((fragments) => fragments.join(""));

const notes = fc
  .array(
    fc.record({
      type: fc.constantFrom(...Object.values(BUILT_IN_TYPES), IMPORTED),
      fields: fc.tuple(trickyText, trickyText, trickyText),
      format: fc.constantFrom(...NOTE_FORMATS),
      guid: trickyText,
      deck: trickyText.map((deck) => deck || null),
      tags: fc.uniqueArray(
        trickyText.map((tag) => tag.replace(/\s/g, "") || "t"),
        { maxLength: 3 },
      ),
    }),
    { minLength: 1, maxLength: 5 },
  )
  .map((drafts) =>
    drafts
      .map(({ type, fields, guid, ...rest }, index) => {
        const filled = type.fields.map(
          (_, fieldIndex) => (fieldIndex === 0 && type.kind === "cloze" ? "{{c1::a}}" : "") + fields[fieldIndex],
        );
        return [type, filled, { ...rest, guid: index + guid }];
      })
      .filter((draft) => noteOf(...draft).cards.length > 0)
      .map((draft, position) => noteOf(...draft, position)),
  )
  .filter((made) => made.length > 0);

const facesOf = (note) => note.cards.map(({ ordinal }) => cardText(note, ordinal));

test.each(["csv", "tsv"])("%s round-trips exactly, and no cell is a formula", (format) => {
  fc.assert(
    fc.property(notes, (written) => {
      const bytes = writeTextDeck(written, format);
      const deck = read(bytes, `a.${format}`);
      expect(deck.skipped).toEqual([]);
      expect(deck.notes).toEqual(written);
      const cells = parse(Buffer.from(bytes), { bom: true, delimiter: format === "csv" ? "," : "\t" }).flat();
      expect(cells.filter((cell) => /^([\t\r]|\s*[=+\-@])/.test(cell))).toEqual([]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("Anki's text round-trips to cards that look the same", () => {
  // HTML cannot hold a NUL or a carriage return, and Anki treats a blank field as empty.
  const isPlainEnough = (written) =>
    written.every(({ fields }) => fields.every((field) => !/[\0\r]|^\s+$/.test(field)));
  const summary = (note) => [note.type, facesOf(note)];
  fc.assert(
    fc.property(notes.filter(isPlainEnough), (written) => {
      expect(read(writeTextDeck(written, "txt")).notes.map(summary)).toEqual(written.map(summary));
    }),
    { seed: 1, numRuns: 100 },
  );
});

test("Anki's text has its headers, its names for types, and HTML", () => {
  const note = noteOf(BUILT_IN_TYPES.reversed, ["a < b", "=c"], { guid: "#g", deck: "A::B", tags: ["x", "y"] });
  const bytes = writeTextDeck([note], "txt");
  expect(Buffer.from(bytes).toString()).toBe(
    "#separator:tab\n#html:true\n#guid column:1\n#notetype column:2\n#deck column:3\n#tags column:6\n" +
      '"#g"\tBasic (and reversed card)\tA::B\ta &lt; b\t=c\tx y\n',
  );
  expect(read(bytes).notes).toEqual([{ ...note, format: "html", fields: ["a &lt; b", "=c"] }]);
});

test("an export survives being sorted and saved again with semicolons", () => {
  const written = [noteOf(IMPORTED, ["=1+1", "'tis", "  a\nb"]), noteOf(IMPORTED, ["@x", " -1", "'=y"])];
  const [header, ...rows] = parse(Buffer.from(writeTextDeck(written, "csv")), { bom: true });
  const saved = stringify([header, ...rows.reverse()], { delimiter: ";" }).replaceAll("\n", "\r\n");
  expect(read(saved, "a.csv").notes).toMatchObject(written.reverse().map(({ type, fields }) => ({ type, fields })));
});

test("a row whose type's definition was deleted is skipped", () => {
  const bytes = writeTextDeck(
    [noteOf(IMPORTED, ["a", "b", "c"]), noteOf(IMPORTED, ["d", "e", "f"]), noteOf(BUILT_IN_TYPES.basic, ["g", "h"])],
    "csv",
  );
  const rest = Buffer.from(bytes).toString().split("\n").toSpliced(1, 1).join("\n");
  expect(read(rest, "a.csv").skipped).toEqual([{ where: "line 2", reason: expect.stringContaining("definition") }]);
});

test("an apostrophe in somebody else's file is left alone", () => {
  expect(fieldsOf("front,back\n'=',''", "a.csv")).toEqual([["'='", "''"]]);
});

test("a spreadsheet has a byte-order mark and guarded cells", () => {
  const bytes = writeSpreadsheet([["é", "=1", "a;b", "'x", "2"]], ";");
  expect(Buffer.from(bytes).toString()).toBe("\uFEFFé;'=1;\"a;b\";''x;2\n");
});
