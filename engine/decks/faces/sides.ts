import type { NoteContent } from "../note";
import { hasCloze, type Side } from "./blanks";
import { escapeText } from "./entities";
import { fieldAsHtml, filledFields } from "./fields";
import { expectedText, filtered, isSpoken, isTyped } from "./filters";
import { FACE_LIMITS } from "./limits";
import { htmlText } from "./plain-text";
import { clozeFieldsOf, isCloze, type Output, outputsOf, type Reference } from "./template";

/** A card as HTML that is not yet safe to show. */
export interface Sides {
  front: string;
  back: string;
  answerOnly: string;
  typedAnswer: string | null;
}

/** Anki's special fields that a note's content does not decide. */
const UNKNOWN_HERE = new Set(["", "Tags", "Deck", "Subdeck", "CardFlag", "CardID", "FrontSide"]);
const ANSWER_RULE = /<hr\s[^<>]{0,200}?\bid\s*=\s*["']?answer\b[^<>]{0,200}>/i;
const CUT = "<p>[The rest of this card is too long to show.]</p>";

const isReference = (output: Output): output is Reference => output.kind === "field";
const isFrontSide = (output: Output): boolean => isReference(output) && output.name === "FrontSide";
const keyOf = ({ name, filters }: Reference): string => `${filters.join(":")}:${name}`;

export function sidesOf(note: NoteContent, ordinal: number): Sides {
  const { type } = note;
  const template = type.templates[type.kind === "cloze" ? 0 : ordinal];
  if (!template) return { front: "", back: "", answerOnly: "", typedAnswer: null };
  const clozeNumber = ordinal + 1;
  const filled = filledFields(note).add("Card").add("Type").add(`c${clozeNumber}`);
  const question = outputsOf(template.question, (name) => filled.has(name));
  const answer = outputsOf(template.answer, (name) => filled.has(name));

  const htmlOf = (name: string): string | undefined => lookUp(note, name, template.name);
  let isBlanked: boolean | undefined;
  const hasBlank = (): boolean =>
    (isBlanked ??= [...clozeFieldsOf(type)].some((name) => hasCloze(htmlOf(name) ?? "", clozeNumber)));

  function fill(outputs: Output[], side: Side, frontSide = "", showsSpeech = false): string {
    let html = "";
    let read = 0;
    for (const output of outputs) {
      if (!isReference(output)) {
        html += output.html;
        continue;
      }
      const value = isFrontSide(output) ? frontSide : htmlOf(output.name);
      read += (value?.length ?? 0) * Math.max(1, output.filters.length);
      if (read > FACE_LIMITS.sideCharacters) return html + CUT;
      if (value === undefined) html += escapeText(output.source);
      else if (isTyped(output)) html += side === "answer" ? typedHtml(expectedText(value, output, clozeNumber)) : "";
      else if (showsSpeech || !isSpoken(output)) html += filtered(value, output, { side, clozeNumber, hasBlank });
    }
    // Nothing is read aloud here, so a side that is only speech shows its words.
    const isSilent = !showsSpeech && outputs.some((output) => isReference(output) && isSpoken(output));
    return isSilent && htmlText(html) === "" ? fill(outputs, side, frontSide, true) : html;
  }

  const front = fill(question, "question");
  const typed = question.filter(isReference).find(isTyped);
  const typedAnswer = (typed && expectedText(htmlOf(typed.name) ?? "", typed, clozeNumber)) || null;
  // Anki shows the expected text where {{FrontSide}} repeats the input, and some templates show it nowhere else.
  const isTypedShown = answer.some((output) => isReference(output) && output.name === typed?.name);
  const completed = typed && !isTypedShown ? withAfterRule(answer, typed) : answer;
  return {
    front,
    back: fill(completed, "answer", front),
    answerOnly: fill(withoutQuestion(completed, question), "answer"),
    typedAnswer,
  };
}

/** A note's cards share its converted fields, which are most of the work on a long note. */
const converted = new WeakMap<NoteContent, { source: string | undefined; html: string }[]>();

function convertedField(note: NoteContent, index: number): string {
  const fields = converted.get(note) ?? [];
  const source = note.fields[index];
  const known = fields[index];
  if (known && known.source === source) return known.html;
  fields[index] = { source, html: fieldAsHtml(note, index) };
  converted.set(note, fields);
  return fields[index].html;
}

/** Undefined for a name that is no field, which is then shown as it is written. */
function lookUp(note: NoteContent, name: string, templateName: string): string | undefined {
  const index = note.type.fields.indexOf(name);
  if (index >= 0) return convertedField(note, index);
  if (name === "Card") return escapeText(templateName);
  if (name === "Type") return escapeText(note.type.name);
  return UNKNOWN_HERE.has(name) || /^c\d+$/.test(name) ? "" : undefined;
}

const typedHtml = (text: string): string => text && `<div>${escapeText(text)}</div>`;

function splitAtRule(answer: Output[]): { above: Output[]; rule: Output; below: Output[] } | null {
  for (const [index, output] of answer.entries()) {
    const match = output.kind === "literal" && ANSWER_RULE.exec(output.html);
    if (!match) continue;
    const literal = (html: string): Output => ({ kind: "literal", html });
    return {
      above: [...answer.slice(0, index), literal(match.input.slice(0, match.index))],
      rule: literal(match[0]),
      below: [literal(match.input.slice(match.index + match[0].length)), ...answer.slice(index + 1)],
    };
  }
  return null;
}

function withAfterRule(answer: Output[], added: Reference): Output[] {
  const split = splitAtRule(answer);
  return split ? [...split.above, split.rule, added, ...split.below] : [...answer, added];
}

/** What stands above the rule may be more than the question: a cloze revealed, or a word with its reading. */
function withoutQuestion(answer: Output[], question: Output[]): Output[] {
  const asked = question.filter(isReference).filter((reference) => !isCloze(reference) && !isTyped(reference));
  const askedKeys = new Set(asked.map(keyOf));
  const repeats = (output: Output): boolean =>
    isFrontSide(output) || (isReference(output) && askedKeys.has(keyOf(output)));
  const isNew = (output: Output): boolean => isReference(output) && !repeats(output);
  const split = splitAtRule(answer);
  if (split) {
    if (!split.above.some(isNew)) return split.below;
    return [...split.above.filter((output) => !repeats(output)), split.rule, ...split.below];
  }
  const firstNew = answer.findIndex(isNew);
  return answer.filter((output, index) => index > firstNew || !repeats(output));
}
