import type { TextProgram } from "../ruby/program";
import type { TraceOptions } from "../trace/model";

/** Records the program without its checks, or `only` one check. Those before it run too, as they do in grading. */
export function tracedProgram(
  program: TextProgram,
  only?: TraceOptions["only"],
  into?: TraceOptions["into"],
): TextProgram {
  return { ...program, checks: only && program.checks, trace: { only, into, stopsEarly: true } };
}
