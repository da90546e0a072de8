import { DAY_MS } from "@/engine/review/schedule";
import { drawing } from "./media";
import { review } from "./reviewing";
import { addNote, allSaved, button, check, expect, region, test } from "./testing";

const card = (page) => page.getByRole("group", { name: "Card" });

async function answerEasy(page, cards) {
  for (let count = 0; count < cards; count++) {
    await expect(button(page, "Show answer")).toBeVisible();
    await page.keyboard.press("Space");
    await page.keyboard.press("4");
  }
  await allSaved(page);
}

/** Makes a note whose card has been in review, and due, for some days. */
async function addOverdue(request, front) {
  const change = review(`note:${await addNote(request, [front, "back"])}/0`);
  const atMs = Date.now() - 9 * DAY_MS;
  change.atMs = atMs;
  change.action.day -= 9;
  Object.assign(change.action.schedule, { state: "review", reviewedMs: atMs, dueMs: atMs + DAY_MS, intervalDays: 1 });
  await request.post("/api/changes", { data: { changes: [change] }, failOnStatusCode: true });
}

test("Study 10 more serves ten cards, also across a reload, and the end says that more are due", async ({
  page,
  request,
}) => {
  for (let at = 0; at < 24; at++) await addOverdue(request, `old ${at}`);
  for (let at = 0; at < 12; at++) await addNote(request, [`new ${at}`, "back"]);
  await request.post("/api/settings", { data: { newPerDay: 0, reviewsPerDay: 1 } });
  await page.goto("/review");
  await answerEasy(page, 1);
  await button(page, "Study 10 more").click();
  await answerEasy(page, 4);
  await page.reload();
  await expect(page.getByText("0 new 0 learning 6 to review")).toBeVisible();
  await answerEasy(page, 6);
  await expect(page.getByText("You gave 6 answers")).toContainText("More cards are due");
  await button(page, "Study 10 more").click();
  await answerEasy(page, 10);
  await button(page, "Study 10 more").click();
  await expect(page.getByText("7 new 0 learning 3 to review")).toBeVisible();
  await page.goto("/");
  await expect(page.getByRole("heading", { name: "Today's limit is reached" })).toBeVisible();
});

test("moving the day's start keeps today's answers and limits", async ({ page, request }) => {
  for (const front of ["one", "two"]) await addNote(request, [front, "back"]);
  // A zone where it is about noon, whenever the test runs.
  const timeZone = `Etc/GMT${(new Date().getUTCHours() - 12).toLocaleString("en", { signDisplay: "always" })}`;
  await request.post("/api/settings", { data: { newPerDay: 1, timeZone }, failOnStatusCode: true });
  await page.goto("/review");
  await answerEasy(page, 1);
  await page.goto("/settings");
  await page.waitForLoadState("networkidle");
  await page.getByLabel("The day starts at").selectOption("23");
  await button(page, "Save").click();
  await expect(page.getByText("Saved.")).toBeVisible();
  await page.goto("/stats");
  await expect(page.getByRole("region", { name: "Today" })).toContainText("Answers1");
  await page.goto("/review");
  await expect(page.getByText("today's limit of new cards")).toBeVisible();
});

test("a reset in a round can be undone after a reload", async ({ page, request }) => {
  await addOverdue(request, "old");
  await page.goto("/review");
  await button(page, "History").click();
  await button(page, "Reset to new").click();
  await allSaved(page);
  await page.reload();
  await expect(page.getByText("1 new")).toBeVisible();
  await button(page, "History").click();
  await button(page, "Undo the reset").click();
  await expect(page.getByText("1 to review")).toBeVisible();
});

test("the cards of a very long note come a few to a round, until all are done", async ({ page, request }) => {
  const text = Array.from({ length: 5 }, (_, at) => `{{c${at + 1}::x}} ${"word ".repeat(19_000)}`).join("");
  await addNote(request, [text], { typeId: "cloze" });
  await request.post("/api/settings", { data: { burySiblings: false } });
  await page.goto("/review");
  await expect(page.getByText("5 new")).toBeVisible();
  await answerEasy(page, 3);
  await button(page, "Keep going").click();
  await expect(card(page)).toBeVisible();
  await answerEasy(page, 2);
  await expect(page.getByText("The next card is due in")).toBeVisible();
});

test("a round is finished with the server stopped, whatever its cards need", {
  tag: ["@server", "@own-server"],
}, async ({ page, request, server }) => {
  const add = (id) => ({ type: "card", id, cardKey: `sample/${id}`, atMs: 1, action: { kind: "add" } });
  await request.post("/api/changes", {
    data: { changes: ["double", "stack", "times"].map(add) },
    failOnStatusCode: true,
  });
  await request.post("/api/media?name=box.svg", { data: drawing('width="40" height="30"') });
  await addNote(request, ["a box", "![box](box.svg)"]);
  const library = page.waitForEvent("requestfinished", (finished) => finished.url().includes("/ruby/library"));
  await page.goto("/review");
  await library;
  await server.kill();

  await expect(await check(region(page, "Double it"), "def double(n) = n**2")).toHaveText(/^Not yet/);
  await expect(page.getByText("That squares it.")).toBeVisible();
  await button(page, "Show solution").click();
  await expect(page.getByText("secret_solution * 2")).toBeVisible();
  await button(page, "Easy").click();

  await button(page, "Show answer").click();
  await expect(card(page).getByRole("img")).toHaveJSProperty("naturalWidth", 40);
  await button(page, "Edit").click();
  await expect(page.getByRole("dialog")).toContainText("The server is not answering");
  await page.keyboard.press("Escape");
  await button(page, "Easy").click();

  await expect(await check(region(page, "A stack"), "class Stack; def size = 0; end")).toHaveText(/^Passed/);
  await button(page, "Easy").click();
  await region(page, "Times").getByRole("textbox").fill("abab");
  await button(page, "Check").click();
  await button(page, "Easy").click();
  await expect(page.getByText("You gave 4 answers")).toBeVisible();
  await server.start();
  await allSaved(page);
});

test("Back shows a deck's counts as they are now", async ({ page, request }) => {
  for (const front of ["a", "b", "c"]) await addNote(request, [front, "back"]);
  const deck = page.getByRole("listitem").filter({ has: page.getByRole("heading", { name: "Ruby", exact: true }) });
  await page.goto("/decks");
  await expect(deck).toContainText("New3");
  await deck.getByRole("link", { name: /^Study/ }).click();
  await answerEasy(page, 2);
  await page.goBack();
  await expect(deck).toContainText("New1");
});
