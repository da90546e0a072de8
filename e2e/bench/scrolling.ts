import type { Browser } from "@playwright/test";
import { minutesToRead } from "@/engine/course/plain-text";
import { readCourse } from "@/engine/course/read/course";
import { openCourseFolder } from "@/hosts/server/library/folder";
import { median, ms, quantile, report } from "./figures";

const PIXELS_PER_FRAME = 40;

export async function measureScrolling(browser: Browser, baseURL: string): Promise<void> {
  const { course } = readCourse(openCourseFolder("content/ruby-metaprogramming"));
  const [longest] = course.lessons.toSorted((a, b) => minutesToRead(b) - minutesToRead(a));
  const page = await browser.newPage({ baseURL });
  await page.goto(`/courses/${course.id}/${longest?.slug}`, { waitUntil: "networkidle" });
  const frames = await page.evaluate(async (step) => {
    const gaps: number[] = [];
    let last = await new Promise(requestAnimationFrame);
    while (scrollY + innerHeight < document.documentElement.scrollHeight - step) {
      scrollBy(0, step);
      const now = await new Promise(requestAnimationFrame);
      gaps.push(now - last);
      last = now;
    }
    return gaps;
  }, PIXELS_PER_FRAME);
  const figure = `${ms(median(frames))}; 95th percentile ${ms(quantile(frames, 0.95))}`;
  report(
    "A frame while scrolling the longest lesson",
    figure,
    "twice the median",
    quantile(frames, 0.95) <= 2.05 * median(frames),
  );
  await page.close();
}
