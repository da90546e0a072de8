import { expectCleanPage } from "./page-checks";
import { PASSWORD, Person } from "./people";
import { dialog, publishExercise } from "./studio-steps";
import { allSaved, button, check, downloadBy, errorsOf, expect, region, test } from "./testing";

test.use({ serveWith: "--classroom" });

async function signUp(page, link, name) {
  await page.goto(link);
  await page.getByLabel("Your name").fill(name);
  await page.getByLabel("Username").fill(name.replace(/\W/g, ""));
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByRole("button", { name: /^Create account/ }).click();
  await expect(page).toHaveURL("/classes");
}

test("an instructor publishes an exercise, a learner fails and then passes it, and the gradebook shows both tries", async ({
  page,
  browser,
  server,
}) => {
  test.slow();
  const { link } = await (await Person.administrator(server)).post("/api/people", { kind: "invite", name: "Teacher" });
  await signUp(page, link, "Teacher");
  const made = await publishExercise(page);
  await page.getByRole("link", { name: "Classes" }).click();
  await button(page, "New class").click();
  await page.getByLabel("Class name").fill("Mondays");
  await page.route("/classes/*", (route) => route.fulfill({ status: 204 }), { times: 1 });
  const leaving = page.waitForResponse("/classes/*");
  await button(page, "Create class").click();
  await leaving;
  // The next page has not come, and a second press must not make a second class.
  await page.getByLabel("Class name").press("Enter");
  await expect(button(page, "Create class")).toHaveAttribute("aria-disabled", "true");
  await page.reload();
  await page.getByRole("link", { name: "Mondays" }).click();
  await button(page, "Assign a lesson").click();
  await dialog(page).getByLabel("Course").selectOption({ label: made.courseTitle });
  await dialog(page).getByLabel("Due", { exact: true }).fill("2001-01-31T12:00");
  await expect(dialog(page)).toContainText("That is in the past");
  await dialog(page).getByLabel("Due", { exact: true }).fill("2099-01-31T12:00");
  await button(page, "Assign").click();
  await expect(region(page, "Assignments")).toContainText("31 Jan 2099, 12:00");

  const learner = await browser.newPage({ baseURL: server.url, timezoneId: "Asia/Tokyo" });
  const errors = errorsOf(learner);
  const name = "<img src=x onerror=alert(1)>";
  await signUp(learner, await page.getByLabel("Link to join").inputValue(), name);
  await expect(region(learner, "What your instructor can see")).toBeVisible();
  const due = learner.getByRole("list", { name: "Assignments" }).locator("time");
  const dueInTokyo = new Date(await due.getAttribute("datetime")).toLocaleTimeString("en-GB", {
    timeZone: "Asia/Tokyo",
    timeStyle: "short",
  });
  await expect(due).toContainText(dueInTokyo);
  await learner.getByRole("link", { name: made.lessonTitle }).click();
  const exercise = region(learner, made.exerciseTitle);
  await expect(await check(exercise, made.wrongAnswer)).toHaveText(/^Not yet/);
  await button(exercise, "Show solution").click();
  await expect(exercise).toContainText("its solutions open on");
  await button(exercise, "Hint").click();
  await expect(await check(exercise, made.rightAnswer)).toHaveText(/^Passed/);
  await allSaved(learner);

  const gradebook = page.getByRole("table", { name: "Gradebook" });
  await page.reload();
  await expect(gradebook.getByRole("row").last()).toContainText(name);
  await expect(gradebook).toContainText("1 of 1 passed");
  expect((await downloadBy(page, "Export as CSV")).buffer.toString()).toContain(`${made.exerciseTitle},yes,2,1,no,no`);
  await gradebook.getByRole("link", { name: "Passed 2 tries, 1 hint" }).click();
  await expect(page.getByRole("article", { name: "Try 2" })).toContainText("Passed");
  await expect(page.getByRole("article", { name: "Try 2" })).toContainText(made.rightAnswer);
  const first = page.getByRole("article", { name: "Try 1" });
  await expect(first).toContainText("Failed");
  await expect(first).toContainText(made.wrongAnswer);
  await button(first, "Comment").click();
  await page.getByLabel("Your comment").fill('<script>Nearly</script>\n```ruby\nword + "!"\n```');
  await button(page, "Send").click();
  await expect(button(first, "Comment")).toBeFocused();

  await page.getByRole("link", { name: "Mondays" }).click();
  await gradebook.getByRole("link", { name: made.exerciseTitle }).click();
  await button(page, "Add as a mistake").click();
  await expect(dialog(page).getByLabel("Code")).toHaveValue(made.wrongAnswer);
  await dialog(page).getByLabel("Code").fill("def shout(text) = text.upcase # by ONERROR");
  await expect(dialog(page).getByRole("alert")).toContainText("Take the name out");
  await page.getByLabel("Message").fill("Not yet");
  await button(page, "Add").click();
  await expect(dialog(page).getByLabel("looks like their name")).toBeFocused();
  await dialog(page).getByLabel("Code").fill("def shout(text) = text.upcase");
  await expect(dialog(page).getByRole("alert")).toHaveCount(0);
  await page.getByLabel("Message").fill('Where is the "!"?');
  await button(page, "Add").click();
  await expect(dialog(page)).toContainText("It is published.");
  await button(page, "Done").dispatchEvent("click", { detail: 2 });
  await expect(dialog(page), "the second half of a double click").toBeVisible();
  await button(page, "Done").click();
  await expect(button(page, "Add as a mistake")).toBeFocused();
  await expect(page.getByRole("article")).toContainText('Learners are told: Where is the "!"?');

  await learner.reload();
  await expect(exercise).toContainText("<script>Nearly</script>");
  await expect(exercise.getByRole("figure").filter({ hasText: 'word + "!"' })).toBeVisible();
  await expect(exercise).not.toContainText("```");
  await check(exercise, "def shout(other) = other.upcase");
  await expect(exercise).toContainText('Where is the "!"?');

  await page.goBack();
  await gradebook.getByRole("link", { name: /^Passed/ }).click();
  await button(page, "Delete comment").click();
  await button(page, "Delete").click();
  await expect(button(page, "Delete comment")).toHaveCount(0);
  await expect(region(page, "Answers to Shout a word").locator(":focus")).toBeVisible();

  await page.request.post("/api/studio/shouting", { data: { kind: "unpublish" } });
  await page.getByRole("link", { name: "Mondays" }).click();
  await expect(region(page, "Gradebook")).toContainText("This lesson is not published now");
  await learner.goto("/classes");
  await expect(region(learner, "Mondays")).toContainText("Not available now");
  expect(errors).toEqual([]);
  await learner.close();
});

