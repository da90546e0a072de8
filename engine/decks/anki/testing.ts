import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import Database from "libsql";
import { PbfWriter } from "pbf";
import { afterAll } from "vitest";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { readPackage } from "./read-package";

const folder = mkdtempSync(join(tmpdir(), "anki-test-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

let files = 0;
export const newPath = () => join(folder, `${files++}.apkg`);

export function saved(bytes) {
  const path = newPath();
  writeFileSync(path, bytes);
  return path;
}

export const zipOf = (entries, level = 1) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(entries).map(([name, bytes]) => [name, Buffer.from(bytes)])), { level }),
  );

export const UTC = { timeZone: "UTC", dayStartHour: 4 };
export const CREATED = Date.parse("2024-01-01T04:00Z") / 1000;

export const BASIC = {
  name: "Basic",
  type: 0,
  flds: [{ name: "Front" }, { name: "Back" }],
  tmpls: [{ name: "Card 1", qfmt: "{{Front}}", afmt: "{{Back}}" }],
};

const DEFAULTS = {
  col: () => ({
    crt: CREATED,
    ver: 11,
    conf: { schedVer: 2, creationOffset: 0 },
    models: { 7: BASIC },
    decks: { 1: { name: "Default" } },
  }),
  notes: (id) => ({ id, guid: `g${id}`, mid: 7, mod: CREATED, tags: "", flds: `front ${id}\x1fback`, data: "" }),
  cards: (id) => ({
    id,
    nid: id,
    did: 1,
    ord: 0,
    mod: CREATED,
    type: 0,
    queue: 0,
    due: 0,
    ivl: 0,
    reps: 0,
    lapses: 0,
    left: 0,
    odue: 0,
    odid: 0,
    data: "",
  }),
  revlog: (id) => ({ id: CREATED * 1000 + id, cid: 1, usn: 9, ease: 3, ivl: 1, factor: 2500, time: 1000, type: 1 }),
};

/**
 * A schema 11 collection. Each row is given by how it differs from a plain one, and each note has a card by default.
 */
export function collectionOf({ col = {}, notes = [{}], cards = notes.map(() => ({})), revlog = [], sql = "" } = {}) {
  const path = newPath();
  const database = new Database(path);
  database.exec("PRAGMA synchronous = OFF; BEGIN");
  for (const [table, rows] of Object.entries({ col: [col], notes, cards, revlog })) {
    const columns = Object.keys(DEFAULTS[table](0));
    database.exec(`CREATE TABLE ${table} (${columns})`);
    database
      .prepare(`INSERT INTO ${table} SELECT ${columns.map((name) => `value ->> '${name}'`)} FROM json_each(?)`)
      .run([JSON.stringify(rows.map((row, index) => ({ ...DEFAULTS[table](index + 1), ...row })))]);
  }
  database.exec(`COMMIT; ${sql}`);
  database.close();
  return readFileSync(path);
}

export const packageOf = (collection, entries = {}) =>
  saved(zipOf({ "collection.anki2": collectionOf(collection), ...entries }));

/** The whole of a package, with each media file read. */
export async function readWhole(path, clock = UTC) {
  const { notes, media, skipped, close } = await readPackage(nodePlatform, path, clock);
  try {
    const files = {};
    for (const file of media) files[file.name] = Buffer.from(await file.read()).toString("latin1");
    const cards = notes.flatMap((note) => note.cards);
    return { notes, cards, log: cards.flatMap((card) => card.log), media: files, skipped };
  } finally {
    close();
  }
}

export const read = (collection, clock = UTC) => readWhole(packageOf(collection), clock);

/** Opens the collection of a written package. `save` zips it up again. */
export function opened(path) {
  const entries = unzipSync(readFileSync(path));
  const copy = saved(entries["collection.anki21"]);
  const database = new Database(copy);
  return {
    entries,
    all: (query) => database.prepare(query).all(),
    save(sql) {
      database.exec(sql);
      return saved(zipOf({ ...entries, "collection.anki21": readFileSync(copy) }));
    },
  };
}

export function protobuf(fields) {
  const writer = new PbfWriter();
  for (const [field, value] of fields) {
    if (typeof value === "number") writer.writeVarintField(field, value);
    else writer.writeBytesField(field, Buffer.from(value));
  }
  return Buffer.from(writer.finish());
}

/** A zstd frame with no stated size. A block is its bytes, or a number of zeros. */
export function zstdOf(blocks, window = 0x58) {
  const parts = blocks.flatMap((block, index) => {
    const isRun = typeof block === "number";
    const bytes = isRun ? Buffer.alloc(1) : Buffer.from(block);
    const header = Buffer.alloc(3);
    header.writeUIntLE((isRun ? block * 8 + 2 : bytes.length * 8) + Number(index === blocks.length - 1), 0, 3);
    return [header, bytes];
  });
  return Buffer.concat([Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, window]), ...parts]);
}
