import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import { openStore } from "../../testing";

/** A class of the instructor `teacher`, with the learner `ann` in it. Only `ann` has a password, as hashing is slow. */
export async function openClass() {
  const store = await openStore();
  const { db } = store.of(LOCAL_USER_ID).scope;
  const addUser = (id, name = id, role = "learner") => db.user.create({ data: { id, name, username: id, role } });
  await addUser("teacher", "teacher", "instructor");
  await addUser("ann");
  await db.account.create({
    data: { id: "a", userId: "ann", accountId: "ann", providerId: "credential", password: "" },
  });
  const taught = await store.classes.open(await store.classes.create("teacher", "Mondays"));
  await store.classes.join("ann", taught.code);
  return { store, db, taught, addUser };
}
