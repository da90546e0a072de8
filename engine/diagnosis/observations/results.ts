import type { Scene } from "../scene";
import { tick } from "../syntax/code";
import { decisionsIn, describeDecision } from "./branches";
import { describeDifference } from "./difference";
import { type Episode, type Invocation, isOwn, show, valuesIn } from "./episode";
import { type Observation, sourceLine } from "./observation";

const isValueMismatch = ({ comparison }: Episode): boolean =>
  comparison !== null && !comparison.actual.startsWith("raises ") && !comparison.expected.startsWith("raises ");

/** The code of the line that gave an invocation's result, without the head of a one-line `def`. */
const resultCode = ({ code }: Scene, { last }: Invocation): string =>
  sourceLine(code, last.frame.line).replace(/^(private )?def [^\s(]+(\(.*?\))? = /, "");

export function respondsWrongly(scene: Scene, episode: Episode): Observation | null {
  const call = episode.invocations
    .slice(episode.earlier)
    .findLast(({ entry }) => entry.method === "respond_to_missing?");
  const name = call?.entry.locals[0]?.value.text;
  const { code = "", expected = "" } = episode.comparison ?? {};
  if (
    !call?.result ||
    !name ||
    !code?.includes("respond_to?") ||
    !code.includes(name) ||
    !/^(true|false)$/.test(expected)
  )
    return null;
  const { line } = call.last.frame;
  const verdict = expected === "true" ? "false" : "true";
  const contrast =
    expected === "true"
      ? "which `method_missing` is meant to answer. Its test is too strict"
      : "which `method_missing` is not meant to answer. Its test is too loose";
  return {
    kind: "condition",
    line,
    message: `\`respond_to_missing?\` is ${verdict} for ${show(name)}, ${contrast}: ${tick(resultCode(scene, call), 60)} (line ${line}).`,
  };
}

/** The method that returned the very value that the check rejects. */
export function returnedHere(scene: Scene, episode: Episode): Observation | null {
  const { comparison, invocations, earlier } = episode;
  if (!comparison || !isValueMismatch(episode)) return null;
  const own = invocations.slice(earlier);
  const call =
    own.findLast(({ result }) => result?.text === comparison.actual) ?? (own.length === 1 ? own[0] : undefined);
  if (!call?.result) return null;
  const { line } = call.last.frame;
  const method = scene.methods.find(({ node }) => scene.code.line(node) === call.entry.frame.line);
  if (method?.scope && !method.body)
    return { kind: "return-value", line, message: `${method.label} has no body yet, so it returns \`nil\`.` };
  const text = resultCode(scene, call);
  const decision = decisionsIn(scene, call.steps).findLast(
    ({ branch }) => branch.location.startLine() <= line && line <= branch.location.endLine(),
  );
  const values = valuesIn(text, call.last);
  const why = decision ? `, because ${describeDecision(scene, decision)}` : values && `, when ${values}`;
  const difference = describeDifference(comparison.expected, comparison.actual);
  const quoted = decision?.step.frame.line === line ? "" : `, ${tick(text, 60)}`;
  return {
    kind: "wrong-value",
    line,
    message: `${call.label} returned ${show(call.result.text)} from line ${line}${quoted}${why}.${difference ? ` ${difference}` : ""}`,
  };
}

/** The line after which a variable first held the value that the check rejects. */
export function storedHere({ code }: Scene, episode: Episode): Observation | null {
  const { comparison, steps } = episode;
  if (!comparison || !isValueMismatch(episode) || /^(nil|true|false|\[\]|\{\})$/.test(comparison.actual)) return null;
  const holds = (index: number) => steps[index]?.self.variables.find(({ sketch }) => sketch === comparison.actual);
  const index = steps.findIndex(
    (step, at) => isOwn(step) && at > 0 && holds(at) && !holds(at - 1) && steps[at - 1]?.self.id === step.self.id,
  );
  const step = steps
    .slice(0, Math.max(index, 0))
    .findLast((one) => isOwn(one) && (one.event === "line" || one.event === "call"));
  const variable = holds(index);
  if (!step || !variable) return null;
  const { line } = step.frame;
  const difference = describeDifference(comparison.expected, comparison.actual);
  return {
    kind: "wrong-value",
    line,
    message: `Line ${line}, ${tick(sourceLine(code, line), 60)}, left ${show(variable.sketch)} in ${tick(variable.name)}.${difference ? ` ${difference}` : ""}`,
  };
}

export function differsAfter(_scene: Scene, episode: Episode): Observation | null {
  const { comparison, invocations } = episode;
  const call = invocations.findLast(({ entry }) => entry.event === "call");
  const difference =
    comparison && isValueMismatch(episode) && describeDifference(comparison.expected, comparison.actual);
  if (!call || !difference) return null;
  const { line } = call.entry.frame;
  return {
    kind: "wrong-value",
    line,
    message: `${difference} The last of the answer's methods to run was ${call.label} (line ${line}).`,
  };
}
