import * as nodes from "@ruby/prism/src/nodes.js";
import { whenNil } from "../rules/nil";
import type { Scene } from "../scene";
import { tick } from "../syntax/code";
import { methodAround } from "../syntax/methods";
import { usesOf } from "../syntax/variables";
import { type Episode, isOwn, show, valuesIn } from "./episode";
import { type Observation, sourceLine } from "./observation";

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

/** An error in code of the checks or the set-up, which a line of the answer had called. */
export function raisedBelow({ code, error }: Scene, { steps, comparison }: Episode): Observation | null {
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
        frame.depth <= raise.frame.depth,
    );
  const line = entry?.frame.caller?.line;
  if (!entry || !line || line !== error.line) return null;
  const given = entry.locals
    .filter(({ isCaptured }) => !isCaptured)
    .slice(0, 2)
    .map(({ name, value }) => `${tick(name)} as ${show(value.text)}`);
  const callee = entry.event === "call" ? tick(entry.method ?? "") : "the caller's block";
  const context = [...given, ...(entry.event === "b_call" ? [`\`self\` as ${show(entry.self.text)}`] : [])].join(
    " and ",
  );
  const message = `The ${tick(error.errorClass)} was raised inside ${callee}. Line ${line}, ${tick(sourceLine(code, line), 60)}, ran that${context && ` with ${context}`}.`;
  return { kind: "wrong-value", line, message };
}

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
