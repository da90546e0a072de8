import type { Ending, Program, RubyEvent } from "../program";
import { type Printed, type Run, RunRecorder } from "../run";
import type { FromWorker, ToWorker } from "./protocol";

export interface RunOptions {
  /** Stops the run, or takes it out of the queue. */
  signal?: AbortSignal;
  onEvent?(event: RubyEvent, outputSoFar: readonly Printed[]): void;
  /** While this is true the clock stands still. */
  isWaitingForPerson?(): boolean;
}

export interface Ruby {
  run(program: Program, options?: RunOptions): Promise<Run>;
}

export interface WorkerHandle {
  post(message: ToWorker): void;
  terminate(): void;
}

/** Starts a worker that has been sent its image. */
export type Spawn = (receive: (message: FromWorker) => void) => WorkerHandle;

interface Job {
  program: Program;
  options: RunOptions;
  resolve(run: Run): void;
}

interface Lane {
  worker: WorkerHandle;
  receive: ((message: FromWorker) => void) | null;
}

const TICK_MS = 50;

/** Runs programs in up to `size` workers. A program that must be stopped takes its worker with it. */
export class Runner implements Ruby {
  private readonly lanes = new Set<Lane>();
  private readonly queue: Job[] = [];

  constructor(
    private readonly spawn: Spawn,
    private readonly size: number,
  ) {}

  run(program: Program, options: RunOptions = {}): Promise<Run> {
    const dispatch = (): void => this.dispatch();
    return new Promise((finish) => {
      const resolve = (run: Run): void => {
        options.signal?.removeEventListener("abort", dispatch);
        finish(run);
      };
      this.queue.push({ program, options, resolve });
      options.signal?.addEventListener("abort", dispatch);
      dispatch();
    });
  }

  /** A runner with a worker of its own, whose runs leave this one's console as it is. Close it after use. */
  fork(): Runner {
    return new Runner(this.spawn, 1);
  }

  /** Loads Minitest ahead of the click that will need it. */
  warmMinitest(): void {
    this.freeLane()?.worker.post({ type: "warm-minitest" });
  }

  close(): void {
    for (const job of this.queue.splice(0)) job.resolve(new RunRecorder().finish({ kind: "stopped" }));
    for (const lane of this.lanes) {
      lane.receive?.({ type: "ended", ending: { kind: "stopped" } });
      lane.worker.terminate();
    }
    this.lanes.clear();
  }

  private freeLane(): Lane | undefined {
    const idle = [...this.lanes].find((lane) => !lane.receive);
    if (idle || this.lanes.size >= this.size) return idle;
    const lane: Lane = {
      receive: null,
      worker: this.spawn((message) => {
        if (lane.receive) lane.receive(message);
        else if (message.type === "ended") this.discard(lane);
      }),
    };
    this.lanes.add(lane);
    return lane;
  }

  private discard(lane: Lane): void {
    lane.worker.terminate();
    this.lanes.delete(lane);
  }

  private dispatch(): void {
    for (const job of this.queue.filter(({ options }) => options.signal?.aborted)) {
      this.queue.splice(this.queue.indexOf(job), 1);
      job.resolve(new RunRecorder().finish({ kind: "stopped" }));
    }
    for (let job = this.queue[0]; job; job = this.queue[0]) {
      const lane = this.freeLane();
      if (!lane) return;
      this.queue.shift();
      this.start(job, lane);
    }
  }

  private start({ program, options, resolve }: Job, lane: Lane): void {
    const recorder = new RunRecorder();
    let clock: ReturnType<typeof setInterval> | undefined;

    const end = (ending: Ending, workerIsSound: boolean): void => {
      clearInterval(clock);
      options.signal?.removeEventListener("abort", stop);
      lane.receive = null;
      if (!workerIsSound) this.discard(lane);
      resolve(recorder.finish(ending));
      this.dispatch();
    };
    const stop = (): void => end({ kind: "stopped" }, false);
    const startClock = (): void => {
      let [leftMs, lastTick] = [program.limits.seconds * 1000, performance.now()];
      clock = setInterval(() => {
        // A late tick means that this thread was busy, and the run's end may be waiting behind it.
        if (leftMs <= 0) return end({ kind: "limit", limit: "time" }, false);
        const now = performance.now();
        if (!options.isWaitingForPerson?.()) leftMs -= now - lastTick;
        lastTick = now;
      }, TICK_MS);
    };

    lane.receive = (message) => {
      if (message.type === "started") return startClock();
      if (message.type === "ended") return end(message.ending, message.ending.kind !== "crash");
      recorder.record(message);
      options.onEvent?.(message, recorder.output);
    };
    options.signal?.addEventListener("abort", stop);
    lane.worker.post({ type: "run", program });
  }
}
