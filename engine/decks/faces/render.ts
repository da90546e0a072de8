import type { Root } from "hast";
import type { NoteContent } from "../note";
import { parseAroundLongText } from "./long-text";
import { markupOf } from "./markup";
import { htmlText } from "./plain-text";
import { safeTree } from "./sanitize";
import { sidesOf } from "./sides";
import { visiblePieces } from "./visible";

/** Sanitised. A side with nothing to see has no children. */
export interface Faces {
  front: Root;
  /** The whole answer side, which usually repeats the front. */
  back: Root;
  /** The back without the repeated question. */
  answerOnly: Root;
  /** What a `{{type:…}}` card expects. */
  typedAnswer: string | null;
}

export function renderCard(note: NoteContent, ordinal: number): Faces {
  const { front, back, answerOnly, typedAnswer } = sidesOf(note, ordinal);
  let alone: Root | undefined;
  return {
    front: faceOf(front),
    back: faceOf(back),
    // Pages do not show it.
    get answerOnly() {
      alone ??= faceOf(answerOnly);
      return alone;
    },
    typedAnswer,
  };
}

const faceOf = (html: string): Root => parseAroundLongText(markupOf(visiblePieces(html)), safeTree);

/** The back leaves out the repeated question. With `length`, only the start of a long side is read. */
export function cardText(note: NoteContent, ordinal: number, length = Infinity): { front: string; back: string } {
  const typed = note.format === "text" && note.type.kind === "standard" ? fieldsAsTyped(note, ordinal) : null;
  if (typed) return typed;
  const { front, answerOnly } = sidesOf(note, ordinal);
  return { front: startOfText(front, length), back: startOfText(answerOnly, length) };
}

/** Reads more and more of the HTML until it has enough text, since a script or a picture may come first. */
function startOfText(html: string, length: number): string {
  for (let end = length * 8; end < html.length; end *= 4) {
    const start = html.slice(0, end);
    const cutTagAt = start.indexOf("<", start.lastIndexOf(">") + 1);
    const text = htmlText(cutTagAt < 0 ? start : start.slice(0, cutTagAt));
    if (text.length > length * 2) return text.slice(0, length);
  }
  return htmlText(html).slice(0, length);
}

/** A card that is one field of text on each side needs no rendering. */
function fieldsAsTyped({ type, fields }: NoteContent, ordinal: number): { front: string; back: string } | null {
  const { question = "", answer = "" } = type.templates[ordinal] ?? {};
  const fieldAt = (match: RegExpExecArray | null) => fields[type.fields.indexOf(match?.[1] ?? "")];
  const front = fieldAt(/^\{\{([^{}]+)\}\}$/.exec(question));
  const back = fieldAt(/^\{\{FrontSide\}\}\s*<hr id=answer>\s*\{\{([^{}]+)\}\}$/.exec(answer));
  return front === undefined || back === undefined ? null : { front, back };
}
