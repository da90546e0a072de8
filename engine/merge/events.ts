import { TOLERANCE_MS } from "../decks/history";
import type { CardEvent } from "../review/log";

/** An import from a deck file names an event by its kind and time. */
const isImported = ({ id, kind, atMs }: CardEvent): boolean => id === `${kind}:${atMs}`;

/** The events of `theirs` that `mine` lacks. A review that has also travelled in an Anki package has two ids. */
export function missingEvents(mine: CardEvent[], theirs: CardEvent[]): CardEvent[] {
  const myIds = new Set(mine.map(({ id }) => id));
  const theirIds = new Set(theirs.map(({ id }) => id));
  const onlyMine = mine.filter(({ id, kind }) => !theirIds.has(id) && (kind === "review" || kind === "reset"));
  // By the second, so that long logs are not compared pair by pair.
  const slotOf = ({ atMs }: CardEvent): number => Math.floor(atMs / TOLERANCE_MS);
  const slots = new Map(onlyMine.map((event) => [`${event.kind} ${slotOf(event)}`, event]));
  const twinIds = new Map<string, string>();
  const missing = theirs.filter((event) => {
    if (myIds.has(event.id)) return false;
    const twin = [0, -1, 1]
      .map((offset) => slots.get(`${event.kind} ${slotOf(event) + offset}`))
      .find(
        (other) =>
          other && Math.abs(other.atMs - event.atMs) < TOLERANCE_MS && (isImported(other) || isImported(event)),
      );
    if (twin) twinIds.set(event.id, twin.id);
    return !twin;
  });
  return missing.map((event) =>
    event.kind === "undo" ? { ...event, targetId: twinIds.get(event.targetId) ?? event.targetId } : event,
  );
}
