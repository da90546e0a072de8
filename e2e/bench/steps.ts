import type { Browser, Locator } from "@playwright/test";
import { exampleProgram } from "@/engine/course/example-program";
import { readCourse } from "@/engine/course/read/course";
import { tracedProgram } from "@/engine/recording/traced-program";
import { startNodeRuby } from "@/engine/ruby/hosts/node";
import { Moves } from "@/engine/trace/moves";
import { lessonUrl } from "@/engine/urls";
import { openCourseFolder } from "@/hosts/server/library/folder";
import { retype } from "../retype";
import { median, ms, quantile, report, reportGrowth } from "./figures";

const RUNS = 30;
const PAUSE_MS = 400;
const FRAME_MS = 1000 / 60;
const LONG_PROGRAM = `class Counter
  def initialize = @count = 0
  def add(number) = @count += number
end
counter = Counter.new
loop { puts counter.add(1) }`;

/** The example in the middle of the course, by its number of steps. */
async function medianExample(): Promise<{ url: string; source: string; steps: number }> {
  const { course } = readCourse(openCourseFolder("content/ruby-metaprogramming"));
  const ruby = startNodeRuby("dist/ruby", { workers: 1 });
  const measured = [];
  for (const { slug, examples } of course.lessons) {
    for (const example of examples) {
      const { trace } = await ruby.run(tracedProgram(exampleProgram(example, example.earlier)));
      const steps = new Moves(trace?.steps ?? []).own.length;
      measured.push({ url: lessonUrl(course.id, slug), source: example.source, steps });
    }
  }
  ruby.close();
  const middle = median(measured.map(({ steps }) => steps));
  const found = measured.find(({ steps }) => steps === middle);
  if (!found) throw new Error("The course has no examples");
  return found;
}

/** Runs in the page. Presses a button, and waits for the frame in which the panel has this text. */
async function timePress(panel: Element, [name, text]: [string, string]): Promise<number> {
  const button = [...panel.querySelectorAll("button")].find((one) => one.textContent.trim() === name);
  const startMs = performance.now();
  await new Promise((resolve) => {
    const observer = new MutationObserver(() => panel.textContent.includes(text) && resolve(observer.disconnect()));
    observer.observe(panel, { childList: true, characterData: true, subtree: true });
    button?.click();
  });
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - startMs;
}

/** Runs in the page. Each press comes at the start of a frame, and is timed until that frame has been painted. */
async function timeSteps(panel: Element, presses: string[]): Promise<number[]> {
  const times: number[] = [];
  for (const name of presses) {
    const button = [...panel.querySelectorAll("button")].find((one) => one.textContent === name);
    await new Promise(requestAnimationFrame);
    const startMs = performance.now();
    button?.click();
    await new Promise((resolve) => setTimeout(resolve));
    times.push(performance.now() - startMs);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  return times;
}

async function reportSteps(measure: string, panel: Locator, count: number, rounds: number): Promise<void> {
  const round = ["Next", "Back"].flatMap((name) => Array<string>(count).fill(name));
  const times = await panel.evaluate(timeSteps, Array<string[]>(rounds).fill(round).flat());
  const figure = `${ms(median(times))}, 95th percentile ${ms(quantile(times, 0.95))}`;
  report(measure, figure, "one frame", quantile(times, 0.95) <= FRAME_MS);
}

export async function measureSteps(browser: Browser, baseURL: string): Promise<void> {
  const { url, source, steps } = await medianExample();
  const page = await browser.newPage({ baseURL, viewport: { width: 1280, height: 1400 } });
  await page.goto(url, { waitUntil: "networkidle" });
  const examples = page.getByRole("group", { name: "Example" });
  const example = examples.nth((await examples.allTextContents()).findIndex((text) => text.startsWith(source)));
  await example.scrollIntoViewIfNeeded();
  const press = async (name: string, text: string): Promise<number> => {
    await page.waitForTimeout(PAUSE_MS);
    return example.evaluate(timePress, [name, text] as [string, string]);
  };
  await press("Run", "Ran");
  report("The first step, the first time on a page", ms(await press("Step through", "Step 1 of")));

  const runs: number[] = [];
  const firstSteps: number[] = [];
  while (runs.length < RUNS) {
    // A run that changes nothing has no frame to wait for, so each follows an edit.
    await example.getByRole("button", { name: "Close steps" }).click();
    await example.getByRole("textbox").first().click();
    await retype(example.locator(".cm-content"), `${source}\n# ${runs.length}`);
    runs.push(await press("Run", "Ran"));
    firstSteps.push(await press("Step through", "Step 1 of"));
  }
  reportGrowth(`The first of ${steps} steps against a plain run`, [median(runs), median(firstSteps)], 5);
  await reportSteps("A step of that example", example, steps - 1, 5);

  await page.goto(`/playground#${new URLSearchParams({ code: LONG_PROGRAM })}`);
  await page.getByRole("button", { name: "Step through" }).click();
  await page.getByRole("slider").fill("9000");
  await reportSteps("A step near the end of 10,000", page.getByRole("main"), 50, 1);
  await page.close();
}
