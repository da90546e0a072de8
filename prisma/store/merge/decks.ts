import { withParents } from "@/engine/decks/names";
import { DeckNames } from "@/engine/merge/deck-names";
import { DECK_PREFIX } from "@/engine/merge/edit-times";
import { ensureDecks } from "../cards/deck-rows";
import { inBatches } from "../database/batches";
import { changedTimes, putEditTimes, timesBySubject } from "../edit-times";
import type { MergeContext } from "./context";

/** Joins the two sides' decks by name. `start` adds decks for the notes to go in, and `finish` removes the spare ones. */
export class DeckMerge {
  /** By name. */
  private readonly ids: Map<string, string>;

  private constructor(
    private readonly context: MergeContext,
    readonly names: DeckNames,
    /** By id, as they were before the merge. */
    readonly myNames: Map<string, string>,
    readonly theirNames: Map<string, string>,
  ) {
    this.ids = new Map([...myNames].map(([id, name]) => [name, id]));
  }

  static async start(context: MergeContext): Promise<DeckMerge> {
    const { db, userId, backup } = context;
    const myNames = new Map((await db.deck.findMany({ where: { userId } })).map(({ id, name }) => [id, name]));
    const myTimes = timesBySubject(
      await db.editTime.findMany({ where: { userId, subject: { startsWith: DECK_PREFIX } } }),
    );
    const theirNames = new Map<string, string>();
    for await (const decks of backup.batches("Deck")) for (const { id, name } of decks) theirNames.set(id, name);
    const theirTimes = timesBySubject(backup.startingWith("EditTime", DECK_PREFIX));

    const names = new DeckNames(
      { names: [...myNames.values()], times: myTimes },
      { names: [...theirNames.values()], times: theirTimes },
    );
    const edits = [...names.times].flatMap(([subject, times]) => changedTimes(subject, myTimes.get(subject), times));
    await putEditTimes(db, userId, edits);
    const merge = new DeckMerge(context, names, myNames, theirNames);
    await merge.ensure(names.keptNames);
    return merge;
  }

  async ensure(names: string[]): Promise<void> {
    const missing = names.filter((name) => !this.ids.has(name));
    for (const [name, id] of await ensureDecks(this.context.db, this.context.userId, missing)) this.ids.set(name, id);
  }

  /** A removed card may name a deck that is gone. */
  idOf(name: string | null): string {
    return this.ids.get(name ?? "") ?? "deck:deleted";
  }

  /** A deck that one side deleted stays if the other has put a card or a deck in it. */
  async finish(): Promise<void> {
    const { db, userId, report } = this.context;
    const needed = new Set(this.names.keptNames.flatMap(withParents));
    for (const [name, deckId] of this.ids) {
      if (this.names.isKept(name)) continue;
      const current = this.names.current(name);
      if (current !== name)
        await db.card.updateMany({ where: { userId, deckId }, data: { deckId: this.idOf(current) } });
      else if (await db.card.findFirst({ where: { userId, deckId, isRemoved: false }, select: { key: true } }))
        for (const parent of withParents(name)) needed.add(parent);
    }
    const spare = [...this.ids].filter(([name]) => !needed.has(name)).map(([, id]) => id);
    for await (const ids of inBatches(spare)) await db.deck.deleteMany({ where: { userId, id: { in: ids } } });
    report.addedDecks = [...this.ids].filter(([name, id]) => needed.has(name) && !this.myNames.has(id)).length;
    report.removedDecks = spare.filter((id) => this.myNames.has(id)).length;
  }
}
