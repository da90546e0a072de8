import { join } from "node:path";
import type { Browser, Page } from "@playwright/test";
import { writeCollection } from "./collection";
import { median, ms, report } from "./figures";

const FRAME_MS = 1000 / 60;
const SITE_CARDS = 20_000;
const IMPORT_TIMEOUT_MS = 300_000;

/** Answers 100 cards. A time runs from the key's own time stamp until the next card is laid out for the next frame. */
export async function timeKeys(page: Page): Promise<number[]> {
  await page.getByRole("button", { name: "Show answer" }).waitFor();
  await page.evaluate(() => {
    let pressedMs = 0;
    addEventListener(
      "keydown",
      ({ key, timeStamp }) => {
        pressedMs = key === "3" ? timeStamp : 0;
      },
      true,
    );
    new MutationObserver(() => {
      if (pressedMs && document.body.offsetHeight) performance.measure("next", { start: pressedMs });
      pressedMs = 0;
    }).observe(document.body, { childList: true, subtree: true });
  });
  for (let count = 0; count < 100; count++) {
    for (const key of ["Space", "3"]) await page.keyboard.press(key, { delay: 40 });
  }
  await page.locator('[data-unsent="0"]').waitFor({ state: "attached" });
  return page.evaluate(() => performance.getEntriesByName("next").map(({ duration }) => duration));
}

export function reportKeys(host: string, times: number[]): void {
  const keyMs = median(times);
  const figure = `${ms(keyMs)}, ${(keyMs / FRAME_MS).toFixed(2)} frames`;
  report(`${host}: key press to next card`, figure, "1 frame", keyMs <= FRAME_MS);
}

/** The site's Worker saves each review meanwhile. */
export async function measureSiteKeys(browser: Browser, siteUrl: string, scratch: string): Promise<void> {
  const file = join(scratch, "keys.apkg");
  await writeCollection(file, SITE_CARDS);
  const page = await browser.newPage();
  page.setDefaultTimeout(IMPORT_TIMEOUT_MS);
  await page.goto(`${siteUrl}decks/import/`);
  await page.locator("input[type=file]:enabled").setInputFiles(file);
  await page.getByRole("button", { name: /^Import .* cards/ }).click();
  await page.getByRole("link", { name: "Study now" }).click();
  reportKeys("Site", await timeKeys(page));
  await page.close();
}
