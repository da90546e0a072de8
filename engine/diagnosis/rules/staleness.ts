import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../scene";
import { type Suspicions, suspect } from "../suspicion";
import { argumentsOf, contains, endOf, isCall, isLocal, literalOf, startOf, statementsOf, tick } from "../syntax/code";
import { after, before, replace, wrap } from "../syntax/edit";
import { aroundBody, methodAround, selfAt } from "../syntax/methods";
import { lastExpressions } from "../syntax/results";
import { closureOf, localUses, usesOf, variablesOf } from "../syntax/variables";

export function* memoized({ code }: Scene): Suspicions {
  for (const node of code.within()) {
    const isVariable =
      node instanceof nodes.InstanceVariableOrWriteNode ||
      node instanceof nodes.LocalVariableOrWriteNode ||
      node instanceof nodes.ClassVariableOrWriteNode;
    if (!isVariable && !(node instanceof nodes.IndexOrWriteNode)) continue;
    const target = code.text({ startOffset: startOf(node), length: startOf(node.operatorLoc) - startOf(node) }).trim();
    const value = code.text(node.value);
    if (/^(\[\]|\{\}|0)$/.test(value) && !(node instanceof nodes.LocalVariableOrWriteNode)) continue;
    const cited = `${tick(`${target} ||=`)} (line ${code.line(node)})`;
    const stale = `${cited} keeps the first value for good, so whatever changes later is never seen.`;
    yield suspect(
      "stale-state",
      node,
      stale,
      replace(node.operatorLoc, "="),
      replace(node, `(defined?(${target}) && ${target} || (${value}))`),
    );
    const keepsFalse = `${cited} replaces \`false\` as well as \`nil\`.`;
    const isSet =
      node instanceof nodes.IndexOrWriteNode && node.receiver
        ? `${code.text(node.receiver)}.key?(${argumentsOf(node).map((one) => code.text(one))})`
        : node instanceof nodes.LocalVariableOrWriteNode
          ? `(($_set ||= {}.compare_by_identity)[binding.local_variable_get(:_scope)])`
          : `defined?(${target})`;
    const message = `${cited} cannot tell a stored \`nil\` or \`false\` from no value at all, so for those it works the value out again.`;
    const closure = closureOf(code, node);
    const first = localUses(code, node, target)[0]?.node;
    if (node instanceof nodes.LocalVariableOrWriteNode && closure && first && !contains(closure, first))
      yield suspect("condition", node, message, [
        before(first, "_set = false; "),
        replace(node, `(_set ? ${target} : (${target} = (${value}); _set = true; ${target}))`),
      ]);
    else if (!(node instanceof nodes.LocalVariableOrWriteNode))
      yield suspect("condition", node, message, replace(node, `(${isSet} ? ${target} : (${target} = (${value})))`));
    yield suspect(
      "condition",
      node,
      keepsFalse,
      replace(node, `(${target}.nil? ? (${target} = (${value})) : ${target})`),
    );
  }
}

/** A value that is worked out once, outside the block or method that should work it out each time. */
export function* workedOutTooEarly({ code, methods }: Scene): Suspicions {
  for (const write of code.all(nodes.LocalVariableWriteNode)) {
    const uses = localUses(code, write, write.name).filter(({ node }) => node !== write);
    const later = uses.filter(({ node }) => closureOf(code, node) !== closureOf(code, write));
    const [first] = later;
    if (!first || uses.some(({ access }) => access !== "read") || code.all(nodes.CallNode, write.value).length === 0)
      continue;
    const value = code.text(write.value);
    const made = methodAround(code, methods, first.node);
    const isInMethod = made !== methodAround(code, methods, write);
    const message = isInMethod
      ? `${code.cite(write.value)} is worked out once, when the method on line ${code.line(made?.node ?? first.node)} is defined, and not when that method is called.`
      : `${code.cite(write.value)} runs only once, outside the block, so every run of the block uses the same ${tick(write.name)}.`;
    const lazy = [replace(write, `${write.name} = -> { ${value} }`), ...uses.map(({ node }) => after(node, ".call"))];
    const once = [replace(write, `_kept = []; ${write.name} = -> { (_kept[0] ||= [${value}])[0] }`), ...lazy.slice(1)];
    const early = `${code.cite(write.value)} runs at once, outside the block, and not when its value is first needed.`;
    if (!isInMethod) yield suspect("timing", write, early, once);
    yield suspect(
      isInMethod ? "timing" : "shared-state",
      write,
      message,
      lazy,
      later.map(({ node }) => replace(node, `(${value})`)),
    );
  }
  for (const { body, name } of methods.filter((one) => one.name === "initialize"))
    for (const write of statementsOf(body).filter((one) => one instanceof nodes.InstanceVariableWriteNode)) {
      const all = statementsOf(body)
        .filter((one) => one instanceof nodes.InstanceVariableWriteNode)
        .filter((one) => one.value instanceof nodes.CallNode && !isCall(one.value, "new"));
      const holder = code.closest(write, nodes.ClassNode);
      if (!all.includes(write) || !holder) continue;
      const defer = (one: nodes.InstanceVariableWriteNode) => [
        replace(one, `@_later${one.name.slice(1)} = -> { ${code.text(one.value)} }`),
        ...usesOf(code, "instance")
          .filter((use) => use.name === one.name && use.access === "read" && !contains(body ?? one, use.node))
          .map((use) =>
            replace(
              use.node,
              `(${one.name} = @_later${one.name.slice(1)}.() unless defined?(${one.name}); ${one.name})`,
            ),
          ),
        ...methods
          .filter((reader) => !reader.scope && `@${reader.name}` === one.name)
          .map((reader) =>
            before(
              holder.endKeywordLoc,
              `; def ${reader.name} = defined?(${one.name}) ? ${one.name} : (${one.name} = @_later${reader.name}.())\n`,
            ),
          ),
      ];
      const message = `${code.cite(write.value)} runs in ${tick(name ?? "")}, as soon as the object is made, and not when the value is asked for.`;
      yield suspect("timing", write, message, defer(write), all.flatMap(defer));
    }
}

