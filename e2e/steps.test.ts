import { addNote, button, COURSE, expect, region, test, write } from "./testing";

const stepsIn = (within) => within.getByRole("region", { name: "Steps", exact: true });
const currentLine = (steps) => steps.locator("[aria-current=step] code");
const items = (steps, name) => steps.getByRole("list", { name }).getByRole("listitem");
const example = (page, index = 0) => page.getByRole("group", { name: "Example" }).nth(index);

const FAMILY = `class Animal
  def speak = "hi"
  def method_missing(name) = name
end
class Dog < Animal
  def speak = super.upcase
end
dog = Dog.new
puts dog.speak
dog.ghost
word = gets.chomp
dog.instance_eval do
  @word = word
end
require "shellwords"
puts Shellwords.escape(word)`;

test("a run is recorded once, and then moved through freely", async ({ page }) => {
  await page.goto(`/playground#${new URLSearchParams({ code: FAMILY, input: "a b" })}`);
  await button(page, "Step through").click();
  const steps = stepsIn(page);
  const press = (name) => button(steps, name).click();
  await expect(currentLine(steps)).toHaveText("class Animal");
  const controls = () => Promise.all(["Next", "Step out"].map((name) => button(steps, name).boundingBox()));
  const atFirst = await controls();

  await press("Step over");
  await expect(steps).toContainText("speak was defined in Animal.");
  expect(await controls()).toEqual(atFirst);
  await steps.getByText("puts dog.speak").click();
  await press("Next");
  await press("Next");
  await expect(items(steps, "Call stack")).toHaveText([/^Animal#speak/, /^Dog#speak/, /^<main>/]);
  await expect(items(steps, "Lookup path")).toHaveText([/^Animal.*found here/]);
  await press("Step out");
  await expect(steps).toContainText('Dog#speak returns "HI"');
  await expect(steps.getByRole("figure")).not.toContainText("HI");
  await press("Next");
  await expect(steps.getByRole("figure")).toContainText("HI");
  await press("Next");
  await expect(items(steps, "Second walk")).toHaveText([/^Dog.*not here/, /^Animal.*found here/]);
  await press("Back");
  await expect(currentLine(steps)).toHaveText("dog.ghost");

  await press("Go to line 13");
  await expect(steps).toContainText("lands in the singleton class of #<Dog>");
  await expect(items(steps, "Locals")).toContainText(['word = "a b" captured']);
  await press("Next");
  await expect(items(steps, "Instance variables")).toHaveText([/^@word = "a b"/]);

  await expect(button(steps, "Step into library")).toHaveCount(0);
  await press("Go to line 16");
  await press("Step into library");
  await expect(currentLine(steps)).toContainText("def shellescape");
  await press("Next");
  await expect(steps).toContainText("The program has ended.");
  await steps.getByRole("slider").fill("1");
  await expect(currentLine(steps)).toHaveText("class Animal");

  await page.getByLabel("Console input").fill("word.size");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("log")).toContainText("=> 3");
});

test("edits, errors, endless loops and Stop are each explained", { tag: "@server" }, async ({ page }) => {
  await page.goto("/courses/sample/examples");
  const continued = example(page, 1);
  const steps = stepsIn(continued);
  await button(continued, "Step through").click();
  await expect(items(steps, "Locals")).toHaveText(["price = 2"]);
  await expect(steps).not.toContainText("exposé");
  await write(example(page), "price = 5");
  await expect(steps).toContainText("from before your edit");
  await button(steps, "Record again").click();
  await expect(items(steps, "Locals")).toHaveText(["price = 5"]);
  await button(steps, "Next").click();
  await expect(steps).toContainText("Line 1 gave 6.");

  const record = async (code) => {
    await write(continued, code);
    await button(continued, "Step through").click();
  };
  await record("def a(");
  await expect(steps.getByRole("alert")).toContainText("SyntaxError");
  await record("1 / 0");
  await button(steps, "Step out").click();
  await expect(steps).toContainText("ZeroDivisionError on line 1");
  await record("loop { price += 1 }");
  await expect(steps).toHaveAccessibleDescription(/only its first 10,000 steps.*Line 1 is about to run/);
  await record('puts "asleep"\nsleep');
  await expect(continued.getByRole("figure").filter({ hasText: "asleep" })).toBeVisible();
  await button(continued, "Stop").click();
  await expect(steps).toContainText("The run was stopped.");
  await expect(button(steps, "Next")).toBeFocused();
  await button(continued, "Reset").click();
  await button(continued, "Run").click();
  await expect(steps).toHaveCount(0);
});

test("an example that opens in steps needs no Ruby until Next, which stays where it is", async ({ page }) => {
  const fetched = [];
  page.on("request", (request) => request.url().includes("/ruby/") && fetched.push(request.url()));
  await page.setViewportSize({ width: 1280, height: 1200 });
  await page.goto(`${COURSE}/instance-eval-and-class-eval`, { waitUntil: "networkidle" });
  expect(fetched).toEqual([]);
  const next = button(stepsIn(example(page)), "Next");
  const place = await next.boundingBox();
  await next.click();
  await expect(currentLine(example(page))).toHaveText("class Server");
  await expect(next).toBeFocused();
  expect(await next.boundingBox()).toEqual(place);
});

test("a card's steps wait for its answer, and their keys do not rate it", { tag: "@server" }, async ({
  page,
  request,
}) => {
  await addNote(request, ['# Typed in: "Ada"\nname = gets\nputs name', "Ada\n", ""], { typeId: "prints" });
  await page.goto("/review");
  await expect(page.getByLabel("What does it print?")).toBeVisible();
  await expect(button(page, "Step through")).toHaveCount(0);
  await button(page, "Show answer").click();
  await button(page, "Step through").click();
  await expect(button(page, "Next")).toBeFocused();
  await page.keyboard.press("Space");
  await stepsIn(page).getByText("Line 3 is about to run").click();
  for (const key of ["3", "Space", "Enter"]) await page.keyboard.press(key);
  await expect(items(page, "Locals")).toHaveText([/^name = "Ada\\n"/]);

  await page.goto("/review?deck=sample");
  const prediction = region(page, "Times");
  await button(prediction, "Check").click();
  await button(prediction, "Step through").click();
  await expect(prediction.getByRole("alert")).toContainText("would give the answer away");
  await prediction.getByRole("textbox").fill("ab");
  await button(prediction, "Check").click();
  await expect(prediction).toContainText("Ruby prints something else");
  await button(prediction, "Step through").click();
  await button(prediction, "Next").click();
  await expect(stepsIn(page).getByRole("figure")).toContainText("abab");
});

test("a library's method is shown without Ruby, and stepped into from an example or from one's own call", async ({
  page,
}) => {
  await page.goto("/courses/sample/sources");
  const hook = page.getByRole("figure", { name: "Source of Minitest::Runnable.inherited" });
  await expect(hook).toContainText(/From minitest [\d.]+, by .+: minitest\.rb, lines \d+–\d+\. Licence: MIT/);
  await expect(hook.locator(".keyword").first()).toHaveText("def");
  const resources = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  expect(resources.filter((name) => name.includes("/ruby/"))).toEqual([]);

  await button(example(page), "Step into method").press("Enter");
  const steps = stepsIn(page);
  await expect(currentLine(steps)).toContainText("def self.inherited");
  await page.keyboard.press("Enter");
  await expect(steps).toContainText(/Line \d+ of minitest\.rb is about to run/);
  await page.keyboard.press("Escape");
  await expect(button(example(page), "Step into method")).toBeFocused();

  const long = page.getByRole("figure", { name: "Source of Object#DelegateClass" });
  const lastLine = long.locator("[data-line]").last();
  await expect(lastLine).toBeHidden();
  await long.getByRole("button", { name: /^Show all/ }).click();
  await button(long, "Write a call").click();
  await expect(example(page, 1).locator(".cm-content")).toBeFocused();
  await page.keyboard.insertText("DelegateClass(Array)");
  await page.reload();
  await expect(lastLine).toBeVisible();
  await button(example(page, 1), "Step into method").click();
  await expect(currentLine(steps)).toContainText("def DelegateClass");
});
