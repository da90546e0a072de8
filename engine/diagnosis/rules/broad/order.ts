import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, type Code, isCall, type Node, startOf, tick } from "../../syntax/code";
import { after, before, convert, replace } from "../../syntax/edit";
import { methodAround } from "../../syntax/methods";
import { isBranch, lastExpressions } from "../../syntax/results";

/** The first line of a statement, which is enough to recognise it. */
const opening = (code: Code, node: Node): string =>
  `${tick(code.text(node).split("\n")[0] ?? "", 40)} (line ${code.line(node)})`;

const leavesEarly = (code: Code, node: Node): boolean =>
  isBranch(node) &&
  code.all(nodes.ReturnNode, node).length + code.calls("raise", node).length + code.all(nodes.NextNode, node).length >
    0;

export function* wrongOrder({ code }: Scene): Suspicions {
  for (const gap of [1, 2, 3])
    for (const { body } of code.all(nodes.StatementsNode))
      for (const [index, first] of body.entries()) {
        const second = body[index + gap];
        if (!second || (first instanceof nodes.DefNode && second instanceof nodes.DefNode)) continue;
        // Moving a trial run above the code that it tries only hides its error.
        if (isCall(second, "p puts pp") && !code.closest(second, nodes.DefNode)) continue;
        const message = leavesEarly(code, first)
          ? `${opening(code, first)} can leave before ${opening(code, second)} has had its turn, and that order matters here.`
          : `${opening(code, first)} runs before ${opening(code, second)}, and that order matters here.`;
        const down = [replace(first, "nil"), after(second, `\n${code.text(first)}\n`)];
        const up = [before(first, `${code.text(second)}\n`), replace(second, gap === 1 ? "" : "nil")];
        const keepingValue = [
          replace(first, "nil"),
          before(second, "_value = ("),
          after(second, `)\n${code.text(first)}\n_value`),
        ];
        yield suspect(
          "timing",
          first,
          message,
          up,
          ...(gap > 1 ? [down] : []),
          ...(second === body.at(-1) && code.closest(first, nodes.DefNode) ? [keepingValue] : []),
        );
      }
}

export function* wrongSequence({ code, methods, failures }: Scene): Suspicions {
  const sorted = (text: string) => text.slice(1, -1).split(", ").sort().join();
  const reordered = failures.find(
    ({ expected, actual }) => /^[[{]/.test(actual) && sorted(expected) === sorted(actual),
  );
  for (const { body, label } of reordered ? methods : [])
    for (const node of lastExpressions(body)) {
      yield suspect(
        "wrong-value",
        node,
        `${label} returns the right elements, but they are not sorted.`,
        convert(node, "::Hash === _v ? _v.sort.to_h : _v.sort"),
      );
      yield suspect(
        "wrong-value",
        node,
        `${label} returns the right elements, in the opposite order.`,
        convert(node, "::Hash === _v ? _v.to_a.reverse.to_h : _v.reverse"),
      );
    }
  for (const call of code.calls("merge")) {
    const [other] = argumentsOf(call);
    if (!call.receiver || !other) continue;
    const message = `In ${code.cite(call)}, the receiver's keys come first and the argument's values win. The two are needed the other way round.`;
    yield suspect(
      "wrong-value",
      call,
      message,
      replace(call, `(${code.text(other)}).merge(${code.text(call.receiver)})`),
    );
  }
}

export function* oneStatementTooMany({ code, methods }: Scene): Suspicions {
  for (const { body } of code.all(nodes.StatementsNode))
    for (const node of body.length > 1 ? body : []) {
      if (node instanceof nodes.ClassNode || node instanceof nodes.LocalVariableWriteNode || isCall(node, "require"))
        continue;
      const message = leavesEarly(code, node)
        ? `${opening(code, node)} leaves early in a case that the lines below it would have handled correctly.`
        : node instanceof nodes.DefNode
          ? `${tick(node.name)} (line ${code.line(node)}) hides or replaces a method that was right as it was.`
          : `${opening(code, node)} has an effect that the checks do not expect.`;
      const isLast = node === body.at(-1) && methodAround(code, methods, node) && startOf(node) > 0;
      yield suspect(
        "wrong-value",
        node,
        isLast
          ? `${opening(code, node)} comes last, so its value is the result, and not that of the line before it.`
          : message,
        replace(node, ""),
      );
    }
}
