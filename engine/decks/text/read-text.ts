import { DECK_FILE_LIMITS, type DeckFile, DeckFileError, type ImportWarning, type Skipped } from "../deck-file";
import { roleOf } from "./column-names";
import { columnsOf } from "./columns";
import { type Directives, readDirectives } from "./directives";
import { decode } from "./encoding";
import { joinExtraLines } from "./extra-lines";
import { unwrapCards } from "./fenced-cards";
import { refuseForeignBytes, refuseForeignText } from "./foreign";
import { doubtHeader, findHeader, firstWideRow, isOwnHeader } from "./header";
import { findHtmlRows } from "./html";
import { LABELLED_COLUMNS, labelledCards } from "./labelled-cards";
import { findLabels } from "./labels";
import { withoutBullets, withoutListMarkers } from "./list-markers";
import { findMarkdownRows } from "./markdown";
import { isMarkdownTable } from "./markdown-table";
import { notesOf } from "./notes";
import type { Reading, ReadingOptions } from "./options";
import { filledCells, lineEndsIn, type Row, splitRows } from "./rows";
import { detectSeparator } from "./separator";
import { HEADINGS, LABELS, separatorFrom, separatorName } from "./separator-names";
import { joinSideColumns } from "./sides";
import { joinSplitCells } from "./split-cells";
import { unguard } from "./spreadsheet";
import { type Origin, readTable, refuseUnclosedQuote } from "./table";
import { contentRows } from "./titles";

export interface TextOptions extends ReadingOptions {
  fileName: string;
}

