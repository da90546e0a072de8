import { describe, expect, test } from "vitest";
import { DAY_MS } from "../../review/schedule";
import { BASIC, CREATED, read } from "./testing";

const at = Date.parse;
const REVIEW = { type: 2, queue: 2, due: 10, ivl: 5 };
const cardsOf = async (...cards) => (await read({ notes: cards.map(() => ({})), cards })).cards;

describe("notes from other tools", () => {
  test("ids may be strings or pass 2^53, and keys may be missing", async () => {
    const id = "9007199254740993";
    const models = {
      [id]: {
        id,
        flds: [
          { name: "B", ord: "1" },
          { name: "A", ord: 0 },
        ],
        tmpls: [{ qfmt: "{{A}}" }],
      },
    };
    const { notes } = await read({
      col: { models, decks: "", conf: "" },
      notes: [{ mid: id, guid: "", tags: " a  b a " }],
    });
    expect(notes).toMatchObject([
      {
        guid: null,
        tags: ["a", "b"],
        type: { id: `anki:${id}`, kind: "standard", fields: ["A", "B"] },
        cards: [{ deck: null }],
      },
    ]);
  });

  test("missing fields are empty, and extra ones join the last", async () => {
    const { notes } = await read({ notes: [{ flds: "a" }, { flds: "a\x1fb\x1f\x1fc" }] });
    expect(notes.map((note) => note.fields)).toEqual([
      ["a", ""],
      ["a", "b<br>c"],
    ]);
  });

  test("NUL is removed and invalid UTF-8 is replaced, in text or in a blob", async () => {
    const sql = "UPDATE notes SET flds = iif(id = 1, CAST(x'610062ff1f63' AS TEXT), x'610062ff1f63')";
    const { notes } = await read({ notes: [{}, {}], sql });
    expect(notes.map((note) => note.fields)).toEqual([
      ["ab\ufffd", "c"],
      ["ab\ufffd", "c"],
    ]);
  });

  test("different notes with one guid are all kept, and a plain repeat is listed", async () => {
    const { notes, skipped } = await read({ notes: ["a", "b", "a", "c"].map((flds) => ({ guid: "g", flds })) });
    expect(notes.map(({ guid, fields }) => [guid, fields[0]])).toEqual([
      ["g", "a"],
      ["g 2", "b"],
      ["g 3", "c"],
    ]);
    expect(skipped).toEqual([
      { where: 'note 3 ("a")', reason: "It repeats an earlier note, with the same guid and fields." },
    ]);
  });

  test("a note without cards gets those that it makes", async () => {
    const { cards, skipped } = await read({ notes: [{}, { flds: "\x1fback" }], cards: [] });
    expect(cards).toMatchObject([{ ordinal: 0, schedule: null }]);
    expect(skipped).toEqual([{ where: "note 2", reason: "It makes no cards." }]);
  });

  test("orphans, duplicates and cards without a template are listed", async () => {
    const { cards, skipped } = await read({
      notes: [{}, { mid: 8 }],
      cards: [{}, {}, { nid: 9 }, { nid: 1, ord: 1 }, { nid: 1, ...REVIEW, reps: 3 }],
      revlog: [{ cid: 99 }, { cid: 99 }, { cid: 2 }],
    });
    expect(cards).toMatchObject([{ schedule: { reviews: 3 } }]);
    expect(skipped.map(({ where, reason }) => `${where}: ${reason}`)).toEqual([
      'note 2 ("front 2"): Its note type is missing from the package, or damaged.',
      "card 3: Its note is not in the package.",
      "card 4: Its note type has no template for it.",
      "2 reviews: The card is not in the package.",
      'card 1 of note 1 ("front 1"): The note has this card twice. The copy with more reviews was taken.',
    ]);
  });

  test.each([
    ["500,000 characters", { notes: [{ flds: "a".repeat(500_001) }] }],
    ["500 tags", { notes: [{ tags: [...Array(501).keys()].join(" ") }] }],
    ["300 characters in a tag", { notes: [{ tags: "a".repeat(301) }] }],
    ["200 fields", { col: { models: { 7: { ...BASIC, flds: Array(201).fill({ name: "a" }) } } } }],
    ["500 characters in its deck's name", { col: { decks: { 1: { name: "a".repeat(501) } } } }],
    [
      "500 cards",
      { col: { models: { 7: { ...BASIC, type: 1 } } }, cards: [...Array(501).keys()].map((ord) => ({ nid: 1, ord })) },
    ],
  ])("a note with more than %s is listed", async (limit, collection) => {
    const { notes, skipped } = await read(collection);
    expect([notes, skipped]).toMatchObject([[], [{ reason: `It has more than ${limit}, which is the limit.` }]]);
  });
});

