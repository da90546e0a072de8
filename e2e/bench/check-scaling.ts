import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ms, report } from "./figures";

const COURSE = "content/ruby-metaprogramming";
const LESSONS = ["03-singleton-classes/01-singleton-methods.mdx", "04-dynamic-methods/04-method-missing.mdx"];

function timeCheck(folder: string, copies: number): number {
  mkdirSync(folder);
  cpSync(join(COURSE, "course.yml"), join(folder, "course.yml"));
  for (let number = 0; number < copies * LESSONS.length; number++) {
    const text = readFileSync(join(COURSE, LESSONS[number % LESSONS.length] ?? ""), "utf8");
    const standsAlone = text
      .replace(/^requires:.*\n/m, "")
      .replace(/<\/?Term[^>]*>|(?<=\])\([a-z#-]+\)/g, "")
      .replaceAll(' id="', ` id="copy-${number}-`);
    writeFileSync(join(folder, `copy-${number}.mdx`), standsAlone);
  }
  const startMs = performance.now();
  execFileSync(process.execPath, ["cli/bin.js", "check", folder], { stdio: "pipe" });
  return performance.now() - startMs;
}

export function measureCheckScaling(scratch: string): void {
  const small = timeCheck(join(scratch, "small"), 1);
  const large = timeCheck(join(scratch, "large"), 10);
  report(
    "check on 20 lessons against 2",
    `${ms(large)} against ${ms(small)}, ${(large / small).toFixed(1)} times`,
    "11 times",
    large / small <= 11,
  );
}
