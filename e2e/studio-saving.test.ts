import AxeBuilder from "@axe-core/playwright";
import { strFromU8, unzipSync, zipSync } from "fflate";
import { expectCleanPage } from "./page-checks";
import { retype } from "./retype";
import { createCourse, dialog, draftSaved, fromMenu, lessonText, publish, writeIn } from "./studio-steps";
import { button, chooseFile, downloadBy, expect, region, test } from "./testing";

const EDITOR = "/studio/mine/lessons/first-lesson";

async function append(page, text: string) {
  await lessonText(page).press("ControlOrMeta+End");
  await page.keyboard.insertText(text);
}

async function rename(page, from: string, to: string) {
  await fromMenu(page, `More for ${from}`, "Rename");
  await dialog(page).getByLabel("Title").fill(to);
  await button(dialog(page), "Rename").click();
  await expect(page.getByRole("link", { name: to })).toBeVisible();
}

async function remove(page, title: string) {
  await fromMenu(page, `More for ${title}`, "Remove");
  await button(dialog(page), "Remove").click();
  await expect(page.getByRole("link", { name: title })).toBeHidden();
}

/** Opens the first lesson in a new tab, types while its saves fail, and closes it. */
async function typeOffline(context, text: string, meanwhile = async () => {}) {
  const tab = await context.newPage();
  await tab.goto(EDITOR);
  await expect(region(tab, "Problems")).toContainText("No problems");
  // A route would let the last save through as the tab closes.
  await tab.evaluate(() => Object.assign(window, { fetch: () => Promise.reject(new TypeError("Offline")) }) && null);
  await append(tab, text);
  await expect(tab.getByRole("main").getByRole("alert")).toContainText("Not saved yet");
  await meanwhile();
  await tab.close();
}

test("a second tab's typing and its kept form follow a rename, and survive a removal", async ({ page, context }) => {
  await createCourse(page, "Mine");
  const other = await context.newPage();
  await other.goto(EDITOR);
  await button(other, "Build an exercise").click();
  await dialog(other).getByLabel("Title").fill("Half done");
  await button(other, "Keep it for later").click();

  await rename(page, "First lesson", "Blocks");
  await append(other, "Typed after the rename.");
  await expect(region(other, "Preview")).toContainText(/Blocks.*Typed after the rename\./);
  await expect(lessonText(other)).toBeFocused();

  await page.reload();
  await remove(page, "Blocks");
  await append(other, " And after the removal.");
  await expect(other.getByRole("main").getByRole("alert")).toContainText("no longer in the course");
  await other.close();
  await page.goto(EDITOR);
  await expect(region(page, "Unsaved text")).toContainText("“Blocks”: The lesson is no longer in the course.");
  await button(page, "Put the lesson back").click();
  await expect(lessonText(page)).toContainText("Typed after the rename. And after the removal.");

  await page.goto("/studio/mine/lessons/blocks");
  await button(page, "Build an exercise").click();
  await expect(dialog(page).getByLabel("Title")).toHaveValue("Half done");
  const third = await context.newPage();
  await third.goto(page.url());
  await button(third, "Build an exercise").click();
  await dialog(third).getByLabel("Title").fill("Another");
  await button(dialog(third), "Discard").click();
  await button(third.getByRole("dialog", { name: "Discard this form?" }), "Discard").click();
  await button(third, "Build an exercise").click();
  await expect(dialog(third).getByLabel("Title")).toHaveValue("Half done");
});

test("text typed during an outage is in the ZIP and in what is published, or the author is asked", async ({
  page,
  context,
  request,
}) => {
  await createCourse(page, "Mine");
  await typeOffline(context, "For the ZIP.");
  const files = unzipSync((await downloadBy(page, "Download as ZIP")).buffer);
  expect(strFromU8(files["mine/01-first-lesson.mdx"])).toContain("For the ZIP.");
  await typeOffline(context, " For learners.");
  await publish(page);
  expect(await (await request.get("/courses/mine/first-lesson")).text()).toContain("For the ZIP. For learners.");

  await typeOffline(context, " Mine.", async () => {
    const { text, hash } = await (await request.get(`/api${EDITOR}`)).json();
    await request.post(`/api${EDITOR}`, { data: { text: `${text} Theirs.`, base: hash } });
  });
  await page.reload();
  await button(page, "Download as ZIP").click();
  await expect(button(page, "Download without it")).toBeVisible();
  await button(page, "Cancel").click();
  await button(page, "Publish…").click();
  await expect(dialog(page).getByLabel("Publish without it")).toHaveAttribute("required");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await dialog(page).getByRole("link", { name: "Compare and choose" }).click();
  await button(page, "Keep both").click();
  await expect(region(page, "Preview")).toContainText(/Theirs\..*Mine\./s);

  await publish(page);
  await button(page, "Publish…").click();
  await expect(dialog(page).getByRole("status")).toHaveText(/^There is nothing to publish.*version 2/);
});

