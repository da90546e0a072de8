import { withParents } from "@/engine/decks/names";
import { findInBatches } from "../database/batches";
import { putRows } from "../database/bulk";
import type { Transaction } from "../database/connection";

export function putDecks(db: Transaction, userId: string, decks: { id: string; name: string }[]): Promise<void> {
  const rows = decks.map(({ id, name }) => ({ userId, id, name }));
  return putRows(db, "Deck", rows, ["userId", "id"]);
}

/** Creates the decks and their parents as needed. Returns their ids, by name. */
export async function ensureDecks(db: Transaction, userId: string, names: string[]): Promise<Map<string, string>> {
  const wanted = [...new Set(names.flatMap(withParents))];
  const found = await findInBatches(wanted, (name) => db.deck.findMany({ where: { userId, name } }));
  const ids = new Map(found.map(({ id, name }) => [name, id]));
  const created = wanted
    .filter((name) => !ids.has(name))
    .map((name) => ({ id: `deck:${crypto.randomUUID().slice(0, 13)}`, name }));
  await putDecks(db, userId, created);
  for (const { id, name } of created) ids.set(name, id);
  return ids;
}
