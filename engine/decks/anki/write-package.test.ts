import fc from "fast-check";
import { expect, test } from "vitest";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { CARD_STATES, DAY_MS, RATINGS } from "../../review/schedule";
import { studyDayStartMs } from "../../review/study-day";
import { BUILT_IN_TYPES, NOTE_FORMATS } from "../note";
import { sampleDeck, withSampleDecks } from "../testing";
import { newPath, opened, readWhole, UTC } from "./testing";
import { writePackage } from "./write-package";

const { basic, prints } = BUILT_IN_TYPES;
const NOW = Date.parse("2024-03-01T12:00Z");
const IMPORTED = { ...basic, id: "anki:9007199254740993", css: "b {}" };
const COLUMNS = { ...basic, id: "columns:ab12", name: "Words" };

const cardOf = (card = {}) => ({
  ordinal: 0,
  deck: "Ruby",
  position: 0,
  schedule: null,
  isSuspended: false,
  modifiedMs: NOW,
  log: [],
  ...card,
});
const noteOf = (note = {}) => ({
  type: basic,
  format: "markdown",
  fields: ["**Car**", "b"],
  guid: "g",
  tags: [],
  modifiedMs: NOW,
  cards: [cardOf()],
  ...note,
});
const reviewOf = (review = {}) => ({
  kind: "review",
  atMs: NOW,
  rating: "good",
  durationMs: 900,
  state: "review",
  intervalMs: DAY_MS,
  ...review,
});

async function written(notes, media = {}, clock = UTC) {
  const path = newPath();
  const files = Object.entries(media).map(([name, bytes]) => ({
    name,
    read: async () => Buffer.from(bytes, "latin1"),
  }));
  await writePackage(nodePlatform, path, { notes, media: files }, clock);
  return path;
}

function notesUnder(clock) {
  const between = (min, max) => fc.integer({ min, max });
  const record = (shape) => fc.record(shape, { noNullPrototype: true });
  const second = between(1e9, 2e9).map((seconds) => seconds * 1000);
  const days = between(1, 36_500);
  const memory = record({
    stability: fc.double({ min: 0.001, max: 36_500, noNaN: true }),
    difficulty: fc.double({ min: 1, max: 10, noNaN: true }),
  });
  const schedule = fc.constantFrom(...CARD_STATES).chain((state) =>
    record({
      state: fc.constant(state),
      dueMs: state === "review" ? between(15_000, 60_000).map((day) => studyDayStartMs(day, clock)) : second,
      intervalDays: state === "review" ? days : fc.constant(0),
      stepsLeft: state === "review" ? fc.constant(0) : between(1, 9),
      reviews: fc.nat(),
      lapses: fc.nat(),
      memory: fc.option(memory),
    }),
  );
  const atMs = fc.oneof(between(NOW, NOW + 5), between(1e12, 2e12));
  const review = fc
    .tuple(atMs, fc.constantFrom(...RATINGS), between(0, 60_000), fc.constantFrom(...CARD_STATES), days)
    .map(([atMs, rating, durationMs, state, span]) =>
      reviewOf({ atMs, rating, durationMs, state, intervalMs: span * (state === "review" ? DAY_MS : 60_000) }),
    );
  const card = record({
    ordinal: fc.constant(0),
    deck: fc.constantFrom("Default", "Ruby", "Ruby::Blocks::Procs", "日本語", "__proto__"),
    position: fc.nat(),
    schedule: fc.option(schedule),
    isSuspended: fc.boolean(),
    modifiedMs: second,
    log: fc
      .array(fc.oneof(review, review, record({ kind: fc.constant("reset"), atMs })))
      .map((log) => log.sort((a, b) => a.atMs - b.atMs)),
  });
  const piece = fc.constantFrom("`Net::HTTP`", "{{c1::a}}", "<b>", "&amp;", "\n", "  ", "\x1f", '"', "\\", "😀", "007");
  const field = fc.array(fc.oneof(piece, fc.string())).map((pieces) => pieces.join(""));
  const note = fc.constantFrom(...Object.values(BUILT_IN_TYPES), IMPORTED, COLUMNS).chain((type) =>
    record({
      type: fc.constant(type),
      format: fc.constantFrom(...NOTE_FORMATS),
      fields: fc.tuple(...type.fields.map(() => field)),
      tags: fc.subarray(["a", "a::b", "é", "leech"]),
      modifiedMs: second,
      cards: fc
        .array(card, { minLength: 1, maxLength: type.kind === "cloze" ? 3 : type.templates.length })
        .map((cards) => cards.map((card, ordinal) => ({ ...card, ordinal }))),
    }),
  );
  return fc.array(note).map((notes) => notes.map((note, index) => ({ ...note, guid: `${index}` })));
}

test.each([
  ["UTC", 4],
  ["Pacific/Kiritimati", 0],
  ["Pacific/Pago_Pago", 23],
  ["America/New_York", 2],
  ["Australia/Lord_Howe", 4],
])("writing and reading gives the same deck in %s, where the day starts at %i", async (timeZone, dayStartHour) => {
  const clock = { timeZone, dayStartHour };
  const media = fc.dictionary(fc.constantFrom("a.png", "é b.mp3"), fc.string({ unit: "binary-ascii" }));
  const property = fc.asyncProperty(notesUnder(clock), media, async (notes, media) => {
    const back = await readWhole(await written(notes, media, clock), clock);
    expect(back.notes).toEqual(notes);
    expect(back.media).toEqual(media);
  });
  await fc.assert(property, { seed: 1, numRuns: 8 });
});

