import { unzipSync } from "fflate";
import { allSaved, bundledLessons, button, COURSE, check, expect, expectCode, LESSON, region, test } from "./testing";

test("every lesson of the course opens, with its diagrams and its ending, and fits 320 px", async ({ page }) => {
  test.slow();
  await page.setViewportSize({ width: 320, height: 700 });
  for (const { slug, examples } of bundledLessons()) {
    await page.goto(`${COURSE}/${slug}`);
    await expect(button(page, "Start this lesson over"), slug).toBeEnabled();
    await expect(page.getByRole("list", { name: "Lookup path" }), slug).toHaveCount(
      examples.filter(({ diagram }) => diagram).length,
    );
    expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), slug).toBe(320);
  }
});

test("search works by keyboard", async ({ page }) => {
  await page.goto("/decks");
  await expect(button(page, "Search")).toBeEnabled();
  await page.keyboard.press("/");
  await page.getByRole("combobox").fill("secret_solution");
  await expect(page.getByText("Nothing has all of those words")).toBeVisible();
  await page.getByRole("combobox").fill("@@");
  await expect(page.getByRole("option").first()).toContainText("@@");
  await page.keyboard.press("ArrowDown");
  const url = await page.getByRole("option", { selected: true }).getAttribute("href");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(url);
});

test("search goes to a result that is already in the URL", async ({ page }) => {
  await page.goto(`${LESSON}#objects-that-cannot-have-one`);
  const heading = page.getByRole("heading", { name: "Objects that cannot have one" });
  for (const choose of [
    () => page.keyboard.press("Enter"),
    () => page.getByRole("dialog").getByRole("option").first().click(),
  ]) {
    await page.evaluate(() => scrollTo(0, 0));
    await button(page, "Search").click();
    await page.getByRole("combobox", { name: "Search" }).fill("Objects that cannot have one");
    await expect(page.getByRole("dialog").getByRole("option").first()).toContainText("cannot have one");
    await expect(heading).not.toBeInViewport();
    await choose();
    await expect(heading).toBeInViewport();
  }
});

test("Back returns to a section that was reached by the outline", async ({ page }) => {
  await page.setViewportSize({ width: 1400, height: 800 });
  await page.goto(LESSON);
  await expect(button(page, "Start this lesson over")).toBeEnabled();
  await page.getByRole("navigation", { name: "In this lesson" }).getByText("Objects that cannot have one").click();
  const heading = page.getByRole("heading", { name: "Objects that cannot have one" });
  await expect(heading).toBeInViewport();
  await page.getByRole("link", { name: "Decks", exact: true }).dispatchEvent("click");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Decks");
  await page.goBack();
  await expect(heading).toBeInViewport();
});

test("the contents lead to the glossary and the old advice, and those lead to the lessons", async ({ page }) => {
  await page.goto(COURSE);
  await expect(page.getByRole("listitem").nth(1)).toContainText(/\d+ min · Builds on /);
  await page.getByRole("link", { name: "Glossary" }).click();
  await page.getByRole("link", { name: "ghost method", exact: true }).click();
  await expect(page.locator("dfn", { hasText: "ghost methods" })).toBeInViewport();

  await page.goto(COURSE);
  await page.getByRole("link", { name: "Advice that is no longer true" }).click();
  await expect(page.getByText(/^Changed in Ruby/)).toHaveCount(
    bundledLessons().flatMap(({ changes }) => changes).length,
  );
});

test("the placement quiz suggests the first lesson that was new", async ({ page }) => {
  await page.goto("/placement/sample");
  await page.getByRole("textbox").fill("wrong");
  await button(page, "Check").click();
  await button(page, "Go on").click();
  await expect(page.getByRole("heading", { name: "You knew 0 of 1" })).toBeVisible();
  await page.getByRole("link", { name: "Start at Questions" }).click();
  await expect(region(page, "Times").getByRole("textbox")).toBeEmpty();
  for (const step of [() => page.goBack(), () => page.reload()]) {
    await step();
    await expect(page.getByRole("heading", { name: "You knew 0 of 1" })).toBeVisible();
  }
  await button(page, "Take it again").click();
  await expect(page.getByText("Question 1 of 1")).toBeVisible();
});

test("a lesson's ending tells which cards joined, and can start it over", async ({ page }) => {
  await page.goto("/courses/sample/questions");
  await button(page, "Show answer").first().click();
  await button(page, "Good").click();
  await expect(page.getByText("Joined so far: 1 of 3")).toBeVisible();

  await page.goto("/courses/sample/exercises");
  await expect(await check(region(page, "Double it"), "def double(n) = n * 2")).toHaveText(/^Passed/);
  await button(page, "Start this lesson over").click();
  await button(page, "Clear them, and start over").click();
  for (const step of [() => allSaved(page), () => page.reload()]) {
    await step();
    await expectCode(region(page, "Double it"), "def double(n)\nend");
    await expect(page.getByText("0 of 3 exercises solved")).toBeVisible();
  }
});

test("after starting over, Continue leads to the lesson's top", async ({ page, request, urlOf }) => {
  await page.goto(LESSON);
  await button(page, "Start this lesson over").click();
  await expect.poll(async () => (await (await request.get("/api/home")).json()).bookmark?.url).toContain("#");
  await button(page, "Clear them, and start over").click();
  await allSaved(page);
  await page.goto("/");
  await expect(page.getByRole("link", { name: "Continue" })).toHaveAttribute("href", urlOf(LESSON));
});

test("Back to the contents shows the count and the place as they are now", async ({ page, urlOf }) => {
  await page.goto("/courses/sample");
  await page.getByRole("link", { name: "Exercises", exact: true }).click();
  await expect(await check(region(page, "Double it"), "def double(n) = n * 2")).toHaveText(/^Passed/);
  await page.goBack();
  await expect(page.getByText("1 of 3 solved")).toBeVisible();
  await expect(page.getByRole("link", { name: "Continue" })).toHaveAttribute(
    "href",
    new RegExp(`^${urlOf("/courses/sample/exercises")}`),
  );
});

test("a project downloads with its tests", async ({ page, request }) => {
  await page.goto(`${COURSE}/html-builder`);
  const response = await request.get(await page.getByRole("link", { name: /^Download/ }).getAttribute("href"));
  const [{ name, files }] = bundledLessons().find(({ slug }) => slug === "html-builder").projects;
  const unzipped = Object.entries(unzipSync(await response.body())).map(([path, bytes]) => [
    path,
    Buffer.from(bytes).toString(),
  ]);
  expect(unzipped).toEqual(files.map(({ path, content }) => [`${name}/${path}`, content]));
});
