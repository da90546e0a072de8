import { mkdirSync, readdirSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { DECK_FILE_LIMITS, DeckFileError } from "../deck-file";
import { sampleDeck, withSampleDecks } from "../testing";
import { readPackage } from "./read-package";
import {
  BASIC,
  collectionOf,
  newPath,
  packageOf,
  protobuf,
  read,
  readWhole,
  saved,
  UTC,
  zipOf,
  zstdOf,
} from "./testing";

const decoy = () => collectionOf({ notes: [{ flds: "Please update Anki\x1f" }] });
const META = Uint8Array.of(8, 3);

for (const [name, counts, reasons] of [
  ["anki2-reversed.apkg", [242, 484, 0, 0], []],
  ["anki21-six-note-types.apkg", [7, 10, 20, 1], [expect.stringMatching(/occlusion/i)]],
  ["anki21-reviews-media.apkg", [5, 6, 7, 2], []],
  ["anki21b-reviews-media.apkg", [5, 6, 23, 2], []],
  ["anki21b-empty.apkg", [0, 0, 0, 0], []],
]) {
  withSampleDecks(`takes what ${name} holds`, async () => {
    const { notes, cards, log, media, skipped } = await readWhole(sampleDeck(name));
    expect([notes.length, cards.length, log.length, Object.keys(media).length]).toEqual(counts);
    expect(skipped.map(({ reason }) => reason)).toEqual(reasons);
  });
}

withSampleDecks("one deck has the same content in the older and the newest format", async () => {
  const older = await readWhole(sampleDeck("anki21-reviews-media.apkg"));
  const newest = await readWhole(sampleDeck("anki21b-reviews-media.apkg"));
  expect(newest.media).toEqual(older.media);
  expect(newest.notes.map(({ type, fields }) => [type, fields])).toEqual(
    older.notes.map(({ type, fields }) => [type, fields]),
  );
  // It was answered on 10 October 2023, with an interval of 557 days.
  expect(newest.cards[0]).toMatchObject({ deck: "Test deck", schedule: { dueMs: Date.parse("2025-04-19T04:00Z") } });
});

test("a package is not taken for its decoy, which asks for an upgrade", async () => {
  const { notes } = await readWhole(saved(zipOf({ "collection.anki2": decoy(), "collection.anki21": collectionOf() })));
  expect(notes.map((note) => note.fields)).toEqual([["front 1", "back"]]);
});

test("reads the newest format: zstd, WAL mode, unicase and protobuf", async () => {
  const blob = (...fields) => `x'${protobuf(fields).toString("hex")}'`;
  const collection = collectionOf({
    col: { ver: 18, conf: "", models: "", decks: "" },
    notes: [{ flds: "{{c2::a}}\x1f<img src=a.png>" }],
    cards: [{ ord: 1, type: 2, queue: 2, due: 1, ivl: 1 }],
    sql: `CREATE TABLE config (KEY text PRIMARY KEY, val blob) WITHOUT ROWID;
      CREATE TABLE decks (id integer PRIMARY KEY, name text COLLATE nocase);
      CREATE TABLE notetypes (id integer PRIMARY KEY, name text COLLATE nocase, config blob);
      CREATE TABLE fields (ntid, ord, name text COLLATE nocase, PRIMARY KEY (ntid, ord)) WITHOUT ROWID;
      CREATE TABLE templates (ntid, ord, name text COLLATE nocase, config, PRIMARY KEY (ntid, ord)) WITHOUT ROWID;
      CREATE UNIQUE INDEX deck_names ON decks (name);
      CREATE UNIQUE INDEX field_names ON fields (name, ntid);
      INSERT INTO config VALUES ('creationOffset', CAST('480' AS BLOB));
      INSERT INTO decks VALUES (1, 'Ruby' || char(31) || 'Blocks');
      INSERT INTO notetypes VALUES (7, 'Gaps', ${blob([1, 1], [3, "b {}"])});
      INSERT INTO fields VALUES (7, 1, 'Extra'), (7, 0, 'Text');
      INSERT INTO templates VALUES (7, 0, 'Gap', ${blob([1, "{{cloze:Text}}"], [2, "{{Extra}}"])});
      PRAGMA writable_schema = ON;
      UPDATE sqlite_master SET sql = replace(sql, 'nocase', 'unicase');`,
  }).fill(2, 18, 20);
  const entries = {
    meta: META,
    "collection.anki2": decoy(),
    "collection.anki21b": zstdOf([collection.subarray(0, 5), collection.subarray(5)]),
    media: zstdOf([
      protobuf([
        [
          1,
          protobuf([
            [1, "a.png"],
            [2, 7],
          ]),
        ],
      ]),
    ]),
    0: zstdOf(["picture"]),
  };
  const { notes, cards, media, skipped } = await readWhole(saved(zipOf(entries)));
  const templates = [{ name: "Gap", question: "{{cloze:Text}}", answer: "{{Extra}}" }];
  expect(notes[0].type).toEqual({
    id: "anki:7",
    name: "Gaps",
    kind: "cloze",
    fields: ["Text", "Extra"],
    templates,
    css: "b {}",
  });
  expect(cards).toMatchObject([
    { ordinal: 1, deck: "Ruby::Blocks", schedule: { dueMs: Date.parse("2024-01-01T04:00Z") } },
  ]);
  expect([media, skipped]).toEqual([{ "a.png": "picture" }, []]);
});

test("reads a package that macOS zipped again, inside a folder", async () => {
  const entries = { "a/collection.anki2": collectionOf(), "a/media": '{"0":"a.png"}', "a/0": "picture" };
  const { notes, media } = await readWhole(saved(zipOf({ "__MACOSX/collection.anki21": "x", ...entries })));
  expect([notes.length, media]).toEqual([1, { "a.png": "picture" }]);
});

test("progress rises to 1 over several pages, and no row is missed", async () => {
  const shares = [];
  const deck = await readPackage(nodePlatform, packageOf({ notes: Array(600).fill({}) }), UTC, (share) =>
    shares.push(share),
  );
  deck.close();
  expect(new Set(deck.notes.map((note) => note.guid)).size).toBe(600);
  expect(new Set(deck.notes.map((note) => note.type)).size).toBe(1);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares.length, shares.at(-1)]).toEqual([5, 1]);
});

