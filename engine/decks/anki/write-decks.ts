import { withParents } from "../names";
import { deckName } from "./read-context";
import { derivedAnkiId } from "./type-identity";

export const DEFAULT_DECK_ID = 1;

/** Anki's defaults, as `col.dconf`. It refuses a preset that lacks any of these keys. */
export const PRESETS = {
  1: {
    id: 1,
    name: "Default",
    mod: 0,
    usn: 0,
    dyn: false,
    maxTaken: 60,
    timer: 0,
    autoplay: true,
    replayq: true,
    new: { delays: [1, 10], ints: [1, 4, 7], initialFactor: 2500, order: 1, perDay: 20, bury: false },
    rev: { perDay: 200, ease4: 1.3, hardFactor: 1.2, ivlFct: 1, maxIvl: 36_500, bury: false },
    lapse: { delays: [10], mult: 0, minInt: 1, leechFails: 8, leechAction: 1 },
  },
};

/** Each name's number in Anki, and the JSON of `col.decks`, which has every deck's parents too. */
export function numberDecks(used: (string | null)[]): {
  ids: Map<string | null, number>;
  decks: Record<number, object>;
} {
  const ids = new Map<string | null, number>([["Default", DEFAULT_DECK_ID]]);
  const decks: Record<number, object> = { [DEFAULT_DECK_ID]: deckOf(DEFAULT_DECK_ID, "Default") };
  for (const given of new Set(used)) {
    let id = DEFAULT_DECK_ID;
    for (const name of withParents(deckName(given ?? "") || "Default")) {
      id = ids.get(name) ?? Number(derivedAnkiId(name));
      if (ids.has(name)) continue;
      while (id in decks) id++;
      ids.set(name, id);
      decks[id] = deckOf(id, name);
    }
    ids.set(given, id);
  }
  return { ids, decks };
}

function deckOf(id: number, name: string): object {
  const today = { newToday: [0, 0], lrnToday: [0, 0], revToday: [0, 0], timeToday: [0, 0] };
  return {
    id,
    name,
    mod: 0,
    usn: 0,
    desc: "",
    dyn: 0,
    conf: 1,
    collapsed: false,
    extendNew: 0,
    extendRev: 0,
    ...today,
  };
}
