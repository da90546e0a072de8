import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, type Code, isCall, isOnSelf, startOf, tick } from "../../syntax/code";
import { before, type Edit, rename, replace, withReceiver, wrap } from "../../syntax/edit";
import { calledName, DEFINERS, type Method, selfAt } from "../../syntax/methods";
import { statementOf } from "../../syntax/results";
import { isHook } from "./hooks";
import { mixinVerbs } from "./mixins";

const isGhostHook = ({ name }: Method): boolean => name === "method_missing" || name === "respond_to_missing?";

/** Moves a method from the instances to the class, or back. */
function toOtherSide(code: Code, { node }: Method): Edit[] {
  if (selfAt(code, node) === "singleton" && !(node instanceof nodes.DefNode && node.receiver))
    return wrap(node, "attached_object.class_eval do\n", "\nend");
  if (node instanceof nodes.CallNode) return wrap(node, "singleton_class.class_eval do\n", "\nend");
  if (!node.receiver) return [before(node.nameLoc, "self.")];
  return [{ start: startOf(node.receiver), end: startOf(node.nameLoc), text: "" }];
}

function describeSide(scene: Scene, { node, label, holder, side, name }: Method): string | null {
  const { code } = scene;
  const owner = holder ? tick(holder.name) : "the class";
  const isModule = holder instanceof nodes.ModuleNode;
  if (node instanceof nodes.DefNode && node.receiver instanceof nodes.SelfNode && selfAt(code, node) === "singleton")
    return `Inside \`class <<\`, \`self\` is already the singleton class, so \`def self.\` puts ${label} one level too far up.`;
  if (side === "class" && isModule)
    return `${label} belongs to the module ${owner} itself. \`include\` and \`extend\` hand over only a module's instance methods.`;
  if (side === "class") return `${label} is a class method of ${owner}, so its instances do not have it.`;
  if (side !== "instance") return null;
  if (isModule && holder && mixinVerbs(scene, holder.name).join() === "include" && scene.failedCall?.isOnModule)
    return `${label} is an instance method of ${owner}, so \`include\` gives it to a class's instances. It is called on the class itself, and nothing gives it to that.`;
  if (name === "method_missing" || name === "respond_to_missing?")
    return `${label} is an instance method of ${owner}, so Ruby consults it only for instances. These messages go to the ${isModule ? "module" : "class"} itself.`;
  return `${label} is an instance method of ${owner}, but it is called on the ${isModule ? "module" : "class"} itself, which has separate methods.`;
}

export function* methodOnWrongSide(scene: Scene): Suspicions {
  const { code, failedCall } = scene;
  const methods = scene.methods.filter(({ node, name }) => name && !isCall(node, DEFINERS));
  for (const method of methods) {
    const { node, name, holder, side } = method;
    const message = describeSide(scene, method);
    if (!message || (isHook(method) && side === "instance")) continue;
    const isMissed = failedCall?.reason === "undefined" && failedCall.name === name;
    if (!isMissed && !isHook(method) && !isGhostHook(method) && isCalledAsDefined(scene, method)) continue;
    const peers = methods.filter(
      (other) => other.holder === holder && other.side === side && other.name !== "initialize",
    );
    const groups = [
      [method],
      ...(isGhostHook(method) ? [peers.filter(isGhostHook)] : []),
      peers.filter((peer) => !isHook(peer)),
    ];
    const fixes = groups
      .filter((group) => group.includes(method) && (group.length === 1 || isMissed || isGhostHook(method)))
      .map((group) => group.filter((one, index) => group[index - 1]?.node !== one.node))
      .map((group) => group.flatMap((one) => toOtherSide(code, one)));
    // The hooks of a class reach its class methods without `self.class`.
    if (isGhostHook(method) && side === "instance") {
      const ghosts = peers.filter(isGhostHook);
      const detours = ghosts.flatMap(({ body }) => code.calls("class", body).filter(isOnSelf));
      fixes.push([...ghosts.flatMap((one) => toOtherSide(code, one)), ...detours.map((call) => replace(call, "self"))]);
    }
    // If the failed call is the learner's own, the call may be at fault instead.
    const isEvident = isMissed && failedCall.line === null && isOnOtherSide(scene, method);
    yield { ...suspect("wrong-side", node, message, ...fixes), isEvident, control: replace(node, "nil") };
  }
}

