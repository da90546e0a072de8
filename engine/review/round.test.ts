import { expect, test } from "vitest";
import { answerCard, timeUntilDue } from "./answer";
import { UNSTARTED } from "./log";
import { afterMove, cardToShow, commandMove, NEW_ROUND, ratingMove, remaining, undoStep } from "./round";
import { summarize } from "./round-summary";
import { DAY_MS, MINUTE_MS } from "./schedule";
import { selectCards } from "./select-cards";
import { DEFAULT_SETTINGS } from "./settings";
import { todayAt } from "./study-day";
import { NO_ANSWERS } from "./tally";

const SETTINGS = { ...DEFAULT_SETTINGS, timeZone: "UTC", fuzz: false };
const NOW_MS = Date.parse("2026-03-10T12:00Z");
const TODAY = todayAt(NOW_MS, SETTINGS);

const newCard = (key, noteId = null) => ({ key, noteId, siblingDay: 0, status: UNSTARTED });
function reviewCard(key, { dueMs = TODAY.startMs, lapses = 0 } = {}) {
  const memory = { intervalDays: 3, stability: 3, difficulty: 9, step: 0, reviews: 30, lapses };
  const schedule = { state: "review", dueMs, reviewedMs: NOW_MS - 3 * DAY_MS, ...memory };
  return { ...newCard(key), status: { ...UNSTARTED, schedule } };
}
const keysOf = (cards) => cards.map(({ key }) => key);
const many = (length, make) => Array.from({ length }, (_, index) => make(index));

/** Does what the review page does, with a list for its outbox. */
function start(cards, { settings: changed, days = [], query = { more: 0, day: 0 } } = {}) {
  const settings = { ...SETTINGS, ...changed };
  const events = [];
  let round = NEW_ROUND;
  const record = ({ key }, actions) =>
    actions.map((action) => {
      const id = `${events.length}`;
      events.push({ id, cardKey: key, atMs: NOW_MS + events.length, ...action });
      return id;
    });
  const left = (nowMs = NOW_MS) => remaining({ cards, days, settings, query }, events, nowMs);
  const card = () => cardToShow(round, left().queue.cards);
  const play = (move) => {
    round = afterMove(round, card(), move, record(card(), move.actions));
    return round.message;
  };
  return {
    left,
    shown: () => card()?.key,
    summary: (isSyncFailing) => summarize(left(), round.steps, isSyncFailing),
    rate: (rating) => play(ratingMove(card(), settings, rating, { shownAtMs: NOW_MS, labelledMs: NOW_MS }, NOW_MS)),
    act: (command) => play(commandMove(command, TODAY)),
    undo() {
      const undone = undoStep(round, left().cards);
      if (!undone) return false;
      record(undone.card, undone.actions);
      round = undone.round;
      return true;
    },
  };
}

test("a failed card comes back after the others, and the summary counts every answer", () => {
  const round = start([newCard("a"), newCard("b")]);
  const shown = ["again", "easy", "easy"].map((rating) => {
    const key = round.shown();
    round.rate(rating);
    return key;
  });
  expect(shown).toEqual(["a", "b", "a"]);
  expect(round.summary()).toMatchObject({
    title: "Done for now",
    text: expect.stringMatching(/^You gave 3 answers, and recalled 2, in under a minute\. The next card is due in/),
  });
});

test("the card on screen stays, and a card follows itself or a sibling only if there is no other", () => {
  const due = [newCard("a1", "a"), newCard("a2", "a"), newCard("b1", "b")];
  const round = { ...NEW_ROUND, previous: due[0] };
  expect(keysOf([3, 2, 1].map((count) => cardToShow(round, due.slice(0, count))))).toEqual(["b1", "a2", "a1"]);
  expect(cardToShow({ ...round, shownKey: "a2" }, due).key).toBe("a2");
});

test("answers use up the daily limit, and undo gives it back", () => {
  const round = start([newCard("a"), newCard("b")], { settings: { newPerDay: 1 } });
  round.rate("easy");
  expect(round.shown()).toBeUndefined();
  expect(round.summary()).toMatchObject({ isAtLimit: true, text: expect.stringContaining("limit of new cards") });
  expect(round.summary(true).text).toContain("once your answers have been saved");
  round.undo();
  expect(round.shown()).toBe("a");
  expect(round.undo()).toBe(false);
});

test("an answer that the server has already counted is not counted again", () => {
  const { schedule } = reviewCard("a", { dueMs: NOW_MS + 9 * DAY_MS }).status;
  const cards = [{ ...newCard("a"), status: { ...UNSTARTED, schedule, lastEventMs: NOW_MS } }, reviewCard("b")];
  const event = { id: "1", cardKey: "a", atMs: NOW_MS, kind: "review", rating: "good", day: TODAY.day, schedule };
  const days = [{ ...NO_ANSWERS, day: TODAY.day, young: 199 }];
  const { queue } = remaining({ cards, days, settings: SETTINGS, query: { more: 0, day: 0 } }, [event], NOW_MS);
  expect(keysOf(queue.cards)).toEqual(["b"]);
});