describe("media", () => {
  test("what cannot be shown is listed, and the rest is taken, used or not", async () => {
    const names = ["unused.png", "../up.png", "gone.png", "code.js", "unused.png", "e\u0301.png"];
    const path = packageOf(
      { notes: [{ flds: "<img src=absent.png><img src=gone.png><img src=\u00e9.png>\x1f" }] },
      { media: JSON.stringify({ ...names }), 0: "a", 1: "b", 3: "d", 4: "e", 5: "f" },
    );
    const { media, skipped } = await readWhole(path);
    expect(media).toEqual({ "unused.png": "a", "\u00e9.png": "f" });
    expect(skipped.map(({ where, reason }) => `${where}: ${reason}`)).toEqual([
      'media file "../up.png": Its name is a path, or is not a usable file name.',
      'media file "gone.png": The package lists it but does not hold it.',
      'media file "code.js": It is not a picture, sound or video of a kind that a page can show.',
      'media file "unused.png": An earlier file has the same name.',
      'media file "absent.png": A note uses it, but it is not in the package.',
    ]);
  });

  test("missing files that a template names are listed, also where it builds the name from a field", async () => {
    const tmpls = [{ qfmt: '<img src="_logo.png"><img src="{{Front}}.png">' }];
    const { skipped } = await read({
      col: { models: { 7: { ...BASIC, tmpls } } },
      notes: [{ flds: "a" }, { flds: "b" }],
    });
    expect(skipped.map(({ where }) => where)).toEqual(["_logo", "a", "b"].map((name) => `media file "${name}.png"`));
  });

  test("a file past the limit is skipped", async () => {
    const media = protobuf([
      [
        1,
        protobuf([
          [1, "a.mp4"],
          [2, DECK_FILE_LIMITS.mediaBytes + 1],
        ]),
      ],
    ]);
    const { skipped } = await readWhole(packageOf({}, { media, 0: "a" }));
    expect(skipped).toEqual([{ where: 'media file "a.mp4"', reason: "It is larger than 100 MB, which is the limit." }]);
  });

  test("a damaged file is refused when it is read", async () => {
    const bytes = zipOf({ "collection.anki2": collectionOf(), media: '{"0":"a.png"}', 0: "picture" }, 0);
    bytes[bytes.indexOf("picture")]++;
    const deck = await readPackage(nodePlatform, saved(bytes), UTC);
    await expect(deck.media[0].read()).rejects.toThrow(DeckFileError);
    deck.close();
  });
});

