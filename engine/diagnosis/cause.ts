export type CauseKind =
  | "wrong-side"
  | "wrong-self"
  | "visibility"
  | "hidden-method"
  | "hook"
  | "variable"
  | "shared-state"
  | "stale-state"
  | "string-or-symbol"
  | "not-passed-on"
  | "missing-super"
  | "missing-method"
  | "return-value"
  | "changed-argument"
  | "confused-methods"
  | "timing"
  | "condition"
  | "error-handling"
  | "wrong-value";

/** Why an answer is wrong, as far as the engine can tell without the solution. */
export interface Cause {
  kind: CauseKind;
  /** The line of the answer to look at. */
  line: number | null;
  /** Named only if the answer may have several. */
  file?: string;
  /** One to three sentences. Code is in backticks. */
  message: string;
  /** `confirmed`: the checks did better once this was changed. `observed`: it was seen, and may not be the cause. */
  certainty: "confirmed" | "observed";
}
