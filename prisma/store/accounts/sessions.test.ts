import { expect, test } from "vitest";
import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import { DAY_MS } from "@/engine/review/schedule";
import { openStore, scratchFolder } from "../../testing";

/** A session that one server has seen before, and a second server on the same database. */
async function knownSession() {
  const folder = scratchFolder();
  const store = await openStore(folder);
  const other = await openStore(folder);
  const profile = { name: "Ann", username: "ann", password: "correct horse" };
  await store.accounts.createByLink(await store.links.create("invitation", { makerId: LOCAL_USER_ID }), profile);
  const [cookie] = (await store.sessions.start(profile))[0].split(";");
  const ask = (sent = cookie) => store.sessions.viewerOf(sent);
  const first = await ask();
  expect(first.viewer).toMatchObject({ username: "ann", role: "instructor" });
  expect(await ask()).toEqual(first);
  return { other, cookie, ask, id: first.viewer.id, db: other.of(LOCAL_USER_ID).scope.db };
}

test.each([
  ["signing out", ({ other, cookie }) => other.sessions.signOut(cookie)],
  ["a new password", ({ other, id }) => other.accounts.changePassword(id, "another password")],
  ["deleting the account", ({ other, id }) => other.accounts.erase(id)],
  ["its expiry", ({ db }) => db.session.updateMany({ data: { expiresAt: new Date(Date.now() - 1000) } })],
])("%s ends a session on every server at once", async (_, end) => {
  const session = await knownSession();
  await end(session);
  expect((await session.ask()).viewer).toBeNull();
});

test("a known session shows a new role at once, needs its signature, and is renewed when it is due", async () => {
  const { other, cookie, ask, id, db } = await knownSession();
  await other.accounts.setRole(id, "learner");
  expect((await ask()).viewer.role).toBe("learner");
  expect((await ask(cookie.replace(/\.[^.]+$/, ""))).viewer).toBeNull();

  await db.session.updateMany({ data: { expiresAt: new Date(Date.now() + 28 * DAY_MS) } });
  expect((await ask()).cookies).toEqual([expect.stringContaining("Max-Age=2592000")]);
  await expect.poll(async () => (await ask()).cookies).toEqual([]);
});
