import type { Ruby } from "@/engine/ruby/hosts/runner";
import type { Program } from "@/engine/ruby/program";
import type { Run } from "@/engine/ruby/run";

const TICK_MS = 20;

export interface SliceOptions {
  /** How long it may run before it has to yield. */
  sliceMs: number;
  /** How long it may run at all. */
  seconds: number;
  signal: AbortSignal;
  shouldYield(): boolean;
}

/** Runs one attempt's Ruby, and stops it once its slice is used up and the worker is wanted. */
export class TimeSlice implements Ruby {
  usedMs = 0;
  outcome: "finished" | "timed-out" | "stopped" = "finished";

  constructor(
    private readonly ruby: Ruby,
    private readonly options: SliceOptions,
  ) {}

  get hasOverrun(): boolean {
    return this.usedMs >= this.options.sliceMs || this.outcome === "timed-out";
  }

  async run(program: Program): Promise<Run> {
    const { seconds, signal, shouldYield } = this.options;
    const stopping = new AbortController();
    const stop = (): void => stopping.abort();
    if (signal.aborted) stop();
    signal.addEventListener("abort", stop);

    // Ticks are counted, and not the time: on a busy machine they come late, and the slice stretches with the run.
    const tick = (): void => {
      this.usedMs += TICK_MS;
      if (this.hasOverrun && shouldYield()) stop();
    };
    let clock: NodeJS.Timeout | undefined;
    // The clock starts at the program's first event, so that the time to start a worker is not counted.
    const onEvent = (): void => {
      clock ??= setInterval(tick, TICK_MS);
    };
    try {
      const limited = { ...program, limits: { ...program.limits, seconds } };
      const run = await this.ruby.run(limited, { signal: stopping.signal, onEvent });
      if (run.ending.kind === "stopped") this.outcome = "stopped";
      if (run.ending.kind === "limit" && run.ending.limit === "time") this.outcome = "timed-out";
      return run;
    } finally {
      clearInterval(clock);
      signal.removeEventListener("abort", stop);
    }
  }
}
