import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { DAY_MS } from "@/engine/review/schedule";
import { drawing } from "./media";
import { PASSWORD, Person } from "./people";
import { FileHost, writeSite } from "./site";
import {
  addNote,
  allSaved,
  button,
  check,
  chooseFile,
  downloadBy,
  errorsOf,
  expect,
  expectCode,
  region,
  test,
  testWithoutServer,
} from "./testing";

const DOUBLE = "def double(n) = n * 2";
const projectLesson = (text) => `---
title: Project
---

${text}

<Project name="twice">

\`\`\`ruby file="test/twice_test.rb"
require "minitest/autorun"
\`\`\`

</Project>
`;

const status = (page) => region(page, "Offline").getByRole("status");
const card = (page) => page.getByRole("group", { name: "Card" });
const copies = (page) => page.evaluate(async () => (await caches.keys()).filter((name) => name.includes("offline")));
const workers = (page) =>
  page.evaluate(async () =>
    (await navigator.serviceWorker.getRegistrations()).map(({ scope }) => new URL(scope).pathname),
  );
const comeBack = (page) => page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));

async function keepOffline(page, url = "/settings") {
  await page.goto(url);
  await expect(region(page, "Offline")).toContainText(/It takes about [\d.]+ MB/);
  await button(page, "Keep offline").click();
  // The server first renders every lesson, and runs every answer.
  await expect(status(page)).toHaveText("Ready offline", { timeout: 110_000 });
}

async function answerEasy(page, front) {
  await expect(card(page)).toContainText(front);
  await button(page, "Show answer").click();
  await page.keyboard.press("4");
}

const expectPicture = (picture) =>
  expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);

async function startSite(folder, base) {
  const host = new FileHost(join(folder, "www"));
  const publish = (text, at = base) => {
    writeFileSync(join(folder, "course/05-project.mdx"), projectLesson(text));
    return writeSite(join(host.root, at), "--no-bundled", "--course", join(folder, "course"), "--base", at);
  };
  await publish("First edition.");
  await host.start();
  return { host, publish, url: host.url + base };
}

testWithoutServer(
  "a site is kept whole or not called ready, and then works with its host gone",
  async ({ page, folder }) => {
    const errors = errorsOf(page);
    const { host, url } = await startSite(folder, "/learn/");
    await page.goto(`${url}settings/`);
    const manifestUrl = await page.locator("link[rel=manifest]").evaluate((link) => link.href);
    const { id, icons } = await (await page.request.get(manifestUrl)).json();
    expect(id).toBe("/learn/");
    for (const { src, sizes } of icons)
      expect(sizes).toContain(`${(await (await page.request.get(host.url + src)).body()).readUInt32BE(16)}x`);
    expect(await workers(page)).toEqual([]);

    // The host serves a file of another version, and then drops the connection.
    let fail = (response) => response.end("stale");
    const downloaded = [];
    host.intercept = ({ url, headers }, response) => {
      if (headers["x-eigenclass-download"]) downloaded.push(url);
      return Boolean(url.includes("/sample/questions/") && fail?.(response));
    };
    await button(page, "Keep offline").click();
    await expect(region(page, "Offline").getByRole("alert")).toContainText("sample/questions");
    fail = (response) => response.destroy();
    await button(page, "Try again").click();
    await expect(region(page, "Offline").getByRole("alert")).toContainText("interrupted");
    await expect(status(page)).toHaveText("Not complete");
    fail = null;
    await button(page, "Try again").click();
    await expect(status(page)).toHaveText("Ready offline");
    expect(downloaded.filter((path) => path.includes("/ruby/code-"))).toHaveLength(1);
    await host.kill();

    await page.goto(`${url}courses/sample/examples?from=mail`);
    await expect(page).toHaveURL(`${url}courses/sample/examples/?from=mail`);
    await expectPicture(page.getByRole("img", { name: "A red dot" }));
    await page.evaluate(() => Object.assign(window, { isSamePage: true }));
    await page.locator("a[rel=next]").click();
    await expect(await check(region(page, "Double it"), `require "erb"\n${DOUBLE}`)).toHaveText(/^Passed/);
    expect(await page.evaluate(() => window.isSamePage)).toBe(true);
    await allSaved(page);

    await page.goto(`${url}courses/sample/project/index.html`);
    await expect(button(page, "Search")).toBeEnabled();
    const zip = page.waitForEvent("download");
    await page.getByRole("link", { name: "Download twice.zip" }).click();
    expect(Object.keys(unzipSync(readFileSync(await (await zip).path())))).toContain("twice/test/twice_test.rb");
    await page.goto(`${url}decks/import/`);
    await chooseFile(page, "Choose a file", { name: "sky.txt", buffer: Buffer.from("Red\tMars\n") });
    await button(page, "Import 1 card").click();
    await page.getByRole("link", { name: "Study now" }).click();
    await expect(card(page)).toContainText("Red");
    await page.goto(`${url}settings/`);
    expect((await downloadBy(page, "Download a backup")).buffer.length).toBeGreaterThan(0);

    await page.evaluate(async () => {
      const cache = await caches.open("eigenclass-offline:/learn/");
      await cache.delete((await cache.keys()).find(({ url }) => url.includes("dot.svg")));
    });
    await page.reload();
    await expect(status(page)).toHaveText("Not complete");
    await host.start();
    await button(page, "Try again").click();
    await expect(status(page)).toHaveText("Ready offline");
    await host.kill();
    expect(errors).toEqual([]);
  },
);

