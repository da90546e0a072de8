export interface RubyError {
  /** The error's class, then its ancestors. */
  classes: string[];
  message: string;
  suggestions: string[];
  backtrace: string[];
}

export type Observation = { kind: "value"; text: string } | { kind: "error"; error: RubyError };
