import { courseKeyOf } from "@/engine/decks/course-note";
import type { DeckFile, FileNote, Skipped } from "@/engine/decks/deck-file";
import { renameMedia } from "@/engine/decks/faces/media";
import { ordinalsOf } from "@/engine/decks/faces/ordinals";
import { historyReader } from "@/engine/decks/history";
import { commonDeck, DEFAULT_DECK, tidyDeckName, tidyTags } from "@/engine/decks/names";
import { builtInType, LEVEL_SEPARATOR, type NoteType, type StoredNote } from "@/engine/decks/note";
import { reviseNote, typeBeside } from "@/engine/decks/revise-note";
import { storable } from "@/engine/input";
import { TYPES } from "@/engine/merge/edit-times";
import { newImportId } from "@/engine/merge/guids";
import { noteCardKey } from "@/engine/review/card-keys";
import type { LocalSettings } from "@/engine/review/settings";
import { ensureDecks } from "../cards/deck-rows";
import { extendLogs, type LogExtension, loadCards, loadLogs, newCard } from "../cards/log";
import { putMedia } from "../cards/media";
import { recordMoves, recordNoteEdits } from "../cards/note-edits";
import { loadCardsOfNotes, loadNotes, loadTypes, putNotes, titleOf } from "../cards/note-rows";
import type { StoredCard } from "../cards/rows";
import { inBatches } from "../database/batches";
import { putRows } from "../database/bulk";
import type { Transaction, UserScope } from "../database/connection";
import { recordEdits } from "../edit-times";
import { likelyDeck, matchNotes } from "./matching";
import { statisticsRefresher } from "./planner";

export interface ImportOptions {
  /** Overrides the file's decks. If it has several, they go inside this one. */
  deck: string | undefined;
  /** For cards whose file names no deck. */
  fileDeck: string;
  isDryRun: boolean;
  settings: LocalSettings;
  /** The keys of the served courses' cards. An exported one goes back to its course, and does not become a note. */
  courseKeys: string[];
  nowMs: number;
  onProgress(share: number): void;
}

export interface ImportReport {
  notes: number;
  cards: number;
  reviews: number;
  media: number;
  added: number;
  updated: number;
  skipped: Skipped[];
  decks: string[];
  /** The deck that holds all of `decks`. Null if there is none, or if no card was put into it. */
  deckId: string | null;
}

/** All or nothing. */
export function importDeck(scope: UserScope, file: DeckFile, options: ImportOptions): Promise<ImportReport> {
  const work = (db: Transaction): Promise<ImportReport> =>
    new Import(db, scope.userId, file, options).run(options.isDryRun ? null : statisticsRefresher(scope.dialect, db));
  return options.isDryRun ? work(scope.db) : scope.write(work, true);
}

class Import {
  private readonly report: ImportReport;
  private readonly readHistory: ReturnType<typeof historyReader>;
  private deckIds = new Map<string, string>();

  constructor(
    private readonly db: Transaction,
    private readonly userId: string,
    private readonly file: DeckFile,
    private readonly options: ImportOptions,
  ) {
    const cards = file.notes.flatMap((note) => note.cards);
    const reviews = cards.reduce((sum, { log }) => sum + log.filter(({ kind }) => kind === "review").length, 0);
    const counts = { notes: file.notes.length, cards: cards.length, reviews, media: file.media.length };
    this.report = { ...counts, added: 0, updated: 0, skipped: [...file.skipped], decks: [], deckId: null };
    this.readHistory = historyReader(options.settings);
  }

