import { sha1Hex } from "../../hash";
import { nextTurn } from "../../next-turn";
import type { Sqlite } from "../../platform";
import { DAY_MS, MINUTE_MS } from "../../review/schedule";
import { type StudyClock, studyDayOf, studyDayStartMs } from "../../review/study-day";
import type { FileCard, FileNote } from "../deck-file";
import { fieldText } from "../faces/fields";
import { ankiFieldsOf, sourceData } from "./note-source";
import { CREATE_INDEXES, CREATE_TABLES, columnsOf, type Table } from "./schema";
import { OWN_KEY } from "./type-identity";
import { FIELD_SEPARATOR, storable } from "./values";
import { positionsFor, scheduleColumns, secondsOf } from "./write-card";
import { DEFAULT_DECK_ID, numberDecks, PRESETS } from "./write-decks";
import { logIdsFor, logRows } from "./write-log";
import { numberTypes } from "./write-types";

const BATCH_ROWS = 250;

export async function writeCollection(
  database: Sqlite,
  notes: FileNote[],
  clock: StudyClock,
  nowMs: number,
): Promise<void> {
  const cards = notes.flatMap((note) => note.cards);
  const types = numberTypes(notes.map((note) => note.type));
  const decks = numberDecks(cards.map((card) => card.deck));
  const positionOf = positionsFor(cards);
  const firstDay = firstDayFor(cards, clock, nowMs);
  // Anki takes an id for the time of creation, and refuses one that lies in the future.
  const firstId = nowMs - Math.max(notes.length, cards.length);

  function* noteRows(): Generator<unknown[]> {
    for (const [index, note] of notes.entries()) {
      const modified = secondsOf(note.modifiedMs ?? nowMs);
      yield [firstId + index, note.guid ?? "", types.ids.get(note.type), modified, 0, ...contentColumns(note)];
    }
  }
  function* cardRows(): Generator<unknown[]> {
    let id = firstId;
    for (const [index, note] of notes.entries()) {
      for (const card of note.cards) {
        const modified = secondsOf(card.modifiedMs ?? nowMs);
        const start = [id++, firstId + index, decks.ids.get(card.deck), card.ordinal, modified, 0];
        yield [...start, ...scheduleColumns(card, positionOf(card), firstDay, clock)];
      }
    }
  }
  function* reviewRows(): Generator<unknown[]> {
    const idFor = logIdsFor(cards);
    for (const [index, card] of cards.entries()) yield* logRows(firstId + index, card, idFor);
  }

  // Noon is on the same date with or without the offset, whatever the clocks did that night.
  const createdMs = studyDayStartMs(firstDay, { ...clock, dayStartHour: 12 });
  const config = {
    ...CONFIG,
    creationOffset: Math.round((createdMs - (firstDay + 0.5) * DAY_MS) / MINUTE_MS),
    rollover: clock.dayStartHour,
    // The same as `col.mod` until Anki changes anything.
    [OWN_KEY]: nowMs,
    curModel: Number(Object.keys(types.models)[0] ?? 0),
  };
  const json = [config, types.models, decks.decks, PRESETS, {}].map((value) => JSON.stringify(value));

  database.exec("PRAGMA anki.journal_mode = MEMORY; PRAGMA anki.synchronous = OFF; PRAGMA anki.cache_size = -64000");
  database.exec(`BEGIN; ${CREATE_TABLES}`);
  await insert(database, "col", [[1, secondsOf(createdMs), nowMs, nowMs, 11, 0, 0, 0, ...json]]);
  await insert(database, "notes", noteRows());
  await insert(database, "cards", cardRows());
  await insert(database, "revlog", reviewRows());
  for (const index of CREATE_INDEXES) {
    database.exec(index);
    await nextTurn();
  }
  database.exec("COMMIT");
}

const CONFIG = {
  schedVer: 2,
  activeDecks: [DEFAULT_DECK_ID],
  curDeck: DEFAULT_DECK_ID,
  nextPos: 1,
  newSpread: 0,
  collapseTime: 1200,
  timeLim: 0,
  estTimes: true,
  dueCounts: true,
  addToCur: true,
  sortType: "noteFld",
  sortBackwards: false,
};

/** Before today and before every due day, so that none is counted backwards. */
function firstDayFor(cards: FileCard[], clock: StudyClock, nowMs: number): number {
  const earliestMs = cards.reduce((min, card) => Math.min(min, card.schedule?.dueMs ?? min), nowMs);
  return Math.max(studyDayOf(earliestMs, clock) - 1, 1);
}

/** The columns from `tags` to `data`. */
function contentColumns(note: FileNote): (number | string)[] {
  const fields = ankiFieldsOf(note);
  const tags = note.tags.map((tag) => storable(tag).replace(/[ \t\r\n\u3000]/g, "_")).join(" ");
  const sortField = storable(fieldText(fields[0] ?? "", "html"));
  const checksum = Number.parseInt(sha1Hex(sortField).slice(0, 8), 16);
  return [tags && ` ${tags} `, fields.join(FIELD_SEPARATOR), sortField, checksum, 0, sourceData(note, fields)];
}

/** Many rows to a statement, because libsql is slow for each call. */
async function insert(database: Sqlite, table: Table, rows: Iterable<unknown[]>): Promise<void> {
  const width = columnsOf(table).length;
  const placeholders = `(${Array(width).fill("?")})`;
  const statementFor = (count: number) =>
    database.prepare(`INSERT INTO anki.${table} VALUES ${Array(count).fill(placeholders)}`);
  const full = statementFor(BATCH_ROWS);
  let values: unknown[] = [];
  for (const row of rows) {
    if (values.push(...row) < BATCH_ROWS * width) continue;
    full.run(values);
    values = [];
    await nextTurn();
  }
  if (values.length > 0) statementFor(values.length / width).run(values);
}
