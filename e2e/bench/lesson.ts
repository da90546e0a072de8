import type { Browser, BrowserContext, Page } from "@playwright/test";
import { IMAGE_ROUTE } from "@/engine/ruby/hosts/protocol";
import type { Encoding } from "@/engine/ruby/image/compress";
import { retype } from "../retype";
import { type Baseline, FIRST_VISITS, measureBaselineDownload } from "./baseline";
import { median, megabytes, ms, quantile, report, reportSpeedUp } from "./figures";
import { openSlowLink } from "./slow-link";

export interface LessonHost {
  name: string;
  /** The URL of `LESSON` there. */
  lessonUrl: string;
  /** How Ruby is compressed on the wire. */
  encoding: Encoding;
}

export const LESSON = "courses/ruby-metaprogramming/singleton-methods";
const EXERCISE = "#exercise-playlist-running-time";
const ANSWER = 'playlist = [215, 187, 143]\ndef playlist.running_time = "%d:%02d" % sum.divmod(60)';
const WRONG_ANSWER = ANSWER.replace('= "', '= puts "');
const CLICKS = 100;
const RETURN_VISITS = 7;
const PAUSE_MS = 400;
/** Long enough for the standard library to arrive after a first verdict. */
const CACHING_MS = 4000;

/** Runs in the page. Presses Check as soon as it can be pressed; the end is the frame that shows the verdict. */
async function pressCheck(selector: string): Promise<{ clickMs: number; shownMs: number }> {
  const find = (): HTMLButtonElement | null => document.querySelector(`${selector} button[title="Ctrl+Enter"]:enabled`);
  while (!find()) await new Promise((resolve) => setTimeout(resolve, 2));
  const status = document.querySelector(`${selector} [role=status]`) as Element;
  const clickMs = performance.now();
  await new Promise((resolve) => {
    new MutationObserver(() => /^(Passed|Not yet)/.test(status.textContent) && resolve(null)).observe(status, {
      childList: true,
    });
    find()?.click();
  });
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return { clickMs, shownMs: performance.now() };
}

/** Runs in the page, right after a failing verdict. NaN if the cause is there already, and so may have held it up. */
async function causeShownMs(selector: string): Promise<number> {
  const find = (): Element | null => document.querySelector(`${selector} [role=alert]`);
  if (find()) return Number.NaN;
  while (!find()) await new Promise(requestAnimationFrame);
  return performance.now();
}

/** The bytes of Ruby's files that had come over the network by `untilMs`. */
const rubyBytes = (page: Page, untilMs: number): Promise<number> =>
  page.evaluate(
    ({ route, untilMs }) =>
      (performance.getEntriesByType("resource") as PerformanceResourceTiming[])
        .filter(({ name, responseEnd }) => new RegExp(`${route}[^/]+$`).test(name) && responseEnd <= untilMs)
        .reduce((sum, { transferSize }) => sum + transferSize, 0),
    { route: IMAGE_ROUTE, untilMs },
  );

/** Opens the context's base URL in a new tab, and checks what is in the editor. The time counts from the navigation. */
async function visit(context: BrowserContext): Promise<{ page: Page; shownMs: number }> {
  const page = await context.newPage();
  // The baseline starts in a tab that is already open, and so does this.
  await page.waitForTimeout(1000);
  await page.goto("", { waitUntil: "commit" });
  return { page, shownMs: (await page.evaluate(pressCheck, EXERCISE)).shownMs };
}

async function measureFirstVisit(browser: Browser, { name, lessonUrl, encoding }: LessonHost): Promise<void> {
  const baselineMs = await measureBaselineDownload(browser, encoding);
  const visits: { shownMs: number; ruby: number; all: number }[] = [];
  while (visits.length < FIRST_VISITS) {
    const link = await openSlowLink(lessonUrl);
    const context = await browser.newContext({ baseURL: link.url });
    const { page, shownMs } = await visit(context);
    visits.push({ shownMs, all: link.bytes(), ruby: await rubyBytes(page, shownMs) });
    await context.close();
    link.close();
  }
  const typical = (key: keyof (typeof visits)[number]): number => median(visits.map((one) => one[key]));
  reportSpeedUp(`${name}: first visit to first verdict`, typical("shownMs"), baselineMs, 1.5);
  const figure = `${megabytes(typical("ruby"))} of ${megabytes(typical("all"))} in all`;
  report(`${name}: Ruby before the first verdict`, figure, "5 MB", typical("ruby") <= 5e6);
}

async function measureChecks(context: BrowserContext, name: string, baseline: Baseline): Promise<void> {
  const { page } = await visit(context);
  await page.locator(EXERCISE).getByRole("textbox").click();
  const passing: number[] = [];
  const failing: number[] = [];
  const causes: number[] = [];
  for (let count = 0; count < CLICKS; count++) {
    const isRight = count % 2 === 1;
    await retype(page.locator(`${EXERCISE} .cm-content`), isRight ? ANSWER : WRONG_ANSWER);
    await page.waitForTimeout(PAUSE_MS);
    const { clickMs, shownMs } = await page.evaluate(pressCheck, EXERCISE);
    (isRight ? passing : failing).push(shownMs - clickMs);
    if (!isRight) causes.push((await page.evaluate(causeShownMs, EXERCISE)) - clickMs);
  }
  const clicks = [...passing, ...failing];
  reportSpeedUp(`${name}: check to verdict, median`, median(clicks), baseline.bootMs, 10);
  report(`${name}: check to verdict, 95th percentile`, ms(quantile(clicks, 0.95)));
  report(`${name}: a passing verdict, a failing one`, `${ms(median(passing))}, ${ms(median(failing))}`);
  report(`${name}: check to the cause, median`, ms(median(causes)), "after the verdict", !causes.some(Number.isNaN));
  await page.close();
}

async function measureReturnVisits(context: BrowserContext, name: string, baseline: Baseline): Promise<void> {
  const { page: first } = await visit(context);
  await first.waitForTimeout(CACHING_MS);
  await first.close();
  const times: number[] = [];
  let bytes = 0;
  while (times.length < RETURN_VISITS) {
    const { page, shownMs } = await visit(context);
    times.push(shownMs);
    bytes += await rubyBytes(page, Number.POSITIVE_INFINITY);
    await page.close();
  }
  reportSpeedUp(`${name}: return visit to first verdict`, median(times), baseline.compileAndBootMs, 1);
  report(`${name}: Ruby on the wire, later visits`, `${bytes} bytes`, "nothing", bytes === 0);
}

export async function measureLesson(browser: Browser, host: LessonHost, baseline: Baseline): Promise<void> {
  await measureFirstVisit(browser, host);
  const context = await browser.newContext({ baseURL: host.lessonUrl });
  // In this order, since a saved answer that arrives during a check would outdate the starter's verdict.
  await measureReturnVisits(context, host.name, baseline);
  await measureChecks(context, host.name, baseline);
  await context.close();
}
