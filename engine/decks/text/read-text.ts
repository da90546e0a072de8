import { DECK_FILE_LIMITS, type DeckFile, DeckFileError, type ImportWarning, type Skipped } from "../deck-file";
import { roleOf } from "./column-names";
import { resolveColumns } from "./columns";
import { type Directives, readDirectives } from "./directives";
import { decode } from "./encoding";
import { joinExtraLines } from "./extra-lines";
import { unwrapCards } from "./fenced-cards";
import { findHeader, firstWideRow, headerWarnings, isOwnExportHeader } from "./header";
import { findHtmlRows } from "./html";
import { LABELLED_COLUMNS, parseLabelledCards } from "./labelled-cards";
import { findLabelPair } from "./labels";
import { withoutBullets, withoutListMarkers } from "./list-markers";
import { findMarkdownRows } from "./markdown";
import { isMarkdownTable } from "./markdown-table";
import { buildNotes } from "./notes";
import type { ParseOptions, ParseSettings } from "./options";
import { rejectBinaryFormats, rejectTextFormats } from "./other-formats";
import { rejoinSplitCells } from "./rejoin-cells";
import { countNewlines, filledCells, type Row, splitRows } from "./rows";
import { detectSeparator } from "./separator";
import { HEADINGS, LABELS, parseSeparator, separatorName } from "./separator-names";
import { joinSideColumns } from "./side-columns";
import { unescapeFormula } from "./spreadsheet";
import { type FileHints, readTable, rejectUnclosedQuote } from "./table";
import { dropTitleRows } from "./titles";

export interface TextOptions extends ParseOptions {
  fileName: string;
}