describe("refusals", () => {
  const endless = "WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n) SELECT id FROM n";
  test.each([
    ["a text file", () => saved("front\tback"), /not a ZIP archive/],
    ["a truncated package", () => saved(zipOf({ "collection.anki2": collectionOf() }).subarray(0, -30)), /cut short/],
    ["another kind of ZIP", () => saved(zipOf({ "word/document.xml": "" })), /not an Anki package/],
    ["a zipped package", () => saved(zipOf({ "deck.apkg": "" })), /Unpack it/],
    ["a future version", () => packageOf({}, { meta: Uint8Array.of(8, 4) }), /newer kind/],
    ["a decoy alone", () => packageOf({}, { meta: META }), /damaged/],
    ["a collection that is no database", () => packageOf({}, { "collection.anki21": "text" }), /damaged/],
    ["a truncated collection", () => packageOf({}, { "collection.anki21": decoy().subarray(0, 9000) }), /damaged/],
    ["a zstd bomb", () => packageOf({}, { "collection.anki21b": zstdOf(Array(50_000).fill(2 ** 17)) }), /damaged/],
    ["a damaged list of media", () => packageOf({}, { media: '{"0":"a.p' }), /list of media/],
    ["damaged note types", () => packageOf({ col: { models: "{oops" } }), /list of note types/],
    [
      "a view in place of a table",
      () => packageOf({ sql: `DROP TABLE notes; CREATE VIEW notes AS ${endless}` }),
      /table of notes/,
    ],
    [
      "a virtual table",
      () => packageOf({ sql: "DROP TABLE notes; CREATE VIRTUAL TABLE notes USING fts5(id)" }),
      /table of notes/,
    ],
    ["a computed column", () => packageOf({ sql: "ALTER TABLE notes ADD big AS (zeroblob(9))" }), /table of notes/],
    [
      "too many cards",
      () => packageOf({ sql: `INSERT INTO cards (id) SELECT NULL FROM (${endless} LIMIT 500000)` }),
      /more than 500,000 cards/,
    ],
  ])("%s", async (_, make, message) => {
    const error = await readPackage(nodePlatform, make(), UTC).catch((error) => error);
    expect(error).toBeInstanceOf(DeckFileError);
    expect(error.message).toMatch(message);
  });

  test("a collection with any bytes changed is read or refused, and no temporary file stays", async () => {
    const whole = collectionOf({ notes: [{}, {}], revlog: [{}, {}] });
    const used = [...whole.keys()].filter((index) => whole[index] !== 0);
    const temporary = newPath();
    mkdirSync(temporary);
    vi.stubEnv("TMPDIR", temporary);
    const changes = fc.array(fc.tuple(fc.constantFrom(...used), fc.nat(255)), { maxLength: 4 });
    const property = fc.asyncProperty(changes, async (changes) => {
      const bytes = Buffer.from(whole);
      for (const [index, value] of changes) bytes[index] = value;
      const path = saved(zipOf({ "collection.anki2": bytes }));
      await readWhole(path).catch((error) => expect(error).toBeInstanceOf(DeckFileError));
    });
    await fc.assert(property, { seed: 1, numRuns: 40 }).finally(() => vi.unstubAllEnvs());
    expect(readdirSync(temporary)).toEqual([]);
  });
});

test("a collection without a history or a list of media is read", async () => {
  expect((await read({ sql: "DROP TABLE revlog; ALTER TABLE cards DROP odid" })).cards).toMatchObject([
    { deck: "Default" },
  ]);
});
