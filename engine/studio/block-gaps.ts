import { isLessonText, openAt, type Span, spansOf } from "./mdx-spans";

type Role = "example" | "continue" | "norun" | "output" | "stdin";
type Fence = Span & { role: Role };

const LIST_ITEM = /^(?:[-*+]|\d+[.)])\s/;

/** The fences that depend on their neighbors. Those inside an exercise or a card have their own scope. */
function linkedFences(spans: Span[]): Fence[] {
  return spans.flatMap((span): Fence[] => {
    if (span.kind !== "fence" || !isLessonText(span.open.filter((name) => name !== "ObjectModel" && name !== "Source")))
      return [];
    const [language, word] = span.info.toLowerCase().split(/\s+/);
    if (language === "output" || language === "stdin") return [{ ...span, role: language }];
    if (language !== "ruby" && language !== "rb") return [];
    return word === undefined || word === "continue" || word === "norun" ? [{ ...span, role: word ?? "example" }] : [];
  });
}

/**
 * The offset of the first blank line, from the cursor on, where inserting `block` changes the meaning of nothing around
 * it. If an unclosed fence or tag leaves no such line, the last one before the cursor is used.
 */
export function findGap(
  lesson: string,
  spans: Span[],
  cursor: number,
  block: string,
  fitsIn: (open: string[]) => boolean,
): number {
  const fences = linkedFences(spans);
  const added = linkedFences(spansOf(block)).map(({ role }) => role);
  const isBlank = (from: number, to: number): boolean => lesson.slice(from, to).trim() === "";

  const splitsList = (offset: number): boolean => {
    const above = lesson.slice(0, offset).trimEnd();
    const previous = above.slice(above.lastIndexOf("\n") + 1);
    const next = /^.*\S.*/m.exec(lesson.slice(offset))?.[0] ?? "";
    return [previous, next].every((line) => LIST_ITEM.test(line) || /^[ \t]/.test(line));
  };
  const splitsExample = (offset: number): boolean => {
    const earlier = fences.filter(({ to }) => to <= offset);
    const later = fences.filter(({ to }) => to > offset);
    const previous = earlier.at(-1);
    const next = later[0];
    if (previous && (next?.role === "output" || next?.role === "stdin") && isBlank(previous.to, next.from)) return true;
    if (added.length > 0 && later.find(({ role }) => role !== "stdin")?.role === "output") return true;
    if (!added.includes("example")) return false;
    if (next?.role === "stdin" && isBlank(offset, next.from)) return true;
    const waitsForExample = previous?.role === "stdin" && !isBlank(earlier.at(-2)?.to ?? 0, previous.from);
    const nextToRun = later.find(({ role }) => role === "example" || role === "continue");
    return nextToRun !== undefined && (waitsForExample || nextToRun.role === "continue");
  };
  const isFree = (offset: number): boolean =>
    !spans.some(({ from, to, isClosed }) => from < offset && (offset < to || !isClosed)) &&
    fitsIn(openAt(spans, offset)) &&
    !splitsList(offset) &&
    !splitsExample(offset);

  const gaps = [...[...lesson.matchAll(/^[ \t]*$/gm)].map(({ index }) => index), lesson.length];
  const lineStart = lesson.lastIndexOf("\n", cursor - 1) + 1;
  return gaps.find((offset) => offset >= lineStart && isFree(offset)) ?? gaps.findLast(isFree) ?? lesson.length;
}
