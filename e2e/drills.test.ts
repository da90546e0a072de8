import { addNote, allSaved, button, expect, test } from "./testing";

const card = (page) => page.getByRole("group", { name: "Card" });
const reviewsOf = async (request, id) =>
  (await (await request.get(`/api/cards/history?key=note:${id}/0`)).json()).filter(({ kind }) => kind === "review");

async function answer(page, front, key) {
  await expect(card(page)).toHaveText(front);
  await page.keyboard.press("Space");
  await page.keyboard.press(key);
}

test("Anki's keys undo, bury, suspend, edit and show the history", async ({ page, request }) => {
  for (const front of ["one", "two", "three", "four"]) await addNote(request, [front, "back"]);
  await page.goto("/review");
  await answer(page, "one", "4");
  await allSaved(page);
  await page.keyboard.press("u");
  await answer(page, "one", "3");
  await page.keyboard.press("Control+z");
  await answer(page, "one", "1");
  await expect(card(page)).toHaveText("two");
  await page.keyboard.press("-");
  await expect(card(page)).toHaveText("three");
  await page.keyboard.press("@");

  await expect(card(page)).toHaveText("four");
  await page.keyboard.press("e");
  await expect(page.getByLabel("Front")).toBeFocused();
  await page.getByLabel("Front").fill("**4**");
  await page.keyboard.press("Control+Enter");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await answer(page, "4", "4");

  await expect(card(page)).toHaveText("one");
  await page.keyboard.press("i");
  await expect(page.getByRole("row")).toHaveText([/^When/, /Again1 min/]);
  await page.keyboard.press("Escape");
  await answer(page, "one", "4");
  await expect(page.getByText("You gave 3 answers, and recalled 2")).toContainText("Buried cards wait until tomorrow");

  await allSaved(page);
  await page.goto("/decks/cards");
  await expect(page.getByRole("row")).toHaveText([
    /Card/,
    /^4.*In \d+ days/,
    /^three.*Suspended/,
    /^two.*Buried/,
    /^one.*In \d+ day/,
  ]);
  await page.goto("/stats");
  await expect(page.getByRole("region", { name: "Today" })).toContainText("Answers3Recalled67%New cards2");
  await page.getByRole("region", { name: "Reviews" }).getByText("Show the numbers").click();
  await expect(page.getByRole("table", { name: "Reviews" }).getByRole("row").last().getByRole("cell")).toHaveText([
    "0",
    "0",
    "1",
    "2",
  ]);
});

test("the daily limit and siblings hold cards back, and practice stores nothing", async ({ page, request }) => {
  await addNote(request, ["dog", "pes"], { typeId: "reversed" });
  const cat = await addNote(request, ["cat", "kočka"], { tags: ["pets"] });
  await page.goto("/settings");
  await page.getByLabel("Learning steps", { exact: true }).fill("1 week");
  await button(page, "Save").click();
  await expect(page.getByText("Learning steps must be minutes or hours")).toBeVisible();
  await page.getByLabel("Learning steps", { exact: true }).fill("3m 2h");
  await page.getByLabel("New cards a day").fill("1");
  await button(page, "Save").click();
  await expect(page.getByText("Saved.")).toBeVisible();
  await button(page, "Fit to my history").click();
  await expect(page.getByText("There is too little history")).toBeVisible();

  await page.goto("/review?tag=pets&practise=1");
  await answer(page, "cat", "1");
  await answer(page, "cat", "3");
  await expect(page.getByText("1 card in 2 answers")).toBeVisible();
  expect(await reviewsOf(request, cat)).toEqual([]);

  await page.goto("/review");
  await button(page, "Show answer").click();
  await expect(button(page, "Good")).toHaveText("Good 2 h");
  await page.keyboard.press("3");
  await expect(page.getByText("The next card is due in")).toBeVisible();
  await allSaved(page);
  await page.reload();
  await button(page, "Study 10 more").click();
  await answer(page, "cat", "4");
  await expect(page.getByText("share a note")).toBeVisible();
});

test("reviews made while the server is offline outlive a reload, are stored once, and reach another tab", {
  tag: ["@server", "@own-server"],
}, async ({ page, context, server, request }) => {
  const ids = [
    await addNote(request, ["one", "1"]),
    await addNote(request, ["two", "2"]),
    await addNote(request, ["three", "3"]),
  ];
  const other = await context.newPage();
  await other.goto("/review");
  await expect(card(other)).toHaveText("one");
  await page.goto("/review");
  await expect(card(page)).toHaveText("one");
  await server.kill();

  await button(page, "Show answer").click();
  await button(page, "Easy").dblclick();
  await answer(page, "two", "4");
  await expect(button(page, "2 changes waiting")).toBeVisible();
  await expect(card(other)).toHaveText("three");

  await page.goto("about:blank");
  await server.start();
  await page.goto("/review");
  await expect(card(page)).toHaveText("three");
  await allSaved(page);
  expect(await Promise.all(ids.map(async (id) => (await reviewsOf(request, id)).length))).toEqual([1, 1, 0]);
});

test("a leech is pointed out and suspended, and one undo takes both back", async ({ page, request }) => {
  const id = await addNote(request, ["hard one", "back"]);
  const schedule = {
    state: "review",
    dueMs: 9e10,
    reviewedMs: 8e10,
    intervalDays: 3,
    stability: 3,
    difficulty: 9,
    step: 0,
    reviews: 30,
    lapses: 7,
  };
  const action = { kind: "review", rating: "good", durationMs: 1, day: 925, schedule };
  await request.post("/api/changes", {
    data: { changes: [{ type: "card", id: "old", cardKey: `note:${id}/0`, atMs: 8e10, action }] },
  });
  await request.post("/api/settings", { data: { suspendLeeches: true } });
  await page.goto("/review");
  await answer(page, "hard one", "1");
  await expect(page.getByText("That card is a leech")).toContainText("suspended");
  await button(page, "Undo").click();
  await allSaved(page);
  await page.reload();
  await expect(page.getByText("1 to review")).toBeVisible();
});

test("a course's cards join on request, and so does an exercise whose solution was shown", async ({ page }) => {
  await page.goto("/courses/sample/exercises");
  await button(page, "Show solution").first().click();
  await expect(page.getByText("will come back as a card")).toBeVisible();
  await allSaved(page);
  await page.goto("/review");
  await expect(page.getByRole("link", { name: "Exercises" })).toHaveAttribute("href", /exercises\/?#exercise-/);

  await page.goto("/decks");
  await page.getByLabel("More for Sample course").click();
  await button(page, "Add all its cards").click();
  await expect(page.getByText("4 cards, 4 started")).toBeVisible();
  await page.goto("/review?deck=sample&lesson=questions");
  await expect(page.getByText("3 new")).toBeVisible();
});
