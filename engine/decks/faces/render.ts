import type { Root } from "hast";
import type { NoteContent } from "../note";
import { parseSkippingLongText } from "./long-text";
import { htmlText } from "./plain-text";
import { parseAndSanitize } from "./sanitize";
import { serializeNodes } from "./serialize";
import { renderSides } from "./sides";
import { visibleNodes } from "./visible";

/** Sanitized trees. A side with nothing visible has no children. */
export interface Faces {
  front: Root;
  /** The whole answer side, which usually repeats the front. */
  back: Root;
  /** What a `{{type:…}}` card expects. */
  typedAnswer: string | null;
}

export function renderCard(note: NoteContent, ordinal: number): Faces {
  const { front, back, typedAnswer } = renderSides(note, ordinal);
  return { front: toSafeTree(front), back: toSafeTree(back), typedAnswer };
}

export const toSafeTree = (html: string): Root =>
  parseSkippingLongText(serializeNodes(visibleNodes(html)), parseAndSanitize);

/** A card as plain text, truncated to `length`. The back omits the repeated question. */
export function cardText(note: NoteContent, ordinal: number, length = Infinity): { front: string; back: string } {
  const plain = note.format === "text" && note.type.kind === "standard" ? plainTextSides(note, ordinal) : null;
  if (plain) return plain;
  const { front, answerOnly } = renderSides(note, ordinal);
  return { front: textPrefix(front, length), back: textPrefix(answerOnly, length) };
}

/** Converts ever longer prefixes of the HTML until it has enough text, since a script or a picture may come first. */
function textPrefix(html: string, length: number): string {
  for (let end = length * 8; end < html.length; end *= 4) {
    const start = html.slice(0, end);
    const cutTagIndex = start.indexOf("<", start.lastIndexOf(">") + 1);
    const text = htmlText(cutTagIndex < 0 ? start : start.slice(0, cutTagIndex));
    if (text.length > length * 2) return text.slice(0, length);
  }
  return htmlText(html).slice(0, length);
}

/** Fast path: a card with one text field on each side needs no rendering. */
function plainTextSides({ type, fields }: NoteContent, ordinal: number): { front: string; back: string } | null {
  const { question = "", answer = "" } = type.templates[ordinal] ?? {};
  const fieldAt = (match: RegExpExecArray | null) => fields[type.fields.indexOf(match?.[1] ?? "")];
  const front = fieldAt(/^\{\{([^{}]+)\}\}$/.exec(question));
  const back = fieldAt(/^\{\{FrontSide\}\}\s*<hr id=answer>\s*\{\{([^{}]+)\}\}$/.exec(answer));
  return front === undefined || back === undefined ? null : { front, back };
}