export function readTextDeck(
  bytes: Uint8Array,
  options: TextOptions,
): DeckFile & { reading: Reading; warnings: ImportWarning[] } {
  if (bytes.length > DECK_FILE_LIMITS.textBytes)
    throw new DeckFileError(
      `This file is larger than ${DECK_FILE_LIMITS.textBytes / 1_000_000} MB. Split it into smaller files.`,
    );
  refuseForeignBytes(bytes);
  const { text: raw, encoding } = decode(bytes, options.encoding);
  const text = raw.replace(/\r\r\n|\r\n?/g, "\n");
  refuseForeignText(text);

  const asked = options.separator === undefined ? undefined : separatorFrom(options.separator);
  // Where the sides stand on lines of their own, a fenced block is a side.
  const unwrapped = asked === "\n" || asked === HEADINGS ? { text, skipped: [] } : unwrapCards(text, asked);
  const directives = readDirectives(asked === "\t" ? unwrapped.text : withoutListMarkers(unwrapped.text));
  if (!/[^\s,;|"]/.test(directives.body)) throw noCards();
  const origin: Origin = {
    extension: /\.(\w+)$/.exec(options.fileName)?.[1]?.toLowerCase() ?? "",
    isDeclared: directives.values.size > 0 || directives.separators.length > 0,
  };
  const separator = asked ?? detectSeparator(directives.body, origin, directives.separators);
  const isMarkdown =
    /^(md|markdown)$/.test(origin.extension) || (separator === "|" && isMarkdownTable(directives.body));
  const source = { raw, text, directives, separator, origin, isMarkdown };
  const content = separator === LABELS ? readLabelled(source) : readRows(source, options);
  const { rows, names, isOwn } = content;
  if (rows.length === 0) throw noCards();

  const columns = columnsOf(names, rows, directives, isOwn, options.columns);
  const statesFormat = options.format || directives.values.has("html") || columns.properties.format !== undefined;
  const { htmlRows, warnings } = findHtmlRows(statesFormat ? [] : rows);
  const { markdownRows, warnings: doubts } = findMarkdownRows(statesFormat ? [] : rows, isMarkdown, htmlRows);
  const { notes, skipped } = notesOf({
    rows,
    columns,
    directives,
    isOwn,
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
    warnings: [...content.warnings, ...columns.warnings, ...warnings, ...doubts],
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
  /** With its line ends as they were. */
  raw: string;
  text: string;
  directives: Directives;
  separator: string;
  origin: Origin;
  /** By its name, or as a Markdown table. */
  isMarkdown: boolean;
}

/** The rows that may be cards. */
interface Content extends Pick<Reading, "headerLine" | "extraLines"> {
  rows: Row[];
  names: string[];
  isOwn: boolean;
  skipped: Skipped[];
  warnings: ImportWarning[];
}

function readLabelled({ text, directives }: Source): Content {
  refuseNul(text);
  const labels = findLabels(directives.body);
  if (!labels)
    throw new DeckFileError(
      'This file has no labels. Start each front with "Q:" and each back with "A:", or choose another separator.',
    );
  const cards = labelledCards(directives.body, labels);
  return { ...cards, names: LABELLED_COLUMNS, isOwn: false, headerLine: null, extraLines: null };
}

function readRows({ raw, text, directives, separator, origin, isMarkdown }: Source, options: ReadingOptions): Content {
  const table = readTable(directives.body, separator, origin);
  refuseUnclosedQuote(text, table.quotes);

  const found = options.header === "no" ? null : headerOf(table.rows, directives);
  const header = found ?? (options.header === "yes" ? firstWideRow(table.rows) : null);
  const isOwn = header !== null && isOwnHeader(header);
  if (!isOwn) refuseNul(text);
  const all = isOwn ? ownRows(raw, directives.body, separator, header) : table.rows;
  const { rows: content, passed } = contentRows(all, header);
  // A program has quoted what needs it, and Anki's note types differ in width.
  const isExport = isOwn || (origin.isDeclared && !header);
  const whole = isExport ? { rows: content, warnings: [] } : joinSplitCells(content, header, separator);
  const rows = isExport ? content : withoutBullets(whole.rows, isMarkdown);
  const joined =
    table.isByLine && !isOwn
      ? joinExtraLines(rows, directives.body, options.extraLines)
      : { rows, extraLines: null, warnings: [] };
  const names = header?.cells ?? statedNames(directives, separator);
  const doubts = options.header || origin.isDeclared ? [] : doubtHeader(header, joined.rows);
  return {
    ...(options.columns === undefined ? joinSideColumns(names, joined.rows) : { names, rows: joined.rows }),
    isOwn,
    headerLine: header?.line ?? null,
    extraLines: joined.extraLines,
    skipped: passed,
    warnings: [...doubts, ...whole.warnings, ...joined.warnings],
  };
}

const noCards = (): DeckFileError =>
  new DeckFileError(
    "This file is empty: it has no cards. Write one a line, with a tab between the front and the back.",
  );

/** Anki writes no header row, so in a file that numbers its columns it takes a name in every cell. */
function headerOf(rows: Row[], { values }: Directives): Row | null {
  const header = findHeader(rows);
  const describesColumns = [...values.keys()].some((key) => key.includes("column"));
  return header && (!describesColumns || filledCells(header).every(roleOf)) ? header : null;
}

function statedNames({ values }: Directives, separator: string): string[] {
  const line = values.get("columns")?.value ?? "";
  const cells = splitRows(line, { separator, hasQuoting: true }).rows[0]?.cells ?? [];
  return cells.length === 1 ? (cells[0]?.split(/[\t,;|]/) ?? []) : cells;
}

/** Spaces and carriage returns are the notes' own, unless the header shows that something has added them since. */
function ownRows(raw: string, body: string, separator: string, header: Row): Row[] {
  const isUntouched = header.line === 1 && /^[^\r\n]*\n/.test(raw);
  const text = isUntouched ? raw : body;
  const padded = splitRows(text, { separator, hasQuoting: true, keepsPadding: true }).rows;
  const isPadded = padded.find((row) => row.line === header.line)?.cells.some((cell) => cell !== cell.trim());
  const rows = isPadded ? splitRows(text, { separator, hasQuoting: true }).rows : padded;
  return rows.map((row) => ({ ...row, cells: row.cells.map(unguard) }));
}

function refuseNul(text: string): void {
  const at = text.indexOf("\0");
  if (at < 0) return;
  throw new DeckFileError(
    `Line ${lineEndsIn(text.slice(0, at)) + 1} holds a NUL character, so the file is damaged or is not text. ` +
      "Remove the character, or save the file again as UTF-8.",
  );
}
