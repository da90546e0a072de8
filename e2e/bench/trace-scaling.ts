import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { startNodeRuby } from "@/engine/ruby/hosts/node";
import type { Ruby } from "@/engine/ruby/hosts/runner";
import { LESSON_LIMITS } from "@/engine/ruby/limits";
import type { Run } from "@/engine/ruby/run";
import { median, megabytes, report, reportGrowth } from "./figures";

const STEPS = [990, 9900];
const REPEATS = 9;
const MAX_GROWTH = 12;

/** Each makes a program of about that many steps. */
const PROGRAMS: Record<string, (steps: number) => string> = {
  "a growing array": (steps) => `all = []\n${steps / 3}.times do |n|\n  all << n.to_s\nend`,
  recursion: (steps) => `def down(n)\n  n.zero? ? 0 : down(n - 1)\nend\ndown(${steps / 3})`,
  "new methods": (steps) => `class Wide\n  ${steps / 3}.times do |n|\n    define_method("m#{n}") { n }\n  end\nend`,
};

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");

function heapBytes(): number {
  collectGarbage();
  return process.memoryUsage().heapUsed;
}

/** The time to record a trace, and the memory that keeping it takes. */
async function measure(ruby: Ruby, source: string): Promise<{ tookMs: number; bytes: number }> {
  const program = { role: "example", path: "main.rb", source, stdin: "", limits: LESSON_LIMITS, trace: {} } as const;
  await ruby.run(program);
  const before = heapBytes();
  const kept: Run[] = [];
  const times: number[] = [];
  while (kept.length < REPEATS) {
    const startMs = performance.now();
    kept.push(await ruby.run(program));
    times.push(performance.now() - startMs);
  }
  const bytes = (heapBytes() - before) / REPEATS;
  if (kept.some(({ trace, ending }) => trace?.isTruncated || ending.kind !== "exit"))
    throw new Error(`This was not traced to its end: ${source}`);
  return { tookMs: median(times), bytes };
}

export async function measureTraceScaling(): Promise<void> {
  const ruby = startNodeRuby("dist/ruby", { workers: 1 });
  for (const [name, programOf] of Object.entries(PROGRAMS)) {
    const figures = [];
    for (const steps of STEPS) figures.push(await measure(ruby, programOf(steps)));
    const times = figures.map(({ tookMs }) => tookMs);
    reportGrowth(`Ten times the steps, ${name}: time`, times, MAX_GROWTH);
    const [small = 0, large = 0] = figures.map(({ bytes }) => bytes);
    const figure = `${megabytes(large)} against ${megabytes(small)}, ${(large / small).toFixed(1)} times`;
    report(`Ten times the steps, ${name}: memory`, figure, `${MAX_GROWTH} times`, large / small <= MAX_GROWTH);
  }
  ruby.close();
}