/** A value that is looked up anew each time, where one and the same is needed. */
export function* workedOutAgain({ code, methods }: Scene): Suspicions {
  const makers = methods.filter(({ body }) =>
    lastExpressions(body).some(
      (node) => isCall(node, "binding new") || node instanceof nodes.ArrayNode || node instanceof nodes.HashNode,
    ),
  );
  const calls = code
    .all(nodes.CallNode)
    .filter((call) => isCall(call, "binding new gets") || makers.some(({ name }) => name === call.name));
  for (const call of calls) {
    const around = methodAround(code, methods, call);
    const same = calls.filter(
      (other) => code.text(other) === code.text(call) && methodAround(code, methods, other) === around,
    );
    if (!around || same[0] !== call || same.length < 2) continue;
    const message = `Each ${code.quote(call)} gives a new object, so what line ${code.line(call)} does to one is not there in the one on line ${code.line(same.at(-1) ?? call)}.`;
    yield suspect("variable", call, message, [
      ...aroundBody(around, `_once = ${code.text(call)}; `, ""),
      ...same.map((one) => replace(one, "_once")),
    ]);
  }
  for (const { body, node: definition, label } of makers) {
    const [node] = lastExpressions(body);
    if (
      !node ||
      !(definition instanceof nodes.DefNode) ||
      definition.parameters ||
      !/^(\[\]|\{\})$/.test(code.text(node))
    )
      continue;
    yield suspect(
      "variable",
      node,
      `${label} builds a new ${code.quote(node)} at every call, so whatever is added to one is lost.`,
      wrap(node, "(@_kept ||= ", ")"),
    );
  }
  for (const call of code.calls("send __send__ public_send").filter((one) => !one.receiver)) {
    const made = methodAround(code, methods, call);
    const [name] = argumentsOf(call);
    if (!(made?.node instanceof nodes.CallNode) || !isLocal(name)) continue;
    const message = `${code.cite(call)} looks the name up at every call, so it runs whatever method has that name by then, and not the one that had it when line ${code.line(made.node)} ran.`;
    const owner =
      made.side === "instance"
        ? "instance_method"
        : `${made.node.receiver ? code.text(made.node.receiver) : "self"}.singleton_class.instance_method`;
    yield suspect("timing", call, message, [
      before(made.node, `_body = ${owner}(${name.name}); `),
      replace(call.messageLoc ?? call, "_body.bind_call"),
      replace(name, "self"),
    ]);
  }
}

