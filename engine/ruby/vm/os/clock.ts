import { wasi } from "@bjorn3/browser_wasi_shim";

let waitCell: Int32Array | undefined;

/**
 * Blocks this thread without using the processor. A page that is not cross-origin isolated has no
 * SharedArrayBuffer constructor, but it may still make a shared WebAssembly memory and wait on that.
 * Returns false where even this is refused.
 */
function block(ms: number): boolean {
  try {
    waitCell ??= new Int32Array(new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer);
    Atomics.wait(waitCell, 0, 0, ms);
    return true;
  } catch {
    return false;
  }
}

/** One VM's clocks. No host reports a thread's CPU time, so it is measured as the time not spent waiting. */
export class Clock {
  private spentMs = 0;
  private runningSince: number | null = null;

  readMs(clockId: number): number {
    if (clockId === wasi.CLOCKID_REALTIME) return Date.now();
    // performance.now() alone starts with each thread, and so would run backwards from a snapshot.
    if (clockId === wasi.CLOCKID_MONOTONIC) return performance.timeOrigin + performance.now();
    return this.spentMs + (this.runningSince === null ? 0 : performance.now() - this.runningSince);
  }

  /** The CPU clock advances only during `work`. */
  running<Result>(work: () => Result): Result {
    this.runningSince = performance.now();
    try {
      return work();
    } finally {
      this.pause();
    }
  }

  /** The CPU clock is paused during `wait`. */
  waiting<Result>(wait: () => Result): Result {
    this.pause();
    try {
      return wait();
    } finally {
      this.runningSince = performance.now();
    }
  }

  /** Only terminating the worker interrupts a sleep, which is how Stop and the time limit work. */
  sleep(ms: number): void {
    const end = performance.now() + ms;
    for (let left = ms; left > 0; left = end - performance.now()) {
      if (!this.waiting(() => block(left))) break;
    }
    while (performance.now() < end) {
      // A host that cannot block has to spin.
    }
  }

  private pause(): void {
    this.spentMs = this.readMs(wasi.CLOCKID_PROCESS_CPUTIME_ID);
    this.runningSince = null;
  }
}

export function nanoseconds(ms: number): bigint {
  return BigInt(Math.round(ms * 1000)) * 1000n;
}
