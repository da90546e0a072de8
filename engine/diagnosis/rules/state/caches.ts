import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, blockOf, contains, isCall, isLocal, literalOf, startOf, tick } from "../../syntax/code";
import { argumentTexts, before, replace, wrap } from "../../syntax/edit";
import { methodAround, parameterNames } from "../../syntax/methods";
import { closureOf, gateOf, localUses, usesOf } from "../../syntax/variables";

export function* memoized({ code }: Scene): Suspicions {
  for (const exit of code.all(nodes.ReturnNode)) {
    const [kept] = argumentsOf(exit);
    if (!(kept instanceof nodes.InstanceVariableReadNode)) continue;
    const writes = code.all(nodes.InstanceVariableWriteNode, gateOf(code, exit));
    const test = code.closest(exit, nodes.IfNode)?.predicate;
    if (!test || !code.text(test).includes(kept.name) || !writes.some(({ name }) => name === kept.name)) continue;
    const message = `${code.cite(exit)} gives the stored value again, so whatever has changed since it was stored is not seen.`;
    yield suspect("stale-state", exit, message, replace(exit, "nil"));
  }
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
    for (const node of code
      .all(nodes.OrNode, body)
      .filter(({ left }) => isCall(left, "[]") || left instanceof nodes.InstanceVariableReadNode)) {
      const message = `When ${code.cite(node.left)} has no value, one is worked out, but nothing stores it there. So that happens again the next time.`;
      yield suspect("stale-state", node, message, replace(node.operatorLoc, "||="));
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