export function* neverCleared({ code, methods }: Scene): Suspicions {
  for (const [name, uses] of variablesOf(code, "instance")) {
    const counted = uses.find(({ node, access }) => access !== "read" && selfAt(code, node) === "object");
    const inner = counted && methodAround(code, methods, counted.node);
    const outer = inner && methodAround(code, methods, inner.node);
    const object = inner?.node.receiver;
    if (counted && outer && object) {
      const message = `${tick(name)} (line ${code.line(counted.node)}) stays in ${code.quote(object)} after ${tick(outer.name ?? "the method")} has ended, so the next call starts from the old value.`;
      yield suspect(
        "stale-state",
        counted.node,
        message,
        ...["nil", "0"].map((value) =>
          aroundBody(outer, `${code.text(object)}.instance_variable_set(:${name}, ${value}); `, ""),
        ),
      );
    }
    const inMethods = uses.flatMap((use) => ({ ...use, method: methodAround(code, methods, use.node) }));
    const setter = inMethods.find(({ access, method }) => access === "write" && method && method.name !== "initialize");
    if (!setter?.method) continue;
    const runsBlock = code.all(nodes.YieldNode, setter.method.body).length > 0 || setter.method.parameters?.block;
    if (
      runsBlock &&
      !inMethods.some(
        (use) => use.method === setter.method && use.access === "write" && startOf(use.node) > endOf(setter.node),
      )
    ) {
      const message = `${setter.method.label} sets ${tick(name)} for its block, and never puts the earlier value back. So the new one still applies after the block.`;
      yield suspect(
        "stale-state",
        setter.node,
        message,
        aroundBody(setter.method, `_was = ${name}; begin; `, `; ensure; ${name} = _was; end`),
      );
    }
    for (const reader of new Set(
      inMethods
        .filter(({ access, method }) => access === "read" && method !== setter.method)
        .map(({ method }) => method),
    )) {
      if (!reader || inMethods.some(({ access, method }) => method === reader && access !== "read")) continue;
      const message = `${reader.label} uses ${tick(name)}, and nothing clears it afterwards. So the value from line ${code.line(setter.node)} is used again the next time.`;
      yield suspect("stale-state", reader.node, message, aroundBody(reader, "begin; ", `; ensure; ${name} = nil; end`));
    }
  }
}

/** An assignment in `initialize` makes `defined?` true from the start. */
export function* definedTooSoon({ code, methods }: Scene): Suspicions {
  const asked = [
    ...code.all(nodes.DefinedNode).map(({ value }) => code.text(value).replace(/[()]/g, "")),
    ...code.calls("instance_variable_defined?").map((call) => literalOf(argumentsOf(call)[0])),
  ];
  for (const { node, name, access } of usesOf(code, "instance")) {
    if (access !== "write" || !asked.includes(name) || methodAround(code, methods, node)?.name !== "initialize")
      continue;
    const message = `${code.cite(node)} already creates the variable, so the later test finds ${tick(name)} defined from the start.`;
    yield suspect("condition", node, message, replace(node, "nil"));
  }
}

/** A subclass that is handed a copy of a setting misses the parent's later changes. */
export function* copiedAtInheritance({ code, methods, failures }: Scene): Suspicions {
  for (const { body, node, holder, label } of methods.filter(
    ({ name, side }) => name === "inherited" && side === "class",
  )) {
    for (const call of code
      .all(nodes.CallNode, body)
      .filter((one) => isLocal(one.receiver) && (one.isAttributeWrite() || one.name === "instance_variable_set"))) {
      const name = call.isAttributeWrite() ? call.name.slice(0, -1) : literalOf(argumentsOf(call)[0])?.slice(1);
      if (!name || !holder || failures.length === 0) continue;
      const message = `${label} copies ${tick(name)} once, when the subclass is created. A later change in the parent does not reach that copy.`;
      const self = selfAt(code, node) === "singleton" ? holder.name : "self";
      const reader = `; def ${self}.${name} = defined?(@${name}) ? @${name} : superclass.${name}\n`;
      yield suspect("stale-state", call, message, [replace(call, "nil"), before(holder.endKeywordLoc, reader)]);
    }
  }
}

/** A macro that may be called again, and assigns where it should add. */
export function* overwritesEarlierCalls({ code, methods }: Scene): Suspicions {
  for (const write of code.all(nodes.InstanceVariableWriteNode)) {
    const around = methodAround(code, methods, write);
    const { name, value } = write;
    if (
      !around?.parameters ||
      around.name === "initialize" ||
      code.all(nodes.InstanceVariableReadNode, value).length > 0
    )
      continue;
    if (
      !(
        around.parameters.rest ||
        around.parameters.block ||
        value instanceof nodes.ArrayNode ||
        value instanceof nodes.HashNode
      )
    )
      continue;
    const message = `${code.cite(write)} replaces what ${tick(name)} held, so each call of ${tick(around.name ?? "the method")} discards what the earlier calls gave.`;
    yield suspect(
      "stale-state",
      write,
      message,
      wrap(value, `(->(_v) { ::Hash === _v ? (${name} || {}).merge(_v) : (${name} || []) + _v }).(`, ")"),
    );
  }
}
