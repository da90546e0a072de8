import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { card, comeBack, copies, DOUBLE, expectPicture, expectSteps, keepOffline, status, workers } from "./offline";
import {
  allSaved,
  button,
  check,
  chooseFile,
  downloadBy,
  errorsOf,
  expect,
  expectCode,
  region,
  testWithoutServer,
} from "./testing";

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

const test = testWithoutServer.extend({
  publish: ({ folder, sampleSite }, provide) =>
    provide((text, base) => {
      writeFileSync(join(folder, "course/05-project.mdx"), projectLesson(text));
      return sampleSite.publish(base);
    }),
});

test("a site is kept whole or not called ready, and then works with its host gone", async ({
  page,
  publish,
  sampleSite: host,
}) => {
  const errors = errorsOf(page);
  const url = await publish("First edition.", "/learn/");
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
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await expect(status(page)).toHaveText("Ready offline");
  expect(downloaded.filter((path) => path.includes("/ruby/code-"))).toHaveLength(1);
  await host.kill();

  await page.goto(`${url}courses/sample/sources/`);
  await button(page, "Step into method").click();
  await expect(region(page, "Steps")).toContainText("minitest.rb");

  await page.goto(`${url}courses/sample/examples?from=mail`);
  await expect(page).toHaveURL(`${url}courses/sample/examples/?from=mail`);
  await expectPicture(page.getByRole("img", { name: "A red dot" }));
  await page.evaluate(() => Object.assign(window, { isSamePage: true }));
  await page.locator("a[rel=next]").click();
  await expect(await check(region(page, "Double it"), `require "erb"\n${DOUBLE}`)).toHaveText(/^Passed/);
  await expectSteps(region(page, "Double it"));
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
  expect(errors).toEqual([]);
});

test("a site's new version arrives beside open tabs, and apart from the site above it", async ({
  page,
  context,
  publish,
  sampleSite: host,
}) => {
  await publish("First edition.", "/");
  const url = await publish("Below.", "/ruby/");
  await keepOffline(page, `${host.url}/settings/`);

  // Without a copy, a tab whose files are gone offers a reload.
  expect((await page.goto(`${url}courses/sample/exercises/`)).fromServiceWorker()).toBe(false);
  await publish("Second edition.", "/ruby/");
  host.intercept = ({ url }, response) => url.startsWith("/ruby/host/ruby/") && Boolean(response.writeHead(404).end());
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
});

test("a copy that is removed while it is being checked stays removed", async ({ page, publish }) => {
  await keepOffline(page, `${await publish("First edition.", "/")}settings/`);
  await page.evaluate(() => {
    // The next check finds the copy, and then stalls before it opens it.
    const has = caches.has.bind(caches);
    caches.has = async (name) => {
      const found = await has(name);
      caches.has = has;
      await new Promise((resume) => Object.assign(window, { resume }));
      return found;
    };
  });
  await comeBack(page);
  await page.waitForFunction(() => window.resume);
  await button(page, "Remove the offline copy").click();
  await page.evaluate(() => caches.keys().then(window.resume));
  await expect.poll(() => workers(page)).toEqual([]);
  expect(await copies(page)).toEqual([]);
});
