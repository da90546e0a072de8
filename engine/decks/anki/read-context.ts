import { z } from "zod";
import { parseJson } from "../../json";
import { DAY_MS, MINUTE_MS } from "../../review/schedule";
import { type StudyClock, studyDayOf } from "../../review/study-day";
import { LEVEL_SEPARATOR, type NoteType } from "../note";
import { damaged } from "./errors";
import { readTypes } from "./read-types";
import type { Tables } from "./tables";
import { OWN_KEY } from "./type-identity";
import { FIELD_SEPARATOR, instantOf, looseText, storable } from "./values";

/** The collection-wide data needed to read notes, cards and reviews. */
export interface CollectionContext {
  types: Map<string, NoteType>;
  decks: Map<string, string>;
  clock: StudyClock;
  /** The study day from which due days are counted. */
  firstDay: number;
  /** The first scheduler had three buttons for a card in learning. */
  hasThreeButtons: boolean;
  /** Written by `writePackage`, and not touched by Anki since. */
  isOwn: boolean;
}

const configSchema = z
  .object({
    schedVer: z.coerce.number().optional().catch(undefined),
    creationOffset: z.number().min(-1440).max(1440).optional().catch(undefined),
    [OWN_KEY]: z.unknown().optional(),
  })
  .catch({});
const decksSchema = z.record(z.string(), z.object({ name: looseText }).catch({ name: "" })).catch({});

export function readContext(tables: Tables, clock: StudyClock): CollectionContext {
  const [col] = tables.all("col", {
    crt: "integer",
    mod: "integer",
    ver: "integer",
    conf: "text",
    models: "text",
    decks: "text",
  });
  if (!col) throw damaged("its collection");
  const isInTables = col.ver > 11 && tables.has("config");
  const config = configSchema.parse(isInTables ? configFromTable(tables) : parseJson(col.conf));
  return {
    types: readTypes(tables, col.models),
    decks: readDecks(tables, col.decks),
    clock,
    firstDay: creationDay(instantOf(col.crt), config.creationOffset, clock),
    hasThreeButtons: (config.schedVer ?? (isInTables ? 2 : 1)) < 2,
    isOwn: config[OWN_KEY] === col.mod,
  };
}

function configFromTable(tables: Tables): unknown {
  const rows = tables.all("config", { key: "text", val: "text" });
  return Object.fromEntries(rows.map(({ key, val }) => [key, parseJson(val)]));
}

/**
 * Day 0 is the calendar date on which the collection was made, even before that date's rollover hour.
 * Where the file does not say in which time zone that was, Anki takes the learner's.
 */
function creationDay(createdMs: number, minutesWest: number | undefined, { timeZone }: StudyClock): number {
  if (minutesWest === undefined) return studyDayOf(createdMs, { timeZone, dayStartHour: 0 });
  return Math.floor((createdMs - minutesWest * MINUTE_MS) / DAY_MS);
}

function readDecks(tables: Tables, json: string): Map<string, string> {
  const decks =
    json.length <= 2 && tables.has("decks")
      ? tables.all("decks", { id: "text", name: "text" })
      : Object.entries(decksSchema.parse(parseJson(json))).map(([id, { name }]) => ({ id, name }));
  return new Map(decks.map(({ id, name }) => [id, deckName(name)]));
}

export function deckName(name: string): string {
  const levels = storable(name).replaceAll(FIELD_SEPARATOR, LEVEL_SEPARATOR).split(LEVEL_SEPARATOR);
  return levels
    .map((level) => level.trim())
    .filter(Boolean)
    .join(LEVEL_SEPARATOR);
}
