import * as nodes from "@ruby/prism/src/nodes.js";
import type { Step } from "../../trace/model";
import type { Scene } from "../scene";
import { tick } from "../syntax/code";
import { parameterTexts, supersIn } from "../syntax/methods";
import { localUses } from "../syntax/variables";
import { decisionsIn, describeDecision } from "./branches";
import { type Episode, type Invocation, show } from "./episode";
import type { Observation } from "./observation";

/** How the last call before a reader changed the instance variable that the reader uses. Empty if there is none. */
export function describeLastChange({ invocations }: Episode, reader: Invocation, text: string): string {
  const { self } = reader.last;
  const variable = self.variables.find(({ name }) => new RegExp(`(?<![.\\w])@?${name.slice(1)}\\b`).test(text));
  const earlier = invocations
    .slice(0, invocations.indexOf(reader))
    .findLast(
      ({ entry }) => entry.event === "call" && entry.method !== reader.entry.method && entry.method !== "initialize",
    );
  const valueAt = (step: Step | undefined) =>
    [step?.self, ...(step?.locals ?? []).map(({ value }) => value)]
      .find((one) => one?.id === self.id)
      ?.variables.find(({ name }) => name === variable?.name)?.sketch;
  const [was, is] = [valueAt(earlier?.entry), valueAt(earlier?.steps.at(-1))];
  if (!variable || !earlier || !was || !is) return "";
  const change =
    was === is
      ? `left that object's ${tick(variable.name)} as it was`
      : `changed that object's ${tick(variable.name)} from ${show(was)} to ${show(is)}`;
  return ` Before that, ${earlier.label} (line ${earlier.entry.frame.line}) had ${change}.`;
}

/** A check that counts how often the answer runs its block, or calls a method of the set-up. */
export function calledTooOften(_scene: Scene, { comparison, steps }: Episode): Observation | null {
  if (!comparison || !/^\d+$/.test(comparison.expected) || !/^[1-9]\d*$/.test(comparison.actual)) return null;
  const calls = steps.filter(
    ({ event, frame }) => event.endsWith("call") && frame.file.kind !== "main" && frame.caller?.file.kind === "main",
  );
  const last = calls.at(-1);
  const same = calls.filter(({ frame }) => frame.line === last?.frame.line && frame.file === last.frame.file);
  if (!last?.frame.caller || same.length !== Number(comparison.actual) || same.length < Number(comparison.expected))
    return null;
  const { line } = last.frame.caller;
  const times = (count: string) => ({ 0: "not at all", 1: "once", 2: "twice" })[count] ?? `${count} times`;
  const what = last.event === "call" ? `called ${tick(last.method ?? "")}` : "ran the caller's block";
  return {
    kind: "timing",
    line,
    message: `By that point, line ${line} had ${what.replace("ran", "run")} ${times(comparison.actual)}. The check expects it to happen ${times(comparison.expected)}.`,
  };
}

/** A parameter or a computed value that a method never reads, which often is what it has forgotten. */
export function describeUnused({ code, methods }: Scene, { entry }: Invocation): string {
  const method = methods.find(({ node }) => code.line(node) === entry.frame.line);
  if (!method?.body || supersIn(code, method.body).length > 0 || code.calls("binding eval", method.body).length > 0)
    return "";
  const names = method.scope?.locals.filter((name) => /^[a-z]/.test(name) && !code.reads(name, method.body)) ?? [];
  const isBlock = (name: string) =>
    parameterTexts(code, method).includes(`&${name}`) && code.all(nodes.YieldNode, method.body).length > 0;
  const name = names.find(
    (one) =>
      !isBlock(one) &&
      !localUses(code, method.body ?? code.root, one).some(({ access }) => access === "update") &&
      !/^(include_|e$|error$)/.test(one),
  );
  return name ? ` It never uses ${tick(name)}.` : "";
}

/** The guard through which one of the answer's methods left, shortly before the check failed. */
export function leftEarly(scene: Scene, { invocations }: Episode): Observation | null {
  for (const call of invocations.slice(-2).reverse()) {
    const decision = decisionsIn(scene, call.steps).at(-1);
    if (!decision?.isTaken || scene.code.all(nodes.ReturnNode, decision.branch.statements).length === 0) continue;
    const { line } = decision.step.frame;
    return {
      kind: "condition",
      line,
      message: `${call.label} left early, because ${describeDecision(scene, decision)}. The lines below that did not run.`,
    };
  }
  return null;
}
