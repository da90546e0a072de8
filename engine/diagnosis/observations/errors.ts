import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../scene";
import { tick } from "../syntax/code";
import { supersIn } from "../syntax/methods";
import { decisionsIn, describeDecision } from "./branches";
import { type Episode, isOwn, show, valuesIn } from "./episode";
import { type Observation, sourceLine } from "./observation";
import { describeUnused } from "./state";

const wantedError = ({ comparison }: Episode): string | undefined =>
  /^raises ([\w:]*\w)/.exec(comparison?.expected ?? "")?.[1];

/** A name that `method_missing` should have refused. */
export function ghostAccepted(scene: Scene, episode: Episode): Observation | null {
  const ghost = episode.invocations.slice(episode.earlier).find(({ entry }) => entry.method === "method_missing");
  if (!ghost?.entry.call || !/^(NoMethod|Name)Error$/.test(wantedError(episode) ?? "")) return null;
  const { name } = ghost.entry.call;
  const guard = decisionsIn(scene, ghost.steps).findLast(({ branch }) => supersIn(scene.code, branch).length > 0);
  const lines = ghost.steps.filter((step) => isOwn(step) && step.event === "line").map(({ frame }) => frame.line);
  if (!guard || ghost.steps.some(({ call }) => call?.via === "super") || lines.at(-1) === guard.step.frame.line)
    return null;
  const message = `\`method_missing\` took on ${tick(name)}, a name that it should refuse, because ${describeDecision(scene, guard)}. That test lets too many names through.`;
  return { kind: "condition", line: guard.step.frame.line, message };
}

