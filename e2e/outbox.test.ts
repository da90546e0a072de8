import { double, EXERCISES } from "./answers";
import {
  addNote,
  allSaved,
  button,
  chooseFile,
  downloadBy,
  expect,
  expectCode,
  region,
  saveStatus,
  test,
  write,
} from "./testing";

const entryCount = (page) => page.evaluate(() => Object.keys(localStorage).filter((key) => /:unsent/.test(key)).length);
const stopSaving = (target) => target.route("**/api/changes", (route) => route.abort());

/** To the last character, as other apps on the same origin might. */
const fillStorage = (page) =>
  page.evaluate(() => {
    let filler = "";
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem("filler", filler + "x".repeat(size));
        filler += "x".repeat(size);
      } catch {}
    }
  });

test("refused and damaged changes hold nothing up, and are kept until they are stored or discarded", async ({
  page,
}) => {
  // As release 0.1.0 answers a body without `changes`.
  await page.route("**/api/changes", (route) =>
    route.request().postDataJSON().changes ? route.fallback() : route.fulfill({ status: 400, json: { error: "No." } }),
  );
  await page.goto(EXERCISES);
  await write(double(page), '# for a "newer"\n# server');
  await expect(button(page, "1 change refused")).toBeVisible();

  await page.evaluate(() => {
    const prefix = Object.keys(localStorage)
      .find((key) => key.includes(":unsent-exact:"))
      .split("unsent-exact:")[0];
    const snippet = { type: "snippet", title: "Waited", source: "1", stdin: "", isDeleted: false, atMs: 5 };
    localStorage.setItem(`${prefix}unsent:cut`, '{"type":"dra');
    localStorage.setItem(`${prefix}unsent:kind`, JSON.stringify({ type: "essay", text: "An essay", atMs: 1 }));
    localStorage.setItem(`${prefix}unsent-exact:new/`, JSON.stringify({ ...snippet, id: "new", colour: "red" }));
    localStorage.setItem(`${prefix}unsent:old`, JSON.stringify({ ...snippet, id: "old" }));
  });
  await page.reload();
  await expectCode(double(page), '# for a "newer"\n# server');
  await button(page, "4 changes refused").click();
  const file = `${(await downloadBy(page, "Download unsaved work")).buffer}`;
  for (const text of ['# for a "newer"\n# server', "An essay", '{"type":"dra']) expect(file).toContain(text);

  await page.unrouteAll();
  await button(page, "Try again").click();
  await expect(page.getByRole("dialog")).toContainText("The field “colour” comes from a newer version");
  await expect(page.getByRole("heading", { name: "3 changes refused" })).toBeVisible();
  await button(page, "Discard").click();
  await button(page, "Discard 3 changes for good").click();
  await allSaved(page);
  expect(await entryCount(page)).toBe(0);
  await page.reload();
  await expectCode(double(page), '# for a "newer"\n# server');
  await page.goto("/playground");
  await expect(button(page, "Waited")).toHaveCount(1);
});

test("with the storage full, work is said to be only in the tab, and can be carried to another browser", async ({
  page,
  browser,
  baseURL,
}) => {
  await stopSaving(page);
  await page.goto(EXERCISES);
  await fillStorage(page);
  await write(double(page), "# precious");
  await expect(button(page, "Work is only in this tab")).toBeVisible();
  await expect(saveStatus(page)).not.toContainText("waits in this browser");
  const warning = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  await (await warning).dismiss();
  await button(page, "Work is only in this tab").click();
  await expect(page.getByRole("dialog")).not.toContainText("waits in this browser");
  const file = await downloadBy(page, "Download unsaved work");

  await page.evaluate(() => localStorage.removeItem("filler"));
  await expect(page.getByRole("dialog")).toContainText("your work waits in this browser");
  expect(await entryCount(page)).toBeGreaterThan(0);

  const other = await browser.newPage({ baseURL });
  await other.goto("/settings");
  await chooseFile(other, "Bring in unsaved work", { name: "notes.txt", buffer: Buffer.from("Notes") });
  await expect(region(other, "Unsaved work")).toContainText("That is not a file of unsaved work.");
  await chooseFile(other, "Bring in unsaved work", file);
  await expect(region(other, "Unsaved work")).toContainText("Brought in");
  await allSaved(other);
  await other.goto(EXERCISES);
  await expectCode(double(other), "# precious");
  await other.close();
});

test("a card's draft that outgrew the storage comes back whole from the file", async ({ page, context }) => {
  const front = (tab) => tab.getByLabel("Front", { exact: true });
  await page.goto("/decks/edit");
  await front(page).fill("A start");
  await fillStorage(page);
  await front(page).fill("A start, and the rest");
  await button(page, "Work is only in this tab").click();
  const file = await downloadBy(page, "Download unsaved work");
  await page.close();

  const later = await context.newPage();
  await later.goto("/settings");
  await later.evaluate(() => localStorage.removeItem("filler"));
  await chooseFile(later, "Bring in unsaved work", file);
  await expect(region(later, "Unsaved work")).toContainText("1 draft");
  await later.goto("/decks/edit");
  await expect(front(later)).toHaveValue("A start, and the rest");
});

