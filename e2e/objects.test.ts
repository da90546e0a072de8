import { allSaved, button, check, expect, expectCode, region, test, write } from "./testing";

const path = (page) => page.getByRole("list", { name: "Lookup path" }).getByRole("listitem");
const example = (page) => page.getByRole("group", { name: "Example" }).first();

test("a diagram appears without Ruby, follows an edit, and marks what changed", async ({ page }) => {
  await page.route("**/ruby/*", (route) => route.abort());
  await page.goto("/courses/sample/diagrams");
  await expect(path(page)).toHaveText([/^Door.*found here/, /^Object/, /^Kernel/, /^BasicObject/]);
  await page.unroute("**/ruby/*");

  await write(example(page), "class Door\n  def knock = 1\nend\ndoor = Door.new\ndef door.knock = super");
  await button(example(page), "Run").click();
  await expect(path(page)).toHaveText([
    /singleton class.*found here/,
    /^Door.*super would reach/,
    /^Object/,
    /^Kernel/,
    /^BasicObject/,
  ]);
  await expect(example(page)).toContainText("Changed: #<Class:door> is new; open is gone from Door.");
});

test("choosing a method marks its line, and a call can be stepped through both walks", async ({ page }) => {
  await page.goto("/courses/sample/diagrams");
  await expect(button(example(page), "Run")).toBeEnabled();
  await page.getByRole("img").getByText("open").click();
  await expect(page.locator(".cm-note-line")).toHaveText("  def open = 2");

  await page.getByLabel("Method", { exact: true }).fill("dance");
  await expect(example(page)).toContainText("the built-in one raises NoMethodError");
  await button(page, "Walk the path").click();
  await expect(page.locator("[aria-current=step]")).toHaveText(/^Door.*not here/);
  for (let count = 0; count < 4; count++) await page.keyboard.press("Enter");
  await expect(example(page)).toContainText("Looking for method_missing in Door");
});

test("no name is clipped by its box", async ({ page }) => {
  await page.goto("/playground");
  await write(
    page.locator("[data-numbered]"),
    `module ${"Wide".repeat(15)}; private def 日本語のとても長いメソッド名前 = 1; alias b 日本語のとても長いメソッド名前; end\nx = Object.new.extend(${"Wide".repeat(15)})`,
  );
  await button(page, "Run").click();
  await expect(path(page)).toHaveCount(5);
  const clipped = await page.locator("svg [data-role]").evaluateAll((boxes) =>
    boxes.flatMap((box) => {
      const { left, right } = box.querySelector("path").getBoundingClientRect();
      return [...box.querySelectorAll("text")]
        .filter((text) => text.getBoundingClientRect().left < left || text.getBoundingClientRect().right > right)
        .map((text) => text.textContent);
    }),
  );
  expect(clipped).toEqual([]);
});

test("a page with no diagram does not load the diagram's code", async ({ page }) => {
  const scripts = [];
  page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.text()));
  await page.goto("/courses/sample/examples", { waitUntil: "networkidle" });
  expect((await Promise.all(scripts)).join()).not.toContain("Lookup path");
  await page.goto("/courses/sample/diagrams", { waitUntil: "networkidle" });
  expect((await Promise.all(scripts)).join()).toContain("Lookup path");
});

test("a failed exercise can draw the learner's objects", async ({ page }) => {
  await page.goto("/courses/sample/exercises");
  await check(region(page, "Double it"), "class Mine; end; mine = Mine.new");
  await button(page, "Draw my objects").click();
  await expect(path(page).first()).toContainText("Mine");
});

test.describe("the playground", () => {
  const log = (page) => page.getByRole("log");
  const enter = async (page, line) => {
    await page.getByLabel("Console input").fill(line);
    await page.keyboard.press("Enter");
  };

  test("opens an example without running it, and saves it once it is edited", async ({ page, context, urlOf }) => {
    await page.goto("/courses/sample/examples");
    await expect(button(example(page), "Run")).toBeEnabled();
    await page.getByRole("link", { name: "Open in playground" }).nth(1).click();
    await expectCode(page.locator("[data-numbered]"), 'price = 2\nprice * 3 # => 6\nputs "exposé"\nprice + 1 # => 3');
    await expect(page.getByText("It has not been run.")).toBeVisible();
    await expect(page.getByRole("figure")).toHaveCount(0);

    await page.getByLabel("Snippet name").fill("Prices");
    await allSaved(page);
    const other = await context.newPage();
    await other.goto("/playground");
    await expect(other.getByLabel("Your code")).toContainText("price + 1");
    await button(other, "Delete Prices").click();
    await button(other, "Undo").click();
    await button(other, "Prices").click();
    await button(other, "Copy link").click();
    expect(await other.getByLabel("Link", { exact: true }).inputValue()).toContain(
      `${urlOf("/playground")}#code=price`,
    );
    await other.close();
  });

  test("has a console that continues from the program", async ({ page }) => {
    await page.goto("/playground");
    await button(page, "Run").click();
    await expect(page.getByRole("figure")).toContainText("REX SAYS WOOF");
    await enter(page, "fido.speak.size");
    await enter(page, "_ + 1");
    await expect(log(page)).toContainText("=> 15");

    await enter(page, "def fido.sit");
    await expect(page.getByLabel("Console input")).toHaveValue("def fido.sit\n  ");
    await page.keyboard.type(":good\n");
    await expect(page.getByLabel("Console input")).toHaveValue("def fido.sit\n  :good\n  ");
    await page.keyboard.type("end\n");
    await expect(log(page)).toContainText("=> :sit");
    await expect(page.getByText("#<Class:fido> is new")).toBeVisible();

    await page.keyboard.type("fido.si");
    await expect(page.getByRole("list", { name: "Completions" }).getByRole("button").first()).toHaveText("sit");
    await page.getByLabel("Console input").fill("rex.spe");
    await page.keyboard.press("Tab");
    await expect(page.getByLabel("Console input")).toHaveValue("rex.speak");
    await page.keyboard.press("ArrowUp");
    await expect(page.getByLabel("Console input")).toHaveValue("def fido.sit\n  :good\nend");
  });

  test("holds a console line until the running program has ended", async ({ page }) => {
    await page.goto(`/playground#code=${encodeURIComponent('puts "begun"\nsleep 2\nlate = 41')}`);
    await button(page, "Run").click();
    await expect(page.getByRole("figure").first()).toContainText("begun");
    await enter(page, "late + 1");
    await expect(log(page)).toContainText("=> 42");
  });

  test("stops a console line that hangs, and says what was lost", async ({ page }) => {
    await page.goto("/playground");
    await enter(page, "kept = 1");
    await expect(log(page)).toContainText("=> 1");
    await enter(page, "puts kept + 41; loop {}");
    await expect(region(page, "Console").getByRole("figure")).toContainText("42");
    await button(page, "Stop").click();
    await expect(log(page)).toContainText("variables, methods and classes are lost");
    await enter(page, "defined?(kept).inspect");
    await expect(log(page)).toContainText('=> "nil"');
  });
});
