export const FORM_LIMITS = { codeCharacters: 20_000, proseCharacters: 5000, checks: 30, hints: 10 };

/** What an author types to build a code exercise. */
export interface ExerciseForm {
  title: string;
  prompt: string;
  starter: string;
  solution: string;
  /** `unchecked` lists the code of the statements that are run without a claim. */
  checks: { name: string; expression: string; unchecked?: string[] }[];
  checksOutput: boolean;
  hints: string[];
  isCard: boolean;
}

/** One statement's result with the solution: `text` is the value as `p` shows it, or the class of the error. */
export interface StatementResult {
  code: string;
  kind: "value" | "raises";
  text: string;
  /** As `p` would show it. Null if it printed nothing. */
  printed: string | null;
}

/** The result of a check's last statement, or why the check cannot be used. */
export interface CheckOutcome {
  kind: StatementResult["kind"] | "trouble";
  text: string;
  /** The result of each statement that can be checked, in order. */
  results: StatementResult[];
}

/** A statement that prints and returns nil is called for its output, so its value is not checked. */
export const checksValue = ({ kind, text, printed }: StatementResult): boolean =>
  !(printed && kind === "value" && text === "nil");

export interface Trial {
  /** One for each of the form's checks, or none if the solution did not run. */
  outcomes: CheckOutcome[];
  printed: string;
  /** The first lines of the solution's statements that can be deleted with every check still passing. */
  uncheckedLines: number[];
  problems: string[];
  /** The exercise as MDX. Null if it has problems. */
  mdx: string | null;
}
