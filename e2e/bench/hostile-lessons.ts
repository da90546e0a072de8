import { readCourse } from "@/engine/course/read/course";
import { readLesson } from "@/engine/course/read/lesson";
import { openCourseFolder } from "@/hosts/server/library/folder";
import { median, reportGrowth } from "./figures";

/** Shapes on which the Markdown parser, left alone, takes quadratic time. */
const SHAPES = {
  "nested emphasis": `${"*a ".repeat(15_000)}x${" a*".repeat(15_000)}`,
  "70,000 list items": "- a\n".repeat(70_000),
  "nested pictures": `${"![".repeat(30_000)}a${"](b)".repeat(30_000)}`,
  "nested lists": `${"- ".repeat(45_000)}a`,
  "a URL of full stops": `https://a.b/${".".repeat(90_000)}c`,
};

function medianMs(work: () => void): number {
  return median(
    Array.from({ length: 3 }, () => {
      const startMs = performance.now();
      work();
      return performance.now() - startMs;
    }),
  );
}

/** Refusing a lesson must cost no more than reading the bundled course does. */
export function measureHostileLessons(): void {
  const courseMs = medianMs(() => readCourse(openCourseFolder("content/ruby-metaprogramming")));
  for (const [name, body] of Object.entries(SHAPES)) {
    const bytes = Buffer.from(`---\ntitle: Hostile\n---\n\n${body}`);
    const refusalMs = medianMs(() => {
      const [problem] = readLesson("hostile.mdx", bytes).problems;
      if (!problem?.message.includes("the limit")) throw new Error(`A lesson of ${name} was not refused.`);
    });
    reportGrowth(`refusing ${name}`, [courseMs, refusalMs], 1);
  }
}
