import { holdRequests } from "./hold-requests";
import { allSaved, button, check, editor, expect, expectCode, region, test, write } from "./testing";

test.describe("a code exercise", () => {
  test.beforeEach(({ page }) => page.goto("/courses/sample/exercises"));

  test("fails, says why, and then passes", async ({ page }) => {
    const exercise = region(page, "Double it");
    await button(exercise, "Check").click();
    await expect(exercise.getByRole("status")).toHaveText(/^Not yet/);

    await expect(await check(exercise, 'def double(n) = (puts "saw #{n}"; n * n)')).toHaveText(
      "Not yet. 1 of 2 checks holds.",
    );
    await expect(exercise.getByRole("listitem").nth(1)).toContainText(/doubles five.*double\(5\)Expected10Got25/);
    await expect(exercise.getByRole("figure")).toContainText("saw 2 saw 5");
    await expect(exercise).toContainText("That squares it.");
    await expect(exercise).not.toContainText("Times two.");

    await check(exercise, "def double(n)\n  puts n + n\nend");
    await expect(exercise.getByRole("alert")).toContainText(/line 2.*puts.*nil/);
    await expect(exercise.locator(".cm-note-line")).toHaveText("  puts n + n");

    await expect(await check(exercise, "def double(n) = n + n")).toHaveText(/^Passed/);
    await expect(exercise.getByRole("alert")).toHaveCount(0);
    await expect(exercise).toContainText("Times two.");
    await expect(page.getByText("1 of 3 exercises solved")).toBeVisible();
  });

  test("the same verdict twice is put into the live region twice", async ({ page }) => {
    const exercise = region(page, "Double it");
    const status = await check(exercise, "def double(n) = 0");
    await expect(status).toHaveText("Not yet. 0 of 2 checks hold.");
    const first = await status.locator("span").elementHandle();
    await button(exercise, "Check").click();
    await expect.poll(() => first.evaluate((node) => node.isConnected)).toBe(false);
    await expect(status).toHaveText("Not yet. 0 of 2 checks hold.");
  });

  test("Run shows half-written code's error, at its line in the editor", async ({ page }) => {
    const exercise = region(page, "Double it");
    await write(exercise, 'puts 1\n"a".upcas');
    await button(exercise, "Run").click();
    await expect(exercise).toContainText(/NoMethodError on line 2.*Did you mean upcase/);
    await expect(exercise.locator(".cm-error-line")).toHaveText('"a".upcas');
    await expect(exercise.getByRole("status")).toBeEmpty();
  });

  test("the editor indents and highlights Ruby, and Tab leaves it", async ({ page }) => {
    const exercise = region(page, "Double it");
    await write(exercise, "");
    await page.keyboard.type("class A\ndef a = 1\ndef b\nif x\n1\nelse\n2\nend\nend\nend");
    await expectCode(
      exercise,
      "class A\n  def a = 1\n  def b\n    if x\n      1\n    else\n      2\n    end\n  end\nend",
    );
    await expect(exercise.locator(".cm-content .keyword").first()).toHaveText("class");
    await page.keyboard.press("Tab");
    await expect(button(exercise, "Check")).toBeFocused();
  });

  test("what is typed before the editor arrives is kept", async ({ page }) => {
    await page.waitForLoadState("networkidle");
    const release = await holdRequests(page, "**/_next/static/**");
    const exercise = region(page, "Double it");
    await exercise.getByRole("textbox").fill("def double(n)\n  n * 2\nen");
    await release();
    await expect(exercise.locator(".cm-content")).toBeFocused();
    await page.keyboard.type("d");
    await expectCode(exercise, "def double(n)\n  n * 2\nend");
  });

  test("hints open one at a time, and stay open", async ({ page }) => {
    const exercise = region(page, "Double it");
    await button(exercise, "Hint").click();
    await expect(exercise).toContainText("First hint.");
    await allSaved(page);
    await page.reload();
    await expect(exercise).toContainText("First hint.");
    await expect(exercise).not.toContainText("Second hint.");
    await button(exercise, "Hint").click();
    await expect(exercise).toContainText("Second hint.");
  });

  test("Reset can be undone, by button or by key", async ({ page }) => {
    const exercise = region(page, "Double it");
    await write(exercise, "# mine");
    await button(exercise, "Reset").click();
    await expectCode(exercise, "def double(n)\nend");
    await button(exercise, "Undo").click();
    await expectCode(exercise, "# mine");
    await button(exercise, "Reset").click();
    await (await editor(exercise)).press("Control+z");
    await expectCode(exercise, "# mine");
  });

  test("the solution is sent only when asked for, and leaves the learner's code alone", async ({ page, request }) => {
    for (const url of ["/courses/sample/exercises", "/api/courses/sample/exercises/double/key"]) {
      expect(await (await request.get(url)).text()).not.toContain("secret_");
    }
    const exercise = region(page, "Double it");
    await write(exercise, "# mine");
    await button(exercise, "Show solution").click();
    await expect(exercise).toContainText("secret_solution * 2");
    await expectCode(exercise, "# mine");
  });

  test("leaving the page and going back keeps the code", async ({ page, urlOf }) => {
    await write(region(page, "Double it"), "# mine");
    await page.getByRole("link", { name: "Decks" }).click();
    await expect(page).toHaveURL(urlOf("/decks"));
    await page.goBack();
    await expectCode(region(page, "Double it"), "# mine");
  });

  test("a paste past the limit is refused, and the code stays", async ({ page }) => {
    const exercise = region(page, "Double it");
    await (await editor(exercise)).evaluate((content) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "x".repeat(300_000));
      content.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    });
    await expect(exercise.getByRole("alert")).toContainText("250,000 characters");
    await expectCode(exercise, "def double(n)\nend");
  });

  test("wrong output is shown as a diff", async ({ page }) => {
    await expect(await check(region(page, "Greet"), 'puts "Hello,  #{gets}"')).toHaveText(/^Not yet/);
    await expect(region(page, "Greet")).toContainText("Expected Hello,·AdaGot Hello,··Ada");
  });

  test("Minitest judges in the page", async ({ page }) => {
    await expect(await check(region(page, "A stack"), "class Stack; def size = 0; end")).toHaveText(/^Passed/);
    await expect(region(page, "A stack")).toContainText("test_starts_empty");
  });
});

