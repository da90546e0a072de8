import { LEVEL_SEPARATOR } from "./note";

export const DEFAULT_DECK = "My cards";

export function tidyDeckName(name: string): string {
  const levels = name.normalize().split(LEVEL_SEPARATOR);
  return levels
    .map((level) => level.replace(/\s+/g, " ").trim())
    .filter(Boolean)
    .join(LEVEL_SEPARATOR);
}

export const tidyTags = (tags: string[]): string[] =>
  [...new Set(tags.flatMap((tag) => tag.normalize().split(/\s+/)).filter(Boolean))].sort();

/** Whether a deck or tag is `ancestor` itself or one of its descendants. */
export const isWithin = (name: string, ancestor: string): boolean =>
  name === ancestor || name.startsWith(ancestor + LEVEL_SEPARATOR);

export function withParents(name: string): string[] {
  const levels = name.split(LEVEL_SEPARATOR);
  return levels.map((_, index) => levels.slice(0, index + 1).join(LEVEL_SEPARATOR));
}

/** The innermost deck that is, or holds, each of these. */
export const commonDeck = (names: string[]): string | undefined =>
  withParents(names[0] ?? "").findLast((parent) => parent && names.every((name) => isWithin(name, parent)));

const collator = new Intl.Collator("en", { numeric: true });

/** Level by level, so that each deck follows its parent. Code units break a tie, so that subtrees never interleave. */
export function compareDeckNames(a: string, b: string): number {
  const others = b.split(LEVEL_SEPARATOR);
  const levels = a.split(LEVEL_SEPARATOR);
  for (const [index, level] of levels.entries()) {
    const other = others[index] ?? "";
    if (level !== other) return collator.compare(level, other) || (level < other ? -1 : 1);
  }
  return levels.length - others.length;
}

/** Formats a deck or tag name for display. */
export const asPath = (name: string): string => name.replaceAll(LEVEL_SEPARATOR, " › ");

const WILDCARDS: Record<string, string> = { "%": "％", _: "＿", "\\": "＼" };

/** Removes case and accents, and replaces SQL wildcards so that `%w` and `__send__` match literally. */
export function foldForSearch(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase()
    .replace(/[%_\\]/g, (character) => WILDCARDS[character] ?? character);
}

/** Splits a query into search terms. A phrase in double quotes is one term. */
export function searchWords(query: string): string[] {
  return [...foldForSearch(query).matchAll(/"([^"]+)"|\S+/g)].map(([word, phrase]) => phrase ?? word);
}
