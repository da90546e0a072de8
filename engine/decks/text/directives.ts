import type { Skipped } from "../deck-file";
import { parseSeparator } from "./separator-names";

/** The settings at the top of a file: Anki's `#key:value` lines, and Excel's `sep=`. */
export interface Directives {
  /** The text with the directives blanked, so that the other lines keep their numbers. */
  body: string;
  /** By lower-case key. `columns` keeps its separators and quotes. */
  values: Map<string, { line: number; value: string }>;
  typeDefinitions: string[];
  /** The separator that pads these lines, if a spreadsheet saved them, followed by the one that they declare. */
  separators: string[];
  /** The number of empty columns that a spreadsheet has added on the left. */
  indent: number;
  skipped: Skipped[];
}

/** Anki ignores unknown keys, so this one can carry a note type's definition. */
export const TYPE_KEY = "eigenclass type";

const KEYS = `separator|html|columns|tags|deck|notetype|(?:guid|notetype|deck|tags) column|if matches|match scope|${TYPE_KEY}`;
const DIRECTIVE = new RegExp(`^((?:(?:"")?[\\t,;|]){0,20}) *("?)# ?(${KEYS}) *:(.*)$`, "is");
const EXCEL = /^"?sep=(.)"?[\t,;| "]*$/i;
const PADDING = '\t,;| "';
const MAX_TITLES = 5;

export function readDirectives(text: string): Directives {
  const directives: Directives = {
    body: text,
    values: new Map(),
    typeDefinitions: [],
    separators: [],
    indent: 0,
    skipped: [],
  };
  let pending: Skipped[] = [];
  let titles = 0;
  let consumed = { lines: 0, characters: 0 };

  for (let start = 0, line = 1; start < text.length && line <= 10_000; line++) {
    const end = text.indexOf("\n", start);
    const content = text.slice(start, end < 0 ? undefined : end);
    start += content.length + 1;
    const mayFollowTitle = /^\W*(sep=|#(separator|html):)/i.test(content.slice(0, 100));
    if ((titles === 0 || mayFollowTitle) && parseDirective(directives, content, line)) {
      directives.skipped.push(...pending);
      pending = [];
      titles = 0;
      consumed = { lines: line, characters: start };
      continue;
    }
    const trimmed = trimPadding(content);
    if (trimmed === "") continue;
    const isComment = /^"?#/.test(trimmed);
    const mayBeCard =
      trimmed.includes("\t") ||
      (!isComment && /\S[,;|]\S|"/.test(content.replace(/^"([^"]*)"/, "$1").slice(0, trimmed.length)));
    if (mayBeCard || (!isComment && (consumed.lines > 0 || ++titles > MAX_TITLES))) break;
    pending.push({ where: `line ${line}`, reason: isComment ? "It is a comment." : "It is a title." });
  }
  return { ...directives, body: "\n".repeat(consumed.lines) + text.slice(consumed.characters) };
}

function parseDirective(directives: Directives, content: string, line: number): boolean {
  const excel = EXCEL.exec(content)?.[1];
  if (excel) directives.separators.push(excel);
  const match = DIRECTIVE.exec(content);
  if (!match) return excel !== undefined;

  const [, indent = "", quote = "", name = "", rest = ""] = match;
  const key = name.toLowerCase();
  directives.indent = indent.replaceAll('"', "").length;
  if (key === "columns") {
    directives.values.set(key, { line, value: indent + quote + rest });
    return true;
  }
  const trimmed = trimPadding(rest);
  // If a tab and more text follow, the line is a card about a directive.
  if (trimmed.trimStart().includes("\t")) return false;
  const value = quote ? trimmed.replaceAll('""', '"') : trimmed;
  if (key === TYPE_KEY) directives.typeDefinitions.push(value);
  else directives.values.set(key, { line, value: value.trim() });

  // In `#separator:;` the value looks like padding.
  const literal = key === "separator" && trimmed === "" ? (rest.replace(/^ +(?=[,;|])/, "")[0] ?? "") : "";
  const padding = /[\t,;|]/.exec(rest.slice(trimmed.length).replace(literal, ""))?.[0];
  if (padding && !directives.separators.includes(padding)) directives.separators.unshift(padding);
  if (key === "separator" && (literal || value)) directives.separators.push(parseSeparator(literal || value.trim()));
  return true;
}

function trimPadding(text: string): string {
  let end = text.length;
  while (end > 0 && PADDING.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}
