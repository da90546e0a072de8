import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { expectCleanPage } from "./page-checks";
import { retype } from "./retype";
import {
  createCourse,
  dialog,
  draftSaved,
  fromMenu,
  lessonText,
  publish,
  publishExercise,
  writeIn,
} from "./studio-steps";
import { allSaved, button, check, chooseFile, downloadBy, expect, region, test } from "./testing";

const lesson = (body: string) => `---\ntitle: First lesson\n---\n\n${body}`;
const eigenclass = (...args: string[]) => spawnSync(process.execPath, ["cli/bin.js", ...args], { encoding: "utf8" });
const SCRIPTED_SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="30"><script>alert(1)</script></svg>';

test("an exercise from the form is previewed, solved, removed with a warning, and restored", async ({
  page,
  request,
  folder,
}) => {
  const { lessonUrl, exerciseTitle, wrongAnswer, rightAnswer } = await publishExercise(page);
  const editorUrl = page.url();
  const exercise = region(page, exerciseTitle);

  const sent = [];
  page.on("request", (asked) => asked.url().endsWith("/api/changes") && sent.push(asked.postData()));
  await expect(await check(exercise, wrongAnswer)).toHaveText(/^Not yet/);
  await button(exercise, "Hint").click();
  await button(exercise, "Show solution").click();
  await expect(exercise).toContainText(`Strings have upcase.Solution${rightAnswer}`);
  await expect(await check(exercise, rightAnswer)).toHaveText(/^Passed/);
  await lessonText(page).press("ControlOrMeta+End");
  await page.keyboard.insertText("\nA last word.\n");
  await expect(region(page, "Preview")).toContainText("A last word.");
  await expect(exercise.getByRole("status"), "new prose leaves the exercise as it was").toHaveText(/^Passed/);

  await page.goto(lessonUrl);
  await expect(page.getByRole("main")).toContainText("0 of 1 exercise solved");
  await expect(await check(exercise, rightAnswer)).toHaveText(/^Passed/);
  await allSaved(page);
  expect(sent.join()).not.toContain('"courseId":"draft:');
  expect(await (await request.get("/api/search?q=capitals")).text()).toContain(lessonUrl);

  await page.goto(editorUrl);
  await retype(lessonText(page), lesson('<Cloze id="loud" hide="upcase">Shout with upcase.</Cloze>'));
  await button(page, "Publish…").click();
  await expect(dialog(page)).toContainText("“Shout a word” (id shout-a-word). 1 learner has progress on it.");
  await dialog(page).getByLabel("Remove them anyway").check();
  await button(page, "Publish").click();
  await expect(dialog(page).getByRole("status")).toHaveText(/^Version 2 is published/);

  await expect(await request.post("/api/decks", { data: { kind: "join", courseId: "shouting" } })).toBeOK();
  expect(eigenclass("export", join(folder, "cards.csv"), "--data", join(folder, "data")).stdout).toContain("1 card");

  await page.goto("/studio/shouting");
  await page.getByRole("link", { name: "Compare version 2" }).click();
  await expect(page.locator("del").first()).toContainText('<Exercise id="shout-a-word"');
  await page.goBack();
  await button(page, "Restore version 1").click();
  await button(page, "Restore").click();
  await expect(page.getByText("Unpublished changes", { exact: true })).toBeVisible();
  await button(page, "Publish…").click();
  await dialog(page).getByLabel("Remove them anyway").check();
  await button(page, "Publish").click();
  await dialog(page).getByRole("link", { name: "Open as a learner" }).click();
  await page.getByRole("link", { name: "First lesson" }).first().click();
  await expect(exercise).toContainText("Solved");

  await page.goto("/studio/shouting");
  await button(page, "Unpublish").click();
  await button(dialog(page), "Unpublish").click();
  await expect(page.getByText("Not published")).toBeVisible();
  expect((await request.get(lessonUrl)).status()).toBe(404);
  await button(page, "Delete the course").click();
  await dialog(page).getByRole("checkbox").check();
  await button(page, "Delete").click();
  await expect(page.getByRole("heading", { name: "Write your first course" })).toBeVisible();
});

test("typing is checked and saved, and neither another tab nor a stopped server loses it", async ({
  page,
  context,
  server,
}) => {
  await createCourse(page, "Mine");
  await page.getByRole("link", { name: "First lesson" }).click();
  const problems = region(page, "Problems");
  const preview = region(page, "Preview");
  await retype(
    lessonText(page),
    lesson("Today is {process.exit(1)}.\n\n```ruby\n1 + 1 # => 3\n```\n\n```ruby\nloop {}\n```\n"),
  );
  await expect(problems).toContainText(/Line 5.*put it in backticks.*Line 8 The claim says 3, but Ruby gives 2/);
  await expect(page.locator(".cm-lintRange-error").last()).toContainText("3");
  await retype(lessonText(page), lesson("```ruby\n1 + 1 # => 3\n```\n"));
  await expect(problems).toContainText("1 problem");
  await button(page, "Use Ruby's result").click();
  await expect(problems).toContainText("No problems");
  await expect(preview).toContainText("1 + 1 # => 2");

  await fromMenu(page, "Insert", "Object diagram");
  await expect(preview.getByRole("list", { name: "Lookup path" })).toBeVisible();
  await button(page, "Picture").click();
  await chooseFile(page, "Upload a picture", { name: "Red dot.svg", buffer: Buffer.from(SCRIPTED_SVG) });
  const picture = preview.getByRole("img", { name: "Describe the picture" });
  await expect(picture).toHaveJSProperty("naturalWidth", 30);
  const served = await page.request.get(await picture.getAttribute("src"));
  expect(served.headers()["content-security-policy"]).toMatch(/^sandbox/);

  const other = await context.newPage();
  await other.goto(page.url());
  await expect(region(other, "Problems")).toContainText("No problems");
  await server.kill();
  await retype(lessonText(page), lesson("Typed while it was away."));
  await expect(page.getByRole("main").getByRole("alert")).toContainText("Not saved yet");
  const url = page.url();
  await page.close();
  await server.start();
  await retype(lessonText(other), lesson("Typed in the other tab."));
  await expect(region(other, "Preview")).toContainText("Typed in the other tab.");

  const next = await context.newPage();
  await next.goto(url);
  await expect(next.locator("del")).toHaveText("Typed in the other tab.");
  await button(next, "Keep mine").click();
  await draftSaved(next);
  await retype(lessonText(other), lesson("Typed over it."));
  await button(other, "Use the other").click();
  await expect(lessonText(other)).toContainText("Typed while it was away.");
  await expect(lessonText(other)).toBeFocused();
});

