import * as nodes from "@ruby/prism/src/nodes.js";
import { type Scene, stepsOn } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, blockOf, contains, isCall, isLocal, literalOf, startOf, tick } from "../../syntax/code";
import { argumentTexts, before, replace, wrap } from "../../syntax/edit";
import { aroundBody, methodAround, parameterNames, parameterTexts, selfAt } from "../../syntax/methods";
import { lastExpressions } from "../../syntax/results";
import { closureOf, localUses, usesOf } from "../../syntax/variables";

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

export function* incompleteCache({ code, methods }: Scene): Suspicions {
  for (const { body, parameters } of methods) {
    const lookups = code
      .within(body)
      .filter((node) => isCall(node, "[] []= key? fetch has_key? include?") || node instanceof nodes.IndexOrWriteNode);
    const cached = lookups.filter(({ receiver }) => receiver instanceof nodes.InstanceVariableReadNode);
    const keys = cached.flatMap((node) => argumentsOf(node).slice(0, 1));
    const [key] = keys;
    const keyText =
      key && isLocal(key)
        ? code.text(localUses(code, key, key.name).find(({ value }) => value)?.value ?? key)
        : key && code.text(key);
    for (const name of key
      ? parameterNames(parameters).filter((one) => !new RegExp(`\\b${one}\\b`).test(keyText ?? ""))
      : []) {
      const message = `The key ${code.cite(key ?? code.root)} leaves out ${tick(name)}, so calls that differ only in that share one entry.`;
      yield suspect(
        "stale-state",
        key ?? code.root,
        message,
        keys.flatMap((one) => wrap(one, "[", `, ${name}]`)),
      );
    }
    for (const call of code.calls("fetch", body)) {
      const block = blockOf(call);
      if (!block?.body || !call.receiver) continue;
      const message = `\`fetch\` (line ${code.line(call)}) returns the value of its block for a missing key, but does not store it. So the block runs again the next time.`;
      yield suspect(
        "stale-state",
        call,
        message,
        wrap(block.body, `${code.text(call.receiver)}[${argumentTexts(code, call)[0]}] = (`, ")"),
      );
    }
  }
}

/** `x = y` where the old value should have been kept as well. */
export function* replacesInsteadOfAdding(scene: Scene): Suspicions {
  const { code, methods, failures } = scene;
  for (const node of code.within()) {
    const operator =
      node instanceof nodes.InstanceVariableWriteNode || node instanceof nodes.ClassVariableWriteNode
        ? node.operatorLoc
        : node instanceof nodes.CallNode && node.isAttributeWrite()
          ? node.equalLoc
          : null;
    const around = operator && methodAround(code, methods, node);
    if (!operator || !around || around.name === "initialize") continue;
    const message = `${code.cite(node)} replaces the old value, so what was there before is lost.`;
    const isBlock =
      node instanceof nodes.InstanceVariableWriteNode &&
      parameterTexts(code, around).includes(`&${code.text(node.value)}`);
    const isRepeated = stepsOn(scene, code.line(node)).filter(({ event }) => event === "line").length > 1;
    const isShort = failures[0]?.expected[0] === "[" && failures[0].actual.length < failures[0].expected.length;
    yield evidentIf(isBlock && isRepeated && isShort, suspect("stale-state", node, message, replace(operator, "+=")));
  }
}

/** A collection in a class body is made once, and keeps what every call has added. */
export function* keptBetweenCalls({ code, methods }: Scene): Suspicions {
  for (const { node, name, value } of usesOf(code, "instance")) {
    if (!value || !/^(\[\]|\{\})$/.test(code.text(value)) || methodAround(code, methods, node)) continue;
    const message = `${code.cite(node)} runs once, and the variable belongs to the class. So each call finds what the earlier calls left in it.`;
    const readers = methods.filter(
      ({ side, body }) => side === "class" && lastExpressions(body).some((last) => code.text(last) === name),
    );
    yield suspect(
      "stale-state",
      node,
      message,
      ...readers.map((method) => aroundBody(method, `${code.text(node)}; `, "")),
    );
  }
}