for (const name of [
  "anki2-reversed",
  "anki21-six-note-types",
  "anki21-reviews-media",
  "anki21b-reviews-media",
  "anki21b-empty",
]) {
  withSampleDecks(`${name} comes back the same`, async () => {
    const clock = { timeZone: "Asia/Kolkata", dayStartHour: 4 };
    const first = await readWhole(sampleDeck(`${name}.apkg`), clock);
    expect(await readWhole(await written(first.notes, first.media, clock), clock)).toEqual({ ...first, skipped: [] });
  });
}

test("the package is laid out as Anki expects", async () => {
  const schedule = {
    state: "relearning",
    dueMs: NOW,
    intervalDays: 0,
    stepsLeft: 2,
    reviews: 5,
    lapses: 1,
    memory: { stability: 3.2, difficulty: 6 },
  };
  const log = [reviewOf(), reviewOf({ rating: "again", state: "relearning", intervalMs: 600_000 })];
  const note = noteOf({ tags: ["two words", "b"], cards: [cardOf({ deck: "A::B::C", schedule, log })] });
  const { entries, all } = opened(await written([note], { "a.png": "picture" }));
  expect(Object.keys(entries)).toEqual(["0", "meta", "collection.anki21", "media"]);
  expect([[...entries.meta], Buffer.from(entries.media).toString()]).toEqual([[8, 2], '{"0":"a.png"}']);

  const [col] = all("SELECT * FROM col");
  expect([col.ver, JSON.parse(col.conf)]).toMatchObject([11, { schedVer: 2, creationOffset: 0, rollover: 4 }]);
  expect(Object.values(JSON.parse(col.decks)).map((deck) => deck.name)).toEqual(["Default", "A", "A::B", "A::B::C"]);
  expect(Object.values(JSON.parse(col.models))).toMatchObject([{ type: 0, sortf: 0, req: [[0, "any", [0]]] }]);
  expect(all("SELECT * FROM notes")).toMatchObject([{ tags: " two_words b ", sfld: "Car", csum: 3158811612 }]);
  const [card] = all("SELECT * FROM cards");
  expect(card).toMatchObject({ type: 3, queue: 1, due: NOW / 1000, ivl: 3, factor: 2500, left: 2002 });
  expect(JSON.parse(card.data)).toEqual({ pos: 0, s: 3.2, d: 6, lrt: NOW / 1000 });
  expect(all("SELECT * FROM revlog")).toMatchObject([
    { id: NOW, cid: card.id, ease: 3, ivl: 1, lastIvl: 0, type: 0 },
    { id: NOW + 1, cid: card.id, ease: 1, ivl: -600, lastIvl: 1, type: 1 },
  ]);
});

test("reviews of the same millisecond move on by as little as they can", async () => {
  const log = [0, 0, 0, 1, 4, 9].map((ms) => reviewOf({ atMs: NOW + ms }));
  const { all } = opened(await written([noteOf({ cards: [cardOf({ log })] })]));
  expect(all("SELECT id FROM revlog").map(({ id }) => id - NOW)).toEqual([0, 1, 2, 3, 4, 9]);
});

test("positions too large for Anki keep their order", async () => {
  const notes = [NOW + 1, 3, NOW].map((position) => noteOf({ guid: `${position}`, cards: [cardOf({ position })] }));
  expect((await readWhole(await written(notes))).cards.map((card) => card.position)).toEqual([2, 0, 1]);
});

test("a note type's number does not depend on what else is exported", async () => {
  const numbers = async (...types) =>
    opened(await written(types.map((type) => noteOf({ type }))))
      .all("SELECT CAST(mid AS TEXT) AS id FROM notes")
      .map(({ id }) => id);
  const first = await numbers(basic, COLUMNS, IMPORTED);
  expect(await numbers(IMPORTED, { ...COLUMNS }, basic, COLUMNS)).toEqual([first[2], first[1], first[0], first[1]]);
  expect(first[2]).toBe("9007199254740993");
});

test("a field that was edited elsewhere wins over the Markdown source", async () => {
  const { notes } = await readWhole(
    opened(await written([noteOf()])).save("UPDATE notes SET flds = 'Bus' || char(31) || 'b'"),
  );
  expect(notes).toMatchObject([{ format: "html", fields: ["Bus", "b"] }]);
  expect(notes[0].type).toBe(basic);
});

test("code and output survive Anki, which drops the source", async () => {
  const fields = ["if a < b && c\n  puts 'x::y'\nend", "  x::y\n\n<z>", ""];
  const { notes } = await readWhole(
    opened(await written([noteOf({ type: prints, fields })])).save("UPDATE notes SET data = ''"),
  );
  expect(notes).toMatchObject([{ type: prints, fields }]);
});

test("a built-in type that was changed in Anki is a type of its own, and both can be exported together", async () => {
  const path = opened(await written([noteOf()])).save(
    "UPDATE col SET models = replace(models, '{{Back}}', '<i>{{Back}}</i>')",
  );
  const [changed] = (await readWhole(path)).notes;
  expect(changed.type.id).toMatch(/^anki:\d+$/);
  const { notes } = await readWhole(await written([noteOf({ guid: "other" }), changed]));
  expect(notes[0].type).toBe(basic);
  expect(notes[1]).toEqual(changed);
});
