import { findGap } from "./block-gaps";
import { isLessonText, openAt, type Span, spansOf } from "./mdx-spans";
import { uniqueSlug } from "./slug";
import type { Snippet } from "./snippets";

interface Range {
  from: number;
  to: number;
}

/** `text` replaces the range. */
interface Insertion extends Range {
  text: string;
  /** The text to select afterwards, as offsets in the changed lesson. */
  selection: Range;
}

export type Insertable = Pick<Snippet, "text" | "placeholder" | "placement">;

const EXERCISES = ["Exercise", "Predict", "Choice", "Order"];
const WHOLE_LINES: Span["kind"][] = ["frontMatter", "fence", "line"];

/** Finds where a snippet can go without breaking anything. Null if it needs an exercise and the cursor is in none. */
export function placeInsertion(lesson: string, selection: Range, snippet: Insertable): Insertion | null {
  const spans = spansOf(lesson);
  const { text, placeholder, placement } = snippet;
  const insertion = ({ from, to }: Range, prefix: string, suffix: string): Insertion => {
    const content = lesson.slice(from, to) || placeholder;
    const start = from + prefix.length + text.indexOf(placeholder);
    const filled = text.replace(placeholder, () => content);
    return { from, to, text: prefix + filled + suffix, selection: { from: start, to: start + content.length } };
  };
  const asBlock = (offset: number): Insertion => {
    const before = lesson.slice(0, offset);
    const after = lesson.slice(offset);
    const prefix = before.endsWith("\n\n") ? "" : before.endsWith("\n") ? "\n" : "\n\n";
    return insertion({ from: offset, to: offset }, prefix, after === "" || after.startsWith("\n") ? "\n" : "\n\n");
  };

  switch (placement) {
    case "lesson":
      return asBlock(findGap(lesson, spans, selection.to, text, (open) => open.length === 0));
    case "exercise":
    case "code-exercise": {
      const end = endOfExercise(lesson, spans, selection.to, placement === "exercise" ? EXERCISES : ["Exercise"]);
      return end === null ? null : asBlock(end);
    }
    case "sentence":
    case "lesson-sentence": {
      const fitsIn = placement === "sentence" ? allowsLink : isLessonText;
      const range = inlineRange(lesson, spans, selection);
      if (!range || !fitsIn(openAt(spans, range.from)))
        return asBlock(findGap(lesson, spans, selection.to, text, fitsIn));
      const before = lesson[range.from - 1] ?? "";
      const after = lesson[range.to] ?? "";
      // A link right after "!" would be a picture.
      if (range.from < range.to) return insertion(range, before === "!" ? " " : "", "");
      return insertion(range, /[^\s(*_~>“"]/.test(before) ? " " : "", /[\p{L}\p{N}`[]/u.test(after) ? " " : "");
    }
  }
}

/** A diagram or a source may contain only its fence, and a link could split the text that a cloze hides. */
const allowsLink = (open: string[]): boolean => !["ObjectModel", "Source", "Cloze"].some((name) => open.includes(name));

/** Where the closing tag of the exercise at the cursor starts, with its indentation. */
function endOfExercise(lesson: string, spans: Span[], cursor: number, names: string[]): number | null {
  const isInside = (span: Span | undefined): boolean => span?.open.some((name) => names.includes(name)) ?? false;
  const closing = spans.findIndex((span, index) => span.to >= cursor && !isInside(span) && isInside(spans[index - 1]));
  const opening = spans[spans.findLastIndex((span, index) => index < closing && !isInside(span)) + 1];
  const end = spans[closing]?.from;
  if (end === undefined || !opening || cursor <= lesson.lastIndexOf("\n", opening.from)) return null;
  return end - (/[ \t]*$/.exec(lesson.slice(lesson.lastIndexOf("\n", end), end))?.[0].length ?? 0);
}

/** The range to wrap, or an empty range to insert at. Null if the cursor is not in running text. */
function inlineRange(lesson: string, spans: Span[], selection: Range): Range | null {
  const selected = lesson.slice(selection.from, selection.to);
  const trimmed = { from: selection.to - selected.trimStart().length, to: selection.from + selected.trimEnd().length };
  const cursor = selected.trim() ? trimmed.to : selection.to;
  const lineStart = lesson.lastIndexOf("\n", cursor - 1) + 1;
  const line = lesson.slice(lineStart).split("\n", 1)[0] ?? "";
  const isSyntax = ({ kind, from, to }: Span): boolean => {
    if (WHOLE_LINES.includes(kind)) return from <= cursor && cursor <= to;
    if (kind !== "tag" && kind !== "comment") return false;
    return (from < cursor && cursor < to) || (from <= lineStart + line.search(/\S/) && lineStart + line.length <= to);
  };
  if (line.trim() === "" || spans.some(isSyntax)) return null;

  const wrapped = widen(lesson, spans, selected.trim() ? trimmed : { from: cursor, to: cursor });
  if (wrapped.from < wrapped.to && canWrap(lesson, spans, wrapped)) return wrapped;
  const around = spans.find(
    ({ kind, from, to }) => (kind === "prefix" ? from <= cursor : from < cursor) && cursor < to,
  );
  const rowEnd = /^\s*\|/.test(line) ? lineStart + line.replace(/ ?\|\s*$/, "").length : lesson.length;
  const offset = Math.min(around?.to ?? widen(lesson, spans, { from: cursor, to: cursor }).to, rowEnd);
  return { from: offset, to: offset };
}

/** Extends a range so that neither end is inside a word or a code span. */
function widen(lesson: string, spans: Span[], range: Range): Range {
  const wordAt = (position: number): Range => {
    const code = spans.find(({ kind, from, to }) => kind === "code" && from < position && position < to);
    const before = /[\p{L}\p{M}\p{N}]*$/u.exec(lesson.slice(Math.max(position - 99, 0), position))?.[0].length;
    const after = /^[\p{L}\p{M}\p{N}]*/u.exec(lesson.slice(position, position + 99))?.[0].length;
    return (
      code ?? (before && after ? { from: position - before, to: position + after } : { from: position, to: position })
    );
  };
  return { from: wordAt(range.from).from, to: wordAt(range.to).to };
}

function canWrap(lesson: string, spans: Span[], range: Range): boolean {
  const touched = spans.filter(({ from, to }) => from < range.to && range.from < to);
  const isWhole = ({ kind, from, to }: Span): boolean =>
    ["code", "emphasis", "escape"].includes(kind) && range.from <= from && to <= range.to;
  return (
    touched.every(isWhole) &&
    touched.filter(({ kind }) => kind === "emphasis").length % 2 === 0 &&
    !/\n\s*\n|\s\|\s/.test(` ${lesson.slice(range.from, range.to)} `)
  );
}

/** `taken` lists the ids in the course's other lessons, and all ids that it has ever published. */
export function newIdFor({ label }: Snippet, slug: string, lesson: string, taken: string[]): string {
  const isTaken = (id: string): boolean => taken.includes(id) || lesson.includes(`"${id}"`);
  return uniqueSlug(`${slug.slice(0, 24)} ${label}`, "item", isTaken);
}

export const withId = ({ text }: Snippet, id: string): string => text.replace("NEW-ID", id);
