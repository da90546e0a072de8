import { type Field, findStems, type Span } from "./field";
import type { QueryTerm } from "./query";

export interface Match {
  /** From 0 to 1. Each further occurrence adds less. */
  strength: number;
  best: Span | null;
}

const MATCH_WEIGHT = { exact: 1, otherForm: 0.7, start: 0.4, inside: 0.1 };
export const NO_MATCH: Match = { strength: 0, best: null };
const isNamePart = (character = ""): boolean => /[\p{L}\p{N}_]/u.test(character);

export function match(field: Field, { pattern, stems }: QueryTerm): Match {
  const { folded } = field;
  const isInsideName = (offset: number): boolean => isNamePart(folded[offset - 1]) && isNamePart(folded[offset]);
  const byStart = new Map<number, { span: Span; weight: number }>();
  const add = (span: Span, weight: number): void => {
    if (weight > (byStart.get(span[0])?.weight ?? 0)) byStart.set(span[0], { span, weight });
  };
  for (const { 0: text, index } of folded.matchAll(pattern)) {
    const end = index + text.length;
    add(
      [index, end],
      isInsideName(index) ? MATCH_WEIGHT.inside : isInsideName(end) ? MATCH_WEIGHT.start : MATCH_WEIGHT.exact,
    );
  }
  for (const span of findStems(field, stems))
    add(span, span.some(isInsideName) ? MATCH_WEIGHT.start : MATCH_WEIGHT.otherForm);

  const [best] = [...byStart.values()].sort((a, b) => b.weight - a.weight);
  if (!best) return NO_MATCH;
  const occurrences = [...byStart.values()].reduce((sum, { weight }) => sum + weight, 0) / best.weight;
  return { strength: (best.weight * occurrences) / (occurrences + 1), best: best.span };
}
