import { expect, test } from "vitest";
import { packageOf } from "@/engine/decks/anki/testing";
import { isGenerated } from "@/engine/merge/guids";
import { describeMerge } from "@/engine/merge/report";
import { versionAfter } from "@/engine/progress/versions";
import { RequestError } from "@/engine/request-error";
import { RATINGS } from "@/engine/review/schedule";
import { addNote, NOW_MS, rate } from "../../testing";
import { saveSettings } from "../settings";
import { mergeTwice, openDevice } from "./testing";

const SEEDS = Array.from({ length: Number(process.env.MERGE_SEEDS ?? 3) }, (_, index) => index + 1);
const DECKS = ["A", "B", "C", "A::x", "B::x"];
const PACKAGE = { notes: [{}, {}], revlog: [{}, { id: 1_705_000_000_000, cid: 2 }] };
const TEXT_FILE = "front,back,tags\none,eins,\ntwo,zwei,p\nbank,Ufer,\nbank,Bank,\n";

/** Random work by one learner on several devices. `owed` is what a merge must never lose. */
function learnerOf(seed) {
  let state = seed * 7919;
  const below = (limit) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
  const pick = (items) => items[below(items.length)];
  const owed = new Set();
  const anki = packageOf(PACKAGE);
  let step = 0;
  let atMs = NOW_MS;
  const fresh = () => {
    const token = `t${step}x`;
    owed.add(token);
    return token;
  };
  const release = (text) => {
    for (const token of text.match(/t\d+x/g) ?? []) owed.delete(token);
  };
  const cardsOf = async ({ db }, where) =>
    (await db.card.findMany({ where: { noteId: { not: null }, ...where }, include: { note: true } })).sort((a, b) =>
      a.note.fields + a.ordinal < b.note.fields + b.ordinal ? -1 : 1,
    );
  const onCard =
    (work, isRemoved = false) =>
    async (device) => {
      const card = pick(await cardsOf(device, { isRemoved }));
      if (card) await work(device, card);
    };
  const onDeck = (work) => async (device) => {
    const deck = pick(await device.learner.decks.all());
    if (deck) await work(device, deck);
  };
  const exercise = () => ({ courseId: "c", exerciseId: pick(["e", "f"]), atMs });
  const add = (device, back) =>
    addNote(
      device.learner,
      `n${step}`,
      [fresh(), back],
      { deck: pick(DECKS), typeId: pick(["basic", "reversed"]) },
      atMs,
    );
  const edit = onCard(async ({ learner }, { noteId }) => {
    const base = await learner.notes.version(noteId);
    release(base.fields[0]);
    const typeId = base.typeId.startsWith("anki") ? base.typeId : pick(["basic", "reversed"]);
    await addNote(learner, noteId, [], { ...base, base, typeId, fields: [fresh(), base.fields[1]] }, atMs);
  });
  const review = onCard(async (device, { key }) => owed.add((await rate(device.learner, key, pick(RATINGS), atMs)).id));
  const move = onCard((device, { key }) => device.act([key], { kind: "move", deck: pick(DECKS) }, atMs));
  const retag = onCard((device, { key }) =>
    device.act([key], { kind: pick(["tag", "untag"]), tags: [pick(["p", "q"])] }, atMs),
  );
  const renameDeck = (nameOf) =>
    onDeck(({ learner }, { id }) =>
      learner.decks.rename(id, nameOf()).catch((error) => expect(error).toBeInstanceOf(RequestError)),
    );
  const actions = [
    (device) => add(device, "back"),
    async (device) => add(device, `![](${await device.learner.media.add("a.png", Buffer.from(`picture${below(3)}`))})`),
    edit,
    edit,
    edit,
    (device) => device.importPackage(anki),
    (device) => device.importText(TEXT_FILE, "A.csv"),
    (device) => device.importText(TEXT_FILE, pick(["A.csv", "A (1).csv"])),
    review,
    async ({ learner }) => owed.add((await rate(learner, pick(["c/one", "c/two"]), pick(RATINGS), atMs)).id),
    onCard((device, { key }) => device.act([key], { kind: pick(["suspend", "unsuspend", "reset", "bury"]) }, atMs)),
    move,
    retag,
    onCard(async (device, { key, note }) => {
      release(note.fields);
      await device.act([key], { kind: "delete" }, atMs);
    }),
    onCard((device, { key }) => device.act([key], { kind: "restore" }, atMs), true),
    renameDeck(() => pick(DECKS)),
    onDeck(async (device, { id }) => {
      await device.learner.decks.delete(id, atMs);
      for (const note of await device.db.note.findMany({ where: { deletedMs: atMs } })) release(note.fields);
    }),
    ({ learner }) => saveSettings(learner.scope, { [pick(["newPerDay", "leechLapses"])]: 1 + below(30) }),
    ({ learner }) =>
      learner.save([
        { type: "attempt", id: fresh(), ...exercise(), answer: "1", variant: 0, passed: true, leavesDraft: true },
        { type: "help", id: `h${step}`, ...exercise(), kind: "hint", number: 1 },
        { type: "restart", id: `r${step}`, ...exercise() },
        { type: "position", courseId: "c", lessonId: "l", anchor: `a${step}`, atMs },
      ]),
    async ({ learner }) => {
      const bases = await learner.snippets();
      for (const { source } of bases) release(source);
      const version = versionAfter(bases, step.toString(16), atMs);
      await learner.save([
        { type: "snippet", id: "s", title: "", source: fresh(), stdin: "", isDeleted: false, ...version },
        { type: "draft", ...exercise(), answer: `d${step}`, variant: 0, ...version },
      ]);
    },
  ];
  const doOneOf = (choices) => (device) => {
    step++;
    atMs += 1 + below(30_000_000);
    return pick(choices)(device);
  };
  return {
    below,
    pick,
    owed,
    work: doOneOf(actions),
    study: doOneOf([edit, review, review, move, retag, renameDeck(() => `D${step}`)]),
  };
}

