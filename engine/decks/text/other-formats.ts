import { parseJson } from "../../json";
import { DeckFileError } from "../deck-file";

const SAVE_AS_CSV = 'Open it in a spreadsheet, save it as "CSV UTF-8", and import that.';
const WRITE_AS_ROWS = "Put the cards in a CSV or text file, one a line, with a tab between the front and the back.";

const SIGNATURES: [start: string, format: string, fix: string][] = [
  ["%PDF-1", "a PDF", WRITE_AS_ROWS],
  ["%PDF-2", "a PDF", WRITE_AS_ROWS],
  ["\x89PNG", "a picture", WRITE_AS_ROWS],
  ["\xff\xd8\xff", "a picture", WRITE_AS_ROWS],
  ["GIF87a", "a picture", WRITE_AS_ROWS],
  ["GIF89a", "a picture", WRITE_AS_ROWS],
  [
    "PK\x03\x04",
    "a ZIP archive, such as an .xlsx workbook",
    `${SAVE_AS_CSV} If it is an Anki package, its name must end in .apkg.`,
  ],
  ["\xd0\xcf\x11\xe0", "an old Excel or Word document", SAVE_AS_CSV],
  ["\x1f\x8b", "a gzip archive", "Unpack it, and import the file inside."],
  ["SQLite format 3\0", "an SQLite database", "If it is Anki's, export the deck from Anki as an .apkg."],
  ["{\\rtf", "rich text (RTF)", "Save it as plain text, and import that."],
];

const formatError = (format: string, fix: string): DeckFileError =>
  new DeckFileError(`This file is ${format}, not a text file of cards. ${fix}`);

export const binaryFileError = (): DeckFileError => formatError("binary data", WRITE_AS_ROWS);

export function rejectBinaryFormats(bytes: Uint8Array): void {
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  const match = SIGNATURES.find(([start]) => head.startsWith(start));
  if (match) throw formatError(match[1], match[2]);
}

/** Rejects JSON, HTML and XML. A card about the web may begin with a tag or a bracket, so the end is checked too. */
export function rejectTextFormats(text: string): void {
  const whole = text.trim();
  const lines = whole.slice(0, 100_000).split("\n", 3);
  if (isJson(whole) || lines.every((line) => line.startsWith('{"') && isJson(line)))
    throw formatError("JSON", WRITE_AS_ROWS);

  const opensDocument = /^<(!doctype|\?xml|html|head|body|meta|table|svg)\b/i.test(whole);
  const isCard = />[\t,;|][^<\s]/.test(lines[0] ?? "");
  if (opensDocument && !isCard && /<\/[\w:]+>$/.test(whole.slice(-100)))
    throw formatError("HTML or XML", WRITE_AS_ROWS);
}

function isJson(text: string): boolean {
  return /^[[{]/.test(text) && /[\]}]/.test(text.slice(-1)) && parseJson(text) !== undefined;
}