test("the classroom's pages fit and are accessible, light at 360 px and dark at 1360 px", async ({
  page,
  context,
  server,
}) => {
  test.slow();
  const admin = await Person.administrator(server);
  const taught = await admin.createClass();
  const learner = await taught.enrol("learner", "W".repeat(100));
  await learner.submit(["def double(n) = n**2", "def double(n) = n", `1 +${"\n#".repeat(5000)}`]);
  await admin.post("/api/join", { code: taught.code });
  await admin.submit(["def double(n) = n * 2"]);
  await expect.poll(() => taught.gradebook()).not.toContain("being graded");
  const { link } = await admin.post("/api/people", { kind: "invite", name: "Teacher" });

  for (const [colorScheme, width] of [
    ["light", 360],
    ["dark", 1360],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    const visit = async (...urls) => {
      for (const url of urls) {
        await page.goto(url, { waitUntil: "networkidle" });
        await expectCleanPage(page);
        expect(await page.evaluate(() => document.body.scrollHeight)).toBeLessThan(5000);
      }
    };
    await context.clearCookies();
    await visit("/sign-in", link, `/sign-in?join=${taught.code}`);
    await context.addCookies((await admin.http.storageState()).cookies);
    await visit(
      "/classes",
      "/people",
      "/settings",
      "/closed",
      `${taught.page}/answers`,
      `${taught.page}/learners/${await learner.id()}`,
      taught.page,
    );
    await button(page, "Assign a lesson").click();
    await expectCleanPage(page);
  }
});
