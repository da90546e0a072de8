import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writePackage } from "@/engine/decks/anki/write-package";
import { BUILT_IN_TYPES } from "@/engine/decks/note";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { drawing, silence } from "./media";
import { addNote, allSaved, button, chooseFile, downloadBy, expect, region, test } from "./testing";

const card = (page) => page.getByRole("group", { name: "Card" });

test("a cloze with code and a picture, and a card that runs, are written and reviewed", async ({ page }) => {
  await page.goto("/decks/edit");
  await page.getByLabel("Type").selectOption("cloze");
  const text = page.getByLabel("Text", { exact: true });
  await text.fill("```ruby\ndef get = Net::HTTP\n```\n");
  await text.evaluate((field) => field.setSelectionRange(18, 27));
  await button(page, "Hide").click();
  await text.press("Control+End");
  await chooseFile(page, "Picture", { name: "a dot.svg", buffer: readFileSync("e2e/course/dot.svg") });
  await expect(region(page, "Preview").locator("pre")).toHaveText(["def get = […]", "def get = Net::HTTP"]);
  await expect(region(page, "Preview").locator(".keyword").first()).toHaveText("def");
  await expect(region(page, "Preview").locator("img").first()).not.toHaveJSProperty("naturalWidth", 0);
  await page.reload();
  await expect(text).toHaveValue(/c1::Net::HTTP/);
  await button(page, "Add").click();
  await expect(page.getByText("Added 1 card to My cards")).toBeVisible();

  await page.getByLabel("Type").selectOption("prints");
  await page.getByLabel("Code").fill("p Object.new");
  await button(page, "Add").click();
  await expect(page.getByText("nobody could predict")).toBeVisible();
  await page.getByLabel("Code").fill("p 6 * 7");
  await button(page, "Run").click();
  await expect(region(page, "Preview")).toContainText("42");
  await page.getByLabel("Code").fill("p 1.send(:+, 2)");
  await expect(region(page, "Preview")).not.toContainText("42");
  await button(page, "Add").click();
  await expect(page.getByText("Added 1 card")).toBeVisible();

  await page.goto("/review");
  await button(page, "Show answer").click();
  await page.keyboard.press("4");
  await expect(page.getByLabel("What does it print?")).toBeFocused();
  await page.keyboard.type("4");
  await page.keyboard.press("Control+Enter");
  await expect(page.getByText("Space for Again")).toBeVisible();
  await page.keyboard.press("Space");
  await page.getByLabel("What does it print?").fill("3");
  await button(page, "Show answer").click();
  await expect(card(page).getByRole("status")).toHaveText(/^Passed/);
  await expect(page.getByText("Space for Good")).toBeVisible();
});

test("an example and a snippet each become a card in one step", async ({ page }) => {
  await page.goto("/courses/sample/examples");
  await button(page, "Make a card").nth(1).click();
  await expect(page.getByRole("link", { name: "Edit the card" })).toBeVisible();
  await page.goto(`/playground#code=${encodeURIComponent("[1, 2].map do |n|\n  n * 21\nend")}`);
  await button(page, "Make a card").click();
  await expect(page.getByRole("link", { name: "Edit the card" })).toBeVisible();
  await page.goto("/decks/cards");
  await expect(page.getByRole("row")).toHaveText([
    /Card/,
    /end # => \[…\].*end # => \[21, 42\]/,
    /price \* 3 # => \[…\].*price \* 3 # => 6/,
  ]);
});

test("the browser finds, moves, tags and deletes cards, and undoes the deletion", async ({ page, request }) => {
  for (const front of ["alpha", "beta", "alphabet"]) await addNote(request, [front, "<b>text</b>"]);
  await page.goto("/decks/cards");
  await page.getByLabel("Search cards").fill("alph");
  await expect(page.getByText("2 cards")).toBeVisible();
  for (const [verb, label, value, said] of [
    ["Move", "To the deck", "Greek::Letters", "Moved"],
    ["Tag", "Tags", "first", "Tagged"],
  ]) {
    await page.getByLabel("Select this page").check();
    await button(page, verb).click();
    await page.getByLabel(label).fill(value);
    await page.keyboard.press("Enter");
    await expect(page.getByText(`${said} 2 cards`)).toBeVisible();
  }
  await expect(page.getByRole("row").last()).toContainText("alpha<b>text</b>Greek › Lettersfirst");
  await page.getByLabel("Select this page").check();
  await button(page, "Delete").click();
  await expect(page.getByText("No cards here")).toBeVisible();
  await button(page, "Undo").click();
  await expect(page.getByRole("row")).toHaveCount(3);
  await page.goto("/decks");
  await expect(page.getByRole("listitem").filter({ hasText: "Letters" })).toHaveText([
    /^Greek2 cardsNew2/,
    /^Letters2 cardsNew2/,
  ]);
});