/** Whether the trace shows the method running, in which case its side is unlikely to be the fault. */
function isCalledAsDefined({ code, steps }: Scene, { node }: Method): boolean {
  return steps.some(
    ({ frame, event }) => event === "call" && frame.line === code.line(node) && frame.file.kind === "main",
  );
}

function isOnOtherSide(scene: Scene, { holder, side, name }: Method): boolean {
  const { failedCall, methods } = scene;
  if (!holder || !failedCall || methods.filter((method) => method.name === name).length > 1) return false;
  const isMixedIn = holder instanceof nodes.ModuleNode && mixinVerbs(scene, holder.name).length > 0;
  if (side === "class") return isMixedIn || failedCall.receiver === `an instance of ${holder.name}`;
  if (holder instanceof nodes.ClassNode) return failedCall.isOnModule;
  return (
    failedCall.receiver === `module ${holder.name}` ||
    (failedCall.isOnModule &&
      mixinVerbs(scene, holder.name).join() === "include" &&
      scene.code.calls("extend include").length === 0)
  );
}

/** `define_method`, `alias_method` and the like act on the instances of their receiver. */
export function* definerOnWrongSide({ code, failedCall }: Scene): Suspicions {
  const forModules =
    "define_method alias_method remove_method undef_method attr_accessor attr_reader attr_writer class_eval";
  for (const call of code.all(nodes.CallNode)) {
    const name = calledName(call);
    const [first] = argumentsOf(call);
    const as = (other: string): Edit =>
      name === call.name || !first ? rename(call, other) : replace(first, `:${other}`);
    const subject = call.receiver && !isOnSelf(call) ? code.quote(call.receiver) : "`self`";
    const where = `${tick(name)} (line ${code.line(call)})`;
    if (name === "define_singleton_method") {
      const message = `${where} gives the method to ${subject} itself, and to no instance or other object.`;
      yield suspect("wrong-side", call, message, as("define_method"), as("class.define_method"));
    }
    if (!forModules.split(" ").includes(name)) continue;
    const receiver = call.receiver ? code.text(call.receiver) : "self";
    const fix = withReceiver(call, `${receiver}.singleton_class`);
    if (failedCall?.name === name && failedCall.line === code.line(call) && !failedCall.isOnModule) {
      const message = `Only classes and modules have ${tick(name)}. On line ${code.line(call)}, ${subject} is ${failedCall.receiver}.`;
      yield evidentIf(true, suspect("wrong-self", call, message, fix, withReceiver(call, `${receiver}.class`)));
    } else if (!/class$/.test(receiver) && !name.startsWith("attr") && selfAt(code, call) !== "singleton") {
      const message = `${where} acts on the methods of the instances of ${subject}. The method that is meant belongs to the class itself.`;
      yield suspect("wrong-side", call, message, fix);
    }
  }
}

/** A `def` in a method or at the top level lands somewhere else than its author may think. */
export function* strayDefinition({ code, methods, failedCall }: Scene): Suspicions {
  for (const { node, name, label, side } of methods) {
    if (!(node instanceof nodes.DefNode) || node.receiver || !name) continue;
    const outer = code.closest<nodes.Node>(node, nodes.DefNode, nodes.BlockNode, nodes.SingletonClassNode);
    const [parameter] = outer instanceof nodes.DefNode ? (outer.parameters?.requireds ?? []) : [];
    if (outer instanceof nodes.DefNode) {
      const nested = `${label} is written inside ${tick(outer.name)}, so its \`def\` is one of that method's statements, and runs only when that method does.`;
      yield suspect("wrong-side", node, nested, [
        replace(node, ""),
        before(statementOf(code, outer), `${code.text(node)}\n`),
      ]);
      const message = `A \`def\` inside a method defines ${label} in the class around that method, and not on any one object.`;
      const targets = ["self", ...(parameter ? [code.text(parameter)] : [])];
      yield suspect("wrong-side", node, message, ...targets.map((target) => before(node.nameLoc, `${target}.`)));
    } else if (!outer && side === "main" && failedCall?.name === name && failedCall.reason === "private") {
      const message = `${label} is defined at the top level, which makes it a private method of every object. It is not in the class of ${failedCall.receiver}.`;
      yield evidentIf(true, suspect("wrong-side", node, message));
    }
  }
}
