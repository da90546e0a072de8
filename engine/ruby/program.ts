import type { ObjectGraph } from "../objects/graph";
import type { TraceOptions } from "../trace/model";
import type { StepPacket } from "../trace/transfer";
import type { Limit, Limits } from "./limits";
import type { LookAlike } from "./look-alikes";
import type { Observation, RubyError } from "./observation";
import type { Claim } from "./syntax/claims";

export interface ProgramFile {
  path: string;
  /** Null makes a folder. */
  content: string | Uint8Array | null;
}

export const SETUP_FILE = "setup.rb";
export const CHECK_FILE = "check";
/** Where the build puts `image/source-finder.rb` in Ruby's library. */
export const SOURCE_FINDER_FILE = "/usr/local/lib/eigenclass/source-finder.rb";

export type ProgramCheck = { kind: "claims" | "minitest"; source: string };

/** The input of one run. */
export interface Program {
  /** The main program's name in the working folder. */
  path: string;
  source: string | Uint8Array;
  /**
   * - `command` is `ruby FILE`: Ruby prints an uncaught error itself.
   * - `example` also reports what each `# =>` and `# raises` line evaluated to.
   * - `answer` counts as already required, and reports the methods that it names.
   * - `console` is a line for the VM that was left open, and reports its value.
   */
  role: "command" | "example" | "answer" | "console";
  /** Keeps the VM for console lines, until another program is run. */
  staysOpen?: boolean;
  /** The variables and constants to describe once the program has run. */
  inspect?: string[] | "all";
  /** Records the run's steps. */
  trace?: TraceOptions;
  /** The code of the examples that this one continues. It is placed above, in the same file, and counts as set-up. */
  earlier?: string;
  /** The `__END__` section of those examples. It ends the file, unless `source` has its own. */
  earlierData?: string;
  setup?: string;
  checks?: ProgramCheck[];
  files?: ProgramFile[];
  /** The other files of an answer that may have several. With them, `lib` is on the load path. */
  ownFiles?: { path: string; source: string }[];
  /** Without it, the host is asked for input when the program reads. */
  stdin?: string;
  limits: Limits;
}

/** A program whose source is text, as from an editor or a fence. */
export type TextProgram = Program & { source: string };

/** The main file, and then the answer's others. */
export function sourcesOf<Text>(
  program: Pick<Program, "path" | "ownFiles"> & { source: Text },
): { path: string; source: Text | string }[] {
  return [program, ...(program.ownFiles ?? [])];
}

/** The number of lines above the editor's first line in the file that Ruby ran. */
export function linesAbove({ earlier }: Pick<Program, "earlier">): number {
  return earlier ? earlier.split("\n").length + 1 : 0;
}

/** The stage of a run. A number is an index into `Program.checks`. */
export type Phase = "setup" | "main" | number | "exit";

export type Stream = "stdout" | "stderr";

export interface TestResult {
  name: string;
  status: "passed" | "skipped" | "failed" | "error";
  message: string;
  /** The line of the test file whose assertion failed. */
  line: number | null;
  error: RubyError | null;
}

export type Ending =
  | { kind: "exit"; status: number }
  | { kind: "limit"; limit: Limit }
  | { kind: "open" }
  /** A run that was only waiting, for a worker or for the library, leaves a console's session as it was. */
  | { kind: "stopped"; wasWaiting?: true }
  | { kind: "crash"; message: string };

/** Sent as they happen, so that what came before an endless loop is kept. */
export type RubyEvent =
  | { type: "output"; stream: Stream; bytes: Uint8Array }
  | { type: "phase"; phase: Phase }
  | { type: "methods"; names: string[] }
  | { type: "look-alikes"; found: LookAlike[] }
  | { type: "claims"; claims: Claim[] }
  | { type: "observed"; claim: number; observation: Observation; holds: boolean }
  | { type: "tests"; names: string[] }
  | { type: "tested"; result: TestResult }
  | { type: "error"; error: RubyError }
  | { type: "objects"; graph: ObjectGraph }
  | { type: "step"; packet: StepPacket }
  | { type: "trace-truncated" }
  /** A console line's value, or null when the line needs more lines and was not run. */
  | { type: "result"; text: string | null }
  | { type: "completed" };