test("a copy is rearranged by keyboard, and its ZIP passes check and uploads again", async ({ page, folder }) => {
  await page.goto("/studio");
  await button(page, "Copy a course").click();
  await dialog(page).getByLabel("Course", { exact: true }).selectOption("sample");
  await dialog(page).getByLabel("Title of the copy").fill("<b>Ours</b>");
  await button(page, "Copy").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("<b>Ours</b>");
  const titles = region(page, "Lessons").getByRole("link");
  const [first, second, third, fourth, fifth] = await titles.allInnerTexts();

  await button(page, "Add a part").click();
  await page.keyboard.type("Later\n");
  await expect(page.getByRole("heading", { name: "Later" })).toBeVisible();
  await button(page, `Move down: ${first}`).focus();
  for (const order of [
    [second, first, third, fourth, fifth],
    [second, third, first, fourth, fifth],
    [second, third, fourth, first, fifth],
    [second, third, fourth, fifth, first],
  ]) {
    await page.keyboard.press("Enter");
    await expect(titles).toHaveText(order);
  }
  await page.keyboard.press("Enter");
  await expect(page.getByText("No lessons yet")).toBeHidden();
  await expect(button(page, `Move down: ${first}`)).toBeFocused();
  await fromMenu(page, `More for ${third}`, "Remove");
  await button(dialog(page), "Remove").click();
  await expect(button(page, "Undo")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(titles).toHaveText([second, third, fourth, fifth, first]);

  const zip = await downloadBy(page, "Download as ZIP");
  for (const [path, bytes] of Object.entries(unzipSync(zip.buffer))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  expect(eigenclass("check", join(folder, "b-ours-b")).stdout).toMatch(/^No problems in 5 lessons/);

  await page.goto("/studio");
  await chooseFile(page, "Upload a ZIP", zip);
  await expect(dialog(page)).toContainText('already has the id "b-ours-b"');
  await button(page, "Upload as a separate course").click();
  await expect(titles).toHaveText([second, third, fourth, fifth, first]);
  await publish(page);
  await page.goto("/courses/b-ours-b-2/examples");
  await expect(page.getByRole("img", { name: "A red dot" })).toHaveJSProperty("naturalWidth", 40);
});

test("a lesson that would take minutes to parse is refused, and can be corrected", async ({ request }) => {
  await request.post("/api/studio", { data: { kind: "new", title: "Mine" } });
  const url = "/api/studio/mine/lessons/first-lesson";
  const save = async (body: string) =>
    request.post(url, { data: { text: lesson(body), base: (await (await request.get(url)).json()).hash } });
  await save("*a ".repeat(150_000) + "a_ ".repeat(150_000));
  expect(await (await request.post(`${url}/check`)).json()).toMatchObject({
    problems: [{ line: 5, message: expect.stringContaining("the limit. Break this one up") }],
  });
  await save("Plain.");
  expect(await (await request.post(`${url}/check`)).json()).toMatchObject({ problems: [] });
});

test("the studio fits and is accessible, light at 360 px and dark at 1360 px", async ({ page, request }) => {
  test.slow();
  await request.post("/api/studio", { data: { kind: "copy", from: "sample", title: "Ours" } });
  await page.goto("/studio/ours");
  await publish(page);
  const url = "/api/studio/ours/lessons/exercises";
  const text = `${readFileSync("e2e/course/02-exercises.mdx", "utf8")}\n\`\`\`ruby\n1 # => 2\n\`\`\`\n`;
  await request.post(url, { data: { text, base: (await (await request.get(url)).json()).hash } });

  for (const [colorScheme, width] of [
    ["light", 360],
    ["dark", 1360],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    for (const place of ["", "/ours", "/ours/changes", "/ours/preview/examples", "/ours/lessons/exercises"]) {
      await page.goto(`/studio${place}`, { waitUntil: "networkidle" });
      await expectCleanPage(page);
    }
    await page.getByLabel("Insert", { exact: true }).click();
    await expectCleanPage(page);
    await page.keyboard.press("Escape");
    await button(page, "Build an exercise").click();
    await writeIn(dialog(page), "Solution", "a = 1\nputs a");
    await writeIn(dialog(page), "Expression", "a");
    await button(page, "Run the solution").click();
    await expect(page.getByRole("list", { name: "Lines that no check depends on" })).toHaveText("Line 2: puts a");
    await expectCleanPage(page);
    await page.keyboard.press("Escape");
    await button(page, "Publish…").click();
    await expect(dialog(page).getByRole("status")).toContainText("1 problem");
    await expectCleanPage(page);
  }
});