test("what 0.1.0 left in the browser is found, even if its lesson or course is gone", async ({ page, request }) => {
  await createCourse(page, "Mine");
  const { text, hash } = await (await request.get(`/api${EDITOR}`)).json();
  await page.evaluate(
    (entries) => {
      for (const [name, value] of Object.entries(entries))
        localStorage.setItem(`eigenclass:${document.documentElement.dataset.user}:${name}`, JSON.stringify(value));
    },
    {
      [`unsaved:/api${EDITOR}:a1`]: { text: `${text}Left behind.`, base: hash },
      "unsaved:/api/studio/deleted/lessons/caf%C3%A9:b2": { text: "Orphan.", base: hash },
      "exercise-form:mine/first-lesson": { title: "Own form" },
      "exercise-form:mine/old-name": { title: "Lost form" },
    },
  );
  await page.goto(EDITOR);
  await expect(region(page, "Preview")).toContainText("Left behind.");
  await button(page, "Build an exercise").click();
  await expect(dialog(page).getByLabel("Title")).toHaveValue("Own form");
  await button(page, "Open “Lost form”").click();
  await expect(dialog(page).getByLabel("Title")).toHaveValue("Lost form");
  await expect(button(page, "Open “Own form”")).toBeVisible();

  await page.goto("/studio");
  expect(String((await downloadBy(page, "Download the text of café")).buffer)).toBe("Orphan.");
});

test("Remove and Replace ask first, and Undo outlives a reload, a lesson and a cancelled dialog", async ({ page }) => {
  await createCourse(page, "Mine");
  await button(page, "Add a lesson").click();
  await page.keyboard.type("Second\n");
  const titles = region(page, "Lessons").getByRole("link");
  await expect(titles).toHaveText(["First lesson", "Second"]);
  await remove(page, "First lesson");
  await button(page, "Add a part").click();
  await button(page, "Cancel").click();
  await expect(button(page, "Undo")).toBeVisible();
  await titles.click();
  await append(page, "Typed since.");
  await expect(region(page, "Preview")).toContainText("Typed since.");
  await page.goBack();
  await button(page, "Undo").click();
  await expect(titles).toHaveText(["First lesson", "Second"]);

  const files = { "course.yml": "format: 1\nid: mine\ntitle: Mine\n", "01-new.mdx": "---\ntitle: New\n---\n" };
  const zip = zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)])));
  await chooseFile(page, "Replace from a ZIP", { name: "mine.zip", buffer: Buffer.from(zip) });
  await button(dialog(page), "Replace").click();
  await expect(titles).toHaveText(["New"]);
  await page.reload();
  await expect(page.getByText("Last change: Replaced the draft from a ZIP.")).toBeVisible();
  await button(page, "Undo").click();
  await page.getByRole("link", { name: "Second" }).click();
  await expect(lessonText(page)).toContainText("Typed since.");
});

test("a dialog that another tab has overtaken overwrites nothing, and finds its part again", async ({
  page,
  request,
}) => {
  await createCourse(page, "Mine");
  const elsewhere = async (edit) => {
    const { revision } = await (await request.post("/api/studio/mine/review")).json();
    await expect(await request.post("/api/studio/mine/edits", { data: { revision, edit } })).toBeOK();
  };
  const submitAgain = async (verb: string) => {
    await button(dialog(page), verb).click();
    await expect(dialog(page).getByRole("alert")).toContainText("changed elsewhere");
    await button(dialog(page), verb).click();
  };
  await button(page, "Title and summary").click();
  await dialog(page).getByLabel("Title").fill("My title");
  await elsewhere({ kind: "describe", title: "Their title", summary: "Their summary." });
  await submitAgain("Save");
  await expect(dialog(page).getByRole("alert")).toContainText("changed the title to “Their title”");
  await button(page, "Save").click();
  await expect(page.getByRole("main")).toContainText(/My title.*Their summary\./);

  for (const title of ["A", "B"]) await elsewhere({ kind: "add-part", title });
  await page.reload();
  await fromMenu(page, "More for the part A", "Rename");
  await dialog(page).getByLabel("Title").fill("Was A");
  await elsewhere({ kind: "move-part", part: 2, to: 1 });
  await submitAgain("Rename");
  await expect(region(page, "Lessons").getByRole("heading", { level: 3 })).toHaveText(["B", "Was A"]);
});

