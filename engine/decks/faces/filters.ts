import { escapeText } from "./entities";
import { nodesText } from "./plain-text";
import { renderCloze, renderClozeOnly, revealClozes, type Side } from "./render-cloze";
import type { FieldReference } from "./template";
import { SOUND_TAG } from "./urls";
import { visibleNodes } from "./visible";

interface FilterContext {
  side: Side;
  clozeNumber: number;
  /** Whether any field has a cloze with this number. */
  hasBlank(): boolean;
}

/** `漢字[かんじ]`, after a space that only marks where the word starts. */
const FURIGANA = / ?([^ >[\]]{1,100})\[(?!sound:)([^[\]]{1,200})\]/g;

export const isTyped = ({ filters }: FieldReference): boolean => filters.includes("type");

export const isSpoken = ({ filters }: FieldReference): boolean =>
  filters.some((filter) => /^tts(?:[ -]|$)/.test(filter));

export function applyFilters(html: string, { name, filters }: FieldReference, context: FilterContext): string {
  return filters.reduce((result, filter) => applyFilter(filter, result, name, context), html);
}

function applyFilter(filter: string, html: string, name: string, context: FilterContext): string {
  const { clozeNumber, side } = context;
  switch (filter) {
    case "text":
      // Quotes are escaped because templates use this filter inside attributes, as in a link to a dictionary.
      return escapeText(textWithoutMedia(html)).replaceAll('"', "&quot;");
    case "hint":
      return html.trim() && `<details><summary>${escapeText(name)}</summary>${html}</details>`;
    case "cloze":
      // If the card's cloze was deleted, show the whole text rather than an empty card.
      return renderCloze(html, clozeNumber, side) ?? (context.hasBlank() ? "" : revealClozes(html));
    case "cloze-only":
      return renderClozeOnly(html, clozeNumber, side).join(", ");
    case "furigana":
      return replaceFurigana(html, "<ruby>$1<rt>$2</rt></ruby>");
    case "kanji":
      return replaceFurigana(html, "$1");
    case "kana":
      return replaceFurigana(html, "$2");
    default:
      // An unknown filter, probably an add-on's: show the field unchanged.
      return html;
  }
}

function replaceFurigana(html: string, replacement: string): string {
  return html.includes("[") ? html.replaceAll("&nbsp;", " ").replace(FURIGANA, replacement) : html;
}

/** The answer that `{{type:…}}` expects, on one line. */
export function expectedText(html: string, reference: FieldReference, clozeNumber: number): string {
  const answers = reference.filters.includes("cloze") ? renderClozeOnly(html, clozeNumber, "answer") : [html];
  const texts = answers.map((answer) => textWithoutMedia(answer.replace(SOUND_TAG, "")).replace(/\s+/g, " ").trim());
  return new Set(texts).size === 1 ? (texts[0] ?? "") : texts.join(", ");
}

function textWithoutMedia(html: string): string {
  return nodesText(visibleNodes(html).filter(({ kind }) => !["picture", "player", "notice"].includes(kind)));
}