describe("schedules", () => {
  test.each([
    ["made east of the learner", "2023-12-31T17:00Z", -660, "America/Los_Angeles", "2024-07-19T11:00Z"],
    ["made west of the learner", "2024-01-02T03:00Z", 480, "Australia/Sydney", "2024-07-18T18:00Z"],
    ["made before the rollover hour", "2024-01-01T02:00Z", 0, "UTC", "2024-07-19T04:00Z"],
    ["with no offset", "2023-12-31T17:00Z", undefined, "Australia/Sydney", "2024-07-18T18:00Z"],
  ])("day 200 of a collection %s is 19 July", async (_, created, creationOffset, timeZone, due) => {
    const col = { crt: at(created) / 1000, conf: { schedVer: 2, rollover: 6, creationOffset } };
    const { cards } = await read({ col, cards: [{ ...REVIEW, due: 200 }] }, { timeZone, dayStartHour: 4 });
    expect(cards[0].schedule.dueMs).toBe(at(due));
  });

  test("learning is due at a second or on a day, whether suspended, buried or neither", async () => {
    const cards = await cardsOf(
      { type: 1, queue: 1, due: CREATED + 60, left: 2002 },
      { type: 3, queue: 3, due: 2, left: 1, ivl: 9 },
      { type: 1, queue: -1, due: 2 },
      { type: 3, queue: -3, due: CREATED + 60 },
      { type: 2, queue: 1, due: CREATED + 60, odue: 30 },
      { ...REVIEW, queue: -2 },
    );
    const minute = at("2024-01-01T04:01Z");
    const day = at("2024-01-03T04:00Z");
    expect(
      cards.map(({ schedule: s, isSuspended }) => [s.state, s.dueMs, s.stepsLeft, s.intervalDays, isSuspended]),
    ).toEqual([
      ["learning", minute, 2, 0, false],
      ["relearning", day, 1, 0, false],
      ["learning", day, 1, 0, true],
      ["relearning", minute, 1, 0, false],
      ["relearning", minute, 1, 0, false],
      ["review", at("2024-01-11T04:00Z"), 0, 5, false],
    ]);
  });

  test("a card in a filtered deck goes back to its own deck and date", async () => {
    const filtered = { did: 5, odid: 1, due: -100_000 };
    expect(
      await cardsOf({ ...REVIEW, ...filtered, odue: 3 }, { ...filtered, queue: 4, due: CREATED, odue: 12 }),
    ).toMatchObject([
      { deck: "Default", schedule: { dueMs: at("2024-01-04T04:00Z") } },
      { deck: "Default", schedule: null, position: 12 },
    ]);
  });

  test("FSRS state is taken where it makes sense", async () => {
    const data = ['{"pos":4,"s":12.5,"d":5.6}', '{"s":1e9,"d":0.2}', '{"s":"x","d":5}', "{oops", "null"];
    const cards = await cardsOf(...data.map((data) => ({ ...REVIEW, data })));
    const memories = [{ stability: 12.5, difficulty: 5.6 }, { stability: 36_500, difficulty: 1 }, null, null, null];
    expect([cards[0].position, cards.map((card) => card.schedule.memory)]).toEqual([4, memories]);
  });

  test("absurd numbers are brought into range", async () => {
    const cards = await cardsOf(
      { ...REVIEW, due: 1e300, ivl: 1e300, reps: -4, mod: 1e300 },
      { ...REVIEW, due: -1e18, ivl: "x", mod: CREATED * 1000 },
    );
    expect(cards.map(({ schedule }) => new Date(schedule.dueMs).getUTCFullYear())).toEqual([9999, 1970]);
    expect(cards).toMatchObject([
      { modifiedMs: at("9999-12-29"), schedule: { intervalDays: 36_500, reviews: 0 } },
      { modifiedMs: CREATED * 1000, schedule: { intervalDays: 1 } },
    ]);
  });
});

describe("history", () => {
  test("answers and resets are taken, and manual changes and previews are not", async () => {
    const { log, skipped } = await read({
      revlog: [
        { type: 0, ease: 1, ivl: -60, time: 9e9 },
        { type: 0, ease: 4, ivl: 4, time: -5 },
        { type: 4, ease: 0 },
        { type: 5, ease: 0 },
        { type: 3, factor: 0 },
        { type: 3, ease: 1, ivl: -600 },
        { type: 4, ease: 0, factor: 0 },
        { ease: 7 },
        { id: 1e17 },
      ],
    });
    const start = CREATED * 1000;
    expect(log).toEqual([
      { kind: "review", atMs: start + 1, rating: "again", durationMs: 60_000, state: "learning", intervalMs: 60_000 },
      { kind: "review", atMs: start + 2, rating: "easy", durationMs: 0, state: "review", intervalMs: 4 * DAY_MS },
      { kind: "review", atMs: start + 6, rating: "again", durationMs: 1000, state: "relearning", intervalMs: 600_000 },
      { kind: "reset", atMs: start + 7 },
    ]);
    expect(skipped).toEqual([{ where: "2 reviews", reason: "The date or the rating is impossible." }]);
  });

  test.each([
    [{}, ["again", "good", "easy", "hard"]],
    [{ schedVer: 1 }, ["again", "good", "easy", "hard"]],
    [{ schedVer: 2 }, ["again", "hard", "good", "hard"]],
  ])("the buttons of learning cards under %o", async (conf, ratings) => {
    const revlog = [
      { type: 0, ease: 1 },
      { type: 0, ease: 2 },
      { type: 2, ease: 3 },
      { type: 1, ease: 2 },
    ];
    expect((await read({ col: { conf }, revlog })).log.map((entry) => entry.rating)).toEqual(ratings);
  });

  test("a step of a day or more is not taken for a graduation", async () => {
    const revlog = [{ type: 0 }, { type: 0, ivl: 3 }, { type: 1, ease: 1 }];
    const { log } = await read({ cards: [{ type: 3, queue: 3 }], revlog });
    expect(log.map((entry) => entry.state)).toEqual(["learning", "review", "relearning"]);
  });
});

test("a card that needs a script is listed, and its sibling is taken", async () => {
  const tmpls = [...BASIC.tmpls, { qfmt: "<script>draw('{{Back}}')</script>" }];
  const { cards, skipped } = await read({
    col: { models: { 7: { ...BASIC, tmpls } } },
    cards: [{}, { nid: 1, ord: 1 }],
  });
  expect([cards, skipped]).toMatchObject([
    [{ ordinal: 0 }],
    [{ where: "card 2", reason: expect.stringContaining("script") }],
  ]);
});
