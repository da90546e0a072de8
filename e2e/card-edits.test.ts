import { join } from "node:path";
import { default_w } from "ts-fsrs";
import { connectSqlite } from "@/prisma/store/database/libsql";
import { addNote, button, expect, test } from "./testing";

const rows = (page) => page.getByRole("row").filter({ has: page.getByRole("cell") });
const discard = async (page) => {
  await button(page, "Discard").click();
  await button(page.getByRole("dialog", { name: /^Discard/ }), "Discard").click();
};

test("two tabs of Add a card keep their own drafts, and add a card each", async ({ page, context }) => {
  await page.goto("/decks/edit");
  await page.getByLabel("Front").fill("first");
  const other = await context.newPage();
  await other.goto("/decks/edit");
  await expect(other.getByLabel("Front")).toHaveValue("first");
  await other.getByLabel("Front").fill("second");
  await page.waitForFunction(() => Object.keys(localStorage).filter((key) => key.includes("unsaved")).length === 2);
  await page.reload();
  await expect(page.getByLabel("Front")).toHaveValue("first");
  for (const tab of [page, other]) {
    await button(tab, "Add").click();
    await expect(tab.getByText("Added 1 card")).toBeVisible();
  }
  await page.goto("/decks/cards");
  await expect(rows(page)).toHaveText([/^second/, /^first/]);
});

test("an abandoned edit can be discarded, and saving one undoes no Move", async ({ page, request }) => {
  const id = await addNote(request, ["dog", "pes"]);
  await page.goto("/decks/cards");
  await button(page, "dog").click();
  await page.getByLabel("Back").fill("a mistake");
  await page.keyboard.press("Escape");
  await button(page, "dog").click();
  await expect(page.getByText("typed last time")).toBeVisible();
  await request.post("/api/cards", { data: { cards: [`note:${id}/0`], action: { kind: "tag", tags: ["since"] } } });
  await discard(page);
  await expect(page.getByLabel("Back")).toHaveValue("pes");
  await expect(page.getByRole("dialog").getByLabel("Tags")).toHaveValue("since");

  await page.goto(`/decks/edit?note=${id}`);
  await page.getByLabel("Front").fill("a dog");
  await request.post("/api/cards", { data: { cards: [`note:${id}/0`], action: { kind: "move", deck: "Czech" } } });
  await page.reload();
  await expect(page.getByLabel("Front")).toHaveValue("a dog");
  await expect(page.getByLabel("Deck", { exact: true })).toHaveValue("Czech");
  await button(page, "Save").click();
  await expect(page.getByText("Saved.")).toBeVisible();
  await page.goto("/decks/cards");
  await expect(rows(page)).toHaveText([/^a dogpesCzech/]);
});

test("a preview says when it is out of date, and catches up", { tag: "@server" }, async ({ page, context }) => {
  const preview = page.getByRole("region", { name: "Preview" });
  await page.goto("/decks/edit");
  await page.getByLabel("Front").fill("online");
  await expect(preview).toContainText("online");
  await context.setOffline(true);
  await page.getByLabel("Front").fill("typed since");
  await expect(preview).toContainText("out of date");
  await context.setOffline(false);
  await expect(preview).toContainText("typed since");
  await expect(preview).not.toContainText("out of date");
});

test("fitted parameters are deleted only after a question", { tag: ["@server", "@own-server"] }, async ({
  page,
  folder,
}) => {
  await page.goto("/settings");
  const database = connectSqlite(join(folder, "data", "eigenclass.db"));
  database.prepare("INSERT INTO Settings SELECT id, ? FROM User").run(JSON.stringify({ parameters: default_w }));
  database.close();
  await page.reload();
  await button(page, "Use the defaults").click();
  await button(page, "Cancel").click();
  await page.reload();
  await button(page, "Use the defaults").click();
  await button(page.getByRole("dialog"), "Use the defaults").click();
  await expect(page.getByText("parameters that suit most people")).toBeVisible();
});