test("with the storage forbidden, saving is quiet, and a card's draft is said to be only in the tab", async ({
  page,
}) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied.", "SecurityError");
      },
    }),
  );
  await page.goto(EXERCISES);
  await write(double(page), "# sent at once");
  await allSaved(page);
  await expect(saveStatus(page)).toHaveText("");

  await page.goto("/decks/edit");
  await page.getByLabel("Front", { exact: true }).fill("A front");
  await page.getByLabel("Back", { exact: true }).fill("A back");
  await button(page, "Work is only in this tab").click();
  expect(`${(await downloadBy(page, "Download unsaved work")).buffer}`).toContain("A front\n\nA back");
  await button(page, "Close").click();
  await page.getByLabel("Back", { exact: true }).press("Control+Enter");
  await expect(saveStatus(page)).toHaveText("");
});

test("what a closed tab left is sent by one that is still open", async ({ page, context, browser, baseURL }) => {
  await page.goto("/playground");
  await expect(button(page, "Run")).toBeEnabled();
  const closing = await context.newPage();
  await closing.addInitScript(() => {
    const send = fetch;
    window.fetch = (url, init) => (url === "/api/changes" ? Promise.reject(new TypeError()) : send(url, init));
  });
  await closing.goto(EXERCISES);
  await write(double(closing), "# left behind");
  await closing.close();
  await expect.poll(() => entryCount(page)).toBe(0);
  const device = await browser.newPage({ baseURL });
  await device.goto(EXERCISES);
  await expectCode(double(device), "# left behind");
  await device.close();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true });

  /** Where each control of the page is, and the names of those that the save status overlaps. */
  const layoutOf = (page) =>
    page.evaluate(() => {
      const status = document.querySelector("[data-unsent]");
      const own = [...status.querySelectorAll("[data-level]")].map((part) => part.getBoundingClientRect());
      const controls = [...document.querySelectorAll("a, button, summary, input")].filter(
        (control) => !status.contains(control) && control.checkVisibility(),
      );
      const overlaps = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      return {
        places: controls.map((control) => JSON.stringify(control.getBoundingClientRect())),
        covered: controls
          .filter((control) => own.some((part) => overlaps(part, control.getBoundingClientRect())))
          .map((control) => control.outerHTML),
      };
    });

  test("the save status neither covers nor moves the ratings of a tall card", async ({ page, request }) => {
    for (const front of ["one", "two", "three"]) await addNote(request, [front, "A line.\n\n".repeat(40)]);
    await stopSaving(page);
    await page.goto("/review");
    const reveal = async () => {
      await button(page, "Show answer").click();
      await expect(button(page, "Easy")).toBeInViewport();
      await page.evaluate(() => scrollTo(0, 0));
      return layoutOf(page);
    };
    const before = await reveal();

    await page.keyboard.press("4");
    await expect(button(page, "1 change waiting")).toBeVisible();
    expect(await reveal()).toEqual({ ...before, covered: [] });

    await fillStorage(page);
    await page.keyboard.press("4");
    await expect(button(page, "Work is only in this tab")).toBeVisible();
    expect(await reveal()).toEqual({ ...before, covered: [] });

    await page.evaluate(() => scrollTo(0, 500));
    await page.touchscreen.tap(8, 610);
    await expect(page.getByRole("dialog", { name: "Where your work is" })).toBeVisible();
    await expect(saveStatus(page)).toHaveAttribute("data-unsent", "2");
  });
});

test.describe("on a site", { tag: "@site" }, () => {
  test("without storage for the database, the learner is told, and a reload replays the work", async ({
    page,
    urlOf,
  }) => {
    // As over plain HTTP.
    await page.addInitScript(() => delete Navigator.prototype.locks);
    await page.goto(urlOf(EXERCISES));
    await write(double(page), "# replayed");
    await allSaved(page);
    await page.reload();
    await expectCode(double(page), "# replayed");
    await button(page, "Work ends with this tab").click();
    expect((await downloadBy(page, "Download a backup")).name).toMatch(/^eigenclass/);
  });

  test("real work brings one request to keep the data, and later a reminder to back up", async ({
    page,
    request,
    urlOf,
  }) => {
    let asked = 0;
    await page.exposeFunction("countAsking", () => void asked++);
    await page.addInitScript(() => {
      StorageManager.prototype.persist = () => countAsking().then(() => false);
    });
    const travel = async (days) => {
      await page.clock.setFixedTime(Date.now() + days * 86_400_000);
      await page.reload();
      await expect(page.getByRole("link", { name: "See the decks" })).toBeVisible();
    };
    const reminder = page.getByRole("complementary", { name: "Backup reminder" });
    for (let note = 0; note < 20; note++) await addNote(request, [`front ${note}`, "back"]);
    await page.goto(urlOf("/review"));
    for (let note = 0; note < 20; note++) {
      await expect(button(page, "Show answer")).toBeVisible();
      if (note < 3) expect(asked).toBe(0);
      await page.keyboard.press("Space");
      await button(page, "Easy").press("Enter");
    }
    await allSaved(page);
    await expect.poll(() => asked).toBe(1);
    await expect(reminder).toHaveCount(0);

    await travel(1.5);
    await button(reminder, "Remind me later").click();
    await expect(reminder).toHaveCount(0);
    await travel(4.6);
    await downloadBy(page, "Download a backup");
    await expect(reminder).toHaveCount(0);

    await page.goto(urlOf("/settings"));
    await expect(region(page, "Where your data is")).toContainText(/[\d.]+ MB of.*from this browser \w+ \d+, \d+/);
    await button(page, "Ask the browser to keep it").click();
    await expect(region(page, "Where your data is")).toContainText("The browser said no.");
  });
});
