import { existsSync } from "node:fs";
import { join } from "node:path";
import { ScratchPostgresql } from "@/prisma/scratch/postgresql";
import { openPostgresqlDriver } from "@/prisma/store/database/postgresql-driver";
import { PASSWORD, Person } from "./people";
import { keepReviewing, storedReviews } from "./reviewing";
import { Server } from "./server";
import { expect, testWithoutServer } from "./testing";

const test = testWithoutServer.extend({
  cluster: async ({ folder }, provide) => {
    const database = await ScratchPostgresql.create();
    const args = ["--classroom", "--data", join(folder, "data"), "--course", join(folder, "course")];
    const servers = [0, 1].map(() => new Server(args, { env: { DATABASE_URL: database.url } }));
    await Promise.all(servers.map((server) => server.start()));
    await provide({ database, servers });
    await Promise.all(servers.map((server) => server.kill()));
    database.remove();
  },
});

test("two servers share everything through PostgreSQL, and outlive its restart and the loss of one", async ({
  cluster,
  folder,
}) => {
  test.slow();
  const {
    database,
    servers: [one, other],
  } = cluster;
  const admin = await Person.administrator(one);
  const taught = await admin.createClass();
  const learner = await taught.enrol("learner");
  const adminThere = await admin.at(other);
  const learnerThere = await learner.at(other);

  await test.step("sessions, media and rate limits", async () => {
    await learner.http.post("/api/media?name=a.png", { data: Buffer.from("picture") });
    expect(await learnerThere.get("/api/media?name=a.png")).toBe("picture");
    const here = await Person.visitor(one);
    const there = await Person.visitor(other);
    const guess = (visitor, password) =>
      visitor.tryPost("/api/sign-in", { kind: "password", username: "admin", password });
    await Promise.all(Array.from({ length: 10 }, (_, count) => guess(count % 2 ? here : there, "wrong")));
    expect((await guess(here, PASSWORD)).status).toBe(429);
  });

  const reviewing = keepReviewing([learner.http, learnerThere.http, learnerThere.http]);
  const goesOn = async () => {
    const before = reviewing.acknowledged.length;
    await expect.poll(() => reviewing.acknowledged.length).toBeGreaterThan(before + 20);
  };
  await test.step("a crash of the database", async () => {
    await goesOn();
    database.stop();
    await expect.poll(() => reviewing.refusals.size).toBeGreaterThan(0);
    expect((await (await Person.visitor(other)).http.get("/api/health")).status()).toBe(503);
    expect(await learner.get("/api/decks")).toContain("The database is not answering");
    database.start();
    await goesOn();
    for (const { http } of [learner, learnerThere]) await expect(await http.get("/api/decks")).toBeOK();
    expect([...reviewing.refusals]).toEqual([expect.stringContaining("The database is not answering")]);
  });

  await test.step("a read-only database", async () => {
    const idle = await taught.enrol("idle");
    database.reconfigure(["default_transaction_read_only = on"]);
    await expect.poll(() => [...reviewing.refusals].join()).toContain("read-only");
    await expect.poll(() => idle.get("/api/health")).toContain("read-only");
    expect(await idle.tryPost("/api/account", { kind: "sign-out" })).toEqual({
      status: 503,
      error: expect.stringContaining("read-only"),
    });
    await expect(await idle.http.get("/api/decks")).toBeOK();
    database.reconfigure(["default_transaction_read_only = off"]);
    await goesOn();
  });

  await test.step("the loss of a server", async () => {
    await learner.submit(["sleep 2\ndef double(n) = n * 2"]);
    await one.kill();
    await goesOn();
    await reviewing.stop();
    await expect.poll(() => adminThere.get(`${taught.api}/gradebook`)).toContain("Double it,yes,1");
  });

  const driver = await openPostgresqlDriver(database.url);
  const { ids, counted } = await storedReviews(driver);
  expect(ids).toEqual(expect.arrayContaining(reviewing.acknowledged));
  expect(counted).toEqual([ids.length, ids.length]);
  await reviewing.sendAllAgain(learnerThere.http);
  expect((await storedReviews(driver).finally(driver.close)).counted).toEqual([
    reviewing.sent.length,
    reviewing.sent.length,
  ]);
  expect(existsSync(join(folder, "data"))).toBe(false);
});
