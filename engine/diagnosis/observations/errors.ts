import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../scene";
import { tick } from "../syntax/code";
import { decisionsIn, describeDecision } from "./branches";
import { type Episode, isOwn, show, valuesIn, wantedError } from "./episode";
import { type Observation, sourceLine } from "./observation";
import { describeUnused } from "./state";

export function nothingRaised(scene: Scene, episode: Episode): Observation | null {
  const { code, taskSource, givenMethods } = scene;
  const wanted = wantedError(episode);
  const calls = episode.invocations.slice(episode.earlier).filter(({ result }) => result);
  const depth = Math.min(...calls.map(({ entry }) => entry.frame.depth));
  const call = calls.findLast(({ entry }) => entry.frame.depth === depth);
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

/** An error in code of the checks or the set-up, which a line of the answer had called. */
export function raisedBelow({ error }: Scene, { steps, comparison }: Episode): Observation | null {
  const index = steps.findLastIndex(({ event }) => event === "raise");
  const raise = steps[index];
  if (!raise || !error?.errorClass || !comparison?.actual.startsWith("raises ") || isOwn(raise)) return null;
  const entry = steps
    .slice(0, index)
    .findLast(
      ({ event, frame }) =>
        event.endsWith("call") &&
        frame.file.kind !== "main" &&
        frame.caller?.file.kind === "main" &&
        frame.depth === raise.frame.depth,
    );
  const line = entry?.frame.caller?.line;
  if (!entry || !line || line !== error.line) return null;
  const given = entry.locals
    .filter(({ isCaptured }) => !isCaptured)
    .slice(0, 2)
    .map(({ name, value }) => `${tick(name)} was ${show(value.text)}`);
  const isBlock = entry.event === "b_call";
  const callee = isBlock ? "ran the caller's block" : `called ${tick(entry.method ?? "")}`;
  const self = isBlock ? ` Inside the block, \`self\` was ${show(entry.self.text)}.` : "";
  const message = `Line ${line} ${callee}, which raised ${tick(error.errorClass)}${given.length > 0 ? ` when ${given.join(" and ")}` : ""}.${self}`;
  return { kind: "wrong-value", line, message };
}
