import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { PASSWORD, Person } from "./people";
import { addNote, allSaved, button, expect, expectCode, region, test, write } from "./testing";

const eigenclass = (...args) => spawnSync(process.execPath, ["cli/bin.js", ...args], { encoding: "utf8" });
const signIn = (person, username, password = PASSWORD) =>
  person.tryPost("/api/sign-in", { kind: "password", username, password });
const reset = (person, link, password) =>
  person.tryPost("/api/sign-in", { kind: "reset", token: /link=(\w+)/.exec(link)[1], password });

async function signInOn(page, username) {
  await page.getByLabel("Username").fill(username);
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Sign in").click();
}

test("the first account takes over the lone learner's cards, and sign-in is then needed for good", async ({
  page,
  request,
  server,
}) => {
  await addNote(request, ["From before", "accounts"]);
  await server.kill();
  server.args.push("--classroom");
  await server.start();
  await page.goto("/decks");
  await expect(page).toHaveURL("/sign-in?next=%2Fdecks");
  await expect(page.getByText("There is no account here yet.")).toBeVisible();

  const [link] = /http\S+link=\w+/.exec(server.printed);
  await page.goto(link);
  await page.getByLabel("Your name").fill("First");
  await page.getByLabel("Username").fill("First");
  await page.getByLabel("Password").fill("short");
  await button(page, "Create account").click();
  await expect(page.getByText("A password needs at least 8 characters.")).toBeVisible();
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Create account").click();
  await expect(page).toHaveURL("/classes");
  await page.getByLabel("More").click();
  await button(page, "Sign out").click();
  await expect(page).toHaveURL("/sign-in");
  await page.goto(link);
  await expect(page.getByRole("heading", { name: "This link no longer works" })).toBeVisible();

  await server.kill();
  server.args.pop();
  await server.start();
  await page.goto("/decks/cards");
  await signInOn(page, " FIRST ");
  await expect(page.getByText("From before")).toBeVisible();
});

