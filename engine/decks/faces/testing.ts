import type { Root } from "hast";
import { toHtml } from "hast-util-to-html";
import { BUILT_IN_TYPES, type NoteContent, type NoteFormat } from "../note";
import { renderCard, toSafeTree } from "./render";
import { renderSides } from "./sides";

export const basic = (format: NoteFormat, ...fields: string[]): NoteContent => ({
  type: BUILT_IN_TYPES.basic,
  format,
  fields,
});

export const cloze = (format: NoteFormat, ...fields: string[]): NoteContent => ({
  type: BUILT_IN_TYPES.cloze,
  format,
  fields,
});

/** An imported note with one template. */
export function imported(question: string, answer: string, fields: Record<string, string>): NoteContent {
  const kind = question.includes("cloze") ? "cloze" : "standard";
  const templates = [{ name: "Card 1", question, answer }];
  return {
    type: { id: "anki:1", name: "Words", kind, fields: Object.keys(fields), templates, css: "" },
    format: "html",
    fields: Object.values(fields),
  };
}

export function rendered(note: NoteContent, ordinal = 0) {
  const html = (tree: Root) => toHtml(tree, { characterReferences: { useNamedReferences: true } });
  const { front, back, typedAnswer } = renderCard(note, ordinal);
  const answerOnly = toSafeTree(renderSides(note, ordinal).answerOnly);
  return { front: html(front), back: html(back), answerOnly: html(answerOnly), typedAnswer };
}

export const frontOf = (format: NoteFormat, field: string) => rendered(basic(format, field, "")).front;
