import { double, EXERCISES, program, reload } from "./answers";
import { allSaved, button, expect, expectCode, test, write } from "./testing";

/** A tab shares the first page's storage. A device shares only the server. */
const OTHERS = {
  tab: ({ context }) => context.newPage(),
  device: ({ browser, baseURL }) => browser.newPage({ baseURL }),
};

for (const [kind, openOther] of Object.entries(OTHERS)) {
  test(`Check on an older ${kind} leaves the newer answer`, { tag: kind === "device" ? "@server" : [] }, async ({
    page,
    context,
    browser,
    baseURL,
  }) => {
    const older = await openOther({ context, browser, baseURL });
    for (const one of [older, page]) await one.goto(EXERCISES);
    await expect(button(double(older), "Check")).toBeEnabled();
    await write(double(page), "# newer");
    await allSaved(page);
    await button(double(older), "Check").click();
    await expect(double(older).getByRole("status")).toHaveText(/^Not yet/);
    await reload(older);
    await expectCode(double(older), "# newer");
    await expect(older.getByText("Another version")).toHaveCount(0);
    await older.close();
  });
}

test("answers that clash are both kept, until one is discarded", { tag: "@server" }, async ({
  page,
  browser,
  baseURL,
}) => {
  const older = await browser.newPage({ baseURL });
  for (const one of [older, page]) await one.goto(EXERCISES);
  await write(double(page), "# from the desk");
  await allSaved(page);
  await write(double(older), "# from the train");
  await expect(older.getByText("Another version of your answer is kept")).toBeVisible();
  await older.close();

  await reload(page);
  await expectCode(double(page), "# from the train");
  await page.getByText("Another version of your answer is kept").click();
  await button(page, "Switch to this one").click();
  await expectCode(double(page), "# from the desk");
  await expect(double(page).getByRole("figure")).toContainText("# from the train");
  await button(page, "Discard").click();
  await button(page, "Discard it for good").click();
  await reload(page);
  await expectCode(double(page), "# from the desk");
  await expect(page.getByText("Another version")).toHaveCount(0);
});

test("renaming a snippet elsewhere keeps its code, and a deleted one can be restored", { tag: "@server" }, async ({
  page,
  context,
  browser,
  baseURL,
}) => {
  await page.goto("/playground");
  await write(program(page), "first = 1");
  await allSaved(page);
  const tab = await context.newPage();
  const device = await browser.newPage({ baseURL });
  for (const other of [tab, device]) {
    await other.goto("/playground");
    await expectCode(program(other), "first = 1");
  }
  await write(program(page), "second = 2");
  await expectCode(program(tab), "second = 2");
  await tab.getByLabel("Snippet name").fill("Mine");
  await allSaved(tab);
  await reload(page);
  await expect(page.getByLabel("Snippet name")).toHaveValue("Mine");
  await expectCode(program(page), "second = 2");
  await expect(page.getByText("Another version")).toHaveCount(0);

  await button(page, "Delete Mine").click();
  await reload(page);
  await page.getByText("Recently deleted").click();
  await button(page, "Restore Mine").click();
  await expect(button(page, "Mine")).toBeVisible();
  await allSaved(page);

  await device.getByLabel("Snippet name").fill("Stale");
  await device.getByText("Another version of this snippet is kept").click();
  await button(device, "Switch to this one").click();
  await expectCode(program(device), "second = 2");
  await device.close();
});

test("a later version from elsewhere does not replace the text that is being typed", { tag: "@server" }, async ({
  page,
  context,
  browser,
  baseURL,
}) => {
  const device = await browser.newPage({ baseURL });
  for (const [path, panel] of [
    [EXERCISES, double],
    ["/playground", program],
  ]) {
    await page.goto(path);
    await write(panel(page), "# shared");
    await allSaved(page);
    await device.goto(path);
    await context.setOffline(true);
    await write(panel(page), "# offline");
    await write(panel(device), "# later");
    await allSaved(device);
    await context.setOffline(false);
    await expect(page.getByText("Another version")).toBeVisible();
    await page.keyboard.type(" work");
    await expectCode(panel(page), "# offline work");
    await allSaved(page);
  }
  await device.close();
});

test("a deleted snippet keeps all its versions, and one that was changed elsewhere stays", { tag: "@server" }, async ({
  page,
  browser,
  baseURL,
}) => {
  await page.goto("/playground");
  await write(program(page), "first = 1");
  await allSaved(page);
  const clashing = await browser.newPage({ baseURL });
  const stale = await browser.newPage({ baseURL });
  for (const device of [clashing, stale]) await device.goto("/playground");
  await write(program(page), "desk = 1");
  await allSaved(page);
  await write(program(clashing), "train = 1");
  await reload(clashing);
  await button(clashing, "Delete train = 1").click();
  await expect(clashing.getByText("Deleted “train = 1”.")).toBeVisible();
  await reload(clashing);
  await clashing.getByText("Recently deleted").click();
  await button(clashing, "Restore train = 1").click();
  await reload(clashing);
  await expectCode(program(clashing), "train = 1");
  await clashing.getByText("Another version of this snippet is kept").click();
  await expect(program(clashing).getByRole("figure")).toContainText("desk = 1");

  await button(stale, "Delete first = 1").click();
  await expect(stale.getByText("“train = 1” was changed in another tab or on another device")).toBeVisible();
  for (const device of [clashing, stale]) await device.close();
});
