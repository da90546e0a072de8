import { DECK_PREFIX, DELETION, deckSubject, type EditTimes, latestTimes, outranks, survives } from "./edit-times";

export interface DeckSide {
  names: string[];
  times: Map<string, EditTimes>;
}

/** Which of two sides' deck names are still in use, and what the others were renamed to. */
export class DeckNames {
  /** By subject. */
  readonly times = new Map<string, EditTimes>();
  /** By subject. */
  private readonly kept = new Map<string, string>();
  private readonly renames = new Map<string, { name: string; atMs: number } | null>();

  constructor(mine: DeckSide, theirs: DeckSide) {
    for (const subject of new Set([...mine.times.keys(), ...theirs.times.keys()]))
      this.times.set(subject, latestTimes(mine.times.get(subject), theirs.times.get(subject)));
    this.keep(mine, theirs);
    this.keep(theirs, mine);
  }

  get keptNames(): string[] {
    return [...this.kept.values()];
  }

  isKept(name: string): boolean {
    return this.kept.has(deckSubject(name));
  }

  /** Follows renames. A deck that was deleted keeps its name, and comes back if a card is still in it. */
  current(name: string): string {
    const rename = this.renameOf(name);
    return rename && !this.isKept(name) ? rename.name : name;
  }

  /** For a card that is in two decks though neither side moved it later: its deck was renamed, and the name reused. */
  choose(a: string, b: string): string {
    if (a === b) return a;
    const renamedMs = (from: string, to: string): number => {
      const rename = this.renameOf(from);
      return rename?.name === to ? rename.atMs : 0;
    };
    return outranks([renamedMs(b, a), a], [renamedMs(a, b), b]) ? a : b;
  }

  private keep(holder: DeckSide, other: DeckSide): void {
    const otherNames = new Set(other.names);
    for (const name of holder.names) {
      const subject = deckSubject(name);
      if (otherNames.has(name) || survives(DELETION, holder.times.get(subject), other.times.get(subject)))
        this.kept.set(subject, name);
    }
  }

  private renameOf(name: string): { name: string; atMs: number } | null {
    if (!this.renames.has(name)) this.renames.set(name, this.follow(deckSubject(name)));
    return this.renames.get(name) ?? null;
  }

  private follow(start: string): { name: string; atMs: number } | null {
    // A set's iterator visits what is added meanwhile, and a cycle adds nothing.
    const path = new Set([start]);
    for (const subject of path) {
      const [latest] = [...(this.times.get(subject) ?? [])]
        .filter(([part]) => part.startsWith(DECK_PREFIX))
        .sort(([a, aMs], [b, bMs]) => (outranks([aMs, a], [bMs, b]) ? -1 : 1));
      if (!latest) return null;
      const name = this.kept.get(latest[0]);
      if (name !== undefined) return { name, atMs: latest[1] };
      path.add(latest[0]);
    }
    return null;
  }
}