export function nothingRaised(scene: Scene, episode: Episode): Observation | null {
  const { code, taskSource, givenMethods } = scene;
  const wanted = wantedError(episode);
  const call = episode.invocations.slice(episode.earlier).findLast(({ result }) => result);
  if (!wanted || !call || episode.comparison?.actual.startsWith("raises ")) return null;
  const guard = decisionsIn(scene, call.steps).findLast(({ branch }) => code.calls("raise fail", branch).length > 0);
  const source = code.text(code.root);
  const unusedList = [...taskSource.matchAll(/^ *([A-Z][A-Z_]+) = (?:%[wi])?\[/gm)]
    .map(([, name = ""]) => name)
    .find((name) => !source.includes(name) && givenMethods.length > 0 && taskSource.includes(`\n${name} =`));
  const unused = unusedList ? ` The answer never consults ${tick(unusedList)}.` : "";
  if (guard) {
    const message = `No ${tick(wanted)} was raised, because ${describeDecision(scene, guard)}. That test does not catch this case.${unused}`;
    return { kind: "condition", line: guard.step.frame.line, message };
  }
  const values = valuesIn(
    call.entry.locals
      .filter(({ isCaptured }) => !isCaptured)
      .map(({ name }) => name)
      .join(" "),
    call.entry,
  );
  const message = `${call.label} ran to line ${call.last.frame.line} and returned normally${values && ` when ${values}`}. None of the lines that ran raised ${tick(wanted)} for that case.${unused || describeUnused(scene, call)}`;
  return { kind: "error-handling", line: call.last.frame.line, message };
}

/** An error of the answer's own, which the caller's code rescued first. */
export function intercepted({ code }: Scene, { steps, comparison }: Episode): Observation | null {
  const [clause] = code.all(nodes.RescueNode);
  const index = steps.findLastIndex((step) => isOwn(step) && step.event === "raise");
  const raise = steps[index];
  const next = steps.slice(index + 1).find(({ event }) => event === "line");
  if (
    !clause ||
    !raise ||
    next?.frame.file.kind !== "check" ||
    next.frame.depth === 0 ||
    comparison?.actual.startsWith("raises")
  )
    return null;
  if (!/^\s*rescue\b/.test(next.frame.file.source.split("\n")[next.frame.line - 2] ?? "")) return null;
  const message = `Line ${raise.frame.line} raises an exception, and a \`rescue\` in the caller's block caught it before it reached the one on line ${code.line(clause)}. Any code in between can rescue an exception.`;
  return { kind: "error-handling", line: raise.frame.line, message };
}

/** The state in which a line of the answer raised. */
export function raisedHere(scene: Scene, { steps, comparison }: Episode): Observation | null {
  const { code, error, verdict } = scene;
  if (!error?.line || !error.errorClass || !(verdict.failure || comparison?.actual.startsWith("raises "))) return null;
  const { line } = error;
  const index = steps.findLastIndex((step) => isOwn(step) && step.event === "raise" && step.frame.line === line);
  const raise = steps[index];
  if (!raise) return null;
  const entry = steps.slice(0, index).findLastIndex((step) => isOwn(step) && step.event === "call");
  const decision = decisionsIn(scene, steps.slice(Math.max(entry, 0), index + 1)).findLast(
    ({ branch }) => branch.location.startLine() <= line && line <= branch.location.endLine(),
  );
  const isDeliberate = code.calls("raise fail").some((call) => code.line(call) === line);
  if (isDeliberate && decision)
    return {
      kind: "condition",
      line,
      message: `The \`raise\` on line ${line} ran because ${describeDecision(scene, decision)}.`,
    };
  const values = valuesIn(sourceLine(code, line), raise);
  const how =
    decision && decision.step.frame.line !== line ? ` It got there because ${describeDecision(scene, decision)}.` : "";
  if (!values && !how) return null;
  return {
    kind: "wrong-value",
    line,
    message: `Line ${line} raised ${tick(error.errorClass)}${values && ` when ${values}`}.${how}`,
  };
}

/** The checks call a method that the answer has not defined for that receiver. */
export function methodAbsent(scene: Scene, episode: Episode): Observation | null {
  const { failedCall, methods } = scene;
  if (failedCall?.reason !== "undefined" || !episode.comparison?.actual.includes(`'${failedCall.name}'`)) return null;
  const ghost = episode.invocations.findLast(
    ({ entry }) => entry.method === "method_missing" && entry.call?.name === failedCall.name,
  );
  const guard =
    ghost && decisionsIn(scene, ghost.steps).findLast(({ branch }) => supersIn(scene.code, branch).length > 0);
  if (guard && scene.taskSource.includes(failedCall.name.replace(/=$/, ""))) {
    const message = `\`method_missing\` passed ${tick(failedCall.name)} on to \`super\`, because ${describeDecision(scene, guard)}. That test turns away a name that it should accept.`;
    return { kind: "condition", line: guard.step.frame.line, message };
  }
  if (failedCall.line !== null) return null;
  const source = episode.invocations.slice(episode.earlier).findLast(({ entry }) => entry.method !== "initialize");
  if (failedCall.receiver === "nil" && source?.result?.text === "nil") {
    const { line } = source.last.frame;
    return {
      kind: "return-value",
      line,
      message: `${source.label} returned \`nil\` from line ${line}, and the check then called ${tick(failedCall.name)} on that.`,
    };
  }
  const made = episode.steps
    .flatMap(({ changes }) => changes)
    .findLast((change) => change.includes(failedCall.name.replace(/[=?!]$/, "")));
  const defined = methods.find(({ name }) => name === failedCall.name);
  if (defined)
    return {
      kind: "wrong-side",
      line: scene.code.line(defined.node),
      message: `The answer defines ${defined.label}, but it was not among the methods of ${failedCall.receiver.replace(/(class )?#<.*>/, "an anonymous class")} when the check called it.`,
    };
  if (
    source?.result &&
    !made &&
    failedCall.receiver.endsWith(
      source.result.text.startsWith(":") ? "Symbol" : source.result.text.startsWith("[") ? "Array" : "\n",
    )
  ) {
    const { line } = source.last.frame;
    return {
      kind: "return-value",
      line,
      message: `${source.label} returned ${show(source.result.text)} from line ${line}, and that has no method ${tick(failedCall.name)}.`,
    };
  }
  return null;
}
