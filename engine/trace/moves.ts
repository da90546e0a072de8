import type { Step, TracedFile, TraceTarget } from "./model";
import { entersTarget, isInTarget } from "./target";

export const isLibrary = ({ frame }: Step): boolean => frame.file.kind === "library";

/** Where each control leads from a step. Positions are indexes into the steps, and null is nowhere. */
export class Moves {
  /** The steps outside libraries, which are the slider's stops. */
  readonly own: number[];
  /** Where the stepper opens. */
  readonly start: number;
  private readonly byLine = new Map<TracedFile, Map<number, number[]>>();

  /** The lines of `target` count as the program's own, and not as a library's. */
  constructor(
    private readonly steps: Step[],
    private readonly target?: TraceTarget,
  ) {
    this.own = [...steps.keys()].filter((index) => !this.isInLibrary(index));
    const entry = target ? steps.findIndex((step) => entersTarget(step, target)) : -1;
    this.start = entry >= 0 ? entry : (this.own[0] ?? 0);
    for (const [index, { frame, event }] of steps.entries()) {
      if (event === "finish") continue;
      const lines = this.byLine.get(frame.file) ?? new Map<number, number[]>();
      const visits = lines.get(frame.line) ?? [];
      visits.push(index);
      this.byLine.set(frame.file, lines.set(frame.line, visits));
    }
  }

  /** The place in `own` of a step or, for a library's, of the step that led into it. */
  stopOf(at: number): number {
    return Math.max(
      this.own.findLastIndex((index) => index <= at),
      0,
    );
  }

  next(at: number): number | null {
    return this.own.find((index) => index > at) ?? null;
  }

  /** Inside a library, it retraces the way in. */
  back(at: number): number | null {
    if (this.isInLibrary(at)) return at > 0 ? at - 1 : null;
    return this.own.findLast((index) => index < at) ?? null;
  }

  /** The step that `next` would skip. */
  intoLibrary(at: number): number | null {
    return this.isInLibrary(at + 1) ? at + 1 : null;
  }

  /** Past the calls, blocks and class bodies that this step starts. */
  over(at: number): number | null {
    return this.firstWithin(at, this.depthAt(at));
  }

  /** To the caller's next step. The outermost code has no caller, so that goes to the end. */
  out(at: number): number | null {
    return this.firstWithin(at, this.depthAt(at) - 1);
  }

  /** The next time that a line is reached or, after its last time, the first. */
  toLine(at: number, file: TracedFile, line: number): number | null {
    const visits = this.byLine.get(file)?.get(line) ?? [];
    return visits.find((index) => index > at) ?? visits[0] ?? null;
  }

  /** The lines that have a step, in order. */
  linesOf(file: TracedFile): number[] {
    return [...(this.byLine.get(file)?.keys() ?? [])].sort((a, b) => a - b);
  }

  /** The files that have a step, in the order in which they were reached. */
  get files(): TracedFile[] {
    return [...this.byLine.keys()];
  }

  isInLibrary(at: number): boolean {
    const step = this.steps[at];
    return step !== undefined && isLibrary(step) && !(this.target && isInTarget(step, this.target));
  }

  private firstWithin(at: number, depth: number): number | null {
    const staysInLibrary = this.isInLibrary(at);
    // A `c_return` is a call too, although it has no frame of its own.
    const isStop = (step: Step, index: number): boolean =>
      index > at &&
      step.frame.depth <= depth &&
      step.event !== "c_return" &&
      (staysInLibrary || !this.isInLibrary(index));
    const found = this.steps.findIndex(isStop);
    const last = this.own.at(-1) ?? 0;
    return found >= 0 ? found : last > at ? last : null;
  }

  private depthAt(at: number): number {
    return this.steps[at]?.frame.depth ?? 0;
  }
}