test("an import asks what it cannot tell, shows a preview, and what it brings runs no script and fetches nothing", async ({
  page,
  baseURL,
}) => {
  const foreign = [];
  await page.route(
    (url) => url.origin !== baseURL,
    (route) => foreign.push(route.request().url()) && route.abort(),
  );
  const hostile =
    "<img src=x onerror=window.ran=1><script>window.ran=1</script><img src=http://pictures.invalid/a.png><a href=javascript:window.ran=1>caf\xe9</a>";
  await page.goto("/decks/import");
  await chooseFile(page, "Choose a file", { name: "broken.apkg", buffer: Buffer.from("PK\x03\x04") });
  await expect(page.getByRole("main").getByRole("alert")).toContainText(/package|ZIP/);
  await chooseFile(page, "Choose another file", {
    name: "old.txt",
    buffer: Buffer.from(`#separator:tab\n#html:true\n${hostile}\tcoffee\nlonely\n`, "latin1"),
  });
  await page.getByRole("button", { name: /1252/ }).click();
  await expect(region(page, "Preview")).toContainText("café");
  await expect(region(page, "Left out")).toContainText("line 4");
  await page.getByLabel("Separator").fill("pipe");
  await expect(button(page, "Read it again")).toBeVisible();
  await page.getByLabel("Separator").fill("");
  await page.getByLabel("Into the deck").fill("French");
  await button(page, "Import 1 card").click();
  await page.getByRole("link", { name: "Study now" }).click();
  await card(page).getByText("café").click();
  await expect(page.getByRole("link", { name: "French" })).toBeVisible();
  expect([await page.evaluate(() => window.ran), foreign]).toEqual([undefined, []]);

  await page.goto("/decks/import");
  await button(page, "Paste text").click();
  await page.getByLabel("Cards", { exact: true }).fill("dog\tpes\ncat\tkočka");
  await page.getByLabel("Deck", { exact: true }).fill("Czech");
  await button(page, "Preview").click();
  await button(page, "Import 2 cards").click();
  await page.getByRole("link", { name: "See the decks" }).click();
  await expect(page.getByRole("listitem").filter({ hasText: "Czech" })).toContainText("2 cards");
});

test("the answer to a long question is scrolled into sight, and a side's sounds play in turn", async ({
  page,
  request,
}) => {
  for (const name of ["a.wav", "b.wav"])
    await request.post(`/api/media?name=${name}`, { data: silence(name === "a.wav" ? 400 : 800) });
  await addNote(request, ["line\n\n".repeat(40), "the answer [sound:a.wav] [sound:b.wav]"]);
  await page.goto("/review");
  await page.evaluate(() => {
    window.heard = [];
    addEventListener("ended", ({ target }) => window.heard.push(/\w\.wav/.exec(target.dataset.src)[0]), true);
  });
  const heard = () => page.evaluate(() => window.heard.join(" "));
  await expect(card(page)).toBeVisible();
  await page.keyboard.press("Space");
  await expect(card(page).locator("audio").last()).toBeInViewport();
  await expect.poll(heard).toBe("a.wav b.wav");
  await page.keyboard.press("r");
  await expect.poll(heard).toBe("a.wav b.wav a.wav b.wav");
});

test("a picture is found however the accent in its name is spelled", async ({ page, request, folder }) => {
  const packed = "café.svg".normalize("NFD");
  const uploaded = "thé.svg".normalize("NFD");
  const data = drawing('width="40" height="30"');
  const cards = [{ ordinal: 0, deck: "French", position: 0, schedule: null, modifiedMs: null, log: [] }];
  const fields = [`<img src="${packed}"><img src="${uploaded}">`, "Drinks."];
  const note = { guid: "a", type: BUILT_IN_TYPES.basic, format: "html", fields, tags: [], modifiedMs: 1000, cards };
  const deck = join(folder, "deck.apkg");
  const media = [{ name: packed, read: async () => data }];
  await writePackage(nodePlatform, deck, { notes: [note], media }, { timeZone: "UTC", dayStartHour: 4 });
  await request.post(`/api/media?name=${encodeURIComponent(uploaded)}`, { data });
  await page.goto("/decks/import");
  await chooseFile(page, "Choose a file", deck);
  await button(page, "Import 1 card").click();
  await page.getByRole("link", { name: "Study now" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("French");
  for (const at of [0, 1]) await expect(card(page).locator("img").nth(at)).toHaveJSProperty("naturalWidth", 40);
});

test("cards are exported, backed up and restored from the page", async ({ page, request }) => {
  await addNote(request, ["kept", "back"]);
  await page.goto("/decks");
  await button(page, "Export").click();
  await page.getByLabel("Format").selectOption("csv");
  expect((await downloadBy(page, "Download")).buffer.toString()).toContain("kept,back");
  await page.goto("/settings");
  const backup = await downloadBy(page, "Download a backup");
  await addNote(request, ["later", "back"]);
  const other = await page.context().newPage();
  await other.goto("/review");
  await other.bringToFront();
  await expect(card(other)).toContainText("kept");
  await other.keyboard.press("Space");
  await button(other, "Easy").click();
  await expect(card(other)).toContainText("later");
  await allSaved(other);
  await chooseFile(page, "Restore a backup", backup);
  await button(page, "Restore").click();
  await expect(card(other), "another tab drops the card that is gone").toContainText("kept");
  await button(page, "Continue").click();
  await expect(page.getByRole("heading", { name: "1 card due" })).toBeVisible();
});
