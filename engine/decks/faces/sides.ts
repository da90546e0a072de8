import type { NoteContent } from "../note";
import { escapeText } from "./entities";
import { fieldAsHtml, filledFields } from "./fields";
import { applyFilters, expectedText, isSpoken, isTyped } from "./filters";
import { FACE_LIMITS } from "./limits";
import { htmlText } from "./plain-text";
import { hasCloze, type Side } from "./render-cloze";
import { clozeFieldsOf, evaluateSections, type FieldReference, isCloze, type TemplatePart } from "./template";

/** A card's sides as unsanitized HTML. */
interface Sides {
  front: string;
  back: string;
  /** The back without the repeated question. */
  answerOnly: string;
  typedAnswer: string | null;
}

/** Anki's special fields that do not depend on the note's content. They render as empty. */
const EMPTY_SPECIAL_FIELDS = new Set(["", "Tags", "Deck", "Subdeck", "CardFlag", "CardID", "FrontSide"]);
const ANSWER_RULE = /<hr\s[^<>]{0,200}?\bid\s*=\s*["']?answer\b[^<>]{0,200}>/i;
const TRUNCATION_NOTICE = "<p>[The rest of this card is too long to show.]</p>";

const isReference = (part: TemplatePart): part is FieldReference => part.kind === "field";
const isFrontSide = (part: TemplatePart): boolean => isReference(part) && part.name === "FrontSide";
const keyOf = ({ name, filters }: FieldReference): string => `${filters.join(":")}:${name}`;

export function renderSides(note: NoteContent, ordinal: number): Sides {
  const { type } = note;
  const template = type.templates[type.kind === "cloze" ? 0 : ordinal];
  if (!template) return { front: "", back: "", answerOnly: "", typedAnswer: null };
  const clozeNumber = ordinal + 1;
  const filled = filledFields(note).add("Card").add("Type").add(`c${clozeNumber}`);
  const question = evaluateSections(template.question, (name) => filled.has(name));
  const answer = evaluateSections(template.answer, (name) => filled.has(name));

  const htmlOf = (name: string): string | undefined => resolveField(note, name, template.name);
  let isBlanked: boolean | undefined;
  const hasBlank = (): boolean =>
    (isBlanked ??= [...clozeFieldsOf(type)].some((name) => hasCloze(htmlOf(name) ?? "", clozeNumber)));

  function fill(parts: TemplatePart[], side: Side, frontSide = "", showsSpeech = false): string {
    let html = "";
    let characters = 0;
    for (const part of parts) {
      if (!isReference(part)) {
        html += part.html;
        continue;
      }
      const value = isFrontSide(part) ? frontSide : htmlOf(part.name);
      characters += (value?.length ?? 0) * Math.max(1, part.filters.length);
      if (characters > FACE_LIMITS.sideCharacters) return html + TRUNCATION_NOTICE;
      if (value === undefined) html += escapeText(part.source);
      else if (isTyped(part)) html += side === "answer" ? typedHtml(expectedText(value, part, clozeNumber)) : "";
      else if (showsSpeech || !isSpoken(part)) html += applyFilters(value, part, { side, clozeNumber, hasBlank });
    }
    // There is no text-to-speech, so a side that has only speech shows its text instead.
    const hasHiddenSpeech = !showsSpeech && parts.some((part) => isReference(part) && isSpoken(part));
    return hasHiddenSpeech && htmlText(html) === "" ? fill(parts, side, frontSide, true) : html;
  }

  const front = fill(question, "question");
  const typed = question.filter(isReference).find(isTyped);
  const typedAnswer = (typed && expectedText(htmlOf(typed.name) ?? "", typed, clozeNumber)) || null;
  // Anki shows the expected text where {{FrontSide}} repeats the input, and some templates show it nowhere else.
  const isTypedShown = answer.some((part) => isReference(part) && part.name === typed?.name);
  const fullAnswer = typed && !isTypedShown ? insertAfterRule(answer, typed) : answer;
  return {
    front,
    back: fill(fullAnswer, "answer", front),
    answerOnly: fill(withoutQuestion(fullAnswer, question), "answer"),
    typedAnswer,
  };
}

/** Converting fields to HTML is most of the work on a long note, so its cards share the result. */
const htmlCache = new WeakMap<NoteContent, { source: string | undefined; html: string }[]>();

function cachedFieldHtml(note: NoteContent, index: number): string {
  const fields = htmlCache.get(note) ?? [];
  const source = note.fields[index];
  const cached = fields[index];
  if (cached && cached.source === source) return cached.html;
  fields[index] = { source, html: fieldAsHtml(note, index) };
  htmlCache.set(note, fields);
  return fields[index].html;
}

/** Returns undefined for an unknown field, whose reference is then shown literally. */
function resolveField(note: NoteContent, name: string, templateName: string): string | undefined {
  const index = note.type.fields.indexOf(name);
  if (index >= 0) return cachedFieldHtml(note, index);
  if (name === "Card") return escapeText(templateName);
  if (name === "Type") return escapeText(note.type.name);
  return EMPTY_SPECIAL_FIELDS.has(name) || /^c\d+$/.test(name) ? "" : undefined;
}

const typedHtml = (text: string): string => text && `<div>${escapeText(text)}</div>`;

function splitAtRule(
  answer: TemplatePart[],
): { above: TemplatePart[]; rule: TemplatePart; below: TemplatePart[] } | null {
  for (const [index, part] of answer.entries()) {
    const match = part.kind === "literal" && ANSWER_RULE.exec(part.html);
    if (!match) continue;
    const literal = (html: string): TemplatePart => ({ kind: "literal", html });
    return {
      above: [...answer.slice(0, index), literal(match.input.slice(0, match.index))],
      rule: literal(match[0]),
      below: [literal(match.input.slice(match.index + match[0].length)), ...answer.slice(index + 1)],
    };
  }
  return null;
}

function insertAfterRule(answer: TemplatePart[], added: FieldReference): TemplatePart[] {
  const split = splitAtRule(answer);
  return split ? [...split.above, split.rule, added, ...split.below] : [...answer, added];
}

/** Removes the repeated question. Anything new above the rule stays, such as a revealed cloze or furigana. */
function withoutQuestion(answer: TemplatePart[], question: TemplatePart[]): TemplatePart[] {
  const questionFields = question.filter(isReference).filter((reference) => !isCloze(reference) && !isTyped(reference));
  const questionKeys = new Set(questionFields.map(keyOf));
  const repeatsQuestion = (part: TemplatePart): boolean =>
    isFrontSide(part) || (isReference(part) && questionKeys.has(keyOf(part)));
  const isNew = (part: TemplatePart): boolean => isReference(part) && !repeatsQuestion(part);
  const split = splitAtRule(answer);
  if (split) {
    if (!split.above.some(isNew)) return split.below;
    return [...split.above.filter((part) => !repeatsQuestion(part)), split.rule, ...split.below];
  }
  const firstNew = answer.findIndex(isNew);
  return answer.filter((part, index) => index > firstNew || !repeatsQuestion(part));
}
