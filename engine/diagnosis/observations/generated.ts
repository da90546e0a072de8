import type { Scene } from "../scene";
import { tick } from "../syntax/code";
import { type Episode, show, valuesIn } from "./episode";
import type { Observation } from "./observation";

/** An error in a method that was made from a string, which has no lines in the answer. */
export function raisedInGenerated({ code, error }: Scene, { steps, comparison }: Episode): Observation | null {
  const raise = steps.findLast(({ event }) => event === "raise");
  const [call] = code.calls("class_eval module_eval instance_eval eval");
  if (
    raise?.frame.file.kind !== "eval" ||
    !raise.method ||
    !call ||
    !error?.errorClass ||
    !comparison?.actual.startsWith("raises ")
  )
    return null;
  const text = raise.frame.file.source.split("\n")[raise.frame.line - 1]?.trim() ?? "";
  const values = valuesIn(text, raise);
  const line = code.line(call);
  return {
    kind: "wrong-value",
    line,
    message: `In the ${tick(raise.method)} that line ${line} generates, ${tick(text, 60)} raised ${tick(error.errorClass)}${values && ` when ${values}`}.`,
  };
}

/** A method that was made from a string has no lines in the answer, so its text is quoted. */
export function returnedByGenerated({ code }: Scene, { comparison, steps }: Episode): Observation | null {
  const exit = steps.findLast(
    ({ event, frame, result }) =>
      event === "return" && frame.file.kind === "eval" && result?.text === comparison?.actual,
  );
  const [call] = code.calls("eval class_eval module_eval instance_eval");
  if (!exit?.method || !exit.result || !call) return null;
  const last = steps
    .slice(0, steps.indexOf(exit))
    .findLast(({ event, frame }) => frame.file === exit.frame.file && (event === "line" || event === "call"));
  const text = exit.frame.file.source.split("\n")[(last ?? exit).frame.line - 1]?.trim();
  if (!text) return null;
  const line = code.line(call);
  return {
    kind: "wrong-value",
    line,
    message: `The ${tick(exit.method)} that line ${line} generates returned ${show(exit.result.text)}, from ${tick(text, 60)}.`,
  };
}
