import type { Comparison } from "../../grading/verdict";
import type { Scene } from "../scene";
import { tick } from "../syntax/code";
import { decisionsIn, describeDecision } from "./branches";
import { describeDifference, elementsOf } from "./difference";
import { type Episode, type Invocation, isOwn, show, valuesIn } from "./episode";
import { type Observation, sourceLine } from "./observation";
import { describeLastChange, describeUnused } from "./state";

const isValueMismatch = ({ comparison }: Episode): boolean =>
  comparison !== null && !comparison.actual.startsWith("raises ") && !comparison.expected.startsWith("raises ");

/** The code of the line that gave an invocation's result, without the head of a one-line `def`. */
export const resultCode = ({ code }: Scene, { last }: Invocation): string =>
  sourceLine(code, last.frame.line)
    .replace(/^define_\w+\(.*?\) \{ (\|.*?\| )?(.*) \}$/, "$2")
    .replace(/^(private )?def [^\s(]+(\(.*?\))? = /, "");

/** In a check such as `[a.x, b.x]`, the call that gave the first wrong element. */
function wrongElement({ expected, actual }: Comparison, all: Invocation[]): Invocation | undefined {
  const wanted = elementsOf(expected);
  const got = elementsOf(actual);
  const calls = all.slice(-(got?.length ?? 0));
  if (!wanted || got?.length !== calls.length || calls.some(({ result }, index) => result?.text !== got[index]))
    return undefined;
  return calls.find((_, index) => wanted[index] !== got[index]);
}

/** The method that returned the very value that the check rejects. */
export function returnedHere(scene: Scene, episode: Episode): Observation | null {
  const { comparison, invocations, earlier } = episode;
  if (!comparison || !isValueMismatch(episode)) return null;
  // `new` throws away what `initialize` returns.
  const own = invocations.slice(earlier).filter(({ entry }) => entry.method !== "initialize");
  const call =
    own.findLast(({ result }) => result?.text === comparison.actual) ??
    wrongElement(comparison, own) ??
    (own.length === 1 ? own[0] : undefined);
  if (!call?.result) return null;
  const { line } = call.last.frame;
  const method = scene.methods.find(({ node }) => scene.code.line(node) === call.entry.frame.line);
  if (method?.scope && !method.body)
    return { kind: "return-value", line, message: `${method.label} has no body yet, so it returns \`nil\`.` };
  const text = resultCode(scene, call);
  if (text.startsWith("case ") && call.result.text === "nil") {
    const values = valuesIn(text, call.last);
    return {
      kind: "condition",
      line,
      message: `No \`when\` of the \`case\` on line ${line} matched${values && ` when ${values}`}, so ${call.label} returned \`nil\`.`,
    };
  }
  const decision = decisionsIn(scene, call.steps).findLast(
    ({ branch }) => branch.location.startLine() <= line && line <= branch.location.endLine(),
  );
  const values = /^@?\w+$/.test(text) ? "" : valuesIn(text, call.last);
  const why = decision ? `, because ${describeDecision(scene, decision)}` : values && `, when ${values}`;
  const wanted =
    call.result.text === comparison.actual
      ? comparison.expected
      : call === wrongElement(comparison, own)
        ? elementsOf(comparison.expected)?.at(own.indexOf(call) - own.length)
        : undefined;
  const difference = wanted
    ? describeDifference(wanted, call.result.text)
    : describeDifference(comparison.expected, comparison.actual, { isResult: false });
  const quoted =
    decision?.step.frame.line === line || text === call.result.text || /(&&|\|\||do( \|.*\|)?|[{,])$/.test(text)
      ? ""
      : `, ${tick(text, 60)}`;
  return {
    kind: "wrong-value",
    line,
    message: `${call.label} returned ${show(call.result.text)} from line ${line}${quoted}${why}.${difference ? ` ${difference}` : describeLastChange(episode, call, text)}${describeUnused(scene, call)}`,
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
    comparison &&
    isValueMismatch(episode) &&
    describeDifference(comparison.expected, comparison.actual, { isResult: false });
  if (!call || !difference) return null;
  const { line } = call.entry.frame;
  return {
    kind: "wrong-value",
    line,
    message: `${difference} The last of the answer's methods to run was ${call.label} (line ${line}).`,
  };
}

/** For text that is built up in an instance variable: the line after which it stopped being the start of what is expected. */
export function divergedHere({ code }: Scene, { comparison, steps }: Episode): Observation | null {
  if (!comparison || !/^".+"$/.test(comparison.expected) || !comparison.actual.startsWith('"')) return null;
  const own = steps.filter(isOwn);
  for (const [index, { self }] of own.entries()) {
    const astray = self.variables.find(
      ({ sketch }) =>
        sketch.length > 2 &&
        comparison.actual.startsWith(sketch.slice(0, -1)) &&
        !comparison.expected.startsWith(sketch.slice(0, -1)),
    );
    const before = own[index - 1]?.self.variables.find(({ name }) => name === astray?.name)?.sketch;
    const step = own.slice(0, index).findLast(({ event }) => event === "line" || event === "call");
    if (!astray || !before || !step || !astray.sketch.startsWith(before.slice(0, -1))) continue;
    const { line } = step.frame;
    const from =
      step.frame.caller?.file.kind === "main" && step.event === "call"
        ? `, called from line ${step.frame.caller.line},`
        : "";
    const rest = comparison.expected.slice(before.length - 1);
    const wanted = rest === '"' ? "nothing more is expected" : `${show(`"${rest}`)} should come next`;
    const message = `Line ${line}, ${tick(sourceLine(code, line), 60)}${from || ","} added ${show(`"${astray.sketch.slice(before.length - 1)}`)} to ${tick(astray.name)}, at a point where ${wanted}.`;
    return { kind: "wrong-value", line, message };
  }
  return null;
}