test("two edits of one field are both kept", async ({ page, request }) => {
  const id = await addNote(request, ["dog", "pes"]);
  await page.setViewportSize({ width: 360, height: 640 });
  await page.goto("/decks/cards");
  await button(page, "dog").click();
  await page.getByLabel("Back").fill("mine");
  await addNote(request, ["dog", "theirs"], { id });
  await button(page, "Save").click();
  await expect(page.getByText("both versions are kept")).toBeInViewport();
  await expect(page.getByLabel("Back")).toHaveValue("theirs");
  await expect(rows(page)).toHaveText([/^dogmine/, /^dogtheirs/]);
  await page.getByRole("link", { name: "Open yours" }).click();
  await expect(page.getByLabel("Back")).toHaveValue("mine");
});

test("drafts that 0.1.0 left open, and overwrite no note", { tag: "@server" }, async ({ page, request }) => {
  const id = await addNote(request, ["stored", "back"]);
  await page.goto("/decks");
  await page.evaluate((id) => {
    const draft = { id, typeId: "basic", format: "markdown", tags: [], deck: "Ruby", editedFromMs: null };
    const key = `eigenclass:${document.documentElement.dataset.user}:unsaved-note:`;
    localStorage.setItem(key, JSON.stringify({ ...draft, fields: ["new draft", ""] }));
    localStorage.setItem(key + id, JSON.stringify({ ...draft, fields: ["old edit", ""] }));
  }, id);
  for (const [query, front, verb, said] of [
    ["", "new draft", "Add", "Added 1 card"],
    [`?note=${id}`, "old edit", "Save", "both versions are kept"],
  ]) {
    await page.goto(`/decks/edit${query}`);
    await expect(page.getByLabel("Front")).toHaveValue(front);
    await button(page, verb).click();
    await expect(page.getByText(said)).toBeVisible();
  }
  expect(await page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("unsaved")))).toEqual([]);
  await page.goto("/decks/cards");
  await expect(rows(page)).toHaveText([/^old edit/, /^new draft/, /^stored/]);
});

test("an old Settings form keeps newer values, and asks before it replaces one", async ({ page, request }) => {
  await page.goto("/settings");
  await page.waitForLoadState("networkidle");
  await expect(page.getByLabel("New cards a day")).toHaveValue("20");
  await request.post("/api/settings", { data: { newPerDay: 5, reviewsPerDay: 50 } });
  await page.getByLabel("New cards a day").fill("9");
  await button(page, "Save").click();
  await expect(page.getByText("“New cards a day” is now 5")).toBeVisible();
  await button(page, "Save").click();
  await expect(page.getByLabel("Reviews a day")).toHaveValue("50");
  await expect(page.getByLabel("New cards a day")).toHaveValue("9");
});

test("a deck's dialog and deletion say what happened, and Undo outlives a reload", { tag: "@server" }, async ({
  page,
  request,
}) => {
  const id = await addNote(request, ["dog", "pes"], { typeId: "reversed" });
  await request.post("/api/cards", { data: { cards: [`note:${id}/1`], action: { kind: "move", deck: "Back" } } });
  await page.goto("/decks");
  const deck = (name) => page.getByRole("listitem").filter({ has: page.getByRole("heading", { name, exact: true }) });
  const study = await deck("Back").getByRole("link", { name: "Study" }).getAttribute("href");
  await page.getByLabel("More for Back").click();
  await button(page, "Rename").click();
  await request.post("/api/decks", {
    data: { kind: "rename", id: decodeURIComponent(study.split("=")[1]), name: "Theirs" },
  });
  await page.getByLabel("Name", { exact: true }).fill("Mine");
  await page.keyboard.press("Enter");
  await expect(page.getByText("was renamed to Theirs elsewhere")).toBeVisible();
  await page.keyboard.press("Enter");

  await page.getByLabel("More for Mine").click();
  await button(page, "Delete").click();
  await expect(page.getByText("Deleted the deck Mine. Moved 1 card to the deck of its sibling.")).toBeVisible();
  await expect(deck("Ruby")).toContainText("2 cardsNew1");
  await page.reload();
  await page.route("/api/cards/undo", (route) => route.abort(), { times: 1 });
  await button(page, "Undo").click();
  await expect(page.getByRole("main").getByRole("alert")).toContainText("not answering");
  await button(page, "Undo").click();
  await expect(deck("Mine")).toContainText("1 card");

  await page.goto("/decks/cards");
  await page.getByLabel("Select this page").check();
  await button(page, "Unsuspend").click();
  await expect(page.getByText("Nothing was changed. 2 cards were not suspended.")).toBeVisible();
});
