import { once } from "node:events";
import { createServer } from "node:http";
import { DAY_MS } from "@/engine/review/schedule";
import { drawing } from "./media";
import { card, comeBack, copies, DOUBLE, expectPicture, expectSteps, keepOffline, workers } from "./offline";
import { PASSWORD, Person } from "./people";
import { addNote, allSaved, button, check, expect, expectCode, region, test } from "./testing";

async function answerEasy(page, front) {
  await expect(card(page)).toContainText(front);
  await button(page, "Show answer").click();
  await page.keyboard.press("4");
}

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
  await expectSteps(region(page, "Double it"));
  // The answer is checked before the lesson's state, which has its key, has come.
  await page.route("**/questions/state", () => {}, { times: 1 });
  await page.locator("a[rel=next]").click();
  await region(page, "Times").getByRole("textbox").fill("abab");
  await button(region(page, "Times"), "Check").click();
  await expect(region(page, "Times").getByRole("status")).toHaveText(/^Passed/);
  await button(region(page, "Times"), "Show solution").click();
  await expect(page.getByText("1 of 3 cards started")).toBeVisible();
  await page.goto("/courses/sample");
  await expect(page.getByText("1 of 3 solved").first()).toBeVisible();
  await page.goto("/finish/sample");
  await page.getByRole("link", { name: "Practise now" }).click();
  await expect(region(page, "Question 1 of 2")).toBeVisible();
  await page.goto("/studio");
  await expect(page.getByRole("heading")).toHaveText("This page needs the server");
  await page.goto("/decks");
  await expect(page.getByText(/^\d+ cards, 1 started$/).first()).toBeVisible();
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
