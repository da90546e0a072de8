import { hexToBytes } from "@noble/hashes/utils.js";
import { z } from "zod";
import { parseJson } from "../../json";
import type { NoteType } from "../note";
import { damaged } from "./errors";
import { messageOf } from "./protobuf";
import type { Tables } from "./tables";
import { OWN_KEY, restoreIdentity } from "./type-identity";
import { looseText, storable } from "./values";

const PART = "its list of note types";

const ord = z.coerce.number().optional().catch(undefined);
const modelSchema = z.object({
  id: z.union([z.string(), z.number()]).optional().catch(undefined),
  name: looseText,
  type: z.coerce.number().catch(0),
  css: looseText,
  flds: z.array(z.object({ name: looseText, ord })),
  tmpls: z.array(z.object({ name: looseText, qfmt: looseText, afmt: looseText, ord })),
  [OWN_KEY]: z.unknown().optional(),
});
type Model = z.infer<typeof modelSchema>;

/** By Anki's id. A type that cannot be read is left out, and each of its notes is then reported. */
export function readTypes(tables: Tables, modelsJson: string): Map<string, NoteType> {
  const models = modelsJson.length <= 2 && tables.has("notetypes") ? fromTables(tables) : fromJson(modelsJson);
  const types = new Map<string, NoteType>();
  for (const [id, model] of models) {
    const type = typeOf(id, model);
    types.set(id, type);
    // Some tools file a type under a key that is not the id that its notes use.
    if (model.id !== undefined && !models.has(String(model.id))) types.set(String(model.id), type);
  }
  return types;
}

function typeOf(id: string, model: Model): NoteType {
  const type: NoteType = {
    id: `anki:${storable(id)}`,
    name: model.name || "Unnamed",
    kind: model.type === 1 ? "cloze" : "standard",
    fields: inOrder(model.flds).map((field) => field.name),
    templates: inOrder(model.tmpls).map(({ name, qfmt, afmt }) => ({ name, question: qfmt, answer: afmt })),
    css: model.css,
  };
  return restoreIdentity(id, type, model[OWN_KEY]);
}

function inOrder<T extends { ord?: number }>(items: T[]): T[] {
  return items.some((item) => item.ord === undefined) ? items : items.toSorted((a, b) => Number(a.ord) - Number(b.ord));
}

function fromJson(json: string): Map<string, Model> {
  const all = z.record(z.string(), z.unknown()).safeParse(parseJson(json)).data;
  if (!all) throw damaged(PART);
  const models = new Map<string, Model>();
  for (const [id, value] of Object.entries(all)) {
    const model = modelSchema.safeParse(value).data;
    if (model) models.set(id, model);
  }
  return models;
}

function fromTables(tables: Tables): Map<string, Model> {
  const configOf = (row: { config: string }) => messageOf(hexToBytes(row.config), PART);
  const models = new Map<string, Model>();
  for (const row of tables.all("notetypes", { id: "text", name: "text", config: "hex" })) {
    const config = configOf(row);
    const otherKeys = z.record(z.string(), z.unknown()).safeParse(parseJson(config.text(255))).data;
    models.set(row.id, {
      name: storable(row.name),
      type: config.number(1) ?? 0,
      css: storable(config.text(3)),
      flds: [],
      tmpls: [],
      [OWN_KEY]: otherKeys?.[OWN_KEY],
    });
  }
  for (const { ntid, ord, name } of tables.all("fields", { ntid: "text", ord: "integer", name: "text" })) {
    models.get(ntid)?.flds.push({ ord, name: storable(name) });
  }
  for (const row of tables.all("templates", { ntid: "text", ord: "integer", name: "text", config: "hex" })) {
    const config = configOf(row);
    const qfmt = storable(config.text(1));
    const afmt = storable(config.text(2));
    models.get(row.ntid)?.tmpls.push({ ord: row.ord, name: storable(row.name), qfmt, afmt });
  }
  return models;
}
