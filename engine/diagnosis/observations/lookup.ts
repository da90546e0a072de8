import * as nodes from "@ruby/prism/src/nodes.js";
import { whenNil } from "../rules/values/nil";
import { firstFailedCheck, type Scene } from "../scene";
import { tick } from "../syntax/code";
import { methodAround, supersIn } from "../syntax/methods";
import { usesOf } from "../syntax/variables";
import { decisionsIn, describeDecision } from "./branches";
import { type Episode, isOwn, show, wantedError } from "./episode";
import type { Observation } from "./observation";
import { resultCode } from "./results";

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
  const receiver = episode.steps.findLast(({ call }) => call?.via === "failed")?.call?.receiver;
  const source = episode.invocations.findLast(
    ({ entry, result }) => entry.method !== "initialize" && result?.text === receiver?.text,
  );
  const defined = methods.find(({ name }) => name === failedCall.name);
  // An object of the answer's own class is the right result, and what is missing is the method.
  if (
    source?.result &&
    !/^(#<|[A-Z])/.test(source.result.text) &&
    (!defined || defined.holder instanceof nodes.ClassNode || source.result.id === null)
  ) {
    const { line } = source.last.frame;
    const message = `${source.label} returned ${show(source.result.text)} from line ${line}, and the check then called ${tick(failedCall.name)} on that.`;
    return { kind: "return-value", line, message };
  }
  if (defined) {
    const message = `The answer defines ${defined.label}, but it was not among the methods of ${failedCall.receiver} when the check called it.`;
    return { kind: "wrong-side", line: scene.code.line(defined.node), message };
  }
  return null;
}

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

/** Which expression was `nil` when a method was called on it, and why if that is plain. */
export function calledOnNil(scene: Scene, { steps }: Episode): Observation | null {
  const { code, failedCall, methods } = scene;
  if (failedCall?.receiver !== "nil" || !failedCall.line) return null;
  const { line, name } = failedCall;
  const calls = code.calls(name).filter((call) => code.line(call) === line);
  const updates = usesOf(code, "instance").filter(
    ({ node, access }) => access === "update" && code.line(node) === line,
  );
  const receiver = calls.length === 1 ? calls[0]?.receiver : calls.length === 0 ? updates[0]?.node : null;
  const raise = steps.findLast((step) => isOwn(step) && step.event === "raise" && step.frame.line === line);
  if (!receiver || !raise) return null;
  const text = calls.length === 1 ? code.text(receiver) : (updates[0]?.name ?? "");
  const isAttribute = receiver instanceof nodes.CallNode && methods.some((method) => method.name === receiver.name);
  const variable = isAttribute ? `@${receiver.name}` : text;
  const write = usesOf(code, "instance").find(
    (use) => use.name === variable && use.access !== "read" && use.node !== receiver,
  );
  const setter = write && methodAround(code, methods, write.node);
  const isUnset = isAttribute || !raise.self.variables.some((one) => one.name === variable);
  const why =
    setter && isUnset && setter.name !== "initialize"
      ? ` ${tick(variable)} gets its value in ${setter.label}, and that had not set it for this object.`
      : whenNil(code, receiver);
  return {
    kind: "variable",
    line,
    message: `${tick(text)} was \`nil\` when line ${line} called ${tick(name)} on it.${why}`,
  };
}

/** A program that should print, and only defines. */
export function neverCalled({ code, methods, steps, verdict }: Scene, { comparison }: Episode): Observation | null {
  const [method] = methods;
  const isSilent = firstFailedCheck(verdict)?.shows === "output" && comparison?.actual === "";
  if (!method || !isSilent || steps.length === 0 || steps.some(({ event }) => event.endsWith("call"))) return null;
  const message = `The answer defines ${method.label}, but nothing called it, so its body never ran.`;
  return { kind: "timing", line: code.line(method.node), message };
}
