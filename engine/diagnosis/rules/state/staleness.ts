import * as nodes from "@ruby/prism/src/nodes.js";
import { type Scene, stepsOn } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isLocal, literalOf, tick } from "../../syntax/code";
import { before, replace, wrap } from "../../syntax/edit";
import { aroundBody, methodAround, parameterTexts, selfAt } from "../../syntax/methods";
import { lastExpressions } from "../../syntax/results";
import { usesOf } from "../../syntax/variables";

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
