import type { Ending, Program, RubyEvent } from "../program";
import type { Printed, Run } from "../run";
import { RunRecorder } from "../run-recorder";
import type { FromWorker, ToWorker } from "./protocol";

export interface RunOptions {
  /** Stops the run, or takes it out of the queue. */
  signal?: AbortSignal;
  onEvent?(event: RubyEvent, outputSoFar: readonly Printed[]): void;
  /** While this returns true, the time limit is paused. */
  isWaitingForPerson?(): boolean;
}

export interface Ruby {
  run(program: Program, options?: RunOptions): Promise<Run>;
}

interface WorkerHandle {
  post(message: ToWorker): void;
  /**
   * For a host that downloads the library late. Once this resolves, the worker has it before the next message.
   * `signal` aborts when the run is no longer waiting.
   */
  waitForLibrary?(signal: AbortSignal): Promise<void>;
  terminate(): void;
}

/** Starts a worker that has been sent its image. */
type Spawn = (receive: (message: FromWorker) => void) => WorkerHandle;

interface Job {
  program: Program;
  options: RunOptions;
  resolve(run: Run): void;
  reject(error: unknown): void;
}

interface Slot {
  worker: WorkerHandle;
  receive: ((message: FromWorker) => void) | null;
}

const TICK_MS = 50;
const STOPPED_WAITING: Ending = { kind: "stopped", wasWaiting: true };

/** Runs programs in up to `size` workers. Stopping a program terminates its worker. */
export class Runner implements Ruby {
  private readonly slots = new Set<Slot>();
  private readonly queue: Job[] = [];

  constructor(
    private readonly spawn: Spawn,
    private readonly size: number,
  ) {}

  /** Rejects only if the program needs the library, and that cannot be downloaded. */
  run(program: Program, options: RunOptions = {}): Promise<Run> {
    const dispatch = (): void => this.dispatch();
    return new Promise<Run>((resolve, reject) => {
      this.queue.push({ program, options, resolve, reject });
      options.signal?.addEventListener("abort", dispatch);
      dispatch();
    }).finally(() => options.signal?.removeEventListener("abort", dispatch));
  }

  /** A runner with a worker of its own, whose runs do not close this one's console. Close it after use. */
  fork(): Runner {
    return new Runner(this.spawn, 1);
  }

  /** An engine compiles each of Ruby's functions at its first call. This pays for that before the first click. */
  warmUp(): void {
    this.freeSlot()?.worker.post({ type: "warm-up" });
  }

  /** Loads Minitest ahead of the click that will need it. */
  warmMinitest(): void {
    this.freeSlot()?.worker.post({ type: "warm-minitest" });
  }

  close(): void {
    for (const job of this.queue.splice(0)) job.resolve(new RunRecorder().finish({ kind: "stopped" }));
    for (const slot of this.slots) {
      slot.receive?.({ type: "ended", ending: { kind: "stopped" } });
      slot.worker.terminate();
    }
    this.slots.clear();
  }

  private freeSlot(): Slot | undefined {
    const idle = [...this.slots].find((slot) => !slot.receive);
    if (idle || this.slots.size >= this.size) return idle;
    const slot: Slot = {
      receive: null,
      worker: this.spawn((message) => {
        if (slot.receive) slot.receive(message);
        else if (message.type === "ended") this.discard(slot);
      }),
    };
    this.slots.add(slot);
    return slot;
  }

  private discard(slot: Slot): void {
    slot.worker.terminate();
    this.slots.delete(slot);
  }

  private dispatch(): void {
    for (const job of this.queue.filter(({ options }) => options.signal?.aborted)) {
      this.queue.splice(this.queue.indexOf(job), 1);
      job.resolve(new RunRecorder().finish(STOPPED_WAITING));
    }
    for (let job = this.queue[0]; job; job = this.queue[0]) {
      const slot = this.freeSlot();
      if (!slot) return;
      this.queue.shift();
      this.start(job, slot);
    }
  }

  private start({ program, options, resolve, reject }: Job, slot: Slot): void {
    let recorder = new RunRecorder(program);
    let clock: ReturnType<typeof setInterval> | undefined;
    let waiting: AbortController | undefined;

    const release = (): void => {
      clearInterval(clock);
      waiting?.abort();
      options.signal?.removeEventListener("abort", stop);
      slot.receive = null;
    };
    const end = (ending: Ending, isWorkerReusable: boolean): void => {
      release();
      if (!isWorkerReusable) this.discard(slot);
      resolve(recorder.finish(ending));
      this.dispatch();
    };
    // A worker that waits for the library is idle, and may hold a console's session.
    const stop = (): void =>
      waiting?.signal.aborted === false ? end(STOPPED_WAITING, true) : end({ kind: "stopped" }, false);
    const startClock = (): void => {
      let leftMs = program.limits.seconds * 1000;
      let lastTick = performance.now();
      clock = setInterval(() => {
        // Stop one tick after the time is up: if this thread was busy, the run's last message may still be queued.
        if (leftMs <= 0) return end({ kind: "limit", limit: "time" }, false);
        const now = performance.now();
        if (!options.isWaitingForPerson?.()) leftMs -= now - lastTick;
        lastTick = now;
      }, TICK_MS);
    };
    /** A program has no effects outside its VM, so dropping what was recorded undoes the abandoned run. */
    const runAgainWithLibrary = async (): Promise<void> => {
      clearInterval(clock);
      recorder.output.length = 0;
      recorder = new RunRecorder(program);
      waiting = new AbortController();
      try {
        await slot.worker.waitForLibrary?.(waiting.signal);
        if (waiting.signal.aborted) return;
        waiting.abort();
        slot.worker.post({ type: "run", program });
      } catch (error) {
        if (waiting.signal.aborted) return;
        release();
        reject(error);
        this.dispatch();
      }
    };

    slot.receive = (message) => {
      if (message.type === "needs-library") return void runAgainWithLibrary();
      if (message.type === "started") return startClock();
      if (message.type === "ended") return end(message.ending, message.ending.kind !== "crash" && !message.isBloated);
      recorder.record(message);
      options.onEvent?.(message, recorder.output);
    };
    options.signal?.addEventListener("abort", stop);
    slot.worker.post({ type: "run", program });
  }
}
