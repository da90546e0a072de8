import { expect, onTestFinished, test } from "vitest";
import { RATE_LIMITS } from "@/engine/accounts/rate-limits";
import { DAY_MS } from "@/engine/review/schedule";
import { openStore } from "../../testing";
import { openDatabase } from "./open";

const PROFILE = { name: "Ann", username: "ann", password: "a long password" };

async function signedIn(sessionEndsInMs) {
  const store = await openStore();
  await store.accounts.createByLink(await store.links.create("setup"), PROFILE);
  const [setCookie] = await store.sessions.start(PROFILE);
  const { db } = store.of("local").scope;
  await db.session.updateMany({ data: { expiresAt: new Date(Date.now() + sessionEndsInMs) } });
  return { store, db, setCookie, cookie: setCookie.split(";")[0] };
}

/** Does the work while another connection keeps all writers waiting, as a restore does. */
async function underWriteLock(store, work) {
  const other = await openDatabase(store.location);
  const driver = await other.openDriver();
  onTestFinished(() => Promise.all([driver.close(), other.close()]));
  return driver.transaction("write", work);
}

// A write gives up after ten seconds. So if a read had waited for one, that write would be missing afterwards.
test("reads go on under the write lock, and the writes that they set off are stored after it", async () => {
  const { store, db, cookie, setCookie } = await signedIn(DAY_MS);
  const learners = Array.from({ length: 15 }, (_, index) => `requests/${index}`);
  const { renaming } = await underWriteLock(store, async () => {
    const renaming = store.accounts.rename("local", "Anne");
    for (const key of learners)
      for (let count = 0; count < 50; count++) await store.rates.consumeInBatches(key, RATE_LIMITS.requests);
    await store.rates.consumeIfWritable("costly", RATE_LIMITS.costly);
    expect(await store.sessions.viewerOf(`theme=dark; ${cookie}`)).toMatchObject({
      viewer: { name: "Ann" },
      cookies: [setCookie],
    });
    expect(await store.ping()).toBeNull();
    return { renaming };
  });
  await renaming;
  const poll = (read) => expect.poll(read, { timeout: 30_000 });
  await poll(() => db.rateCount.count()).toBe(learners.length + 1);
  await poll(async () => (await db.session.findFirst()).expiresAt.getTime()).toBeGreaterThan(Date.now() + 29 * DAY_MS);
  expect(await store.sessions.viewerOf(cookie)).toMatchObject({ viewer: { name: "Anne" }, cookies: [] });
});

test("an expired session is rejected under the write lock", async () => {
  const { store, cookie } = await signedIn(-DAY_MS);
  expect(await underWriteLock(store, () => store.sessions.viewerOf(cookie))).toEqual({
    viewer: null,
    cookies: expect.arrayContaining([expect.stringContaining("session_token=; Max-Age=0")]),
  });
});

test("costly requests are limited while they can be counted", async () => {
  const { rates } = await openStore();
  await rates.add("costly", RATE_LIMITS.costly, RATE_LIMITS.costly.max);
  await expect
    .poll(() => rates.consumeIfWritable("costly", RATE_LIMITS.costly).catch(({ status }) => status))
    .toBe(429);
});
