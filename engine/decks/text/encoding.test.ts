import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { DECK_FILE_LIMITS, DeckFileError } from "../deck-file";
import { ambiguityOf, errorOf, fieldsOf, read } from "./testing";

const bytesOf = (text) => Buffer.from(text, "latin1");

test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"])(
  "%s is detected, with or without a BOM",
  (encoding) => {
    for (const cards of [
      [
        ["café", "😀"],
        ["a", "b"],
      ],
      [
        ["一", "ねこ"],
        ["犬", "いぬ"],
      ],
      [
        ["да", "нет"],
        ["кот", "пёс"],
      ],
    ]) {
      for (const addBOM of [true, false]) {
        const deck = read(iconv.encode(cards.map((card) => `${card.join("\t")}\n`).join(""), encoding, { addBOM }));
        expect(deck.notes.map((note) => note.fields)).toEqual(cards);
        expect(deck.reading.encoding).toBe(encoding);
      }
    }
  },
);

test.each([
  ["windows-1252", "café\tcrème brûlée"],
  ["windows-1252", "Größe\t“size” – it’s"],
  ["windows-1250", "řeka\tpříliš žluťoučký"],
  ["windows-1251", "кошка\tДомашнее животное"],
  ["macintosh", "café\tcrème brûlée"],
  ["shift_jis", "ねこ\t猫です"],
])("%s is reported as ambiguous, offered first, and decoded when chosen", (encoding, line) => {
  const bytes = iconv.encode(`a\tb\n${line}\n`, encoding);
  const error = ambiguityOf(bytes);
  expect(error.option).toBe("encoding");
  expect(error.message).toContain("Line 2 is not UTF-8");
  expect(error.choices[0]).toMatchObject({ value: encoding, sample: line });
  expect(fieldsOf(bytes, "a.txt", { encoding })[1]).toEqual(line.split("\t"));
});

test("a chosen encoding overrides detection", () => {
  expect(fieldsOf("é\tb", "a.txt", { encoding: "Latin1" })).toEqual([["Ã©", "b"]]);
  expect(fieldsOf(iconv.encode("é\tb", "utf-16be", { addBOM: true }), "a.txt", { encoding: "UTF16" })).toEqual([
    ["é", "b"],
  ]);
});

test("a wrong or unknown encoding is refused", () => {
  expect(errorOf(bytesOf("a\tb\n\xe9\tc"), "a.txt", { encoding: "utf8" }).message).toContain(
    "Line 2 is not valid utf-8",
  );
  expect(errorOf(iconv.encode("cat\tchat", "utf-16"), "a.txt", { encoding: "cp1252" }).message).toContain("utf-16le");
  for (const encoding of ["klingon", "hex", "", "constructor"])
    expect(errorOf("a\tb", "a.txt", { encoding }).message).toContain("not a known encoding");
});

test("invalid bytes are reported by line, and a real replacement character is accepted", () => {
  expect(errorOf(Buffer.concat([Buffer.from("ééé\tb\n"), bytesOf("c\t\xe9\n")])).message).toContain("line 2 is cut");
  expect(errorOf(iconv.encode("a\tb\nc\tde", "utf-16").subarray(0, -1)).message).toContain("line 2 is cut");
  expect(errorOf("cat\tchat\ndog\tch\0ien\n").message).toContain("Line 2 holds a NUL");
  expect(fieldsOf("\uFFFD\tb")).toEqual([["\uFFFD", "b"]]);
});

test.each([
  ["%PDF-1.7\n1 0 obj", "a PDF"],
  ["\x89PNG\r\n\x1a\n", "a picture"],
  ["PK\x03\x04\x14\0", ".xlsx"],
  ["SQLite format 3\0", "SQLite"],
  ["{\\rtf1\\ansi a\tb}", "RTF"],
  ['[\n  {"front": "a", "back": "b"}\n]', "JSON"],
  ['{"a":1,"b":2}\n{"a":3,"b":4}\n', "JSON"],
  ["<!DOCTYPE html>\n<html><body>a, b</body></html>\n", "HTML"],
  ["\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0", "binary"],
  ["", "empty"],
  ["\xef\xbb\xbf \r\n,,\r\n", "empty"],
  ["front,back\n", "empty"],
])("%j is refused as %s", (content, cause) => {
  expect(errorOf(bytesOf(content)).message).toContain(cause);
});

test("cards about HTML and JSON are not mistaken for those formats", () => {
  expect(fieldsOf("<html>\tthe root\n<b>\tends with </b>")).toHaveLength(2);
  expect(fieldsOf('[1, 2]\t[3]\n{"a":1}\t{}')).toHaveLength(2);
});

test("a file past the limits is refused", () => {
  expect(errorOf(new Uint8Array(DECK_FILE_LIMITS.textBytes + 1)).message).toContain("larger than 100 MB");
});

test("any input produces cards or a DeckFileError", () => {
  const fragment = fc.constantFrom(
    ...'\t\n\r,;|" a#'.split(""),
    "\n\n",
    " - ",
    "front",
    "back",
    "#separator:",
    "#columns:",
    "#tags column:2",
    "sep=",
    "{{c1::x}}",
  );
  const text = fc.array(fragment, { maxLength: 30 }).map((fragments) => Buffer.from(fragments.join("")));
  fc.assert(
    fc.property(fc.oneof(text, text, fc.uint8Array()), fc.constantFrom("a.txt", "a.csv"), (bytes, name) => {
      try {
        for (const note of read(bytes, name).notes) expect(note.fields).toHaveLength(note.type.fields.length);
      } catch (error) {
        if (!(error instanceof DeckFileError)) throw error;
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});
