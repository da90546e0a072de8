import type { Skipped } from "../deck-file";
import { type Fence, findFences } from "./fences";
import { findLabelPair, isSideLabel } from "./labels";
import { hasCloze } from "./note-types";
import { excerpt, isFilled, splitLines } from "./rows";

// A chat assistant puts the cards in a fenced block, between a greeting and a sign-off.

/** Signs of a row that prose lacks: a tab, a pipe, a comma with no space after it, or an Anki directive. */
const ROW = /\S\t|\S ?\| ?\S|[^\s\d][,;][^\s"”]|[,;]"\S|\d[,;]\p{L}|^#[a-z ]+:\S/u;

/** Blanks the fences and the text around them, so that the cards keep their line numbers. */
export function unwrapCards(text: string, separator: string | undefined): { text: string; skipped: Skipped[] } {
  const unchanged = { text, skipped: [] };
  if (!text.includes("```")) return unchanged;
  const lines = splitLines(text);
  const fences = findFences(lines);
  const [first] = fences;
  if (!first) return unchanged;

  // A comma, semicolon or space is no evidence, since prose has them too.
  const custom = separator !== undefined && !/^[,; ]$/.test(separator) ? separator : "\t";
  const isRow = (line: string): boolean => ROW.test(line.replace(/`[^`\t]+`/g, "code")) || hasCloze(line);
  const hasSeparator = (line: string): boolean => isRow(line) || / [-–—] /.test(line) || line.includes(custom);
  const isCard = (line: string): boolean => isRow(line) || (hasSeparator(line) && !/[.!?:]$/.test(line.trimEnd()));
  const holdsCards = ({ start, end, isPlain, language }: Fence): boolean => {
    if (language === "csv" || language === "tsv") return true;
    if (!isPlain) return false;
    const inside = lines.slice(start + 1, end).filter(isFilled);
    if (findLabelPair(inside.join("\n"))) return true;
    const rows = inside.filter((line) => hasSeparator(line) || line.includes(separator ?? "\t"));
    // Several blocks with no language are more likely the code of several cards.
    return fences.length === 1 && rows.length > Math.max(1, inside.length / 2);
  };
  // A fence that is part of a card comes after that card's start.
  if (lines.slice(0, first.start).some(isCard) || !fences.every(holdsCards)) return unchanged;

  const kept = lines.map(() => "");
  const outside = [...lines];
  for (const { start, end } of fences) {
    for (let index = start + 1; index < end; index++) kept[index] = lines[index] ?? "";
    outside.fill("", start, end + 1);
  }
  if (findLabelPair(outside.join("\n")) || outside.slice(0, first.start).some(isSideLabel)) return unchanged;
  const skipped: Skipped[] = [];
  for (const [index, line] of outside.entries()) {
    if (isCard(line)) kept[index] = line;
    else if (isFilled(line)) {
      const shown = excerpt(line.trim());
      skipped.push({ where: `line ${index + 1}`, reason: `It is outside the fenced block of cards: "${shown}".` });
    }
  }
  return { text: kept.join("\n"), skipped };
}
