import { button, COURSE, expect, expectCode, LESSON, test, write } from "./testing";

const example = (page, position = 0) => page.getByRole("group", { name: "Example" }).nth(position);

test("a newcomer gets from the home page to a lesson that runs", async ({ page, baseURL, urlOf }) => {
  const elsewhere = [];
  page.on("request", (request) => new URL(request.url()).origin !== baseURL && elsewhere.push(request.url()));
  await page.goto("/");
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Ruby metaprogramming");
  await expect(page.getByRole("img", { name: /^Object model/ })).toBeInViewport({ ratio: 1 });
  await write(example(page), "marvin = Object.new\ndef marvin.sulk = 42\nmarvin.sulk # => 0");
  await button(example(page), "Run").click();
  await expect(example(page)).toContainText("marvin.sulk # => 42");
  await expect(page.getByRole("img", { name: /^Object model/ })).toContainText("sulk");
  await page.getByRole("link", { name: "Ruby Metaprogramming" }).click();
  await expect(page).toHaveURL(urlOf(COURSE));
  await page.getByRole("link", { name: "Singleton methods", exact: true }).first().click();
  await expect(page).toHaveURL(urlOf(LESSON));
  await button(example(page), "Run").click();
  await expect(example(page)).toContainText("Ruby gave the values shown");
  await page.getByRole("link", { name: "Learn" }).click();
  await expect(page.getByRole("link", { name: "Continue" })).toHaveAttribute("href", new RegExp(LESSON));
  await expect(page.getByRole("heading", { level: 1 }), "reading leaves the welcome").toContainText("by running it");
  await page.getByRole("link", { name: "Continue" }).click();
  await button(page.locator("#card-list-singleton-methods"), "Show answer").click();
  await button(page.locator("#card-list-singleton-methods"), "Good").click();
  await page.getByRole("link", { name: "Learn" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Welcome back");
  await expect(page.getByRole("link", { name: "Continue" })).toHaveAttribute("href", new RegExp(LESSON));
  expect(elsewhere).toEqual([]);
});

test("an edited example shows its new values, and so does the one that continues it", async ({ page }) => {
  await page.goto("/courses/sample/examples");
  await write(example(page), 'price = 5\nprice * 3 # => 6\nputs RUBY_VERSION, "<b>é</b>"');
  await page.keyboard.press("Control+Enter");
  await expectCode(example(page), 'price = 5\nprice * 3 # => 15\nputs RUBY_VERSION, "<b>é</b>"');
  await expect(example(page).locator(".cm-line")).toHaveCount(3);
  await expect(example(page).getByRole("figure")).toContainText(/4\.0\.\d+\s<b>é<\/b>/);

  await button(example(page, 1), "Run").click();
  await expectCode(example(page, 1), "price + 1 # => 6");
  await button(example(page), "Reset").click();
  await expect(example(page)).toContainText("price * 3 # => 6");
});

test("each run has a clean VM", async ({ page }) => {
  await page.goto("/courses/sample/examples");
  for (const parent of ["String", "Array"]) {
    await write(example(page), `class Dog < ${parent}; end; p Dog.superclass`);
    await button(example(page), "Run").click();
    await expect(example(page).getByRole("figure")).toHaveText(`Output${parent}`);
  }
});

test("an endless loop ends by Stop or by the limit, keeps its output, and the next run works", async ({ page }) => {
  await page.goto("/courses/sample/examples");
  await write(example(page), "puts 40 + 2; loop {}");
  await button(example(page), "Run").click();
  await expect(example(page).getByRole("figure")).toContainText("42");
  await button(example(page), "Stop").click();
  await expect(example(page)).toContainText("Stopped.");

  await button(example(page), "Run").click();
  await expect(example(page)).toContainText("Stopped after 10 seconds");
  await expect(example(page).getByRole("figure")).toContainText("42");

  await write(example(page), "puts 6 * 9");
  await button(example(page), "Run").click();
  await expect(example(page).getByRole("figure")).toContainText("54");
});

test("runaway output, memory and recursion each get a plain message", async ({ page }) => {
  await page.goto("/courses/sample/examples");
  for (const [code, message] of [
    ['loop { puts "x" * 99 }', "200 kB of output"],
    ['a = []; loop { a << "x" * 50_000_000 }', "the memory limit"],
    ["a = []; 9000.times { a = [a] }\nMarshal.dump(a)", "SystemStackError on line 2"],
    ["def deep = instance_eval { deep }\nFiber.new { deep }.resume", "SystemStackError on line 1"],
    [
      "class A; def method_missing(*) = inspect; def inspect = [oops].inspect; end\nA.new.hi",
      "method_missing keeps calling itself",
    ],
  ]) {
    await write(example(page), code);
    await button(example(page), "Run").click();
    await expect(example(page)).toContainText(message);
  }
});

test("gets reads from a box", async ({ page }) => {
  await page.goto("/courses/sample/examples");
  await write(example(page), "p gets, gets");
  await example(page).getByRole("textbox", { name: "Input" }).fill("Ada");
  await button(example(page), "Run").click();
  await expect(example(page).getByRole("figure")).toContainText('"Ada\\n" nil');
});

test("Ruby's download shows progress, can fail and be tried again, and is not repeated", async ({ page }) => {
  const held = [];
  await page.route("**/ruby/code-*", (route) => held.push(route));
  await page.goto("/courses/sample/examples");
  await button(example(page), "Run").click();
  await expect(page.getByRole("progressbar", { name: "Loading Ruby" })).toBeVisible();
  await expect.poll(() => held.length).toBe(1);
  await held[0].fulfill({ body: "cut short" });
  await expect(example(page).getByRole("alert")).toContainText("Ruby could not be loaded");

  await page.unroute("**/ruby/code-*");
  await button(example(page), "Run").click();
  await expect(example(page)).toContainText("Ruby gave the values shown");

  await expect.poll(() => page.evaluate(async () => (await (await caches.open("ruby")).keys()).length)).toBe(5);
  await page.route("**/ruby/*", (route) => route.abort());
  await page.reload();
  await button(example(page), "Run").click();
  await expect(example(page)).toContainText("Ruby gave the values shown");
  // The worker that the page's first script started was taken over, and no second one was needed.
  expect(await page.evaluate(() => "earlyRuby" in window && !window.earlyRuby)).toBe(true);
  expect(page.workers().filter((worker) => worker.url().startsWith("blob:"))).toHaveLength(1);
});

test("a run waits for the standard library, or says that it is missing", async ({ page }) => {
  await page.route("**/ruby/library-*", (route) => route.abort());
  await page.goto("/courses/sample/examples");
  await button(example(page), "Run").click();
  await expect(example(page)).toContainText("Ruby gave the values shown");
  await write(example(page), 'puts "once"; require "ostruct"; p OpenStruct');
  await button(example(page), "Run").click();
  await expect(example(page).getByRole("alert")).toContainText("standard library, which could not be downloaded");

  const held = [];
  await page.route("**/ruby/library-*", (route) => held.push(route));
  await button(example(page), "Run").click();
  await expect(example(page)).toContainText("Loading Ruby’s standard library");
  await expect.poll(() => held.length).toBe(1);
  await held[0].continue();
  await expect(example(page).getByRole("figure")).toHaveText(/^\W*(Output)?\s*once\s+OpenStruct\s*$/);
});

test("Ruby runs without what only a secure page has", async ({ page }) => {
  await page.addInitScript(() => {
    delete window.caches;
    delete Crypto.prototype.randomUUID;
  });
  await page.goto("/courses/sample/examples");
  await button(example(page), "Run").click();
  await expect(example(page)).toContainText("Ruby gave the values shown");
});
