import type { Locator, Page } from "@playwright/test";
import { button, expect, region } from "./testing";

export const DOUBLE = "def double(n) = n * 2";

export const status = (page: Page) => region(page, "Offline").getByRole("status");
export const card = (page: Page) => page.getByRole("group", { name: "Card" });
export const copies = (page: Page) =>
  page.evaluate(async () => (await caches.keys()).filter((name) => name.includes("offline")));
export const workers = (page: Page) =>
  page.evaluate(async () =>
    (await navigator.serviceWorker.getRegistrations()).map(({ scope }) => new URL(scope).pathname),
  );
export const comeBack = (page: Page) => page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));

export async function keepOffline(page: Page, url = "/settings") {
  await page.goto(url);
  await expect(region(page, "Offline")).toContainText(/It takes about [\d.]+ MB/);
  await button(page, "Keep offline").click();
  // The server first renders every lesson, and runs every answer.
  await expect(status(page)).toHaveText("Ready offline", { timeout: 110_000 });
}

export const expectPicture = (picture: Locator) =>
  expect.poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(0);

export async function expectSteps(exercise: Locator) {
  await button(exercise, "Step through").click();
  await button(exercise, "Step out").click();
  await expect(exercise).toContainText("double was defined in Object");
}