test("Insert takes no id that was ever published, and the form checks each line and what it prints", async ({
  page,
  browser,
}) => {
  await createCourse(page, "Mine");
  await page.goto(EDITOR);
  const older = await browser.newPage();
  await older.goto(page.url());
  await expect(lessonText(older)).toBeVisible();
  await fromMenu(page, "Insert", "Flashcard");
  await expect(lessonText(page)).toContainText('id="first-lesson-flashcard"');
  await publish(page);
  await retype(lessonText(page), "---\ntitle: First lesson\n---\n\nNothing.\n");
  await publish(page);
  await older.route("**/lessons/*?revision=*", (route) => route.abort());
  await fromMenu(older, "Insert", "Flashcard");
  await expect(lessonText(older)).toContainText('id="first-lesson-flashcard-2"');
  await button(older, "Publish…").click();
  await expect(older.getByText("Nothing was published. This lesson has to be saved first.")).toBeVisible();
  await older.context().close();
  await page.reload();
  await fromMenu(page, "Insert", "Flashcard");
  await expect(lessonText(page)).toContainText('id="first-lesson-flashcard-2"');

  await button(page, "Build an exercise").click();
  const form = dialog(page);
  await form.getByLabel("Title").fill("Greet");
  await form.getByLabel("Prompt").fill("Greet.");
  await writeIn(form, "Solution", 'def greet(name) = puts("Hi, #{name}")\ndef two = 2');
  await writeIn(form, "Expression", 'two\n[].push(1)\ngreet("Ada")');
  await button(form, "Run the solution").click();
  await expect(form.getByRole("group", { name: "Check 1" })).toContainText(/Gives 2.*Gives \[1\].*Prints "Hi, Ada\\n"/);
  await form.getByLabel("Only run it: [].push(1)").check();
  await form.getByLabel("That is right").check();
  await expectCleanPage(page);
  await button(form, "Add to the lesson").click();
  await expect(lessonText(page)).toContainText(
    'two # => 2[].push(1)printed_by.call { greet("Ada") } # => "Hi, Ada\\n"',
  );
  await draftSaved(page);
  await expect(region(page, "Problems")).toContainText("No problems");
});

test("several lines that are dictated at the end of a long lesson change no other line", async ({ page, request }) => {
  await request.post("/api/studio", { data: { kind: "new", title: "Mine" } });
  const stored = async () => (await request.get(`/api${EDITOR}`)).json();
  const lessonOf = (lines) => `---\ntitle: First lesson\n---\n\n${"A line.\n".repeat(lines)}`;
  // Each length leaves another part of the text undrawn.
  for (const text of [50, 60, 300].map(lessonOf)) {
    await request.post(`/api${EDITOR}`, { data: { text, base: (await stored()).hash }, failOnStatusCode: true });
    await page.goto(EDITOR);
    await lessonText(page).press("ControlOrMeta+End");
    await expect(lessonText(page).locator(".cm-line").last()).toBeInViewport();
    await page.keyboard.insertText("a\nb");
    await expect.poll(async () => (await stored()).text).toBe(`${text}a\nb`);
    await draftSaved(page);
  }
});

test("a lesson that cannot be parsed is not called empty", async ({ request }) => {
  await request.post("/api/studio", { data: { kind: "new", title: "Mine" } });
  const { hash, text } = await (await request.get(`/api${EDITOR}`)).json();
  await request.post(`/api${EDITOR}`, { data: { text: `${text}\n\nWords.\n\n<Note>\n`, base: hash } });
  expect(await (await request.get("/studio/mine")).text()).toContain("Cannot be read yet.");
});
