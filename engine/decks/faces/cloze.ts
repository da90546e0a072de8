import { FACE_LIMITS } from "./limits";

export interface Cloze {
  numbers: number[];
  parts: ClozePart[];
  hint: string | null;
}

export type ClozePart = string | Cloze;

interface OpenCloze extends Cloze {
  start: number;
  /** The number of unclosed `{` inside it. */
  braces: number;
  isInCodeSpan: boolean;
}

const OPENER = String.raw`\{\{c(\d{1,5}(?:,\d{1,5}){0,499})::`;
const ANKI_TOKENS = new RegExp(`${OPENER}|\\}\\}`, "g");
const RUBY_TOKENS = new RegExp(`${OPENER}|[{}\`]| :: |::`, "g");
/** After `::`, these mean Ruby's scope operator and not a hint: a constant, an interpolation or a cloze delimiter. */
const AFTER_SCOPE_OPERATOR = /^(?:\p{Lu}|#\{|\{\{c|\}\})/u;

/** Parses as Anki does: the first `::` starts the hint and the first `}}` ends the cloze. */
export function parseAnkiClozes(html: string): ClozePart[] {
  const root: ClozePart[] = [];
  const open: OpenCloze[] = [];
  let offset = 0;
  for (const match of html.matchAll(ANKI_TOKENS)) {
    const cloze = open.at(-1);
    if (match[1] ? open.length === FACE_LIMITS.clozeDepth : !cloze) continue;
    const text = html.slice(offset, match.index);
    const hintIndex = cloze ? text.indexOf("::") : -1;
    (cloze?.parts ?? root).push(hintIndex < 0 ? text : text.slice(0, hintIndex));
    if (cloze && hintIndex >= 0) cloze.hint = text.slice(hintIndex + 2);
    offset = match.index + match[0].length;
    if (match[1]) open.push(newCloze(match[1], match.index));
    else closeLast(open, root);
  }
  root.push(html.slice(open[0]?.start ?? offset));
  return root;
}

/** Parses with Ruby in mind: braces must balance, and `Net::HTTP` is one name. */
export function parseRubyClozes(source: string): ClozePart[] {
  const balanced = scanRuby(source, new Set());
  // A cloze that hides a lone `{` never balances, so a second pass ends it at its first `}}`.
  return balanced.unclosed.size === 0 ? balanced.parts : scanRuby(source, balanced.unclosed).parts;
}

function scanRuby(source: string, unbalanced: Set<number>): { parts: ClozePart[]; unclosed: Set<number> } {
  const parts: ClozePart[] = [];
  const open: OpenCloze[] = [];
  let offset = 0;
  for (const { 0: token, 1: numbers, index } of source.matchAll(RUBY_TOKENS)) {
    if (index < offset) continue;
    const cloze = open.at(-1);
    const end = index + token.length;
    if (numbers && open.length < FACE_LIMITS.clozeDepth) {
      if (cloze) addText(cloze, source.slice(offset, index));
      else parts.push(source.slice(offset, index));
      open.push(newCloze(numbers, index));
      offset = end;
    } else if (!cloze) {
      // Outside a cloze, every other token is text.
    } else if (token === "`") {
      cloze.isInCodeSpan = !cloze.isInCodeSpan;
    } else if (token.startsWith("{")) {
      if (!unbalanced.has(cloze.start)) cloze.braces += numbers ? 2 : 1;
    } else if (cloze.braces > 0) {
      if (token === "}") cloze.braces -= 1;
    } else if (token === "}") {
      if (source[end] !== "}") continue;
      addText(cloze, source.slice(offset, index));
      closeLast(open, parts);
      offset = end + 1;
    } else if (cloze.hint === null && !cloze.isInCodeSpan && (index > offset || cloze.parts.length > 0)) {
      if (token === "::" && AFTER_SCOPE_OPERATOR.test(source.slice(end, end + 3))) continue;
      addText(cloze, source.slice(offset, index));
      cloze.hint = "";
      offset = end;
    }
  }
  parts.push(source.slice(open[0]?.start ?? offset));
  return { parts, unclosed: new Set(open.map(({ start }) => start)) };
}

function addText(cloze: Cloze, text: string): void {
  if (cloze.hint === null) cloze.parts.push(text);
  else cloze.hint += text;
}

function newCloze(numbers: string, start: number): OpenCloze {
  return { numbers: numbers.split(",").map(Number), parts: [], hint: null, start, braces: 0, isInCodeSpan: false };
}

function closeLast(open: OpenCloze[], root: ClozePart[]): void {
  const cloze = open.pop();
  if (cloze) (open.at(-1)?.parts ?? root).push(cloze);
}

/** Includes nested clozes, each after its parent. */
export function allClozes(parts: ClozePart[]): Cloze[] {
  return parts.flatMap((part) => (typeof part === "string" ? [] : [part, ...allClozes(part.parts)]));
}
