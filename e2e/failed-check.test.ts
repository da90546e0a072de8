import { button, COURSE, check, expect, region, test } from "./testing";

const checks = (exercise) => exercise.getByRole("list", { name: "Checks" }).locator("> li");
const stepsIn = (exercise) => exercise.getByRole("region", { name: "Steps" });

test("a failed check is shown whole, and can be stepped through, drawn and taken to the playground", async ({
  page,
}) => {
  await page.goto(`${COURSE}/instance-eval-and-class-eval`);
  const exercise = region(page, "Handlers that run inside");
  await button(exercise, "Check").click();
  const failed = checks(exercise).nth(1);
  await expect(failed).toContainText(/player = Player\.new\s+player\.fire\(:feast\)\s+player\.healthExpected22Got10/);

  await button(failed, "Step through").click();
  const steps = stepsIn(exercise);
  await button(steps, "Go to line 4").click();
  await button(steps, "Next").click();
  await expect(steps.locator("[aria-current=step]")).toContainText("def fire(event, *args)");
  await expect(steps.getByRole("list", { name: "Call stack" })).toContainText(/Player#fire.*check, line 4/);

  await button(failed, "Draw its objects").click();
  await expect(exercise.getByRole("img", { name: /^Object model of player/ })).toContainText("@health = 10");
  await expect(steps).toHaveCount(0);

  await failed.getByRole("link", { name: "Open check in playground" }).click();
  await expect(region(page, "Program")).toContainText(/class Player.*Expected of player\.health: 22/s);
  await button(page, "Run").click();
  await expect(region(page, "Program")).toContainText("player.health # => 10");
});

test("so can a Minitest test, and a check of the output steps through the answer", async ({ page }) => {
  await page.goto("/courses/sample/exercises");
  const greet = region(page, "Greet");
  await check(greet, "name = gets\nputs name");
  await button(checks(greet), "Step through").click();
  await button(greet, "Next").click();
  await expect(stepsIn(greet)).toContainText('name = "Ada\\n"');

  const stack = region(page, "A stack");
  await check(stack, "class Stack\n  def size = 1\nend");
  await expect(checks(stack)).toContainText("assert_equal(0, Stack.new.size)Expected0Got1");
  await button(checks(stack), "Step through").click();
  await button(stack, "Next").click();
  await expect(stepsIn(stack)).toContainText("size is called on #<Stack>");
  await stack.getByRole("link", { name: "Open check in playground" }).click();
  await button(region(page, "Program"), "Run").click();
  await expect(page.getByRole("figure")).toContainText("1 runs, 1 assertions, 1 failures");
});
