import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isBareName, isCall, isConstant, isLocal, isOnSelf, type Node, tick } from "../../syntax/code";
import { convert, replace, wrap } from "../../syntax/edit";
import { methodAround, parameterNames } from "../../syntax/methods";
import { lastExpressions } from "../../syntax/results";
import { localsAt, usesOf } from "../../syntax/variables";

/** One name where another that is in scope was meant. */
export function* wrongVariable({ code, methods }: Scene): Suspicions {
  const variables = [...new Set(usesOf(code, "instance").map(({ name }) => name))];
  const isName = (node: Node) =>
    isLocal(node) ||
    node instanceof nodes.InstanceVariableReadNode ||
    node instanceof nodes.GlobalVariableReadNode ||
    node instanceof nodes.SelfNode ||
    node instanceof nodes.ConstantReadNode ||
    (isBareName(node) && node.isVariableCall());
  const unused = (node: Node) =>
    localsAt(code, node).filter((name) => !code.reads(name, methodAround(code, methods, node)?.body ?? code.root));
  const names = code
    .within()
    .filter(isName)
    .filter((node) => methodAround(code, methods, node));
  for (const pass of ["unused", "all"])
    for (const node of names) {
      const own = code.text(node);
      const others =
        pass === "unused"
          ? unused(node)
          : isLocal(node) || isBareName(node)
            ? localsAt(code, node)
            : isConstant(node)
              ? []
              : variables;
      for (const other of others.filter((name) => name !== own).slice(0, 4))
        yield suspect(
          "wrong-value",
          node,
          `Line ${code.line(node)} uses ${tick(own)}, ${pass === "unused" ? `while ${tick(other)} is never used` : "and the checks pass with another variable in its place"}.`,
          replace(node, other),
          names
            .filter((one) => code.text(one) === own && code.line(one) === code.line(node))
            .map((one) => replace(one, other)),
        );
    }
}

export function* swappedOperands({ code, methods }: Scene): Suspicions {
  for (const call of code.calls("- & + / % ** <=> zip send public_send")) {
    const [other] = argumentsOf(call).slice(call.name.endsWith("send") ? 1 : 0);
    if (!call.receiver || !other) continue;
    const around = methodAround(code, methods, call);
    // With the other object as its receiver, the operator would call itself, and might pass by swapping twice.
    if (around?.name === call.name && isLocal(other, parameterNames(around.parameters)[0] ?? null)) {
      const whole = `In ${code.cite(call)}, the left side is one value of this object, but ${code.quote(other)} is the whole of the other object.`;
      yield suspect("wrong-value", call, whole, wrap(other, "", `.instance_eval { ${code.text(call.receiver)} }`));
      continue;
    }
    const message = `The two sides of ${code.cite(call)} are the wrong way round.${call.name === "&" ? " The result keeps the order of the left one." : ""}`;
    yield suspect("wrong-value", call, message, [
      replace(call.receiver, `(${code.text(other)})`),
      replace(other, `(${code.text(call.receiver)})`),
    ]);
  }
}

/** One step of a chain of calls does harm. */
export function* oneCallTooMany({ code }: Scene): Suspicions {
  for (const call of code.all(nodes.CallNode)) {
    const [only, second] = argumentsOf(call);
    if (call.receiver && call.callOperatorLoc && !isOnSelf(call) && !call.block && !call.isAttributeWrite()) {
      const message = `${tick(call.name)} (line ${code.line(call)}) changes the value of ${code.quote(call.receiver)}, which was right as it was.`;
      yield suspect("wrong-value", call, message, replace(call, code.text(call.receiver)));
    }
    if (only && !second && !call.block && (isCall(call, "Array String Integer") || only instanceof nodes.YieldNode)) {
      const message =
        only instanceof nodes.YieldNode
          ? `Line ${code.line(call)} passes the value of the block to ${tick(call.name)}, and that value should be ignored.`
          : `${code.cite(call)} converts values that should be left as they are.`;
      yield suspect("wrong-value", call, message, replace(call, code.text(only)));
    }
  }
}

/** `nil` has conversions of its own, so those are kept to the class that the message speaks of. */
const SHAPES = [
  ["_v.reverse", "is in the opposite order to the one that is needed"],
  ["_v.flatten", "is nested one level too deep"],
  ["_v.compact", "has `nil` among its elements"],
  ["_v.uniq", "has the same element more than once"],
  ["::Array === _v ? _v.to_h : _v", "is an array of pairs, and not a hash"],
  ["::String === _v ? ::Kernel.Integer(_v) : _v", "is still text, and not a number"],
  ["_v.reduce({}, :merge)", "is an array of small hashes, and not one hash"],
  ["::Array === _v ? _v.map(&:strip) : _v.strip", "still has white space around its text"],
  ["_v.nil? ? 0 : _v", "is `nil` in a case where 0 is expected"],
  ["_v&.to_f", "is not a float"],
  ["_v.to_s", "is not always a string"],
];

export function* wrongShape({ code, methods }: Scene): Suspicions {
  for (const { body, label, name } of methods.filter((one) => one.name !== "initialize"))
    for (const node of name?.endsWith("?") ? [] : lastExpressions(body))
      for (const [change = "", fact] of SHAPES)
        yield suspect(
          "wrong-value",
          node,
          `What ${label} returns from line ${code.line(node)} ${fact}.`,
          convert(node, change),
        );
  for (const call of code.all(nodes.CallNode))
    for (const node of argumentsOf(call).filter((one) => isLocal(one)))
      if (!parameterNames(methodAround(code, methods, node)?.parameters ?? null).includes(code.text(node)))
        yield suspect(
          "wrong-value",
          node,
          `${code.cite(node)} is in the opposite order to the one that ${tick(call.name)} needs.`,
          wrap(node, "", ".reverse"),
        );
}