export function readTextDeck(
  bytes: Uint8Array,
  options: TextOptions,
): DeckFile & { reading: ParseSettings; warnings: ImportWarning[] } {
  if (bytes.length > DECK_FILE_LIMITS.textBytes)
    throw new DeckFileError(
      `This file is larger than ${DECK_FILE_LIMITS.textBytes / 1_000_000} MB. Split it into smaller files.`,
    );
  rejectBinaryFormats(bytes);
  const { text: raw, encoding } = decode(bytes, options.encoding);
  const text = raw.replace(/\r\r\n|\r\n?/g, "\n");
  rejectTextFormats(text);

  const requested = options.separator === undefined ? undefined : parseSeparator(options.separator);
  // In the layouts that put each side on its own lines, a fenced block is a side.
  const unwrapped = requested === "\n" || requested === HEADINGS ? { text, skipped: [] } : unwrapCards(text, requested);
  const directives = readDirectives(requested === "\t" ? unwrapped.text : withoutListMarkers(unwrapped.text));
  if (!/[^\s,;|"]/.test(directives.body)) throw noCardsError();
  const hints: FileHints = {
    extension: /\.(\w+)$/.exec(options.fileName)?.[1]?.toLowerCase() ?? "",
    hasDirectives: directives.values.size > 0 || directives.separators.length > 0,
  };
  const separator = requested ?? detectSeparator(directives.body, hints, directives.separators);
  const isMarkdown = /^(md|markdown)$/.test(hints.extension) || (separator === "|" && isMarkdownTable(directives.body));
  const source = { raw, text, directives, separator, hints, isMarkdown };
  const content = separator === LABELS ? readLabelled(source) : readRows(source, options);
  const { rows, names, isOwnExport } = content;
  if (rows.length === 0) throw noCardsError();

  const columns = resolveColumns(names, rows, directives, isOwnExport, options.columns);
  const declaresFormat = options.format || directives.values.has("html") || columns.properties.format !== undefined;
  const rowsToDetect = declaresFormat ? [] : rows;
  const { htmlRows, warnings: htmlWarnings } = findHtmlRows(rowsToDetect);
  const { markdownRows, warnings: markdownWarnings } = findMarkdownRows(rowsToDetect, isMarkdown, htmlRows);
  const { notes, skipped } = buildNotes({
    rows,
    columns,
    directives,
    isOwnExport,
    format: options.format,
    htmlRows,
    markdownRows,
  });
  const last = skipped.at(-1);
  if (notes.length === 0 && last)
    throw new DeckFileError(`No row makes a card. The last is ${last.where}. ${last.reason}`);
  const lineOf = ({ where }: Skipped): number => Number(where.slice("line ".length));
  return {
    notes,
    media: [],
    skipped: [...unwrapped.skipped, ...directives.skipped, ...content.skipped, ...skipped].sort(
      (a, b) => lineOf(a) - lineOf(b),
    ),
    warnings: [...content.warnings, ...columns.warnings, ...htmlWarnings, ...markdownWarnings],
    reading: {
      separator: separatorName(separator),
      encoding,
      headerLine: content.headerLine,
      format: notes.find(({ format }) => format !== "text")?.format ?? "text",
      extraLines: content.extraLines,
    },
  };
}

interface Source {
  /** The text before its line ends were normalized. */
  raw: string;
  text: string;
  directives: Directives;
  separator: string;
  hints: FileHints;
  /** The file has a Markdown extension, or is a Markdown table. */
  isMarkdown: boolean;
}

/** The rows that may be cards. */
interface CardRows extends Pick<ParseSettings, "headerLine" | "extraLines"> {
  rows: Row[];
  names: string[];
  isOwnExport: boolean;
  skipped: Skipped[];
  warnings: ImportWarning[];
}

function readLabelled({ text, directives }: Source): CardRows {
  rejectNul(text);
  const labels = findLabelPair(directives.body);
  if (!labels)
    throw new DeckFileError(
      'This file has no labels. Start each front with "Q:" and each back with "A:", or choose another separator.',
    );
  const cards = parseLabelledCards(directives.body, labels);
  return { ...cards, names: LABELLED_COLUMNS, isOwnExport: false, headerLine: null, extraLines: null };
}

function readRows({ raw, text, directives, separator, hints, isMarkdown }: Source, options: ParseOptions): CardRows {
  const table = readTable(directives.body, separator, hints);
  rejectUnclosedQuote(text, table.quotes);

  const found = options.header === "no" ? null : headerOf(table.rows, directives);
  const header = found ?? (options.header === "yes" ? firstWideRow(table.rows) : null);
  const isOwnExport = header !== null && isOwnExportHeader(header);
  if (!isOwnExport) rejectNul(text);
  const all = isOwnExport ? parseOwnExport(raw, directives.body, separator, header) : table.rows;
  const { rows: content, skipped } = dropTitleRows(all, header);
  // An export needs no repair: its cells are quoted where needed, and Anki's note types differ in width.
  const isExport = isOwnExport || (hints.hasDirectives && !header);
  const rejoined = isExport ? { rows: content, warnings: [] } : rejoinSplitCells(content, header, separator);
  const rows = isExport ? content : withoutBullets(rejoined.rows, isMarkdown);
  const joined =
    table.isOneRowPerLine && !isOwnExport
      ? joinExtraLines(rows, directives.body, options.extraLines)
      : { rows, extraLines: null, warnings: [] };
  const names = header?.cells ?? declaredNames(directives, separator);
  const warnings = options.header || hints.hasDirectives ? [] : headerWarnings(header, joined.rows);
  return {
    ...(options.columns === undefined ? joinSideColumns(names, joined.rows) : { names, rows: joined.rows }),
    isOwnExport,
    headerLine: header?.line ?? null,
    extraLines: joined.extraLines,
    skipped,
    warnings: [...warnings, ...rejoined.warnings, ...joined.warnings],
  };
}

const noCardsError = (): DeckFileError =>
  new DeckFileError(
    "This file is empty: it has no cards. Write one a line, with a tab between the front and the back.",
  );

/** Anki writes no header row, so in a file with column directives every cell of a header must be a known name. */
function headerOf(rows: Row[], { values }: Directives): Row | null {
  const header = findHeader(rows);
  const describesColumns = [...values.keys()].some((key) => key.includes("column"));
  return header && (!describesColumns || filledCells(header).every(roleOf)) ? header : null;
}

function declaredNames({ values }: Directives, separator: string): string[] {
  const line = values.get("columns")?.value ?? "";
  const cells = splitRows(line, { separator, hasQuoting: true }).rows[0]?.cells ?? [];
  return cells.length === 1 ? (cells[0]?.split(/[\t,;|]/) ?? []) : cells;
}

/** Keeps the spaces and carriage returns in cells, unless the header shows that another program has added some. */
function parseOwnExport(raw: string, body: string, separator: string, header: Row): Row[] {
  const isUnmodified = header.line === 1 && /^[^\r\n]*\n/.test(raw);
  const text = isUnmodified ? raw : body;
  const padded = splitRows(text, { separator, hasQuoting: true, keepsPadding: true }).rows;
  const isPadded = padded.find((row) => row.line === header.line)?.cells.some((cell) => cell !== cell.trim());
  const rows = isPadded ? splitRows(text, { separator, hasQuoting: true }).rows : padded;
  return rows.map((row) => ({ ...row, cells: row.cells.map(unescapeFormula) }));
}

function rejectNul(text: string): void {
  const index = text.indexOf("\0");
  if (index < 0) return;
  throw new DeckFileError(
    `Line ${countNewlines(text.slice(0, index)) + 1} holds a NUL character, so the file is damaged or is not text. ` +
      "Remove the character, or save the file again as UTF-8.",
  );
}
