import { double, EXERCISES, program, reload } from "./answers";
import { button, check, expect, expectCode, region, test, write } from "./testing";

const STARTER = "def double(n)\nend";

const example = (page) => page.getByRole("group", { name: "Example" }).first();

test("a reload keeps the snippet that was open", async ({ page }) => {
  await page.goto("/playground");
  await write(program(page), "older = 1");
  await button(page, "New snippet").click();
  await write(program(page), "newer = 1");
  await button(page, "older = 1").click();
  await reload(page);
  await expectCode(program(page), "older = 1");
});

test("work that release 0.1.0 left in the browser is shown and sent", { tag: "@server" }, async ({ page, request }) => {
  await page.goto("/");
  const user = await page.locator("html").getAttribute("data-user");
  // Not a page of the app, which would send the work at once.
  await page.goto("/api/health");
  await page.evaluate((owner) => {
    const leave = (key, change) => localStorage.setItem(`eigenclass:${owner}:unsent:${key}`, JSON.stringify(change));
    const exercise = { courseId: "sample", exerciseId: "double" };
    leave("draft/sample/double", { type: "draft", ...exercise, answer: "# waited", variant: 0, atMs: 5 });
    leave("s", { type: "snippet", id: "s", title: "Waited", source: "1", stdin: "", isDeleted: false, atMs: 5 });
  }, user);
  await page.goto(EXERCISES);
  await expectCode(double(page), "# waited");
  await write(double(page), "# went on");
  await reload(page);
  await expectCode(double(page), "# went on");
  await expect(page.getByText("Another version")).toHaveCount(0);
  expect(await (await request.get("/api/snippets")).text()).toContain("Waited");
});

test("Reset can be undone after a reload, in code and in lines", async ({ page }) => {
  await page.goto(EXERCISES);
  await write(double(page), "# mine");
  await button(double(page), "Reset").click();
  await reload(page);
  await expectCode(double(page), STARTER);
  await button(double(page), "Undo").click();
  await expectCode(double(page), "# mine");
  await expect(page.getByText("Another version")).toHaveCount(0);

  await page.goto("/courses/sample/questions");
  const lines = region(page, "Steps").getByRole("listitem");
  const [first, second, third] = await lines.allTextContents();
  await button(page, "Move line 3 up").click();
  await button(region(page, "Steps"), "Reset").click();
  await reload(page);
  await expect(lines).toHaveText([first, second, third]);
  await button(page, "Undo").click();
  await expect(lines).toHaveText([first, third, second]);
});

test("a verdict is not left under an answer that has changed", async ({ page }) => {
  await page.goto(EXERCISES);
  const status = await check(double(page), "def double(n) = n * 2");
  await expect(status).toHaveText(/^Passed/);
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.type("1");
  await expect(status).toHaveText("Your answer has changed since it was checked.");
  await expect(double(page)).not.toContainText("doubles five");
  await page.keyboard.press("Backspace");
  await expect(status).toHaveText(/^Passed/);
});

test("an example's edits and its diagram outlive the playground, Back and a reload", async ({ page }) => {
  const code = "class Gate\n  def knock = 1\nend\ndoor = Gate.new";
  const method = page.getByLabel("Method", { exact: true });
  const firstPlace = page.getByRole("list", { name: "Lookup path" }).getByRole("listitem").first();
  await page.goto("/courses/sample/diagrams");
  await write(example(page), code);
  await button(example(page), "Run").click();
  await expect(firstPlace).toHaveText(/^Gate/);
  await method.fill("frozen?");
  await page.getByRole("link", { name: "Open in playground" }).click();
  await button(program(page), "Run").click();
  await expect(method).toHaveValue("frozen?");
  await method.fill("inspect");
  await button(page, "Copy link").click();
  await expect(page.getByLabel("Link", { exact: true })).toHaveValue(/&draw=door.*&call=inspect$/);

  await page.goBack();
  await expectCode(example(page), code);
  await expect(method).toHaveValue("frozen?");
  await expect(firstPlace).toHaveText(/^Gate/);
  await button(example(page), "Reset").click();
  await page.reload();
  await button(example(page), "Undo").click();
  await expectCode(example(page), code);
  await expect(example(page)).toContainText("Edited, and not run yet.");
  await expect(example(page)).toContainText("This diagram is from before your edit.");

  await write(example(page), "door = 5");
  await button(example(page), "Run").click();
  await method.fill("door.size()");
  await expect(example(page)).toContainText("Integer answers.");
  await method.fill("name.size");
  await expect(example(page)).toContainText("name is not one of the objects drawn, so this follows door.size.");
});

test("an example keeps its code from before a Reset, and knows when the one above has changed", async ({ page }) => {
  const next = page.getByRole("group", { name: "Example" }).nth(1);
  await page.goto("/courses/sample/examples");
  await button(next, "Run").click();
  await expect(next).toContainText("Ruby gave the values shown.");
  await write(example(page), "price = 10");
  await expect(next).toContainText("The example above has changed.");
  await button(example(page), "Reset").click();
  await expect(next).toContainText("Ruby gave the values shown.");

  await write(example(page), "price = 20");
  await page.reload();
  await page.getByText("Another version of this example is kept").click();
  await button(page, "Switch to this one").click();
  await expectCode(example(page), "price = 10");
  await expect(example(page).getByRole("figure", { name: /^Saved/ })).toContainText("price = 20");
});

test("the console outlives Make a card, ends with its snippet, and lets Escape abandon a line", async ({ page }) => {
  const input = page.getByLabel("Console input");
  const enter = async (line) => {
    await input.fill(line);
    await input.press("Enter");
  };
  await page.goto("/playground");
  await button(page, "Run").click();
  await enter("kept = 41");
  await expect(page.getByRole("log")).toContainText("=> 41");
  await button(page, "Make a card").click();
  await expect(page.getByText("It is in My cards")).toBeVisible();
  await enter("def unfinished");
  await expect(input).toHaveValue("def unfinished\n  ");
  await input.press("Escape");
  await expect(input).toBeEmpty();
  await input.press("ArrowUp");
  await expect(input).toHaveValue("def unfinished\n  ");
  await enter("kept + 1");
  await expect(page.getByRole("log")).toContainText("=> 42");

  await button(page, "New snippet").click();
  await enter("[defined?(kept), defined?(Dog)]");
  await expect(page.getByRole("log")).toContainText("=> [nil, nil]");
});
