import type { NoteContent } from "../note";
import { allClozes, parseAnkiClozes, parseRubyClozes } from "./cloze";
import { filledFields } from "./fields";
import { htmlText } from "./plain-text";
import { renderSides } from "./sides";
import { clozeFieldsOf, evaluateSections } from "./template";

/** Anki counts these as filled when it decides which cards to make. */
const ALWAYS_FILLED = new Set(["Card", "Type", "Deck", "Subdeck"]);

/** The ordinals of a note's cards: one for each cloze number, or for each question that shows a non-empty field. */
export function ordinalsOf(note: NoteContent): number[] {
  const { type } = note;
  if (type.kind === "cloze") return clozeOrdinals(note);
  const filled = filledFields(note);
  const isFilled = (name: string): boolean =>
    filled.has(name) || (ALWAYS_FILLED.has(name) && !type.fields.includes(name));
  return type.templates.flatMap(({ question }, ordinal) =>
    evaluateSections(question, isFilled).some((part) => part.kind === "field" && isFilled(part.name)) ? [ordinal] : [],
  );
}

function clozeOrdinals({ type, format, fields }: NoteContent): number[] {
  const parse = format === "html" ? parseAnkiClozes : parseRubyClozes;
  const ordinals = new Set<number>();
  for (const name of clozeFieldsOf(type)) {
    for (const { numbers } of allClozes(parse(fields[type.fields.indexOf(name)] ?? ""))) {
      for (const number of numbers) if (number > 0) ordinals.add(number - 1);
    }
  }
  return [...ordinals].sort((a, b) => a - b);
}

const SCRIPT = /<script/i;
const OCCLUSION_REASON = "It is an image occlusion, which cannot be shown here. Study it in Anki.";
const SCRIPT_REASON = "Its question is empty without a script, and cards never run scripts. Study it in Anki.";

/** Why none of a note's cards can be shown or, given an ordinal, why that one cannot. */
export function whyUnshowable(note: NoteContent, ordinal?: number): string | null {
  const { type, format, fields } = note;
  if (format !== "html") return null;
  if (type.kind === "cloze" && fields.some((field) => /\{\{c[\d,]+::image-occlusion:/.test(field)))
    return OCCLUSION_REASON;
  if (isOcclusionAddOn(note)) return OCCLUSION_REASON;
  if (!type.templates.some(({ question }) => SCRIPT.test(question)) && !fields.some((field) => SCRIPT.test(field))) {
    return null;
  }
  const needsScript = (card: number): boolean => {
    const { front } = renderSides(note, card);
    return SCRIPT.test(front) && htmlText(front) === "";
  };
  const cards = ordinal === undefined ? ordinalsOf(note) : [ordinal];
  return (cards.length > 0 ? cards : [0]).every(needsScript) ? SCRIPT_REASON : null;
}

/** Detects the Image Occlusion Enhanced add-on in three ways, since users rename its type and its fields. */
function isOcclusionAddOn({ type }: NoteContent): boolean {
  return (
    type.name.startsWith("Image Occlusion Enhanced") ||
    (type.fields.includes("Question Mask") && type.fields.includes("Answer Mask")) ||
    type.templates.some(({ question }) => /id=["']?io-overlay/.test(question))
  );
}
