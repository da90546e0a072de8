import type { ObjectGraph } from "../objects/graph";
import type { Trace } from "../trace/model";
import type { LookAlike } from "./look-alikes";
import type { Observation, RubyError } from "./observation";
import type { Ending, Phase, Stream, TestResult } from "./program";
import type { Claim } from "./syntax/claims";

export interface Printed {
  stream: Stream;
  phase: Phase;
  text: string;
}

export interface ClaimResult extends Claim {
  /** The first few distinct results of the code. Empty if it was never reached. */
  observations: { observation: Observation; holds: boolean }[];
}

export interface PhaseResult {
  claims: ClaimResult[];
  /** Null until a Minitest file has loaded. */
  testNames: string[] | null;
  tests: TestResult[];
  error: RubyError | null;
  completed: boolean;
}

/** The result of running one program. */
export interface Run {
  output: Printed[];
  phases: Map<Phase, PhaseResult>;
  lastPhase: Phase;
  methodNames: string[];
  lookAlikes: LookAlike[];
  objects: ObjectGraph | null;
  trace: Trace | null;
  /** The value of a console line. Null when the line is incomplete. */
  result?: string | null;
  ending: Ending;
}

export function claimIsProved({ observations }: ClaimResult): boolean {
  return observations.length > 0 && observations.every(({ holds }) => holds);
}

export function stdoutOf({ output }: Pick<Run, "output">): string {
  const ofProgram = ({ stream, phase }: Printed): boolean =>
    stream === "stdout" && (phase === "main" || phase === "exit");
  return output
    .filter(ofProgram)
    .map(({ text }) => text)
    .join("");
}

/** The error that ended the program itself, rather than one of its checks. */
export function programError({ phases }: Run): RubyError | null {
  const errors = (["setup", "main", "exit"] as const).map((phase) => phases.get(phase)?.error);
  return errors.find((error) => error && !error.classes.includes("SystemExit")) ?? null;
}
