import type { Skipped } from "../deck-file";
import { type Fence, findFences } from "./fences";
import { findLabels, isSideLabel } from "./labels";
import { hasCloze } from "./note-types";
import { isFilled, linesOf } from "./rows";

// A chat assistant puts the cards in a fenced block, between a greeting and a sign-off.

/** What prose does not have: a tab, a pipe, a comma with no space after it, or one of Anki's `#` lines. */
const ROW = /\S\t|\S ?\| ?\S|[^\s\d][,;][^\s"”]|[,;]"\S|\d[,;]\p{L}|^#[a-z ]+:\S/u;

/** Blanks the fences and the text around them, so that the cards keep their line numbers. */
export function unwrapCards(text: string, separator: string | undefined): { text: string; skipped: Skipped[] } {
  const untouched = { text, skipped: [] };
  if (!text.includes("```")) return untouched;
  const lines = linesOf(text);
  const fences = findFences(lines);
  const [first] = fences;
  if (!first) return untouched;

  // Prose has commas and spaces too.
  const custom = separator !== undefined && !/^[,; ]$/.test(separator) ? separator : "\t";
  const isRow = (line: string): boolean => ROW.test(line.replace(/`[^`\t]+`/g, "code")) || hasCloze(line);
  const hasSeparator = (line: string): boolean => isRow(line) || / [-–—] /.test(line) || line.includes(custom);
  const isCard = (line: string): boolean => isRow(line) || (hasSeparator(line) && !/[.!?:]$/.test(line.trimEnd()));
  const holdsCards = ({ start, end, isPlain, language }: Fence): boolean => {
    if (language === "csv" || language === "tsv") return true;
    if (!isPlain) return false;
    const inside = lines.slice(start + 1, end).filter(isFilled);
    if (findLabels(inside.join("\n"))) return true;
    const rows = inside.filter((line) => hasSeparator(line) || line.includes(separator ?? "\t"));
    // Several blocks that do not say what they hold are more likely the code of several cards.
    return fences.length === 1 && rows.length > Math.max(1, inside.length / 2);
  };
  // A fence that is part of a card comes after that card's start.
  if (lines.slice(0, first.start).some(isCard) || !fences.every(holdsCards)) return untouched;

  const kept = lines.map(() => "");
  const outside = [...lines];
  for (const { start, end } of fences) {
    for (let at = start + 1; at < end; at++) kept[at] = lines[at] ?? "";
    outside.fill("", start, end + 1);
  }
  if (findLabels(outside.join("\n")) || outside.slice(0, first.start).some(isSideLabel)) return untouched;
  const skipped: Skipped[] = [];
  for (const [at, line] of outside.entries()) {
    if (isCard(line)) kept[at] = line;
    else if (isFilled(line)) {
      const shown = line.trim().slice(0, 60).toWellFormed();
      skipped.push({ where: `line ${at + 1}`, reason: `It is outside the fenced block of cards: "${shown}".` });
    }
  }
  return { text: kept.join("\n"), skipped };
}
