import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, type Code, isCall, isLocal, type Node } from "../../syntax/code";
import { before, replace, wrap } from "../../syntax/edit";
import { branchesIn } from "../../syntax/results";
import { localUses } from "../../syntax/variables";

/** `||` and a bare test lump `nil`, `false` and "absent" together, and take 0 and "" for true. */
export function* falsyValues({ code }: Scene): Suspicions {
  for (const call of code.calls("==").filter((one) => argumentsOf(one)[0] instanceof nodes.TrueNode))
    yield suspect(
      "condition",
      call,
      `${code.cite(call)} holds only for \`true\` itself, and not for other truthy values.`,
      replace(call, `!!(${code.text(call.receiver ?? call)})`),
    );
  for (const node of code.all(nodes.OrNode)) {
    const { left, right } = node;
    const last = left instanceof nodes.OrNode ? left.right : left;
    if (last instanceof nodes.CallNode && /[?=<>!]$/.test(last.name)) continue;
    const [value, fallback] = [code.text(left), code.text(right)];
    const cited = `\`||\` on line ${code.line(node)}`;
    const has = presenceTest(code, last);
    yield suspect(
      "condition",
      node,
      `${cited} passes over ${code.quote(last)} when it is \`false\`, and not only when it is \`nil\`.`,
      replace(node, `((_v = (${value})).nil? ? (${fallback}) : _v)`),
    );
    if (has)
      yield suspect(
        "condition",
        node,
        `${cited} cannot tell a ${code.quote(last)} that holds \`nil\` or \`false\` from one that was never set, so it falls back for both.`,
        replace(node, `(${has} ? (${value}) : (${fallback}))`),
      );
    yield suspect(
      "condition",
      node,
      `Only \`nil\` and \`false\` are falsy in Ruby. So ${cited} keeps ${code.quote(last)} when it is 0 or empty.`,
      wrap(left, "(->(_v) { [0, '', []].include?(_v) ? nil : _v }).(", ")"),
    );
  }
  for (const { predicate } of branchesIn(code)) {
    const isNegated = isCall(predicate, "nil? !");
    const tested =
      isNegated && predicate.receiver ? (isCall(predicate.receiver, "nil?") ? null : predicate.receiver) : predicate;
    if (!tested) continue;
    const has = presenceTest(code, tested);
    const line = code.line(predicate);
    const message = `The test ${code.cite(predicate)} cannot tell a stored \`nil\` from no value at all, so it treats both alike.`;
    if (has) yield suspect("condition", predicate, message, replace(predicate, `${isNegated ? "!" : ""}(${has})`));
    if (!isLocal(tested) && !has) continue;
    if (isCall(predicate, "nil?")) {
      yield suspect(
        "condition",
        predicate,
        `${code.cite(predicate)} is true only for \`nil\`, so \`false\` is treated like any other value.`,
        replace(predicate, `!${code.text(tested)}`),
      );
      const closure = code.closest<Node>(predicate, nodes.BlockNode, nodes.LambdaNode);
      const first = isLocal(tested) ? localUses(code, tested, tested.name)[0]?.node : undefined;
      if (closure && first)
        yield suspect("condition", predicate, message, [
          before(first, "_seen = false; "),
          replace(predicate, "(_was = _seen; _seen = true; !_was)"),
        ]);
    } else {
      const alike = `The test of ${code.quote(tested)} on line ${line} treats \`false\` like \`nil\`.`;
      yield {
        ...suspect("condition", predicate, alike, wrap(tested, "(!(", ").nil?)")),
        control: replace(tested, "true"),
      };
    }
  }
}

/** Ruby code that says whether a variable or an entry exists, whatever it holds. */
function presenceTest(code: Code, node: Node): string | null {
  if (node instanceof nodes.InstanceVariableReadNode) return `defined?(${node.name})`;
  const [key, other] = isCall(node, "[]") ? argumentsOf(node) : [];
  return isCall(node, "[]") && node.receiver && key && !other
    ? `${code.text(node.receiver)}.key?(${code.text(key)})`
    : null;
}
