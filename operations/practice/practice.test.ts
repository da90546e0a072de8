import { expect, onTestFinished, test, vi } from "vitest";
import { LOCAL_VIEWER } from "@/engine/accounts/viewer";
import { entryOf, isExact } from "@/engine/progress/outbox-entry";
import { DAY_MS } from "@/engine/review/schedule";
import { mergeTwice, openDevice } from "@/prisma/store/merge/testing";
import { NOW_MS, openStore, rate } from "@/prisma/testing";
import { OfflineState } from "@/ui/offline/offline-state";
import { replyTo } from "@/ui/offline/replies";
import { lessonState } from "../courses/operations";
import { loadHome } from "../home/operations";
import { offlineAnswers, offlineSnapshot } from "../offline/operations";
import { saveChanges } from "../progress/operations";
import { runOperation } from "../run";
import { libraryOf } from "../studio/testing";
import { loadFinish, loadPractice } from "./operations";

const params = { course: "sample" };
const asJson = (value) => JSON.parse(JSON.stringify(value));

async function openServer() {
  vi.useFakeTimers({ toFake: ["Date"], now: NOW_MS });
  onTestFinished(() => void vi.useRealTimers());
  const store = await openStore();
  const host = { store, library: libraryOf(store, ["e2e/course"]) };
  const caller = { viewer: LOCAL_VIEWER, isClassroom: false, deviceZone: "UTC" };
  const run = async (operation, input = {}) => asJson(await runOperation(operation, host, caller, input));
  const changes = [];
  const save = async (type, exerciseId, more) => {
    const count = changes.length;
    changes.push({ type, id: `e${count}`, courseId: "sample", exerciseId, atMs: NOW_MS - 1000 + count, ...more });
    await run(saveChanges, { body: { exactChanges: changes.slice(-1) } });
  };
  const attempt = (id, passed) => save("attempt", id, { answer: "my_answer", variant: 0, passed });
  return { store, learner: store.of(LOCAL_VIEWER.id), run, changes, save, attempt };
}

test("practice eases a topic, shows no saved answer, and leaves the lesson, the cards and the marks alone", async () => {
  const { learner, run, save, attempt } = await openServer();
  expect((await run(loadPractice)).items).toEqual([]);
  await attempt("double", false);
  await save("help", "double", { kind: "hint", number: 1 });
  await attempt("double", true);
  await attempt("times", true);

  const set = await run(loadPractice, { query: { set: "one" } });
  expect(set.items.map(({ key }) => key).sort()).toEqual(["sample/double", "sample/times"]);
  expect(JSON.stringify(set)).not.toContain("my_answer");
  expect((await run(loadFinish, { params })).weakest).toMatchObject([
    { title: "Exercises", causes: { failedTries: 1, hints: 1 } },
  ]);

  const rest = async () => [
    await run(lessonState, { params: { ...params, lesson: "exercises" } }),
    await learner.schedules.courseStatuses(),
    await learner.enrolments.marks({ courseId: "sample", exerciseIds: ["double", "greet"] }),
  ];
  const before = await rest();
  await save("practice", "double", { result: "missed" });
  for (const id of ["double", "greet", "double", "greet"]) await save("practice", id, { result: "right" });
  expect(await rest()).toEqual(before);
  expect((await run(loadHome)).practice).toEqual({ canPractise: true, weakTopics: 0 });
});

test("a snapshot and the changes since give what the server gives", async () => {
  const { learner, run, changes, save, attempt } = await openServer();
  await attempt("greet", false);
  await learner.save([{ type: "card", id: "add", cardKey: "sample/capital", atMs: 1, action: { kind: "add" } }]);
  await rate(learner, "sample/capital", "easy", NOW_MS - 30 * DAY_MS);
  const snapshot = await run(offlineSnapshot);
  changes.push(await rate(learner, "sample/capital", "again", NOW_MS - 5000));
  await save("practice", "double", { result: "helped" });
  await save("help", "stack", { kind: "solution", number: 0 });

  const readAnswers = (course, lesson) => run(offlineAnswers, { params: { course, lesson } });
  const offline = (path) =>
    replyTo(new URL(path, "http://host"), new OfflineState(snapshot, changes, NOW_MS), readAnswers);
  // Offline first, which also works out every answer key.
  const set = await offline("/api/practice?set=one");
  expect(set.items).toHaveLength(6);
  expect(set).toEqual(await run(loadPractice, { query: { set: "one" } }));
  const finish = await run(loadFinish, { params });
  // The exercise whose solution was shown, and the card that lapsed.
  expect(finish.cards).toEqual({ due: 2, unstarted: 2 });
  expect(finish.weakest.map(({ causes }) => causes.lapses)).toEqual([0, 1]);
  expect(await offline("/api/courses/sample/finish")).toEqual(finish);
  expect(await offline("/api/home")).toEqual(await run(loadHome));
});

test("a result is stored once, waits for a server that knows it, and goes through a merge", async () => {
  const { store, learner, changes, save } = await openServer();
  await save("practice", "double", { result: "missed" });
  await learner.save(changes);
  expect(isExact(entryOf(changes[0]))).toBe(true);
  const other = await openDevice();
  expect(await mergeTwice(other, await (await openDevice(store)).backUp())).toMatchObject({ practices: 1 });
  expect((await other.learner.history()).events).toEqual(changes);
});
