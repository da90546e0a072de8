import { labelOf } from "./labels";

const MARKER = /^(?:\d{1,5}[.)]|[•·▪◦*-])\t/;

/**
 * A list copied from a word processor has a tab after each number or bullet, which would pass for the separator.
 * The markers are dropped only if each item is a card without them, since `1.` may itself be a front.
 */
export function withoutListMarkers(text: string): string {
  const items = text.split("\n", 1000).filter((line) => line.includes("\t"));
  const isCard = (item: string): boolean =>
    !item.includes("\t") && (/ [-–—=] |: /.test(item) || labelOf(item) !== null);
  const isList = items.length > 1 && items.every((line) => MARKER.test(line) && isCard(line.replace(MARKER, "")));
  return isList ? text.replace(new RegExp(MARKER, "gm"), "") : text;
}
