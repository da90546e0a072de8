import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { type Code, contains, endOf, isCall, type Node, startOf, statementsOf, tick } from "../../syntax/code";
import { before, replace, wrap } from "../../syntax/edit";
import { aroundBody, DEFINERS, methodAround, selfAt, supersIn } from "../../syntax/methods";
import { statementOf } from "../../syntax/results";
import { variablesOf } from "../../syntax/variables";

const runsOtherCode = (code: Code, node: Node): boolean =>
  code.all(nodes.YieldNode, node).length +
    supersIn(code, node).length +
    code.all(nodes.BlockArgumentNode, node).length +
    code.calls("call send public_send __send__", node).length >
  0;

export function* skippedByError({ code, methods, steps, taskSource }: Scene): Suspicions {
  if (!steps.some(({ event }) => event === "raise") && !/\bthrow\b/.test(taskSource)) return;
  for (const { body } of methods.filter(({ name }) => name !== "method_missing")) {
    const statements = statementsOf(body);
    const risky = statements.find((one) => runsOtherCode(code, one) && !isCall(one, DEFINERS));
    if (!risky) continue;
    for (const later of statements.filter(
      (one) =>
        startOf(one) > endOf(risky) &&
        /[=(]|<<|remove|undef|\.pop/.test(code.text(one)) &&
        code.calls("raise", one).length === 0,
    )) {
      const message = `If line ${code.line(risky)} raises, the method ends there, and ${code.cite(later)} never runs.`;
      yield suspect(
        "error-handling",
        later,
        message,
        wrap(risky, "begin\n", `\nrescue ::Exception\n${code.text(later)}\nraise\nend`),
      );
    }
  }
}

/** Code that changes something for the length of a block, and ends by setting a fixed value. */
export function* restoresFixedValue({ code, methods }: Scene): Suspicions {
  for (const method of methods) {
    const writes = code.within(method.body).flatMap((node) => {
      const target = /^([@$]+\w+|[\w:]+\.\w+) = /.exec(code.text(node))?.[1];
      const isWrite =
        (node instanceof nodes.CallNode && node.isAttributeWrite()) || ("operatorLoc" in node && "nameLoc" in node);
      return target && isWrite ? [{ node, target, value: code.text(node).slice(target.length + 3) }] : [];
    });
    for (const { node, target, value } of writes) {
      const first = writes.find((other) => other.target === target);
      if (first?.node === node || !/^(nil|false|:?[A-Z_a-z]*[A-Z]|:\w+)$/.test(value)) continue;
      const message = `Line ${code.line(node)} sets ${tick(target)} to ${tick(value)}, and not back to what it held before. When calls are nested, that wipes out the outer one's value.`;
      yield suspect("stale-state", node, message, [
        ...aroundBody(method, `_was = ${target}; `, ""),
        replace(node, `${target} = _was`),
      ]);
    }
  }
  for (const clause of code.all(nodes.EnsureNode))
    for (const exit of code.all(nodes.ReturnNode, clause).filter((one) => contains(clause, one))) {
      const message = `\`return\` under \`ensure\` (line ${code.line(exit)}) discards any error that is on its way out.`;
      yield suspect("error-handling", exit, message, before(statementOf(code, exit), "raise if $!; "));
    }
}

/** A method that changes something for its block, and does not change it back. */
export function* neverRestored({ code, methods }: Scene): Suspicions {
  for (const method of methods) {
    const { body, label } = method;
    if (code.all(nodes.YieldNode, body).length === 0 && !method.parameters?.block) continue;
    const writes = code
      .within(body)
      .filter(
        (node) =>
          node instanceof nodes.GlobalVariableWriteNode ||
          (node instanceof nodes.CallNode && node.isAttributeWrite() && node.name !== "[]="),
      );
    const targetOf = (node: Node) => code.text(node).split(/ *=/)[0];
    for (const node of writes.filter(
      (one) => writes.filter((other) => targetOf(other) === targetOf(one)).length === 1,
    )) {
      const target = targetOf(node) ?? "";
      const message = `${label} sets ${tick(target)} on line ${code.line(node)}, and never puts the earlier value back.`;
      yield suspect(
        "stale-state",
        node,
        message,
        aroundBody(method, `_was = ${target}; begin; `, `; ensure; ${target} = _was; end`),
      );
    }
    for (const { node, name } of methods.filter(
      (one) => one !== method && contains(method.node, one.node) && one.side === "object",
    )) {
      if (!name || !node.receiver || code.calls("remove_method", body).length > 0) continue;
      const message = `The singleton method ${tick(name)} that line ${code.line(node)} defines is never removed, so it still hides the real one after the block.`;
      yield suspect(
        "stale-state",
        node,
        message,
        aroundBody(
          method,
          "begin; ",
          `; ensure; ${code.text(node.receiver)}.singleton_class.remove_method(:${name}); end`,
        ),
      );
    }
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
