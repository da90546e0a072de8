import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { saved } from "@/engine/decks/anki/testing";
import { MERGE_LIMITS } from "@/engine/merge/report";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { openClass } from "@/prisma/store/classes/testing";
import { openDevice } from "@/prisma/store/merge/testing";
import { saveSettings } from "@/prisma/store/settings";
import { addNote, rate } from "@/prisma/testing";
import { saveChanges } from "../progress/operations";
import { runOperation } from "../run";
import { merge } from "./operations";
import { performJob, toJobFailure } from "./perform-job";

const attempt = (id) => ({
  type: "attempt",
  id,
  courseId: "c",
  exerciseId: "e",
  answer: "1",
  variant: 0,
  passed: true,
  atMs: 1000,
});
const EXERCISES = { courseId: "c", exerciseIds: ["e"] };

async function openClassroom() {
  const { store, db } = await openClass();
  const runJob = (name, input) =>
    performJob({ store, platform: nodePlatform }, name, input).then((result) => ({ result }), toJobFailure);
  const host = { store, runJob, wakeGrader: vi.fn() };
  const caller = { viewer: { id: "ann", role: "learner" }, isClassroom: true, deviceZone: "UTC" };
  const send = async (path) => (await runOperation(merge, host, caller, { file: { save: async () => path } })).start();
  const save = (...changes) => runOperation(saveChanges, host, caller, { body: { changes } });
  return { store, db, host, send, save, ann: await openDevice(store, "ann") };
}

