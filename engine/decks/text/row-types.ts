import { BUILT_IN_TYPES, NOTE_LIMITS, type NoteType } from "../note";
import type { Columns } from "./columns";
import { clozeTypeForField, hasCloze, parseTypeDefinition, stockTypeByName, withExtraFields } from "./note-types";
import type { Row } from "./rows";

/** Returns undefined if the row names a type whose definition is not in the file. */
export type TypeFinder = (label: string, fields: string[]) => NoteType | undefined;

/** Returns a function that finds a row's note type. Rows of the same shape share one type object. */
export function typeFinder(rows: Row[], columns: Columns, definitions: string[]): TypeFinder {
  const defined = definedTypes(rows, columns, definitions);
  const cache = new Map<string, NoteType>();
  const memoize = (key: string, make: () => NoteType): NoteType => {
    const type = cache.get(key) ?? make();
    cache.set(key, type);
    return type;
  };

  return (label, fields) => {
    const named = defined.get(label) ?? stockTypeByName(label);
    if (!named && /^(anki:|columns:|\{")/.test(label)) return undefined;
    const clozeIndex = named ? -1 : fields.findIndex(hasCloze);
    if (clozeIndex > 0) return memoize(`cloze at ${clozeIndex}`, () => clozeTypeForField(clozeIndex, columns.names));
    const base = named ?? (clozeIndex === 0 ? BUILT_IN_TYPES.cloze : BUILT_IN_TYPES.basic);
    const fits = fields.length <= base.fields.length || base.kind === "prints";
    return fits ? base : memoize(base.id, () => withExtraFields(base, columns.names));
  };
}

/** Sorting in a spreadsheet can move the row that holds a definition, so all definitions are collected first. */
function definedTypes(rows: Row[], columns: Columns, definitions: string[]): Map<string, NoteType> {
  const types = new Map<string, NoteType>();
  for (const definition of definitions) {
    const [label = "", json = ""] = new URLSearchParams(definition).entries().next().value ?? [];
    const type = parseTypeDefinition(json);
    if (type) types.set(label, type);
  }
  for (const { cells } of rows) {
    const cell = cells[columns.properties.type ?? -1]?.trim();
    const type =
      cell?.startsWith("{") && cell.length <= 10 * NOTE_LIMITS.characters ? parseTypeDefinition(cell) : undefined;
    if (!cell || !type) continue;
    const shared = types.get(type.id) ?? type;
    types.set(type.id, shared).set(cell, shared);
  }
  return types;
}
