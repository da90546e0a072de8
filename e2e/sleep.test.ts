import { button, expect, test, write } from "./testing";

test("sleep blocks Ruby's worker without SharedArrayBuffer, and Stop still ends it", async ({ page }) => {
  await page.goto("/courses/sample/examples");
  expect(await page.evaluate(() => typeof SharedArrayBuffer)).toBe("undefined");
  const example = page.getByRole("group", { name: "Example" }).first();

  // The CPU clock stands still only while the worker is blocked. Spinning would make the outer time the longer.
  await write(
    example,
    'require "benchmark"; real = nil; cpu = Benchmark.measure { real = Benchmark.realtime { sleep 1 } }.total; p cpu < real; sleep',
  );
  await button(example, "Run").click();
  await expect(example.getByRole("figure")).toContainText("true");
  await button(example, "Stop").click();
  await expect(example).toContainText("Stopped.");

  await write(example, "puts 6 * 9");
  await button(example, "Run").click();
  await expect(example.getByRole("figure")).toContainText("54");
});
