import { z } from "zod";
import { sha1Hex } from "../../hash";
import { parseJson } from "../../json";
import { BUILT_IN_TYPES, builtInType, NOTE_LIMITS, type NoteType } from "../note";

const { basic, reversed, cloze, prints } = BUILT_IN_TYPES;

export function hasCloze(field: string): boolean {
  const start = field.search(/\{\{c[1-9]\d{0,2}(,\d{1,3}){0,50}::/);
  return start >= 0 && field.includes("}}", start);
}

/** The id is a hash of the type's shape, so that importing the same file again finds the same type. */
function withDerivedId({ name, kind, fields, templates, css }: NoteType): NoteType {
  const hash = sha1Hex(JSON.stringify([kind, fields, templates]));
  return { id: `columns:${hash.slice(0, 16)}`, name, kind, fields, templates, css };
}

const TYPED = withDerivedId({
  ...basic,
  name: "Basic (type in the answer)",
  templates: [{ name: "Typed", question: "{{Front}}{{type:Back}}", answer: "{{Front}}<hr id=answer>{{type:Back}}" }],
});

const OPTIONALLY_REVERSED = withDerivedId({
  ...reversed,
  name: "Basic (optional reversed card)",
  fields: [...reversed.fields, "Add Reverse"],
  templates: reversed.templates.map((template, ordinal) =>
    ordinal === 0 ? template : { ...template, question: `{{#Add Reverse}}${template.question}{{/Add Reverse}}` },
  ),
});

/** Anki translates the names of its stock types, and adds a suffix to a second one of the same name. */
const STOCK_NAMES: [RegExp, NoteType][] = [
  [/\(.*(optional|optionnel|opcional|opzional|facolta|volitel|opcjonal)/i, OPTIONALLY_REVERSED],
  [/revers|umgekehrt|invers|invertid|omgekeerd|obrácen|odwrócon|обратн/i, reversed],
  [/type in the answer|eintippen|saisir la réponse|teclear/i, TYPED],
  [/^(cloze|lückentext|texte à trous|respuesta anidada|omissão de palavras|doplňovačka)/i, cloze],
  [/^(basic|einfach|basique|básico|základní|podstawowy)(\+*|-\w+)$/i, basic],
  [/^what does this print\?$/i, prints],
];

export function stockTypeByName(name: string): NoteType | undefined {
  if (name.length > 200) return undefined;
  return builtInType(name.toLowerCase()) ?? STOCK_NAMES.find(([pattern]) => pattern.test(name))?.[1];
}

export const isTypeName = (name: string): boolean => stockTypeByName(name.trim()) !== undefined;

const definitionSchema = z.object({
  id: z.string().regex(/^(anki|columns):/),
  name: z.string(),
  kind: z.enum(["standard", "cloze", "prints"]),
  fields: z.array(z.string()).min(1).max(NOTE_LIMITS.fields),
  templates: z
    .array(z.object({ name: z.string(), question: z.string(), answer: z.string() }))
    .min(1)
    .max(NOTE_LIMITS.cards),
  css: z.string(),
});

/** Parses a note type that an export wrote as JSON. */
export function parseTypeDefinition(json: string): NoteType | undefined {
  return definitionSchema.safeParse(parseJson(json)).data;
}

/** Extends `base` with a field for each extra name, shown on the back. */
export function withExtraFields(base: NoteType, names: string[]): NoteType {
  const fields = [...base.fields];
  const taken = new Set(
    [...fields, "FrontSide", "Tags", "Deck", "Subdeck", "Type", "Card"].map((name) => name.toLowerCase()),
  );
  for (const columnName of names.slice(fields.length)) {
    let name =
      columnName
        .slice(0, 60)
        .replace(/[^\p{L}\p{N}]+/gu, " ")
        .trim() || `Field ${fields.length + 1}`;
    while (taken.has(name.toLowerCase())) name += ` ${fields.length + 1}`;
    taken.add(name.toLowerCase());
    fields.push(name);
  }
  const sections = fields.slice(base.fields.length).map((name) => `{{#${name}}}<div>{{${name}}}</div>{{/${name}}}`);
  const templates = base.templates.map((template) => ({ ...template, answer: template.answer + sections.join("") }));
  const name = `${base.name} with ${fields.slice(base.fields.length).join(", ")}`.slice(0, 100);
  return withDerivedId({ ...base, name, fields, templates });
}

/** A cloze type for a row whose clozes are not in its first field. That field is shown above them. */
export function clozeTypeForField(clozeIndex: number, names: string[]): NoteType {
  const { fields } = withExtraFields(basic, names);
  const question = `<div>{{Front}}</div><div>{{cloze:${fields[clozeIndex]}}}</div>`;
  const others = fields.filter((_, index) => index > 0 && index !== clozeIndex).map((name) => `<div>{{${name}}}</div>`);
  const templates = [{ name: "Cloze", question, answer: `${question}<hr id=answer>${others.join("")}` }];
  return withDerivedId({ ...cloze, name: `Cloze in ${fields[clozeIndex]}`, fields, templates });
}
