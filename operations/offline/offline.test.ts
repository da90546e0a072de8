import { expect, onTestFinished, test, vi } from "vitest";
import { LOCAL_VIEWER } from "@/engine/accounts/viewer";
import { OFFLINE_LIMITS } from "@/engine/offline/limits";
import { cardEventsOf } from "@/engine/progress/progress";
import { ratingMove, remaining } from "@/engine/review/round";
import { DAY_MS } from "@/engine/review/schedule";
import { localSettings } from "@/engine/review/settings";
import { addNote, NOW_MS, openStore } from "@/prisma/testing";
import { OfflineState } from "@/ui/offline/offline-state";
import { replyTo } from "@/ui/offline/replies";
import { loadHome } from "../home/operations";
import { loadRound } from "../review/operations";
import { runOperation } from "../run";
import { changeSettings } from "../settings/operations";
import { libraryOf } from "../studio/testing";
import { offlineSnapshot } from "./operations";

async function openServer() {
  vi.useFakeTimers({ toFake: ["Date"], now: NOW_MS });
  onTestFinished(() => void vi.useRealTimers());
  const store = await openStore();
  const host = { store, library: libraryOf(store) };
  const caller = { viewer: LOCAL_VIEWER, isClassroom: false, deviceZone: "UTC" };
  return {
    learner: store.of(LOCAL_VIEWER.id),
    run: (operation, input = {}) => runOperation(operation, host, caller, input),
  };
}

test("for a week, one snapshot and the answers since give the rounds that the server gives", async () => {
  const { learner, run } = await openServer();
  await run(changeSettings, { body: { newPerDay: 3, reviewsPerDay: 4, timeZone: "UTC" } });
  for (let at = 0; at < 40; at++)
    await (at % 3
      ? addNote(learner, `n${at}`, [`front ${at}`, "back"], {}, NOW_MS + at)
      : addNote(learner, `n${at}`, ["{{c1::a}} {{c2::b}}", ""], { typeId: "cloze" }, NOW_MS + at));
  const changes = [];
  const dueIn = (round) =>
    remaining({ ...round, settings: localSettings(round.settings) }, changes.flatMap(cardEventsOf), Date.now()).queue;
  let snapshot = null;
  const offline = (path) =>
    replyTo(new URL(path, "http://host"), new OfflineState(snapshot, changes, Date.now()), async () => null);

  for (let day = -3; day <= OFFLINE_LIMITS.days; day++) {
    vi.setSystemTime(NOW_MS + (day + 3) * DAY_MS);
    if (day === 0) snapshot = JSON.parse(JSON.stringify(await run(offlineSnapshot)));
    if (snapshot) expect(await offline("/api/home")).toEqual(await run(loadHome));
    let answers = 0;
    for (;;) {
      const online = dueIn(await run(loadRound));
      const due = snapshot ? dueIn(await offline("/api/review")) : online;
      // Reviews that are due at the same instant come in any order.
      expect(due.counts).toEqual(online.counts);
      const newCards = ({ cards }) => cards.flatMap(({ status, content }) => (status.schedule ? [] : content));
      expect(newCards(due)).toEqual(newCards(online));
      const [card] = due.cards;
      if (!card) break;
      vi.setSystemTime(Date.now() + 1000);
      const atMs = Date.now();
      const rating = changes.length % 5 ? "good" : "again";
      const settings = localSettings(await learner.settings());
      const [action] = ratingMove(card, settings, rating, { shownAtMs: atMs, labelledMs: atMs }, atMs).actions;
      changes.push({ type: "card", id: `e${changes.length}`, cardKey: card.key, atMs, action });
      await learner.save(changes.slice(-1));
      answers++;
    }
    expect(answers).toBeGreaterThan(3);
  }
  expect(await offline("/api/review?tag=ruby")).toBeNull();
});

test("a card whose media would pass the limit is left out, and the snapshot says so", async () => {
  const { learner, run } = await openServer();
  for (const name of ["a b", "large"]) {
    await learner.media.add(`${name}.png`, new Uint8Array(10));
    await addNote(learner, name[0], [`![](<${name}.png>)`, "back"]);
  }
  await learner.scope.db.media.updateMany({ where: { name: "large.png" }, data: { size: OFFLINE_LIMITS.mediaBytes } });
  expect((await run(offlineSnapshot)).own).toMatchObject({
    cards: [{ noteId: "a" }],
    media: [{ url: "api/media?name=a+b.png", bytes: 10 }],
    isTruncated: true,
  });
});