test.describe("in a classroom", () => {
  test.use({ serveWith: "--classroom" });

  test("passwords are reset by one-time links, each only by whom it may be", async ({ server, folder }) => {
    const admin = await Person.administrator(server);
    const teacher = await admin.invite("teacher");
    const colleague = await admin.invite("colleague");
    const taught = await teacher.createClass();
    const learner = await taught.enrol("learner");
    const visitor = await Person.visitor(server);
    const stranger = await (await colleague.createClass()).enrol("stranger");
    for (const person of [colleague, admin]) await person.post("/api/join", { code: taught.code.toLowerCase() });

    const asksFor = async (person) =>
      (await teacher.tryPost(taught.api, { kind: "reset", learnerId: await person.id() })).status;
    expect([await asksFor(colleague), await asksFor(admin), await asksFor(stranger)]).toEqual([403, 403, 404]);
    expect((await admin.tryPost("/api/people", { kind: "reset", id: "local" })).error).toContain("reset-password");

    const { link } = await teacher.post(taught.api, { kind: "reset", learnerId: await learner.id() });
    expect((await reset(visitor, link, "a new password")).status).toBe(200);
    expect((await reset(visitor, link, "a third password")).status).toBe(403);
    expect((await learner.tryPost("/api/changes", { changes: [] })).status).toBe(401);
    expect((await signIn(learner, "learner")).status).toBe(401);
    expect((await signIn(learner, "learner", "a new password")).status).toBe(200);

    // A link from the time when somebody was a learner must not open an instructor's account.
    const early = await teacher.post(taught.api, { kind: "reset", learnerId: await learner.id() });
    await admin.post("/api/people", { kind: "role", id: await learner.id(), role: "instructor" });
    expect((await reset(visitor, early.link, "taken over")).status).toBe(403);

    const forTeacher = await admin.post("/api/people", { kind: "reset", id: await teacher.id() });
    expect((await reset(visitor, forTeacher.link, "a new password")).status).toBe(200);
    expect(
      (await reset(visitor, eigenclass("reset-password", "--data", join(folder, "data")).stdout, "a new password"))
        .status,
    ).toBe(200);
    expect(await visitor.id()).toBe("local");
  });

  test("a code can be revoked, and guesses lock out one username, not a class behind one IP address", async ({
    server,
  }) => {
    const admin = await Person.administrator(server);
    const taught = await admin.createClass();
    for (const name of ["ann", "ben"]) await taught.enrol(name);
    await expect(taught.enrol("ANN")).rejects.toThrow("is taken");
    await admin.post(taught.api, { kind: "code", isOpen: true });
    await expect(taught.enrol("late")).rejects.toThrow("revoked");

    const behindProxy = (ip) => Person.visitor(server, { "X-Forwarded-For": ip, "X-Forwarded-Proto": "https" });
    const school = await behindProxy("198.51.100.1");
    const home = await behindProxy("198.51.100.2");
    const guesses = await Promise.all(Array.from({ length: 12 }, (_, n) => signIn(school, "ann", `guess ${n}`)));
    expect(guesses.filter(({ status }) => status === 401)).toHaveLength(10);
    expect(await signIn(school, "ann")).toEqual({ status: 429, error: expect.stringMatching(/Try again in \d min/) });
    expect((await signIn(school, "ben")).status).toBe(200);
    expect((await signIn(home, "ann")).status).toBe(200);

    const cookieOf = async ({ http }, headers) =>
      (
        await http.post("/api/sign-in", { headers, data: { kind: "password", username: "ben", password: PASSWORD } })
      ).headers()["set-cookie"];
    const overTls = await cookieOf(home, { Host: "class.example", Origin: "https://class.example" });
    expect(overTls).toMatch(/HttpOnly; SameSite=Lax; Secure$/);
    expect(await cookieOf(admin, { Host: "laptop.lan:3000", Origin: "http://laptop.lan:3000" })).toMatch(
      /HttpOnly; SameSite=Lax$/,
    );
  });

  test("everyone can take their own data away, and delete it", async ({ server, folder }) => {
    const admin = await Person.administrator(server);
    const taught = await admin.createClass();
    const ann = await taught.enrol("ann");
    const ben = await taught.enrol("ben");
    for (const [{ http }, word] of [
      [ann, "annsword"],
      [ben, "bensword"],
      [admin, "adminsword"],
    ])
      await addNote(http, [word, "back"]);
    await ann.submit(["annsanswer"]);

    const own = await (await ann.http.get("/api/account")).body();
    expect(gunzipSync(own).toString()).toMatch(/annsword/);
    expect(gunzipSync(own).toString()).toMatch(/annsanswer/);
    expect(gunzipSync(own).toString()).not.toMatch(/bensword|adminsword|password/);
    writeFileSync(join(folder, "own"), own);
    const home = ["--data", join(folder, "home")];
    expect(eigenclass("restore", join(folder, "own"), ...home).status).toBe(0);
    expect(eigenclass("export", join(folder, "own.csv"), ...home).stdout).toContain("1 card");

    expect((await ann.tryPost("/api/account", { kind: "delete", current: "wrong" })).status).toBe(403);
    for (const person of [ann, admin]) await person.post("/api/account", { kind: "delete", current: PASSWORD });
    expect((await signIn(ann, "ann")).status).toBe(401);
    expect((await signIn(admin, "admin")).status).toBe(200);
    const left = gunzipSync(await (await admin.http.get("/api/backup")).body()).toString();
    expect(left).toContain("bensword");
    expect(left).not.toMatch(/annsword|annsanswer|adminsword|"ann"/);

    // A backup without accounts leaves the administrator a way back in.
    const restoring = await (await admin.http.post("/api/restore", { data: own })).text();
    const again = await Person.signedUp(server, "again", { kind: "link", token: /link=(\w+)/.exec(restoring)[1] });
    expect(await again.get("/api/cards")).toContain("annsword");
  });

  test("on a shared computer, unsent work waits for its owner", async ({ page, context, server }) => {
    const taught = await (await Person.administrator(server)).createClass();
    for (const name of ["ann", "ben"]) await taught.enrol(name);
    const exercise = region(page, "Double it");
    await page.goto("/courses/sample/exercises");
    await signInOn(page, "ann");
    await expect(exercise).toBeVisible();
    await allSaved(page);
    await context.request.post("/api/sign-in", { data: { kind: "password", username: "ben", password: PASSWORD } });
    await write(exercise, "anns_code");
    await expect(button(page, "Sign in to save")).toBeVisible();

    await page.reload();
    await expect(button(exercise, "Check")).toBeEnabled();
    await expectCode(exercise, "def double(n)\nend");
    await context.clearCookies();
    await page.reload();
    await signInOn(page, "ann");
    await expectCode(exercise, "anns_code");
    await allSaved(page);
  });
});
