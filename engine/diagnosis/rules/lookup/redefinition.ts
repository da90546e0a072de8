import * as nodes from "@ruby/prism/src/nodes.js";
import { type Scene, stepsOn } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isLocal, isOnSelf, literalOf, startOf, tick } from "../../syntax/code";
import { argumentTexts, before, replace, withArguments, wrap } from "../../syntax/edit";
import { aroundBody, type Method, methodAround, parameterNames } from "../../syntax/methods";
import { gateOf, localUses, slotOf } from "../../syntax/variables";

/** A second definition in the same class replaces the first, and `super` cannot reach what is replaced. */
export function* replacedMethod({ code, methods, givenMethods, error }: Scene): Suspicions {
  const isSame = (a: Method, b: Method) =>
    a.name !== null && a.name === b.name && a.side === b.side && a.holder && a.holder.name === b.holder?.name;
  for (const [index, method] of methods.entries()) {
    const { node, label, holder, name, body } = method;
    const earlier = methods.slice(0, index).findLast((other) => isSame(method, other));
    // One attribute in place of another changes nothing.
    if (earlier && (earlier.scope || method.scope) && !code.closest(node, nodes.BlockNode)) {
      const message = `${label} replaces the ${tick(name ?? "")} of line ${code.line(earlier.node)}. A class holds one method of each name, and the later one wins.`;
      yield suspect("hidden-method", node, message, replace(node, "nil"));
    }
    if (!holder || !(node instanceof nodes.DefNode) || !givenMethods.some((other) => isSame(method, other))) continue;
    const hasSuper = /\bsuper\b/.test(body ? code.text(body) : "");
    const message = `${tick(holder.name)} already had its own ${tick(name ?? "")}, and the one on line ${code.line(node)} replaces it.${hasSuper ? " `super` goes to the ancestors, so it cannot reach a replaced method." : " What the old one did no longer happens."}`;
    const target = node.receiver ? "singleton_class." : "";
    const rest = code
      .text(node)
      .slice(code.text({ startOffset: startOf(node), length: startOf(node.nameLoc) - startOf(node) }).length);
    const fix = replace(node, `${target}prepend(Module.new do\ndef ${rest}\nend)`);
    yield evidentIf(
      error?.message.startsWith("super: no superclass") === true && error.line !== null,
      suspect("hidden-method", node, message, fix),
    );
  }
  if (!error?.message.startsWith("super: no superclass")) return;
  for (const call of code.calls("define_method class_eval module_eval").filter(isOnSelf)) {
    const message = `${tick(call.name)} (line ${code.line(call)}) puts the method in the class itself. A \`def\` of the same name in that class replaces it, which leaves \`super\` nothing to find.`;
    yield suspect("hidden-method", call, message, before(call, "Module.new.tap { |_m| include _m }."));
  }
}

/** A method that wraps another, with nothing to stop it from doing so twice. */
export function* wrapsAgain({ code, methods }: Scene): Suspicions {
  for (const method of methods) {
    const [object] = parameterNames(method.parameters);
    const wraps =
      methods.some(({ node }) => node !== method.node && code.within(method.body).includes(node)) ||
      code.calls("prepend extend", method.body).length > 0;
    if (
      !object ||
      !wraps ||
      method.name === "method_missing" ||
      code.calls("method instance_method alias_method new", method.body).length === 0
    )
      continue;
    const done = slotOf(object, "wrapped");
    const message = `Each call of ${method.label} wraps the method as it is at that moment, which the second time is the earlier wrapper. Nothing notices that ${tick(object)} has been wrapped already.`;
    yield suspect(
      "stale-state",
      method.node,
      message,
      aroundBody(method, `${done} ? ${object} : (${done} = true; `, ")"),
    );
  }
}

export function* definedOverAnother({ code, failures }: Scene): Suspicions {
  for (const call of code.calls("alias_method define_method define_singleton_method")) {
    const [name] = argumentsOf(call);
    const receiver = call.receiver ? code.text(call.receiver) : "self";
    const owner = call.name === "define_singleton_method" ? `${receiver}.singleton_class` : receiver;
    if (!name) continue;
    if (owner.endsWith("singleton_class") && !(call.block instanceof nodes.BlockNode)) {
      const message = `${tick(call.name)} (line ${code.line(call)}) brings the old behaviour back by adding a method to the singleton class. So a singleton method of that name stays behind.`;
      yield suspect("hidden-method", call, message, replace(call, `${owner}.remove_method(${code.text(name)})`));
    }
    const message = `${tick(call.name)} (line ${code.line(call)}) runs when a method of that name has been defined already, and replaces it. The later definition always wins.`;
    const guard = wrap(call, "((", `) unless ${owner}.method_defined?(${code.text(name)}, false))`);
    yield { ...suspect("hidden-method", call, message, guard), control: replace(call, "nil") };
    const wanted = /^raises ([\w:]*\w)/.exec(failures[0]?.expected ?? "")?.[1];
    const unchecked = `${tick(call.name)} (line ${code.line(call)}) silently replaces a method that already has that name. No test before it refuses this name.`;
    if (wanted && code.calls("raise fail", gateOf(code, call)).length === 0)
      yield suspect(
        "condition",
        call,
        unchecked,
        wrap(call, `(raise ${wanted} if ${owner}.method_defined?(${code.text(name)}); `, ")"),
      );
  }
}

export function* aliasLeftBehind(scene: Scene): Suspicions {
  const { code, methods } = scene;
  for (const call of code.calls("alias_method").filter((one) => methodAround(code, methods, one))) {
    const [fresh, old] = argumentsOf(call);
    if (!fresh || !old) continue;
    const name = isLocal(fresh)
      ? (localUses(code, fresh, fresh.name).find(({ value }) => value)?.value ?? fresh)
      : fresh;
    for (const removal of code.calls("remove_method")) {
      const message = `The alias that line ${code.line(call)} makes is a method too, and nothing removes it.`;
      yield suspect(
        "stale-state",
        call,
        message,
        withArguments(removal, [...argumentTexts(code, removal), code.text(name)]),
      );
    }
    const runs = stepsOn(scene, code.line(call)).filter(({ event }) => event === "line");
    const names = new Set(runs.map(({ locals }) => locals.find((local) => local.name === code.text(old))?.value.text));
    const message = `Line ${code.line(call)} uses the one name ${code.quote(fresh)} for every method that it saves, so each alias overwrites the one before.`;
    if (literalOf(fresh) && names.size > 1) yield evidentIf(true, suspect("shared-state", call, message));
  }
}

export function* swappedNames({ code }: Scene): Suspicions {
  for (const call of code.calls("def_delegator def_instance_delegator alias_method")) {
    const [first, second] = argumentsOf(call).slice(-2);
    const peers = code.calls(call.name).filter((one) => argumentsOf(one).length === argumentsOf(call).length);
    if (!first || !second || literalOf(first)?.startsWith("@")) continue;
    const order =
      call.name === "alias_method"
        ? "the new name first, and then the existing one"
        : "the target's own method first, and then the new name";
    const swap = (one: nodes.CallNode) =>
      argumentsOf(one)
        .slice(-2)
        .map((part, index, pair) => replace(part, code.text(pair[1 - index] ?? part)));
    yield suspect(
      "confused-methods",
      call,
      `${tick(call.name)} takes ${order}. Line ${code.line(call)} has them the other way round.`,
      swap(call),
      peers.flatMap(swap),
    );
  }
}
