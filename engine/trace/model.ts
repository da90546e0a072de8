import type { MethodEntry, Table } from "../objects/graph";

export const TRACE_LIMITS = {
  steps: 10_000,
  /** Library steps are counted apart, so that a library cannot use up the program's. */
  librarySteps: 10_000,
  libraryStepsPerCall: 1000,
  variables: 50,
  valueCharacters: 200,
};

/** What Ruby loads by itself, and which is no more a library to a learner than its C is. */
export const isUntraced = (path: string): boolean =>
  /^<internal:|^\/usr\/.*\/(rubygems|did_you_mean|error_highlight|bundled_gems)(\/|\.rb$)/.test(path);

/** A library's method that the learner wants to step into. `name` is the one that it was defined with. */
export interface TraceTarget {
  path: string;
  name: string;
  firstLine: number;
  lastLine: number;
}

/** What to record of a run. */
export interface TraceOptions {
  /** Records only this one of `Program.checks` and, of a Minitest file, only the test at this position. */
  only?: { check: number; test?: number };
  /** Ends the program once nothing more will be recorded. Otherwise it runs on, untraced. */
  stopsEarly?: boolean;
  /** The first call of this method is recorded however late it comes, and gets all the library steps anew. */
  into?: TraceTarget;
}

/** A source that steps are in. */
export interface TracedFile {
  /** A path from the working folder, a library's full path, or a name such as `check` or `(eval at main.rb:3)`. */
  name: string;
  /** `earlier` is the code of the examples that the program continues. */
  kind: "main" | "earlier" | "setup" | "check" | "file" | "eval" | "library";
  source: string;
}

/** An entry of the call stack. Steps share the entries below their own. */
export interface Frame {
  /** As in a backtrace: `Dog#bark`, `block in Dog.create`, `<class:Dog>` or `<main>`. */
  label: string;
  file: TracedFile;
  /** Counted in `file.source`, from 1. */
  line: number;
  /** The number of frames below this one. */
  depth: number;
  caller: Frame | null;
}

/** An object as it was at one step. Steps share it until it changes. */
export interface TracedValue {
  /** Like `inspect`, but short, and made without calling Ruby. */
  text: string;
  /** Equal for the same object at any step. Null for nil, true, false, numbers and symbols. */
  id: number | null;
  isFrozen: boolean;
  variables: { name: string; sketch: string; id: number | null }[];
  /** Where its lookup starts, as an index into `Trace.modules`: its singleton class if it has one, or else its class. */
  lookupStart: number;
  /** For a class or a module, its own index. */
  module: number | null;
}

export interface Local {
  name: string;
  value: TracedValue;
  /** It belongs to a scope around the running block. */
  isCaptured: boolean;
}

/** How a call on `receiver` found its method. */
export interface TracedCall {
  receiver: TracedValue;
  /** The name that was called. For `method_missing`, that is the missing name. */
  name: string;
  /** `failed` is a call that raised NoMethodError or NameError. */
  via: "lookup" | "super" | "method_missing" | "failed";
  /** The module whose method runs, as an index into `Trace.modules`. Null if the call failed. */
  owner: number | null;
  /** For `super`, the module whose method called it. */
  from: number | null;
}

/**
 * TracePoint's names. `c_return` is a call with no lines: an attribute method, or a built-in one reached by `super`.
 * `finish` is not Ruby's: it is the last step, with the state in which the code ended.
 */
export type StepEvent =
  "line" | "call" | "return" | "c_return" | "b_call" | "b_return" | "class" | "end" | "raise" | "finish";

/** The state just before a `line` runs, or at the moment of any other event. */
export interface Step {
  event: StepEvent;
  frame: Frame;
  self: TracedValue;
  /** The name of the module that a `def` would land in. Null where `def` would raise, as in `1.instance_eval`. */
  definee: string | null;
  /** Says how `self` and the definee have parted ways. Null where a `def` does the usual thing. Code is in backticks. */
  defineeNote: string | null;
  /** The running method, and the name of its module. A block has those of the method that it was written in. */
  method: string | null;
  owner: string | null;
  locals: Local[];
  /** What a `return`, `c_return` or `b_return` gives, or what a `raise` raises. Null if there is none. */
  result: TracedValue | null;
  /** Why a method or a block ends without returning. A `jump` is a `break`, a `return` or a `throw`. */
  leftBy: "error" | "jump" | null;
  /** On a `call`, a `c_return`, and the `raise` of a failed call. */
  call: TracedCall | null;
  /** One sentence for each change to the object model, and each hook fired, since the step before. Code is in backticks. */
  changes: string[];
  /** What the `# =>` and `# raises` lines gave since the step before. */
  claimed: { line: number; text: string }[];
  /** How many UTF-16 units of the run's output, of all streams and phases, have been printed. */
  printed: number;
}

/** A class, a module or a singleton class, from one step until its next version. */
export interface ModuleVersion {
  fromStep: number;
  name: string;
  kind: Table["kind"];
  /** The program's methods that are new or different since the version before. Null is one that is gone. */
  changedMethods: [name: string, entry: MethodEntry | null][];
  /** Null if they are as in the version before. */
  builtIn: Table["builtIn"] | null;
  /** The rest are indexes into `Trace.modules`. */
  attachedTo: number | null;
  superclass: number | null;
  /** Its part of an ancestor chain: what is prepended to it, itself, and what it includes. */
  ownAncestors: number[];
  /** Set for a class or module that the program has named, so that it can be drawn at any step. */
  constant: TracedValue | null;
}

export interface Trace {
  steps: Step[];
  /** For each module, its versions, oldest first. */
  modules: ModuleVersion[][];
  /** The program went on past `TRACE_LIMITS.steps`, or a limit or a person stopped it. */
  isTruncated: boolean;
}