testWithoutServer(
  "a site's new version arrives beside open tabs, and apart from the site above it",
  async ({ page, context, folder }) => {
    const { host, publish } = await startSite(folder, "/");
    const url = `${host.url}/ruby/`;
    await publish("Below.", "/ruby/");
    await keepOffline(page, `${host.url}/settings/`);

    // Without a copy, a tab whose files are gone offers a reload.
    expect((await page.goto(`${url}courses/sample/exercises/`)).fromServiceWorker()).toBe(false);
    await publish("Second edition.", "/ruby/");
    host.intercept = ({ url }, response) =>
      url.startsWith("/ruby/host/ruby/") && Boolean(response.writeHead(404).end());
    await check(region(page, "Double it"), DOUBLE);
    await expect(page.getByText("A new version is ready.")).toBeVisible();
    host.intercept = undefined;
    await button(page.getByLabel("New version"), "Reload").click();
    await expect(page.getByText("A new version is ready.")).toBeHidden();
    await expectCode(region(page, "Double it"), DOUBLE);

    await keepOffline(page, `${url}settings/`);
    await page.goto(`${url}courses/sample/`);
    rmSync(join(host.root, "ruby/courses"), { recursive: true });
    await publish("Third edition.", "/ruby/");
    const downloaded = [];
    host.intercept = ({ url }) => !downloaded.push(url);
    await comeBack(page);
    await expect(page.getByText("A new version is ready.")).toBeVisible();
    expect(downloaded.filter((path) => /_next|\/code-/.test(path))).toEqual([]);

    const fresh = await context.newPage();
    await fresh.goto(`${url}settings/`);
    await expect(status(fresh)).toHaveText("Ready offline");
    await host.kill();
    await page.getByRole("link", { name: "Project", exact: true }).click();
    await expect(page.getByText("Second edition.")).toBeVisible();
    await fresh.goto(`${url}courses/sample/project/`);
    await expect(fresh.getByText("Third edition.")).toBeVisible();

    const editions = () =>
      fresh.evaluate(async () => {
        const keys = await (await caches.open("eigenclass-offline:/ruby/")).keys();
        return keys.filter(({ url }) => url.includes("/project/payload-")).length;
      });
    expect(await editions()).toBe(2);
    await page.close();
    await host.start();
    await fresh.goto(`${url}settings/`);
    await expect.poll(editions).toBe(1);
    await button(fresh, "Remove the offline copy").click();
    await expect.poll(() => workers(fresh)).toEqual(["/"]);
    expect(await copies(fresh)).toEqual(["eigenclass-offline:/"]);
    await host.kill();
    await fresh.goto(`${host.url}/courses/sample/project/`);
    await expect(fresh.getByText("First edition.")).toBeVisible();
  },
);