  async run(onWritten: ((notes: number) => Promise<void>) | null): Promise<ImportReport> {
    const { db, userId, file, options } = this;
    let done = 0;
    const advance = (count: number): void => {
      done += count;
      options.onProgress(done / (file.media.length + file.notes.length));
    };

    const renamed = new Map<string, string>();
    for await (const [media] of inBatches(file.media, 1)) {
      if (!media) continue;
      const name = await putMedia(db, userId, media.name, await media.read(), options.isDryRun);
      if (name !== media.name) renamed.set(media.name, name);
      advance(1);
    }

    const others = await this.importCourseCards();
    const types = await this.importTypes(others);
    const deckOf = await this.deckNamer(others);
    const notes = others.map((note) => ({
      ...note,
      guid: note.guid && storable(note.guid),
      type: types.get(note.type) ?? note.type,
      fields: renamed.size > 0 ? renameMedia(note, renamed) : note.fields,
      tags: tidyTags(note.tags.map(storable)),
      cards: note.cards.map((card) => ({ ...card, deck: deckOf(card.deck) })),
    }));
    this.report.decks = [...new Set(notes.flatMap(({ cards }) => cards.map(({ deck }) => deck)))].sort();

    const matches = await matchNotes(db, userId, notes);
    const positions = [...new Set(notes.flatMap(({ cards }) => cards.map(({ position }) => position)))];
    // New cards keep the file's order, after those that were added before.
    const ranks = new Map(positions.sort((a, b) => a - b).map((position, rank) => [position, rank / positions.length]));
    for await (const batch of inBatches(notes, 250)) {
      await this.importNotes(batch, matches, (position) => options.nowMs + (ranks.get(position) ?? 0) * 1000);
      advance(batch.length);
      await onWritten?.(done - file.media.length);
    }
    this.report.deckId = this.deckIds.get(commonDeck(this.report.decks) ?? "") ?? null;
    return this.report;
  }

  /** Returns the other notes. */
  private async importCourseCards(): Promise<FileNote[]> {
    const { db, userId, file, options } = this;
    const stored = await db.card.findMany({ where: { userId, noteId: null }, select: { key: true } });
    const known = new Set([...options.courseKeys, ...stored.map(({ key }) => key)]);
    const isOfCourse = ({ guid }: FileNote): boolean => known.has(courseKeyOf(guid));
    const notes = new Map(file.notes.filter(isOfCourse).map((note) => [courseKeyOf(note.guid), note]));

    const cards = await loadCards(db, userId, [...notes.keys()]);
    const logs = await loadLogs(db, userId, [...notes.keys()]);
    const extensions = [...cards.values()].map((card): LogExtension => {
      const log = logs.get(card.key) ?? [];
      const inFile = notes.get(card.key)?.cards[0];
      const events = inFile ? this.readHistory(card.key, inFile, log) : [];
      if (card.status.isJoined) return { card, log, events };
      this.report.added++;
      const added = { id: `add:${options.nowMs}`, cardKey: card.key, atMs: 1, kind: "add" } as const;
      return { card, log, events: [...events, added] };
    });
    if (!options.isDryRun) await extendLogs(db, userId, extensions);
    return file.notes.filter((note) => !isOfCourse(note));
  }

  private async importTypes(notes: FileNote[]): Promise<Map<NoteType, NoteType>> {
    const { db, userId } = this;
    const types = [...new Set(notes.map(({ type }) => type))].filter(({ id }) => !builtInType(id));
    const ids = types.map(({ id }) => id);
    const stored = await loadTypes(db, userId, ids);
    const taken = new Map(types.map((type) => [type, typeBeside(stored.get(type.id), type)]));
    const rows = new Map(
      [...taken.values()].map((type) => [type.id, { userId, id: type.id, definition: JSON.stringify(type) }]),
    );
    if (this.options.isDryRun) return taken;
    await putRows(db, "NoteType", [...rows.values()], ["userId", "id"]);
    const edits = [...rows.values()]
      .filter(({ id, definition }) => stored.has(id) && JSON.stringify(stored.get(id)) !== definition)
      .map(({ id }) => ({ subject: TYPES, part: id }));
    await recordEdits(db, userId, edits);
    return taken;
  }

  private async deckNamer(notes: FileNote[]): Promise<(named: string | null) => string> {
    const { deck, fileDeck } = this.options;
    const tidy = (name: string | null | undefined): string => tidyDeckName(storable(name ?? ""));
    const named = new Set(notes.flatMap(({ cards }) => cards.map((card) => card.deck)));
    const deckless = notes.filter(({ cards }) => !cards[0]?.deck);
    const fallback = tidy(deck) || (await likelyDeck(this.db, this.userId, deckless, tidy(fileDeck) || DEFAULT_DECK));
    const nameFor = (name: string | null): string => {
      if (!tidy(deck)) return tidy(name) || fallback;
      return named.size > 1 ? tidy(fallback + LEVEL_SEPARATOR + (name ?? "")) : fallback;
    };
    const names = new Map([...named].map((name) => [name, nameFor(name)]));
    return (name) => names.get(name) ?? fallback;
  }

