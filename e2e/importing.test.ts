import { button, chooseFile, expect, region, test } from "./testing";

test("an import says what it guessed, and reads the file again as it is told to", async ({ page }) => {
  await page.goto("/decks/import");
  await chooseFile(page, "Choose a file", {
    name: "sky.txt",
    buffer: Buffer.from("Planets\t<b>Mars</b>\nVenus\ninspect\t#<Moon>\n"),
  });
  const cells = region(page, "Preview").getByRole("cell");
  await expect(cells).toHaveText(["Planets", "Mars Venus", "inspect", "#<Moon>"]);
  await expect(region(page, "Worth checking")).toContainText("read as HTML");
  await expect(region(page, "Worth checking")).toContainText("part of the back above");

  await page.getByLabel("Read fields as").selectOption("Plain text");
  await page.getByLabel("Extra lines").selectOption("Are left out");
  await button(page, "Read it again").click();
  await expect(cells).toHaveText(["Planets", "<b>Mars</b>", "inspect", "#<Moon>"]);
  await expect(region(page, "Left out")).toContainText("Venus");
  await expect(region(page, "Worth checking")).toBeHidden();

  await button(page, "Import 2 cards").click();
  await page.getByRole("link", { name: "Study now" }).click();
  await button(page, "Show answer").click();
  await expect(page.getByRole("group", { name: "Card" })).toContainText("<b>Mars</b>");
});

test("a picture that is cut short is added to a card with a warning", async ({ page }) => {
  await page.goto("/decks/edit");
  await page
    .locator("input[type=file]:enabled")
    .first()
    .setInputFiles({
      name: "cut.gif",
      mimeType: "image/gif",
      buffer: Buffer.from("R0lGODlhAgACAIAAAExpcf8AACH5BAUAAAAALAAA", "base64"),
    });
  await expect(page.getByRole("main").getByRole("alert")).toContainText("cut.gif is cut short");
  await expect(page.getByLabel("Front", { exact: true })).toHaveValue("![](cut.gif)");
});
