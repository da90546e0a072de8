import { ordinalsOf } from "../faces/ordinals";
import { builtInType, type NoteType } from "../note";
import { derivedAnkiId, fingerprintOf, markOf, OWN_KEY, originalAnkiId } from "./type-identity";

/** The built-in types have no styles of their own, and without these Anki would not highlight a cloze. */
const BUILT_IN_CSS = `.card { font: 20px/1.5 sans-serif; max-width: 40em; margin: 1em auto; }
.cloze { font-weight: bold; color: #c2334d; }
pre { overflow-x: auto; }`;

const LATEX_START = String.raw`\documentclass[12pt]{article}
\usepackage[utf8]{inputenc}
\usepackage{amsmath,amssymb}
\pagestyle{empty}
\begin{document}
`;

/** Each type's number in Anki, and the JSON of `col.models`. */
export function numberTypes(used: NoteType[]): { ids: Map<NoteType, string>; models: Record<string, object> } {
  const ids = new Map<NoteType, string>();
  const byShape = new Map<string, string>();
  const models: Record<string, object> = {};
  // A built-in type that was changed in Anki has kept its number there, so Anki's types choose first.
  const types = [...new Set(used)].sort((a, b) => Number(!originalAnkiId(a)) - Number(!originalAnkiId(b)));
  for (const type of types) {
    const shape = fingerprintOf(type.id, type);
    let id = byShape.get(shape);
    if (id === undefined) {
      id = originalAnkiId(type) ?? derivedAnkiId(type.id);
      while (id in models) id = derivedAnkiId(id + shape);
      byShape.set(shape, id);
      models[id] = modelOf(id, type);
    }
    ids.set(type, id);
  }
  return { ids, models };
}

function modelOf(id: string, type: NoteType): object {
  return {
    id: Number.isSafeInteger(Number(id)) ? Number(id) : id,
    name: type.name,
    type: type.kind === "cloze" ? 1 : 0,
    // Never newer than Anki's own copy, whose fonts and LaTeX settings are not kept here.
    mod: 0,
    usn: 0,
    sortf: 0,
    did: 1,
    flds: type.fields.map((name, ord) => ({
      name,
      ord,
      sticky: false,
      rtl: false,
      font: "Arial",
      size: 20,
      media: [],
    })),
    tmpls: type.templates.map(({ name, question, answer }, ord) => ({
      name,
      ord,
      qfmt: question,
      afmt: answer,
      bqfmt: "",
      bafmt: "",
      did: null,
    })),
    css: builtInType(type.id) ? BUILT_IN_CSS : type.css,
    latexPre: LATEX_START,
    latexPost: String.raw`\end{document}`,
    req: type.kind === "cloze" ? [] : requirementsOf(type),
    tags: [],
    vers: [],
    ...(type.id !== `anki:${id}` && { [OWN_KEY]: markOf(id, type) }),
  };
}

/** Older versions of Anki do not work out for themselves which fields a card needs. */
function requirementsOf(type: NoteType): [number, string, number[]][] {
  const indexes = type.fields.map((_, index) => index);
  const cardsWith = (isFilled: (index: number) => boolean): Set<number> =>
    new Set(ordinalsOf({ type, format: "html", fields: indexes.map((index) => (isFilled(index) ? "x" : "")) }));
  const alone = indexes.map((one) => cardsWith((index) => index === one));
  const without = indexes.map((one) => cardsWith((index) => index !== one));
  return type.templates.map((_, ord) => {
    const enough = indexes.filter((index) => alone[index]?.has(ord));
    return enough.length > 0
      ? [ord, "any", enough]
      : [ord, "all", indexes.filter((index) => !without[index]?.has(ord))];
  });
}
