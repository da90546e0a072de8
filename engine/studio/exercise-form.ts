export const FORM_LIMITS = { codeCharacters: 20_000, proseCharacters: 5000, checks: 30, hints: 10 };

/** What an author types to build a code exercise. */
export interface ExerciseForm {
  title: string;
  prompt: string;
  starter: string;
  solution: string;
  /** `unchecked` has the code of those of its statements that are only to be run. */
  checks: { name: string; expression: string; unchecked?: string[] }[];
  checksOutput: boolean;
  hints: string[];
  isCard: boolean;
}

/** What the solution did for one statement: it gave a value, shown as `p` would, or raised an error of this class. */
export interface StatementResult {
  code: string;
  kind: "value" | "raises";
  text: string;
  /** As `p` would show it. Null if it printed nothing. */
  printed: string | null;
}

/** The result of a check's last statement, or why the check cannot be used. */
export interface Outcome {
  kind: StatementResult["kind"] | "trouble";
  text: string;
  /** Of each statement that can be checked, in order. */
  results: StatementResult[];
}

/** What prints and gives nil is called for its output, so an answer may give anything. */
export const checksValue = ({ kind, text, printed }: StatementResult): boolean =>
  !(printed && kind === "value" && text === "nil");

export interface Trial {
  /** One for each of the form's checks, or none if the solution did not run. */
  outcomes: Outcome[];
  printed: string;
  /** The first lines of the solution's statements that can be deleted with every check still passing. */
  uncheckedLines: number[];
  problems: string[];
  /** Null unless it is sound. */
  mdx: string | null;
}
