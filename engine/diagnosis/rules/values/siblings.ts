import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isOneOf, isOnSelf, literalOf, tick } from "../../syntax/code";
import { rename, replace, wrap } from "../../syntax/edit";
import { SIBLINGS } from "./sibling-table";

/** Swaps a method for one that it is often taken for: first at one call, and then at all its calls. */
export function* confusedSibling({ code, methods }: Scene): Suspicions {
  for (const [names, others, fact] of SIBLINGS) {
    const sent = code
      .calls("send __send__")
      .flatMap((call) => argumentsOf(call).slice(0, 1))
      .filter((node) => names.split(" ").includes(code.text(node).slice(1)));
    for (const node of sent)
      yield suspect(
        "confused-methods",
        node,
        `${tick(code.text(node).slice(1))} (line ${code.line(node)}) ${fact}.`,
        ...others.split(" ").map((other) => replace(node, `:${other}`)),
      );
    for (const node of code
      .all(nodes.BlockArgumentNode)
      .filter((one) => isOneOf(literalOf(one.expression) ?? "", names)))
      yield suspect(
        "confused-methods",
        node,
        `${tick(literalOf(node.expression) ?? "")} (line ${code.line(node)}) ${fact}.`,
        ...others.split(" ").map((other) => replace(node, `&->(_v) { _v.${other} }`)),
      );
    const calls = code.calls(names).filter((call) => call.callOperatorLoc || !call.receiver);
    for (const call of calls.filter((one) => !(isOnSelf(one) && methods.some(({ name }) => name === one.name)))) {
      const groups = calls.length > 1 && call === calls[0] ? [[call], calls] : [[call]];
      const fixes = others.split(" ").flatMap((other) => groups.map((group) => group.map((one) => rename(one, other))));
      const suspicion = suspect(
        "confused-methods",
        call,
        `${tick(call.name)} (line ${code.line(call)}) ${fact}.`,
        ...fixes,
      );
      // Writing to the other stream also helps where nothing should be written at all.
      const changesStream = isOneOf("warn", `${names} ${others}`);
      yield changesStream ? { ...suspicion, control: calls.map((one) => replace(one, "nil")) } : suspicion;
    }
  }
}

export function* assertWithoutComparing({ code }: Scene): Suspicions {
  const calls = code.calls("assert").filter((call) => argumentsOf(call).length === 2);
  const compare = (call: nodes.CallNode) => [
    rename(call, "assert_equal"),
    ...argumentsOf(call).flatMap((one) => wrap(one, "(", ").to_s")),
  ];
  for (const call of calls) {
    const message = `\`assert\` (line ${code.line(call)}) passes for any truthy first argument. Its second argument is only a message, and is not compared with the first.`;
    const isExpectedValue = argumentsOf(call).some((one) => one instanceof nodes.SymbolNode);
    yield evidentIf(isExpectedValue, suspect("confused-methods", call, message, calls.flatMap(compare)));
  }
}
