import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { allSaved, button, check, downloadBy, expect, expectCode, region, test, write } from "./testing";

const fence = (info, body = "") => `\`\`\`ruby ${info}\n${body}\n\`\`\``;
const LESSON = [
  "---\ntitle: Milestones\n---",
  '<Exercise id="one" title="One">',
  fence('starter file="lib/count.rb"', 'require_relative "count/one"'),
  fence('starter file="lib/count/one.rb"'),
  fence('solution file="lib/count/one.rb"', "def one = :ours && 1"),
  fence('check="is one"', "one # => 1"),
  "</Exercise>",
  '<Exercise id="two" title="Two" continues="one">',
  fence('solution file="lib/count.rb"', 'require_relative "count/one"\ndef two = 2'),
  fence('check="is two"', "two # => 2"),
  "</Exercise>",
  '<Project name="count" from="two" />',
].join("\n\n");

test("a learner's own files go from milestone to milestone, and into a gem", async ({ page, folder, request }) => {
  writeFileSync(join(folder, "course", "05-milestones.mdx"), LESSON);
  await expect.poll(async () => (await request.get("/courses/sample/milestones")).status()).toBe(200);
  expect(await (await request.get("/courses/sample/milestones")).text()).not.toContain(":ours");
  await page.goto("/courses/sample/milestones");
  const one = region(page, "One");
  const two = region(page, "Two");
  const tab = (within, name) => within.getByRole("tab", { name, exact: true });
  const panel = (within) => within.getByRole("tabpanel").locator("> :not([hidden])");
  await expect(button(page, "Download count.zip")).toHaveAttribute("aria-disabled", "true");

  await tab(one, "lib/count/one.rb").click();
  await write(panel(one), "def one\n1 / 0\nend");
  await tab(one, "lib/count/one.rb").press("ArrowLeft");
  await expectCode(one, 'require_relative "count/one"');
  await button(one, "Check").click();
  await expect(one).toContainText("The error came from line 2 of lib/count/one.rb.");
  await expect(tab(one, "lib/count/one.rb")).toHaveAttribute("aria-selected", "true");
  await expect(one.locator(".cm-error-line")).toContainText("1 / 0");
  await write(panel(one), "def one = 3 - 2");
  await button(one, "Check").click();
  await expect(one.getByRole("status")).toHaveText(/^Passed/);

  await tab(two, "lib/count/one.rb").click();
  await expectCode(two, "def one = 3 - 2");
  await button(two, "Start from ours").click();
  await expectCode(two, "def one = :ours && 1");
  await button(two, "Reset").click();
  await expectCode(two, "def one = 3 - 2");
  await write(panel(one), "def one = 4 - 3");
  await expectCode(two, "def one = 4 - 3");

  await two.getByLabel("Add, rename or delete a file").click();
  await button(two, "New file").click();
  await page.getByLabel("Name", { exact: true }).fill("lib/count/one");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toContainText("There is already a file lib/count/one.rb.");
  await page.getByLabel("Name", { exact: true }).fill("lib/count/mine");
  await page.keyboard.press("Enter");
  await write(panel(two), "def two = one + one");
  await allSaved(page);
  await page.reload();
  await expect(tab(two, "lib/count/mine.rb")).toBeVisible();
  await expect(await check(two, 'require "count/one"; require "count/mine"')).toHaveText(/^Passed/);
  await expect(two.getByRole("listitem")).toHaveText([/1 check from earlier milestones holds/, /is two/]);

  const files = unzipSync((await downloadBy(page, "Download count.zip")).buffer);
  expect(strFromU8(files["count/lib/count/mine.rb"])).toBe("def two = one + one\n");
  expect(strFromU8(files["count/test/count_test.rb"])).toMatch(/assert_equal\(1, one\).*assert_equal\(2, two\)/s);
  expect(Object.keys(files)).toContain("count/count.gemspec");

  await button(two, "Show solution").click();
  await expect(two.getByText("lib/count/one.rb is unchanged")).toBeVisible();
  await allSaved(page);
  await page.goto("/review");
  await tab(two, "lib/count/one.rb").click();
  await expectCode(two, "def one = :ours && 1");
});