/** The lines of a backup with a little of everything. */
async function backupLines() {
  const laptop = await openDevice();
  await laptop.learner.save([attempt("a"), attempt("b")]);
  await laptop.db.attempt.updateMany({ data: { grading: "passed", receivedMs: 1, leaseMs: 9e15 } });
  await addNote(laptop.learner, "n", ["front", "back"]);
  await rate(laptop.learner, "note:n/0", "good");
  await laptop.learner.media.add("a.png", Buffer.from("picture"));
  await saveSettings(laptop.learner.scope, { newPerDay: 5 });
  return gunzipSync(readFileSync(await laptop.backUp()))
    .toString()
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

const packed = (lines) => gzipSync(`${lines.map((line) => JSON.stringify(line)).join("\n")}\n`);

/** Replaces a table's first row with one row for each of the changes. */
const withRows =
  (table, ...changes) =>
  (lines) => {
    const at = lines.findIndex((line) => line.table === table);
    const rows = changes.map((change) =>
      lines[at].columns.map((name, index) => (name in change ? change[name] : lines[at + 1][index])),
    );
    const ending = { rows: lines.at(-1).rows + rows.length - 1 };
    return packed([...lines.slice(0, at + 1), ...rows, ...lines.slice(at + 2, -1), ending]);
  };

const manyAttempts = (count) =>
  withRows("Attempt", ...Array.from({ length: count }, (_, index) => ({ id: `m${index}` })));

test("merged answers wait for the server's verdict and count from now, and a stored one keeps its own", async () => {
  const { db, host, send, save, ann } = await openClassroom();
  await save(attempt("a"));
  await db.attempt.updateMany({ data: { grading: "failed", receivedMs: 7 } });
  host.wakeGrader.mockClear();
  const startMs = Date.now();
  expect(await send(saved(packed(await backupLines())))).toMatchObject({ result: { attempts: 1, reviews: 1 } });
  expect(await db.attempt.findMany({ orderBy: { id: "asc" } })).toMatchObject([
    { userId: "ann", grading: "failed", receivedMs: 7 },
    { userId: "ann", grading: "waiting", leaseMs: 0, receivedMs: expect.toSatisfy((ms) => ms >= startMs) },
  ]);
  expect(await ann.learner.enrolments.marks(EXERCISES)).toMatchObject([{ passedMs: null, isBeingGraded: true }]);
  expect(host.wakeGrader).toHaveBeenCalledOnce();
  expect(await db.user.findUnique({ where: { id: "ann" } })).toMatchObject({ role: "learner", name: "ann" });
  expect(await db.note.findMany()).toMatchObject([{ userId: "ann" }]);
});

test("a large merge does not stop a learner from saving, and their new answer is graded first", async () => {
  const { store, send, save } = await openClassroom();
  await send(saved(manyAttempts(600)(await backupLines())));
  await save(attempt("live"));
  expect(await store.gradingQueue.lease("waiting", "ann", 1000)).toMatchObject({ id: "live" });
});

test("a backup that a browser has unpacked on downloading is read too", async () => {
  const { send } = await openClassroom();
  const text = gunzipSync(packed(await backupLines())).toString();
  expect(await send(saved(text.slice(0, -40)))).toEqual({ error: expect.stringContaining("cut short") });
  expect(await send(saved(text.trimEnd()))).toMatchObject({ result: { attempts: 2, media: 1 } });
});

test("a time may have an offset, as in a restore", async () => {
  const { send, ann } = await openClassroom();
  await send(saved(withRows("Attempt", { at: "2026-01-02T08:30:00+05:30" })(await backupLines())));
  expect(await ann.db.attempt.findFirst()).toMatchObject({ at: new Date("2026-01-02T03:00:00Z") });
});

test("a file that is refused changes nothing, and the error names the cause", async () => {
  const { send, ann, store } = await openClassroom();
  const lines = await backupLines();
  const before = await ann.view();
  const limit = vi.spyOn(MERGE_LIMITS, "ungradedAttempts", "get").mockReturnValue(300);
  onTestFinished(() => limit.mockRestore());
  const whole = saved("");
  await store.backUp(whole);
  const text = gunzipSync(packed(lines)).toString();
  const cases = [
    ["not a backup", () => "front,back\n"],
    ["not a backup", () => ""],
    ["not a backup", () => gzipSync("front,back\n")],
    ["cut short", () => packed(lines).subarray(0, -30)],
    ["cut short", () => packed(lines.slice(0, -1))],
    ["line 3 is not JSON", () => text.replace(/^(.*\n.*\n)/, "$1// ")],
    ["table CardEvent is missing", () => text.replace('"CardEvent"', '"cardEvent"')],
    ["not UTF-8", () => Buffer.from(text.replace("\n", `${"\n".repeat(2_000_000)}"é"`), "latin1")],
    ["newer version", () => packed([{ ...lines[0], migration: "9999_later" }, ...lines.slice(1)])],
    ["several people's data", () => readFileSync(whole)],
    ["belongs to nobody", withRows("Attempt", { userId: "teacher" })],
    ["Attempt: answer: It is longer than 250,000", withRows("Attempt", { answer: "x".repeat(250_001) })],
    ["Attempt: at", withRows("Attempt", { at: "yesterday" })],
    ["repeats an earlier row", withRows("Attempt", {}, {})],
    ["Draft: basedOn: It is not JSON", withRows("Draft", { basedOn: "{" })],
    ["Settings: values", withRows("Settings", { values: '{"retention":5}' })],
    ["Note: id", withRows("Note", { id: "../n" })],
    ["Note: fields", withRows("Note", { fields: "[1]" })],
    ["type is missing", withRows("Note", { typeId: "missing" })],
    ["Card: Its key names neither", withRows("Card", { key: "note:other/0" })],
    ["CardEvent: Its schedule is incomplete", withRows("CardEvent", { stability: null })],
    ["CardEvent: it does not agree", withRows("CardEvent", { cardKey: "note:other/0" })],
    ["not a picture or a sound", withRows("Media", { name: "page.html" })],
    ["does not match its checksum", withRows("Media", { bytes: "AAAA" })],
    ["would wait to be graded", manyAttempts(MERGE_LIMITS.ungradedAttempts)],
  ];
  for (const [cause, make] of cases)
    expect(await send(saved(make(lines)))).toEqual({ error: expect.stringContaining(cause) });
  expect(await ann.view()).toEqual(before);
});
