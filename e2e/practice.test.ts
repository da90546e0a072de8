import { expectCleanPage } from "./page-checks";
import { allSaved, bundledLessons, button, check, expect, expectCode, region, test } from "./testing";

const SAVED = "def double(mine) = mine * 2";

const attempts = (results: [string, boolean][], fromMs = 1) =>
  results.map(([exerciseId, passed], index) => ({
    ...{ type: "attempt", id: `a${fromMs + index}`, courseId: "sample", exerciseId, passed },
    ...{ answer: exerciseId === "double" ? SAVED : "", variant: 0, atMs: fromMs + index },
  }));

test("one press starts a set that names no topic, survives a reload, and leaves the lesson alone", async ({
  page,
  request,
}) => {
  const changes = attempts([
    ["double", false],
    ["double", true],
    ["times", true],
  ]);
  await request.post("/api/changes", { data: { changes } });
  await page.goto("/");
  await expect(page.getByText("1 topic gave you trouble")).toBeVisible();
  await page.getByRole("link", { name: "Practise now" }).click();

  for (const number of [1, 2]) {
    const question = region(page, `Question ${number} of 2`);
    await expect(question).toBeVisible();
    await expect(page.getByRole("main")).not.toContainText(/Double it|Exercises|Times|Questions|mine/);
    if (await button(question, "Run").isVisible()) {
      await expect(await check(question, "def double(n) = n + n")).toHaveText(/^Passed/);
      await expect(page.getByText("That was “Double it”, from Exercises.")).toBeVisible();
    } else {
      // The lesson starts with the other variant.
      await expect(question).toContainText('"7" * 3');
      await question.getByRole("textbox").fill("21");
      await button(question, "Check").click();
      await page.getByRole("link", { name: "Questions" }).click();
      await expect(region(page, "Times")).toContainText("Solved");
      await page.goBack();
    }
    await allSaved(page);
    await page.reload();
    await button(page, number === 1 ? "Next question" : "See how it went").click();
  }
  const results = page.getByRole("list", { name: "Results by topic" });
  await expect(results).toHaveText(/Questions\s*0 of 1 right\s*Times\s*Missed\s*Exercises\s*1 of 1 right/);
  await expectCleanPage(page);
  await results.getByRole("link", { name: "Double it" }).click();
  await expectCode(region(page, "Double it"), SAVED);
  await page.goBack();
  await button(page, "Practise another set").click();
  await expect(region(page, "Question 1 of 2")).toBeVisible();
  await page.goto("/finish/sample");
  await expect(page.getByRole("list", { name: "Weakest topics" })).toHaveText(/^Questions\s*1 missed in practice$/);
});

test("the last lesson leads to a page that says what is left, and home leads there once nothing is", async ({
  page,
  request,
}) => {
  const solve = (ids, fromMs) =>
    request.post("/api/changes", {
      data: {
        changes: attempts(
          ids.map((id) => [id, true]),
          fromMs,
        ),
      },
    });
  const lessons = bundledLessons("e2e/course");
  const allButOne = lessons.flatMap(({ exercises }) => exercises.map(({ id }) => id)).filter((id) => id !== "steps");
  await page.goto(`/courses/sample/${lessons.at(-1).slug}`);
  await solve(allButOne, 1);
  await page.getByRole("link", { name: "what you built, and what to drill" }).click();
  await expect(page.getByRole("heading", { name: "Not finished yet" })).toBeVisible();
  await expect(region(page, "What is left").getByRole("listitem")).toHaveText(/Questions\s*2 of 3 solved/);
  await solve(["steps"], 1000);
  await page.goto("/");
  await page.getByRole("link", { name: "Finished", exact: true }).click();
  await expect(page.getByRole("heading", { name: "You finished the course" })).toBeVisible();
  await page.getByRole("link", { name: "Practise now" }).click();
  await expect(page.getByText("No topic stands out as weak, so this mixes")).toBeVisible();
});
