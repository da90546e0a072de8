import { describeError, type Failure, failureOf } from "../ruby/failure";
import type { TextProgram } from "../ruby/program";
import { type Printed, programError, type Run } from "../ruby/run";
import { TRACE_LIMITS, type Trace } from "../trace/model";
import { isLibrary } from "../trace/moves";

/** A traced run, as the stepper needs it. */
export interface Recording {
  trace: Trace;
  output: Printed[];
  /** Why the steps end before the program does. */
  cutOff: string | null;
  /** The error that the last step ends in or, if there are no steps, what prevented them. */
  failure: Failure | null;
}

const EXITED = { kind: "exit", status: 0 } as const;

export function recordingOf(run: Run, program: TextProgram): Recording {
  const { output, ending, phases } = run;
  const trace = run.trace ?? { steps: [], modules: [], isTruncated: false };
  const failure = failureOf(run, program);
  if (trace.isTruncated) return { trace, output, failure: null, cutOff: describeCutOff(run, trace, failure) };

  const only = program.trace?.only;
  const phase = only && phases.get(only.check);
  const error = phase?.tests[only?.test ?? -1]?.error ?? phase?.error;
  if (error) return { trace, output, cutOff: null, failure: describeError(error, program) };
  // The tracer itself stops the run once a check has ended, or can no longer start.
  const isOver = only && ending.kind === "stopped" && (trace.steps.length > 0 || programError(run) !== null);
  return { trace, output, cutOff: null, failure: isOver ? failureOf({ ...run, ending: EXITED }, program) : failure };
}

function describeCutOff({ ending }: Run, { steps }: Trace, failure: Failure | null): string {
  const count = steps.filter((step) => !isLibrary(step)).length;
  if (count >= TRACE_LIMITS.steps)
    return `This run is too long to record whole, so only its first ${count.toLocaleString("en")} steps are kept.`;
  const reason = ending.kind === "stopped" ? "The run was stopped." : failure?.message;
  return `${reason ?? ""} Its first steps are kept.`.trim();
}
