import { z } from "zod";
import { sha1Hex } from "../../hash";
import { BUILT_IN_TYPES, builtInType, NOTE_LIMITS, type NoteType } from "../note";

const { basic, reversed, cloze, prints } = BUILT_IN_TYPES;

export function hasCloze(field: string): boolean {
  const start = field.search(/\{\{c[1-9]\d{0,2}(,\d{1,3}){0,50}::/);
  return start >= 0 && field.includes("}}", start);
}

/** A type that exists only because of a file. Its id follows from its shape, so that importing again finds it. */
function derived({ name, kind, fields, templates, css }: NoteType): NoteType {
  const hash = sha1Hex(JSON.stringify([kind, fields, templates]));
  return { id: `columns:${hash.slice(0, 16)}`, name, kind, fields, templates, css };
}

const TYPED = derived({
  ...basic,
  name: "Basic (type in the answer)",
  templates: [{ name: "Typed", question: "{{Front}}{{type:Back}}", answer: "{{Front}}<hr id=answer>{{type:Back}}" }],
});

const OPTIONALLY_REVERSED = derived({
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

export function stockType(name: string): NoteType | undefined {
  if (name.length > 200) return undefined;
  return builtInType(name.toLowerCase()) ?? STOCK_NAMES.find(([pattern]) => pattern.test(name))?.[1];
}

export const isTypeName = (name: string): boolean => stockType(name.trim()) !== undefined;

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

/** The type that an export has written out as JSON. */
export function definedType(json: string): NoteType | undefined {
  try {
    return definitionSchema.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}

/** `base` with a field for each further name, shown on the back. */
export function widenedType(base: NoteType, names: string[]): NoteType {
  const fields = [...base.fields];
  const taken = new Set(
    [...fields, "FrontSide", "Tags", "Deck", "Subdeck", "Type", "Card"].map((name) => name.toLowerCase()),
  );
  for (const given of names.slice(fields.length)) {
    let name =
      given
        .slice(0, 60)
        .replace(/[^\p{L}\p{N}]+/gu, " ")
        .trim() || `Field ${fields.length + 1}`;
    while (taken.has(name.toLowerCase())) name += ` ${fields.length + 1}`;
    taken.add(name.toLowerCase());
    fields.push(name);
  }
  const shown = fields.slice(base.fields.length).map((name) => `{{#${name}}}<div>{{${name}}}</div>{{/${name}}}`);
  const templates = base.templates.map((template) => ({ ...template, answer: template.answer + shown.join("") }));
  const name = `${base.name} with ${fields.slice(base.fields.length).join(", ")}`.slice(0, 100);
  return derived({ ...base, name, fields, templates });
}

/** For a row whose gaps are not in its first field, which then stands above them. */
export function clozeTypeAt(position: number, names: string[]): NoteType {
  const { fields } = widenedType(basic, names);
  const question = `<div>{{Front}}</div><div>{{cloze:${fields[position]}}}</div>`;
  const others = fields.filter((_, index) => index > 0 && index !== position).map((name) => `<div>{{${name}}}</div>`);
  const templates = [{ name: "Cloze", question, answer: `${question}<hr id=answer>${others.join("")}` }];
  return derived({ ...cloze, name: `Cloze in ${fields[position]}`, fields, templates });
}
