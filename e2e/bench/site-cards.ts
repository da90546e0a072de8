import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium, type Page } from "@playwright/test";
import { outcomesFor } from "@/engine/review/scheduler";
import { DEFAULT_SETTINGS, localSettings } from "@/engine/review/settings";
import { studyDayOf } from "@/engine/review/study-day";
import { BUNDLED_COURSE } from "@/hosts/server/paths";
import type { ResultOf } from "@/operations/types";
import { BareSite, call, packFolder } from "../bare-site";
import { writeCollection } from "./collection";
import { median, ms, report, reportGrowth } from "./figures";

const SIZES = [2000, 20_000];
const SAVES = 60;

async function timed(page: Page, url: string, body?: object): Promise<number> {
  const { status, json, tookMs } = await call(page, url, body);
  if (status !== 200 || "error" in Object(json)) throw new Error(`${url} answered ${JSON.stringify(json)}`);
  return tookMs;
}

/** By turns, so that a busy moment falls on both. */
async function compare(pages: Page[], rounds: number, time: (page: Page, round: number) => Promise<number>) {
  const times = pages.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [at, page] of pages.entries()) times[at]?.push(await time(page, round));
  return times.map(median);
}

/** A rating for each card of the round, as the page would send it. */
async function ratingsOf(page: Page): Promise<object[]> {
  const { cards } = (await call(page, "/api/review")).json as ResultOf<"GET /api/review">;
  const settings = localSettings(DEFAULT_SETTINGS);
  const atMs = Date.now();
  return cards.map(({ key, status }) => {
    const { schedule } = outcomesFor(key, status.schedule, atMs, settings).good;
    const action = { kind: "review", rating: "good", durationMs: 3000, day: studyDayOf(atMs, settings), schedule };
    return { type: "card", id: `bench ${key}`, cardKey: key, atMs, action };
  });
}

/** The profile is on disk: that of an ordinary context keeps OPFS in memory. */
export async function measureSiteCards(scratch: string): Promise<void> {
  const site = new BareSite(await packFolder(BUNDLED_COURSE));
  await site.start();
  const executablePath = process.env.EIGENCLASS_BROWSER || undefined;
  const context = await chromium.launchPersistentContext(join(scratch, "profile"), { executablePath });
  try {
    const pages: Page[] = [];
    const imports: number[] = [];
    for (const size of SIZES) {
      const file = join(scratch, `site-${size}.apkg`);
      await writeCollection(file, size);
      const page = await context.newPage();
      await page.goto(`${site.url}/${size}/`);
      await timed(page, "/api/health");
      imports.push(await timed(page, "/api/import?fileName=cards.apkg", readFileSync(file)));
      pages.push(page);
    }
    const against = (name: string, [small = 0, large = 0]: number[]): void =>
      report(`Site: ${name}`, `${ms(large)} against ${ms(small)}`);
    against("importing 20,000 cards, against 2,000", imports);

    const reloaded = (page: Page): Promise<number> => page.reload().then(() => timed(page, "/api/review"));
    against("the queue, after a reload", await compare(pages, 5, reloaded));
    reportGrowth("Site: loading the queue", await compare(pages, 21, (page) => timed(page, "/api/review")), 2);

    const ratings = new Map<Page, object[]>();
    for (const page of pages) ratings.set(page, await ratingsOf(page));
    const save = (page: Page, round: number): Promise<number> =>
      timed(page, "/api/changes", { changes: [ratings.get(page)?.[round]] });
    reportGrowth("Site: saving a review", await compare(pages, SAVES, save), 2);
    against("the charts", await compare(pages, 5, (page) => timed(page, "/api/stats")));
  } finally {
    await context.close();
    site.stop();
  }
}