test.describe("the other kinds", () => {
  test.beforeEach(({ page }) => page.goto("/courses/sample/questions"));

  const lines = (page) => region(page, "Steps").getByRole("list", { name: "Lines" }).getByRole("listitem");

  test("a prediction is compared with the real output, and its variants take turns", async ({ page }) => {
    const exercise = region(page, "Times");
    await exercise.getByRole("textbox").fill("ab2");
    await page.keyboard.press("Control+Enter");
    await expect(exercise.getByRole("status")).toHaveText(/^Not yet/);
    await expect(exercise).toContainText("Ruby abab");
    await button(exercise, "Try another").click();
    await exercise.getByRole("textbox").fill("777");
    await button(exercise, "Check").click();
    await expect(exercise.getByRole("status")).toHaveText(/^Passed/);

    await allSaved(page);
    await page.reload();
    await expect(exercise).toContainText(/Solved.*"7" \* 3/);
    await expect(exercise.getByRole("textbox")).toHaveValue("777");
  });

  test("a choice gives an option's feedback, by keyboard", async ({ page }) => {
    const exercise = region(page, "Falsy");
    await expect(button(exercise, "Check")).toBeEnabled();
    await exercise.getByRole("checkbox", { name: "zero" }).press("Space");
    await button(exercise, "Check").press("Enter");
    await expect(exercise).toContainText("Numbers are truthy.");
    for (const name of ["zero", "nil", "false"]) await exercise.getByRole("checkbox", { name }).press("Space");
    await button(exercise, "Check").press("Enter");
    await expect(exercise.getByRole("status")).toHaveText(/^Passed/);

    await allSaved(page);
    await page.reload();
    await expect(exercise.getByRole("checkbox", { checked: true })).toHaveCount(2);
  });

  test("lines are put in order by keyboard", async ({ page }) => {
    const exercise = region(page, "Steps");
    await button(exercise, "Check").click();
    await expect(exercise.getByRole("status")).toHaveText(/^Not yet/);
    for (const [text, key] of [
      ["a = 1", "ArrowUp"],
      ["p b", "ArrowDown"],
    ]) {
      await lines(page).filter({ hasText: text }).getByRole("button").first().focus();
      await page.keyboard.press(key);
      await page.keyboard.press(key);
    }
    await button(exercise, "Check").click();
    await expect(exercise.getByRole("status")).toHaveText(/^Passed/);

    await allSaved(page);
    await page.reload();
    await expect(lines(page)).toHaveText(["a = 1", "b = a + 1", "p b"]);
  });

  test.describe("on a phone", () => {
    test.use({ hasTouch: true, viewport: { width: 360, height: 700 } });

    test("lines are dragged by a finger, or tapped into place", async ({ page }) => {
      await expect(button(region(page, "Steps"), "Check")).toBeEnabled();
      await lines(page).last().scrollIntoViewIfNeeded();
      const [first, third, second] = await lines(page).allTextContents();
      await button(page, "Move line 3 up").tap();
      await expect(lines(page)).toHaveText([first, second, third]);

      const from = await lines(page).first().boundingBox();
      const to = await lines(page).last().boundingBox();
      const touch = await page.context().newCDPSession(page);
      for (const [type, y] of [
        ["touchStart", from.y + 20],
        ["touchMove", from.y + 50],
        ["touchMove", to.y + 20],
      ]) {
        await touch.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x: from.x + 12, y }] });
      }
      await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      await expect(lines(page)).toHaveText([second, third, first]);
    });
  });
});
