import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { isCall, isOneOf, isOnSelf, startOf, tick } from "../../syntax/code";
import { after, before, replace, withReceiver } from "../../syntax/edit";
import { holderOf, type Method, methodAround, parameterNames } from "../../syntax/methods";
import { statementOf } from "../../syntax/results";
import { distance } from "../../syntax/spelling";
import { usesOf } from "../../syntax/variables";
import { mixinVerbs } from "./mixins";

const MIXIN_HOOKS = { included: "include", extended: "extend", prepended: "prepend" };
export const HOOKS = "included extended prepended inherited method_added method_removed const_missing const_added";
const CALLED_BY_RUBY = `${HOOKS} initialize initialize_copy method_missing respond_to_missing? singleton_method_added`;

export const isHook = ({ name }: Method): boolean => name !== null && isOneOf(name, HOOKS);

export function* hookOnInstances(scene: Scene): Suspicions {
  for (const { node, name, holder, side } of scene.methods.filter(isHook)) {
    if (!(node instanceof nodes.DefNode) || !name || !holder || side !== "instance") continue;
    const isModule = holder instanceof nodes.ModuleNode;
    // Whatever extends a module gets its instance methods as its own, hooks among them.
    const mayFire = isModule
      ? mixinVerbs(scene, holder.name).length !== Number(mixinVerbs(scene, holder.name).includes("include")) ||
        /\bextend self|module_function/.test(scene.code.text(holder))
      : /^(Module|Class)$/.test(holder.superclass ? scene.code.text(holder.superclass) : holder.name);
    const message = `${tick(name)} is an instance method of ${tick(holder.name)} (line ${scene.code.line(node)}), so Ruby never calls it. A hook belongs to the ${isModule ? "module" : "class"} itself.`;
    const isEvident = !mayFire && (!isModule || name in MIXIN_HOOKS || mixinVerbs(scene, holder.name).length === 0);
    yield evidentIf(isEvident, suspect("hook", node, message, before(node.nameLoc, "self.")));
  }
}

export function* hookForAnotherEvent(scene: Scene): Suspicions {
  for (const { node, name, holder, side, label } of scene.methods.filter(isHook)) {
    if (!(node instanceof nodes.DefNode) || !holder || side !== "class") continue;
    const isModule = holder instanceof nodes.ModuleNode;
    const own = Object.entries(MIXIN_HOOKS).find(([hook]) => hook === name)?.[1];
    if (!isModule && own) {
      const message = `Ruby calls ${label} only on a module that is mixed in. ${tick(holder.name)} is a class, so it never runs.`;
      yield evidentIf(true, suspect("hook", node, message, replace(node.nameLoc, "inherited")));
    }
    const verbs = mixinVerbs(scene, holder.name);
    if (!isModule || (own ? verbs.includes(own) : name !== "inherited")) continue;
    const outer = holderOf(scene.code, holder);
    if (outer) {
      const message = `${label} is a hook of ${tick(holder.name)}. What happens to ${tick(outer.name)} around it does not make Ruby call it.`;
      yield suspect("hook", node, message, after(holder, `\n${scene.code.text(node)}`));
    }
    for (const [hook, verb] of Object.entries(MIXIN_HOOKS).filter(([, verb]) => verbs.includes(verb))) {
      const message = `${tick(holder.name)} is mixed in with ${tick(verb)}, and that does not make Ruby call ${label}. Each event has a hook of its own.`;
      yield { ...suspect("hook", node, message, replace(node.nameLoc, hook)), control: replace(node, "nil") };
    }
  }
}

export function* misspeltHook({ methods }: Scene): Suspicions {
  for (const { node, name, label } of methods.filter((method) =>
    /^(singleton_)?method_added$/.test(method.name ?? ""),
  )) {
    const [other, kind] =
      name === "method_added" ? ["singleton_method_added", "instance methods"] : ["method_added", "singleton methods"];
    if (node instanceof nodes.DefNode)
      yield suspect("hook", node, `Ruby calls ${label} only for ${kind}.`, replace(node.nameLoc, other));
  }
  for (const { node, name, label } of methods) {
    if (!(node instanceof nodes.DefNode) || !name || isOneOf(name, CALLED_BY_RUBY)) continue;
    for (const hook of CALLED_BY_RUBY.split(" ").filter((hook) => distance(hook, name) <= 2)) {
      const message = `Ruby never calls ${label} by itself. The name that it looks for is ${tick(hook)}.`;
      yield { ...suspect("hook", node, message, replace(node.nameLoc, hook)), control: replace(node, "nil") };
    }
  }
}

/** In `included(base)` and `inherited(subclass)`, `self` is not the class that the hook is about. */
export function* hookActsOnItself({ code, methods }: Scene): Suspicions {
  for (const method of methods.filter(({ name }) => name && (name in MIXIN_HOOKS || name === "inherited"))) {
    const [target] = parameterNames(method.parameters);
    if (!target) continue;
    const self = method.name === "inherited" ? "the parent" : "the module itself";
    const where = `In ${tick(method.name ?? "")}, \`self\` is ${self}`;
    const isOwn = (node: nodes.Node): boolean => methodAround(code, methods, node) === method;
    for (const call of code.all(nodes.CallNode, method.body).filter((call) => isOnSelf(call) && isOwn(call))) {
      // What is handed to the class is meant to come from `self`.
      if (code.reads(target, statementOf(code, call)) && startOf(call) > startOf(statementOf(code, call))) continue;
      const message = `${where}, so ${code.cite(call)} goes to that and not to ${tick(target)}.`;
      const isEvident = isCall(call, "extend include prepend") && !code.reads(target, method.body);
      yield evidentIf(isEvident, suspect("wrong-self", call, message, withReceiver(call, target)));
    }
    for (const { node, name, value } of usesOf(code, "instance", method.body)) {
      if (!value || !isOwn(node)) continue;
      const message = `${where}, so line ${code.line(node)} sets its ${tick(name)}. The ${tick(name)} of ${tick(target)} is another variable, and stays unset.`;
      const fix = replace(node, `${target}.instance_variable_set(:${name}, (${code.text(value)}))`);
      yield suspect("wrong-self", node, message, fix);
    }
  }
}