test("Study more applies only on the day for which it was chosen", () => {
  const round = start([newCard("a"), newCard("b")], {
    settings: { newPerDay: 0 },
    query: { more: 1, day: TODAY.day },
  });
  expect(keysOf(round.left().queue.cards)).toEqual(["a"]);
  expect(round.left(TODAY.endMs).queue.cards).toEqual([]);
  round.rate("easy");
  expect(round.left()).toMatchObject({ pastLimits: 1, queue: { cards: [] } });
});

test("tomorrow a buried card is back and a suspended one is not, and a reset card is new at once", () => {
  const round = start([reviewCard("buried"), reviewCard("suspended"), reviewCard("reset")]);
  for (const command of ["bury", "suspend", "reset"]) round.act(command);
  expect(round.left().queue.counts).toEqual({ new: 1, learning: 0, review: 0 });
  expect(keysOf(round.left(TODAY.endMs).queue.cards)).toEqual(["buried", "reset"]);
});

test("a leech is pointed out and suspended, and one undo takes back the review too", () => {
  const leech = reviewCard("leech", { lapses: 7 });
  expect(start([leech]).rate("again")).toMatch(/leech.*Rewording/);
  const round = start([leech], { settings: { suspendLeeches: true } });
  expect(round.rate("again")).toMatch(/leech.*suspended/);
  expect(round.shown()).toBeUndefined();
  round.undo();
  expect(round.left().queue.cards).toMatchObject([{ status: { schedule: leech.status.schedule } }]);
});

test("only the last 30 steps can be undone", () => {
  const round = start(many(32, (index) => reviewCard(`${index}`)));
  many(32, () => round.act("bury"));
  expect(many(32, round.undo).filter(Boolean)).toHaveLength(30);
  expect(round.shown()).toBe("2");
});

test("the summary tells an empty collection from one with more to load", () => {
  expect(start([]).summary()).toMatchObject({ title: "Nothing is due", hasCards: false });
  expect(start([newCard("unloaded")]).summary()).toMatchObject({ text: "More cards are due.", hasMore: true });
});

test("an answer given after the day has ended keeps its button's interval, and counts as a minute at most", () => {
  const times = { shownAtMs: NOW_MS, labelledMs: TODAY.endMs - 1 };
  const [review] = answerCard(newCard("a"), SETTINGS, "easy", times, TODAY.endMs + 1).actions;
  expect(review).toMatchObject({ day: TODAY.day, durationMs: MINUTE_MS });
  const answered = { status: { schedule: review.schedule } };
  expect(timeUntilDue(answered, SETTINGS, NOW_MS)).toBe("8 days");
  expect(timeUntilDue(answered, SETTINGS, review.schedule.dueMs)).toBeNull();
});

const ALLOWANCE = { new: 3, review: 999, burySiblings: true };

test("new cards come from courses and notes in turn, and one past the limit is sent unloaded", () => {
  const sources = [many(3, (index) => newCard(`c${index}`)), many(2, (index) => newCard(`n${index}`, `${index}`))];
  const { queue, cards, unloaded, isTruncated } = selectCards(sources, TODAY, ALLOWANCE);
  expect(keysOf(queue.cards)).toEqual(["c0", "n0", "c1"]);
  expect(keysOf(cards)).toEqual(["c0", "n0", "c1", "c2"]);
  expect(keysOf(unloaded)).toEqual(["n1"]);
  expect(isTruncated).toBe(false);
});

test("a long queue is cut to one round, plus the reviews that are due next", () => {
  const due = many(205, (index) => reviewCard(`due${index}`));
  const later = many(20, (index) => reviewCard(`later${index}`, { dueMs: TODAY.endMs + index }));
  const { cards, unloaded, isTruncated } = selectCards([[...later.toReversed(), ...due]], TODAY, ALLOWANCE);
  expect(cards).toEqual([...due.slice(0, 200), ...later.slice(0, 10)]);
  expect(keysOf(unloaded)).toEqual(["due200", "later10"]);
  expect(isTruncated).toBe(true);
});

test("practice takes the cards that are due soonest, whatever the limits, but no suspended one", () => {
  const suspended = { ...newCard("suspended"), status: { ...UNSTARTED, isSuspended: true } };
  const all = [newCard("new"), suspended, reviewCard("later", { dueMs: TODAY.endMs }), reviewCard("due")];
  expect(keysOf(selectCards([all], TODAY, { ...ALLOWANCE, new: 0 }, true).cards)).toEqual(["due", "later", "new"]);
});