test("the server's copy has what was done online, serves day after day, and yields its port", async ({
  page,
  request,
  server,
}) => {
  test.slow();
  await request.post("/api/settings", { data: { newPerDay: 2 }, failOnStatusCode: true });
  await request.post("/api/media?name=teal.svg", { data: drawing('width="9" height="9"'), failOnStatusCode: true });
  for (const front of ["one", "two ![teal](teal.svg)", "three", "four", "five"])
    await addNote(request, [front, "back"]);
  await keepOffline(page);

  const snapshots = [];
  page.on("request", (sent) => sent.url().endsWith("/snapshot") && snapshots.push(sent));
  await page.goto("/courses/sample/exercises");
  await expect(await check(region(page, "Double it"), DOUBLE)).toHaveText(/^Passed/);
  await page.getByRole("link", { name: "Review", exact: true }).click();
  await answerEasy(page, "one");
  await allSaved(page);
  expect(snapshots).toEqual([]);
  await server.kill();

  await page.goto("/courses/sample/exercises");
  await expectCode(region(page, "Double it"), DOUBLE);
  await page.locator("a[rel=next]").click();
  await region(page, "Times").getByRole("textbox").fill("abab");
  await button(region(page, "Times"), "Check").click();
  await expect(region(page, "Times").getByRole("status")).toHaveText(/^Passed/);
  await page.goto("/courses/sample");
  await expect(page.getByText("1 of 3 solved").first()).toBeVisible();
  await page.goto("/studio");
  await expect(page.getByRole("heading")).toHaveText("This page needs the server");
  await page.goto("/decks");
  await page.locator("a[href^='/review?deck=deck']").first().click();
  await expectPicture(card(page).getByRole("img", { name: "teal" }));
  await answerEasy(page, "two");
  await expect(page.getByText("today's limit of new cards")).toBeVisible();
  const deckUrl = page.url();

  await page.clock.setSystemTime(Date.now() + DAY_MS);
  await page.goto(deckUrl);
  await answerEasy(page, "three");
  await page.reload();
  await answerEasy(page, "four");
  await button(page, "Study 10 more").click();
  await expect(card(page)).toContainText("five");

  // Something else has the port: first a proxy with no server behind it, then one that hangs, then another app.
  let answer = (response) => response.writeHead(502).end("Bad gateway");
  const other = createServer((_, response) => answer(response));
  const stopOther = () => Promise.all([once(other.close(), "close"), other.closeAllConnections()]);
  const listen = () => once(other.listen(Number(new URL(server.url).port), "127.0.0.1"), "listening");
  await listen();
  await page.goto("/");
  await expect(page.getByRole("heading", { name: /due|limit/ })).toBeVisible();
  answer = () => {};
  await page.goto("/courses/sample/exercises");
  await expectCode(region(page, "Double it"), DOUBLE);
  await stopOther();

  await server.start();
  await allSaved(page);
  const { history } = await (await request.get("/api/stats")).json();
  expect(history.days.reduce((sum, { newCards }) => sum + newCards, 0)).toBe(4);
  await server.kill();

  answer = (response) => response.writeHead(200, { "Content-Type": "text/html" }).end("<h1>Another app</h1>");
  await listen();
  await page.goto("/");
  await expect(page.getByRole("heading")).toHaveText("Another app");
  await expect.poll(() => workers(page)).toEqual([]);
  await expect.poll(() => page.evaluate(() => caches.keys())).toEqual([]);
  await stopOther();
});

test.describe(() => {
  test.use({ serveWith: "--classroom" });
  test.slow();

  test("a classroom's copy follows the class's rules, and goes with its user", async ({ page, context, server }) => {
    const admin = await Person.administrator(server);
    const taught = await admin.createClass("sample", "questions");
    await taught.enrol("ann");
    await taught.enrol("ben");
    const signIn = (username) =>
      context.request.post("/api/sign-in", {
        data: { kind: "password", username, password: PASSWORD },
        failOnStatusCode: true,
      });
    const kept = () =>
      page.evaluate(async () => {
        const cache = await caches.open("eigenclass-offline:/");
        const { current } = await (await cache.match("/offline-record/versions")).json();
        const { url, stamp } = current.files.find(({ url }) => url === "api/offline/lessons/sample/exercises");
        return (await cache.match(`/${url}?stamp=${stamp}`)).text();
      });
    await signIn("ben");
    await keepOffline(page);
    await page.getByLabel("More").click();
    await button(page, "Sign out").click();
    await expect(button(page, "Sign in")).toBeVisible();
    expect([await copies(page), await workers(page)]).toEqual([[], []]);

    await signIn("ann");
    await keepOffline(page);
    expect(await kept()).toContain("secret_solution");
    const terms = { courseId: "sample", lessonId: "exercises", dueMs: Date.now() + DAY_MS, showsSolutions: false };
    await admin.post(taught.api, { kind: "assign", ...terms });
    await comeBack(page);
    await expect.poll(kept).not.toContain("secret_solution");

    await server.kill();
    await page.goto("/courses/sample/exercises");
    await expect(page.getByText("Your instructor sees the answers")).toBeVisible();
    await expect(await check(region(page, "Double it"), DOUBLE)).toHaveText(/^Passed/);
    await server.start();
    await allSaved(page);

    await signIn("ben");
    await page.goto("/settings");
    await expect.poll(() => copies(page)).toEqual([]);
  });
});
