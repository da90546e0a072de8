import { randomBytes } from "node:crypto";
import { DriverAdapterError } from "@prisma/driver-adapter-utils";
import { expect, inject, onTestFinished, test, vi } from "vitest";
import { RATE_LIMITS } from "@/engine/accounts/rate-limits";
import { addNote, MIGRATIONS, scratchFolder } from "../../testing";
import { explainFailure, READ_ONLY } from "../failures";
import { Store } from "../store";
import { openPostgresqlDriver } from "./postgresql-driver";

const PROFILE = { name: "Ann", username: "ann", password: "a long password" };

/** A store with a role of its own, which can be restricted without touching other tests. */
async function openRestrictable() {
  const role = `r${randomBytes(8).toString("hex")}`;
  const admin = await openPostgresqlDriver(inject("postgresql"));
  await admin.script(`CREATE ROLE ${role} LOGIN; CREATE SCHEMA ${role} AUTHORIZATION ${role}`);
  const postgresqlUrl = `${inject("postgresql").replace("eigenclass@", `${role}@`)}?schema=${role}`;
  const store = await Store.open({ dataFolder: scratchFolder(), migrationsFolder: MIGRATIONS, postgresqlUrl });
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => Promise.all([store.close(), admin.close()]).then(() => log.mockRestore()));
  await store.accounts.createByLink(await store.links.create("setup"), PROFILE);
  const [cookie] = (await store.sessions.start(PROFILE))[0].split(";");
  const run = (sql) => admin.script(sql.replaceAll("$role", role));
  /** A role's settings reach only new sessions. */
  const hinder = async (sql) => {
    await run(sql);
    await run("SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE usename = '$role'");
    // One more round trip, in which the pool reads that its connections have ended.
    await run("SELECT 1");
  };
  return { store, cookie, run, hinder };
}

const refusalOf = (work) =>
  work.then(
    () => "it worked",
    (error) => explainFailure(error)?.message ?? `unexplained: ${error}`,
  );

test("a read-only database is reported, refuses writes and signing out with a message, and is written again once it can be", async () => {
  const { store, cookie, run, hinder } = await openRestrictable();
  await hinder("ALTER ROLE $role SET default_transaction_read_only = on");
  expect(await store.ping()).toBe(READ_ONLY);
  expect(await refusalOf(addNote(store.of("local"), "n", ["a", "b"]))).toBe(READ_ONLY);
  expect(await refusalOf(store.accounts.rename("local", "Anne"))).toBe(READ_ONLY);
  expect(await refusalOf(store.sessions.signIn(PROFILE, "here"))).toBe(READ_ONLY);
  expect(await refusalOf(store.sessions.signOut(cookie))).toBe(READ_ONLY);
  expect((await store.sessions.viewerOf(cookie)).viewer.name).toBe("Ann");

  await run("ALTER ROLE $role RESET default_transaction_read_only");
  await expect.poll(() => refusalOf(store.sessions.signOut(cookie)), { timeout: 30_000 }).toBe("it worked");
  expect((await store.sessions.viewerOf(cookie)).viewer).toBeNull();
});

test.for([
  ["ALTER ROLE $role CONNECTION LIMIT 0", "no connection to spare"],
  ["ALTER ROLE $role NOLOGIN", "refuses this server"],
  ["REVOKE ALL ON ALL TABLES IN SCHEMA $role FROM $role", "refuses this server"],
])("after %s, every entry point says why", async ([sql, cause]) => {
  const { store, cookie, hinder } = await openRestrictable();
  await hinder(sql);
  expect(await refusalOf(store.ping())).toContain(cause);
  expect(await refusalOf(store.sessions.viewerOf(cookie))).toContain(cause);
  expect(await refusalOf(store.sessions.signOut(cookie))).toContain(cause);
  expect(await refusalOf(store.sessions.signIn(PROFILE, "here"))).toContain(cause);
  expect(await refusalOf(addNote(store.of("local"), "n", ["a", "b"]))).toContain(cause);
  expect(await refusalOf(store.backUp(`${scratchFolder()}/backup`))).toContain(cause);
});

test.for([
  ["53100", "disk is full"],
  ["53200", "not answering"],
  ["57014", "not answering"],
  ["40P01", "not answering"],
  ["55P03", "locked"],
  ["XX001", "damaged"],
  ["22012", "unexplained"],
])("the error %s is known by its code, in any language", async ([code, cause]) => {
  const { store, run } = await openRestrictable();
  await run(`CREATE FUNCTION $role.fail() RETURNS trigger LANGUAGE plpgsql AS $$BEGIN RAISE 'Fehler' USING ERRCODE = '${code}'; END$$;
    CREATE TRIGGER fail BEFORE UPDATE ON $role."User" EXECUTE FUNCTION $role.fail();
    CREATE TRIGGER fail BEFORE INSERT ON $role."RateCount" EXECUTE FUNCTION $role.fail()`);
  expect(await refusalOf(store.accounts.rename("local", "Anne"))).toContain(cause);
  expect(await refusalOf(store.rates.consume("key", RATE_LIMITS.costly))).toContain(cause);
});

test("the health check reports an error that an earlier request met", async () => {
  const { store, run } = await openRestrictable();
  await run('REVOKE UPDATE ON $role."User" FROM $role');
  expect(await refusalOf(store.accounts.rename("local", "Anne"))).toContain("refuses this server");
  expect(await store.ping()).toContain("refuses this server");
});

test.for(["ConnectionClosed", "DatabaseNotReachable", "SocketTimeout", "TooManyConnections", "TlsConnectionError"])(
  "the adapter's %s is known, which Prisma passes on bare from the start or end of a transaction",
  (kind) => expect(explainFailure(new DriverAdapterError({ kind }))?.status).toBe(503),
);