/** Merges everything everywhere, and returns what all the devices then have. */
async function settle([hub, ...others], owed) {
  for (const other of others) await hub.pull(other);
  for (const other of others) await other.pull(hub);
  const view = await hub.view();
  for (const other of others) {
    expect(describeMerge(await mergeTwice(hub, await other.backUp()))).toEqual([]);
    expect(await other.view()).toEqual(view);
  }
  const live = JSON.stringify({ ...view, notes: view.notes.map((note) => (note.isDeleted ? note.cards : note)) });
  expect([...owed].filter((token) => !live.includes(token))).toEqual([]);
  const reviews = view.notes.flatMap(({ cards }) => cards.flatMap(({ log }) => log.map(({ id }) => id)));
  const rated = reviews.filter((id) => id.startsWith("note:"));
  expect(rated, "no review is on two cards").toEqual([...new Set(rated)]);
  return view;
}

test.each(SEEDS)(
  "random work and merges on three devices end alike, with nothing lost (seed %i)",
  async (seed) => {
    const { below, pick, owed, work } = learnerOf(seed);
    const devices = [await openDevice(), await openDevice(), await openDevice()];
    const backups = [];
    for (let round = 0; round < 10; round++) {
      for (let count = 0; count < 9; count++) await work(pick(devices));
      const index = below(3);
      const [one, other] = [devices[index], devices[(index + 1 + below(2)) % 3]];
      const [ofOne, ofOther] = [await one.backUp(), await other.backUp()];
      backups.push(ofOne, ofOther);
      if (below(3) === 0) {
        await mergeTwice(one, pick(backups));
        continue;
      }
      await mergeTwice(one, ofOther);
      await mergeTwice(other, ofOne);
      expect(await one.view(), `in either order, in round ${round}`).toEqual(await other.view());
    }

    const view = await settle(devices, owed);
    const imported = view.notes.filter(({ guid }) => guid === "g1").flatMap(({ cards }) => cards[0].log);
    expect(imported.filter(({ id }) => id.startsWith("review:")).length).toBeLessThanOrEqual(1);
  },
  60_000,
);

test.each(SEEDS)("a text file that three devices imported and studied ends as one set (seed %i)", async (seed) => {
  const { below, pick, owed, study } = learnerOf(seed);
  const devices = [await openDevice(), await openDevice(), await openDevice()];
  const backups = [];
  for (const device of devices) await device.importText(TEXT_FILE, pick(["A.csv", "A (1).csv"]));
  for (let round = 0; round < 5; round++) {
    for (let count = below(12); count > 0; count--) await study(pick(devices));
    backups.push(await pick(devices).backUp());
    await mergeTwice(pick(devices), pick(backups));
  }
  const { notes } = await settle(devices, owed);
  const backs = notes.filter(({ guid }) => isGenerated(guid)).map(({ fields }) => fields[1]);
  expect(backs.sort()).toEqual(["Bank", "Ufer", "eins", "zwei"]);
});
