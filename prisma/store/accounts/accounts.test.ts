import { expect, test } from "vitest";
import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import { openClass } from "../classes/testing";

test.each([
  ["removes the learner", ({ taught }) => taught.remove("ann")],
  ["deletes the class", ({ taught }) => taught.delete()],
  ["is made a learner", ({ store }) => store.accounts.setRole("teacher", "learner")],
  ["is deleted", ({ store }) => store.accounts.erase("teacher")],
])("a reset link is revoked when its maker %s, and the administrator's still works", async (_, losePermission) => {
  const opened = await openClass();
  const { links, accounts, classes } = opened.store;
  await opened.addUser("ben");
  await classes.join("ben", opened.taught.code);
  const kept = await links.create("reset", { userId: "ben", makerId: LOCAL_USER_ID });
  const token = await links.create("reset", { userId: "ann", makerId: "teacher" });
  expect(await links.listOpen()).toContainEqual(expect.objectContaining({ userId: "ann", maker: "teacher" }));

  await losePermission(opened);
  expect(await links.find(token)).toBeNull();
  await expect(accounts.resetPassword(token, "taken over")).rejects.toThrow("revoked");
  expect(await links.listOpen()).toMatchObject([{ userId: "ben" }]);
  expect(await links.find(kept)).not.toBeNull();
});

test("the maker's permission is checked at use, and sharing a second class keeps it", async () => {
  const { store, db, taught } = await openClass();
  const { links, classes, accounts } = store;
  await classes.join("ann", (await classes.open(await classes.create("teacher", "Fridays"))).code);
  const token = await links.create("reset", { userId: "ann", makerId: "teacher" });
  await taught.remove("ann");
  expect(await links.find(token)).not.toBeNull();

  await db.member.deleteMany();
  await expect(accounts.resetPassword(token, "taken over")).rejects.toThrow("revoked");
  await classes.join("ann", taught.code);
  expect(await accounts.resetPassword(token, "a new password")).toBe("ann");
});

test("people are found whatever the case, the accents and the order of the words", async () => {
  const { store, addUser } = await openClass();
  const names = ["Jörg Müller", "ÉLODIE Strauß", "Ольга Işık", "Οδυσσέας", "100% a_b"];
  for (const [at, name] of names.entries()) await addUser(`user${at}`, name);
  const found = async (query) => (await store.accounts.search(query, 10)).people.map(({ name }) => name);
  const queries = [
    ["MÜLLER", "muller jorg", "Mu\u0308ller", "USER0"],
    ["élodie", "STRAUSS"],
    ["ОЛЬГА", "IŞIK"],
    ["ΟΔΥΣ"],
    ["%", "_"],
  ];
  for (const [at, alike] of queries.entries())
    for (const query of alike) expect(await found(query), query).toEqual([names[at]]);
  expect(await store.accounts.search("", 2)).toMatchObject({ people: [{ id: "teacher" }, { id: "ann" }], total: 7 });
});
