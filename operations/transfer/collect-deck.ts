import type { CourseNote } from "@/engine/decks/course-note";
import type { DeckFile, FileNote } from "@/engine/decks/deck-file";
import { mediaNamesOf } from "@/engine/decks/faces/media";
import { fileHistory } from "@/engine/decks/history";
import { DEFAULT_DECK, isWithin, tidyDeckName } from "@/engine/decks/names";
import type { NoteType } from "@/engine/decks/note";
import { RequestError } from "@/engine/request-error";
import type { LocalSettings } from "@/engine/review/settings";
import { inBatches } from "@/prisma/store/database/batches";
import type { UserStore } from "@/prisma/store/user-store";

interface ExportOptions {
  /** A deck's name, or a course's title or id. */
  deck: string | undefined;
  withHistory: boolean;
  settings: LocalSettings;
  /** The course cards that have been started. */
  courseNotes: CourseNote[];
}

export async function collectDeck(
  learner: UserStore,
  options: ExportOptions,
): Promise<Pick<DeckFile, "notes" | "media">> {
  const wanted = options.deck === undefined ? undefined : tidyDeckName(options.deck);
  const isWanted = (name: string): boolean => wanted === undefined || isWithin(name, wanted);
  const everyDeck = await learner.decks.all();
  const decks = new Map(everyDeck.filter(({ name }) => isWanted(name)).map(({ id, name }) => [id, name]));
  const courseNotes = options.courseNotes.filter(({ deck, courseId }) => isWanted(deck) || courseId === wanted);
  if (wanted !== undefined && decks.size === 0 && courseNotes.length === 0) {
    const names = [...new Set([...everyDeck.map(({ name }) => name), ...options.courseNotes.map(({ deck }) => deck)])];
    throw new RequestError(
      `No deck called "${wanted}" has cards to export. ${names.length > 0 ? `Name one of: ${names.slice(0, 20).join(", ")}.` : "Add or import some cards first."}`,
    );
  }
  const logsOf = (keys: string[]) => learner.schedules.logs(options.withHistory ? keys : []);

  const notes: FileNote[] = [];
  const types = new Map<string, NoteType>();
  const chosen = (await learner.notes.placements()).filter(({ deckId }) => !wanted || decks.has(deckId));
  for await (const ids of inBatches([...new Set(chosen.flatMap(({ noteId }) => noteId ?? []))])) {
    const stored = await learner.notes.byId(ids);
    const cardsOf = await learner.notes.cardsByNote(ids);
    const logs = await logsOf([...cardsOf.values()].flat().map(({ key }) => key));
    for (const note of ids.flatMap((id) => stored.get(id) ?? [])) {
      const { id, guid, type, format, fields, tags, modifiedMs } = note;
      if (!types.has(type.id)) types.set(type.id, type);
      const own = (cardsOf.get(id) ?? []).filter(
        ({ isRemoved, deckId }) => !isRemoved && (!wanted || decks.has(deckId)),
      );
      const fileCards = own.map(({ key, ordinal, deckId, status }) => ({
        ordinal,
        deck: decks.get(deckId) ?? DEFAULT_DECK,
        position: notes.length,
        ...fileHistory(status, logs.get(key) ?? [], options.settings),
      }));
      notes.push({ guid, type: types.get(type.id) ?? type, format, fields, tags, modifiedMs, cards: fileCards });
    }
  }

  const keys = courseNotes.map(({ key }) => key);
  const statuses = await learner.schedules.statuses(keys);
  const logs = await logsOf(keys);
  for (const { key, deck, note } of courseNotes) {
    const status = statuses.get(key);
    if (!status) continue;
    const history = fileHistory(status, logs.get(key) ?? [], options.settings);
    const card = { ordinal: 0, deck, position: notes.length, ...history };
    notes.push({ ...note, modifiedMs: status.lastEventMs, cards: [card] });
  }

  const used = new Set(notes.flatMap(mediaNamesOf));
  const media = (await learner.media.names())
    .filter((name) => used.has(name))
    .map((name) => ({ name, read: async () => (await learner.media.read(name))?.bytes ?? new Uint8Array() }));
  return { notes, media };
}
