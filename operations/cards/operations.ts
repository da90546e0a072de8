import { z } from "zod";
import { cardsOfCourses } from "@/engine/course/cards";
import { bulkAction, cardSearch, type Undo, undoRequest } from "@/engine/decks/actions";
import { ordinalsOf } from "@/engine/decks/faces/ordinals";
import { mediaTypeOf } from "@/engine/decks/faces/urls";
import { mediaDamage } from "@/engine/decks/media-damage";
import { NOTE_LIMITS } from "@/engine/decks/note";
import { deckName, noteContent, noteDraft } from "@/engine/decks/note-schema";
import { name } from "@/engine/input";
import { notFound, RequestError } from "@/engine/request-error";
import { noteCardKey } from "@/engine/review/card-keys";
import type { BulkResult } from "@/prisma/store/cards/bulk-actions";
import { FileResult, operation } from "../operation";
import { loadClock } from "../settings/clock";
import { loadEditorData, loadPreview, NO_PREVIEW, type SavedNote } from "./editor";
import { FACE_BUDGETS, withFaces } from "./note-faces";
import { searchContext } from "./search-context";

export interface DeckResult extends Partial<BulkResult> {
  undo: Undo | null;
  /** How many cards of a deleted deck moved to another. */
  moved?: number;
  /** Set if the rename was refused because the deck had been renamed elsewhere: its current name. */
  renamedTo?: string | null;
}

export const changeDeck = operation({
  route: "POST /api/decks",
  access: "learner",
  body: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("create"), name: deckName }),
    z.object({ kind: z.literal("rename"), id: name, name: deckName, from: deckName.optional() }),
    z.object({ kind: z.literal("delete"), id: name }),
    z.object({ kind: z.literal("join"), courseId: name }),
  ]),
  async handle(context, { body }): Promise<DeckResult> {
    const { learner, library } = context;
    const { today } = await loadClock(context);
    switch (body.kind) {
      case "create":
        return { undo: null, unchanged: (await learner.decks.create(body.name)) ? 0 : 1 };
      case "rename":
        return { undo: null, renamedTo: await learner.decks.rename(body.id, body.name, body.from) };
      case "delete": {
        const decks = await learner.decks.delete(body.id, today.nowMs);
        return {
          cards: decks.reduce((sum, { deletedCards }) => sum + deletedCards, 0),
          moved: decks.flatMap(({ moved = {} }) => Object.values(moved).flat()).length,
          undo: { deletedMs: today.nowMs, decks },
        };
      }
      case "join": {
        const statuses = await learner.schedules.courseStatuses();
        const keys = cardsOfCourses((await library.load()).courses.filter(({ id }) => id === body.courseId))
          .filter(({ key, isInDeck }) => isInDeck && !statuses.get(key)?.isJoined)
          .map(({ key }) => key);
        return learner.browser.act(keys, { kind: "add" }, today);
      }
    }
  },
});

export const changeCards = operation({
  route: "POST /api/cards",
  access: "learner",
  body: z.object({ cards: z.union([z.array(name).max(5000), cardSearch]), action: bulkAction }),
  async handle(context, { body: { cards, action } }) {
    const { learner, library } = context;
    const clock = await loadClock(context);
    const keys = Array.isArray(cards)
      ? [...new Set(cards)]
      : await learner.browser.keysOf(cards, searchContext((await library.load()).courses, clock));
    return learner.browser.act(keys, action, clock.today);
  },
});

export const undoCardChange = operation({
  route: "POST /api/cards/undo",
  access: "learner",
  body: undoRequest,
  // A deleted deck's undo names each card that was moved out of it.
  maxBodyBytes: 32_000_000,
  handle: ({ learner }, { body }) => learner.browser.undo(body, Date.now()),
});

export const cardHistory = operation({
  route: "GET /api/cards/history",
  access: "learner",
  query: z.object({ key: name }),
  handle: async ({ learner }, { query: { key } }) => (await learner.schedules.logs([key])).get(key) ?? [],
});

export const readNote = operation({
  route: "GET /api/notes",
  access: "learner",
  query: z.object({ id: name }),
  handle: ({ learner }, { query }) => loadEditorData(learner, query.id, ""),
});

export const saveNote = operation({
  route: "POST /api/notes",
  access: "learner",
  // `show` lists the cards to render first, since a long note's cards do not all fit in the response.
  body: noteDraft.extend({ show: z.array(name).max(NOTE_LIMITS.cards).default([]) }),
  // A save holds the note twice: as it was opened, and as it is now.
  maxBodyBytes: 8_000_000,
  async handle({ learner }, { body: { show, ...draft } }): Promise<SavedNote> {
    const note = await learner.notes.save(draft, Date.now());
    const cards = ordinalsOf(note).map((ordinal) => ({ note, ordinal, key: noteCardKey(note.id, ordinal) }));
    const ordered = cards.toSorted((a, b) => Number(show.includes(b.key)) - Number(show.includes(a.key)));
    const rendered = await withFaces(learner, ordered, FACE_BUDGETS.edit);
    return {
      id: note.id,
      outcome: note.outcome,
      modifiedMs: note.modifiedMs,
      version: (await learner.notes.version(draft.id)) ?? draft,
      keys: cards.map(({ key }) => key),
      cards: Object.fromEntries(rendered.map(({ key, faces }) => [key, faces])),
    };
  },
});

export const previewNote = operation({
  route: "POST /api/notes/preview",
  access: "learner",
  body: noteContent,
  async handle({ learner }, { body: { typeId, ...content } }) {
    const type = await learner.notes.type(typeId);
    return type ? loadPreview(learner, { type, ...content }) : NO_PREVIEW;
  },
});

export const readMedia = operation({
  route: "GET /api/media",
  access: "learner",
  query: z.object({ name }),
  async handle({ learner }, { query: { name } }) {
    // An upload's name is normalized to NFC, but a package's files keep the form that its notes use.
    const file = (await learner.media.read(name)) ?? (await learner.media.read(name.normalize()));
    const type = mediaTypeOf(name);
    if (!file || !type) notFound("There is no such file. Import its deck again, with its media.");
    return new FileResult({ type, bytes: file.bytes, etag: file.sha256 });
  },
});

export const addMedia = operation({
  route: "POST /api/media",
  access: "learner",
  query: z.object({ name }),
  maxFileBytes: NOTE_LIMITS.uploadBytes,
  async handle({ learner }, { query, file }) {
    // The name goes into Markdown, where brackets and spaces would end it.
    const name = query.name
      .normalize()
      .replace(/[^\p{L}\p{N}._-]+/gu, "-")
      .slice(-120);
    const type = mediaTypeOf(name);
    if (!type)
      throw new RequestError(
        "A card can show a picture or a sound, such as a PNG, JPEG or MP3 file. Choose one of those.",
      );
    const bytes = await file.bytes();
    const damage = mediaDamage(name, bytes);
    const warning = damage ? `${name} ${damage}. Save or download the picture again, and add that copy.` : undefined;
    return { name: await learner.media.add(name, bytes), type, warning };
  },
});