  private async importNotes(
    batch: FileNote[],
    matches: Map<FileNote, string>,
    positionOf: (position: number) => number,
  ): Promise<void> {
    const { db, userId, options } = this;
    const ids = batch.flatMap((note) => matches.get(note) ?? []);
    const storedNotes = await loadNotes(db, userId, ids);
    const changed: StoredNote[] = [];
    const taken = batch.map((note) => {
      const stored = storedNotes.get(matches.get(note) ?? "");
      const result = this.merge(note, stored);
      if (result !== stored) changed.push(result);
      return { note, stored, result, isRestored: Boolean(stored?.deletedMs), isChanged: result !== stored };
    });
    if (options.isDryRun) return;
    await putNotes(db, userId, changed);
    const edits = taken.flatMap(({ stored, result }) =>
      stored && stored !== result ? { before: stored, after: result } : [],
    );
    await recordNoteEdits(db, userId, edits);

    const storedCards = await loadCardsOfNotes(db, userId, ids);
    const keys = [...storedCards.values()].flat().map(({ key }) => key);
    const logs = await loadLogs(db, userId, keys);
    const extensions: LogExtension[] = [];
    const moved: StoredCard[] = [];
    for (const { note, result, isRestored, isChanged } of taken) {
      const known = storedCards.get(result.id) ?? [];
      const made = isChanged && known.length > 0 ? ordinalsOf(result) : null;
      for (const ordinal of new Set([...note.cards, ...known].map((card) => card.ordinal))) {
        const key = noteCardKey(result.id, ordinal);
        const fileCard = note.cards.find((card) => card.ordinal === ordinal);
        const before = known.find((card) => card.ordinal === ordinal);
        // A card that the learner has moved stays there, unless a deck was asked for.
        const keepsDeck = before && !isRestored && !before.isRemoved && !options.deck;
        const deckId = keepsDeck ? before.deckId : await this.deckId((fileCard ?? note.cards[0])?.deck ?? DEFAULT_DECK);
        const isRemoved = made ? !made.includes(ordinal) : (before?.isRemoved ?? false);
        const position = positionOf(fileCard?.position ?? 0) + ordinal / 1000;
        const card = before ?? newCard(key, { deckId, noteId: result.id, ordinal, position, isRemoved });
        const log = logs.get(key) ?? [];
        const events = fileCard ? this.readHistory(key, fileCard, log) : [];
        if (before && events.length === 0 && deckId === before.deckId && isRemoved === before.isRemoved) continue;
        extensions.push({ card: { ...card, deckId, isRemoved }, log, events });
        if (deckId !== card.deckId) moved.push(card);
      }
    }
    await recordMoves(db, userId, moved);
    await extendLogs(db, userId, extensions);
  }

  /** Returns `stored` itself where nothing changes. */
  private merge(note: FileNote, stored: StoredNote | undefined): StoredNote {
    const { nowMs } = this.options;
    if (!stored || stored.deletedMs !== null) {
      this.report.added++;
      const id = stored?.id ?? newImportId(nowMs, this.report.added);
      const { type, format, fields, tags } = note;
      const modifiedMs = note.modifiedMs ?? nowMs;
      return { id, guid: note.guid ?? id, type, format, fields, tags, modifiedMs, deletedMs: null };
    }
    const revision = reviseNote(stored, note, nowMs);
    if (!revision) return stored;
    if (note.modifiedMs !== null && note.modifiedMs < stored.modifiedMs) {
      this.report.skipped.push({
        where: `“${titleOf(note)}”`,
        reason: "Your version of this note is newer, and its text was kept.",
      });
      return stored;
    }
    this.report.updated++;
    return revision;
  }

  private async deckId(name: string): Promise<string> {
    if (!this.deckIds.has(name))
      for (const [made, id] of await ensureDecks(this.db, this.userId, [name])) this.deckIds.set(made, id);
    return this.deckIds.get(name) ?? "";
  }
}
