import type { CheckOrigin } from "@/engine/grading/verdict";
import type { TextProgram } from "@/engine/ruby/program";
import type { Run } from "@/engine/ruby/run";
import type { TraceTarget } from "@/engine/trace/model";

export interface StepsRequest {
  /** Records this check, and not the program. */
  check?: { origin: CheckOrigin; name: string };
  /** Draws the objects that were left at the end, and shows no steps. */
  isDrawing?: boolean;
  /** Opens at the first call of this library method, and stops at its lines as at the program's own. */
  into?: TraceTarget;
}

export interface Session {
  /** Each recording has a new one. */
  number: number;
  request: StepsRequest;
  program: TextProgram;
  run: Run;
  /** Had the focus when the recording was asked for, and gets it back. */
  opener: Element | null;
}
