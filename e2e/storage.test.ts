import { allSaved, button, check, expect, expectCode, LESSON, region, test, write } from "./testing";

const ANSWER = 'playlist = [215, 187, 143]\ndef playlist.running_time = "%d:%02d" % sum.divmod(60)';

test("after SIGKILL, another browser finds the answers, the place and the schedule", async ({
  page,
  server,
  browser,
}) => {
  await page.goto(LESSON);
  await expect(await check(region(page, "A playlist"), ANSWER)).toHaveText(/^Passed/);
  await write(region(page, "survives shouting"), "# half a thought");
  const card = page.locator("#card-list-singleton-methods");
  await button(card, "Show answer").click();
  await button(card, "Good").click();
  const placeSaved = page.waitForResponse((response) =>
    response.request().postData()?.includes('"anchor":"objects-that-cannot-have-one"'),
  );
  await page
    .locator("#objects-that-cannot-have-one")
    .evaluate((heading) => scrollBy(0, heading.getBoundingClientRect().top - innerHeight * 0.3));
  await placeSaved;
  await allSaved(page);
  await server.kill();
  await page.close();
  await server.start();

  const other = await (await browser.newContext({ baseURL: server.url })).newPage();
  await other.goto("/");
  await other.getByRole("link", { name: "Continue" }).click();
  await expect(other.getByRole("heading", { name: "Objects that cannot have one" })).toBeInViewport();
  await expectCode(region(other, "A playlist"), ANSWER);
  await expectCode(region(other, "survives shouting"), "# half a thought");
  await expect(other.getByText(/^1 of \d+ exercises solved/)).toBeVisible();
  await button(other.locator("#card-list-singleton-methods"), "Show answer").click();
  await expect(other.getByText(/comes back in (8|9|10) min/)).toBeVisible();
  await other.close();
});

test("work done while the server is offline waits in the browser, and is sent when it is back", async ({
  page,
  server,
  request,
}) => {
  await page.goto("/courses/sample/exercises");
  await expect(await check(region(page, "Double it"), "")).toHaveText(/^Not yet/);
  await server.kill();
  await expect(await check(region(page, "Double it"), "def double(offline) = offline * 2")).toHaveText(/^Passed/);
  await expect(page.getByRole("button", { name: /changes? waiting/ })).toBeVisible();

  await page.goto("about:blank");
  await server.start();
  await page.goto("/courses/sample/exercises");
  await expectCode(region(page, "Double it"), "def double(offline) = offline * 2");
  await allSaved(page);
  expect((await (await request.get("/api/courses/sample/progress")).json()).passed).toEqual(["double"]);
});

test("the server refuses other sites, bad changes and oversized ones", async ({ request }) => {
  const post = async (data, headers = {}) => (await request.post("/api/changes", { data, headers })).status();
  expect((await request.get("/api/health")).status()).toBe(200);
  expect((await request.get("/api/health", { headers: { Host: "evil.example" } })).status()).toBe(403);
  expect(await post({ changes: [] }, { Origin: "http://evil.example" })).toBe(403);
  expect(await post({ changes: [] })).toBe(200);
  expect(await post({ changes: [{ type: "draft" }] })).toBe(400);
  expect(await post("x".repeat(4_100_000))).toBe(413);
});
