import { comparable } from "../ruby/syntax/claims";
import { outputResult, type Verdict, verdictOf } from "./verdict";

/** A phone's curly quotes and stray blank lines at either end are not the learner's mistake. */
export function gradePrediction(printed: string, typed: string): Verdict {
  const normalize = (text: string): string => comparable(text).replace(/^\n+/, "").trimEnd();
  const straightened = typed.replace(/[“”„]/g, '"').replace(/[‘’]/g, "'");
  const matches = [typed, straightened].some((candidate) => normalize(candidate) === normalize(printed));
  return verdictOf([outputResult("matches what the code prints", printed, matches ? printed : typed)]);
}
