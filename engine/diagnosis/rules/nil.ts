import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../scene";
import { evidentIf, type Suspicions, suspect } from "../suspicion";
import { argumentsOf, type Code, isCall, isLocal, type Node, tick } from "../syntax/code";
import { before, convert, replace, wrap } from "../syntax/edit";
import { methodAround } from "../syntax/methods";
import { branchesIn, statementOf } from "../syntax/results";
import { localUses } from "../syntax/variables";

/** When a kind of expression gives `nil`. */
export function whenNil(code: Code, node: Node): string {
  const source = isLocal(node)
    ? localUses(code, node, node.name).findLast((use) => use.access === "write")?.value
    : node;
  if (!(source instanceof nodes.CallNode)) return "";
  const [first, second] = argumentsOf(source);
  const subject = source === node ? "It is" : `It comes from ${code.cite(source)}, which is`;
  if (isCall(source, "gets")) return ` ${subject} \`nil\` at the end of the input.`;
  if (isCall(source, "find detect")) return ` ${subject} \`nil\` when nothing is found.`;
  if (isCall(source, "superclass")) return ` ${subject} \`nil\` above \`BasicObject\`.`;
  if (
    isCall(source, "match") ||
    (isCall(source, "[]") &&
      (first instanceof nodes.RegularExpressionNode || (first instanceof nodes.ConstantReadNode && second)))
  )
    return ` ${subject} \`nil\` when the pattern does not match.`;
  if (isCall(source, "[] slice"))
    return ` ${subject} \`nil\` ${second || first instanceof nodes.RangeNode ? "when the slice starts past the end" : "when there is no such entry"}.`;
  return source === node ? "" : ` It comes from ${code.cite(source)}.`;
}

export function* unexpectedNil({ code, methods, failedCall, error, steps }: Scene): Suspicions {
  // A check may rescue the error, or expect one of its class, and then only the trace has it.
  const onNil = steps.filter(
    ({ call, frame }) => call?.via === "failed" && call.receiver.text === "nil" && frame.file.kind === "main",
  );
  const failed = [
    ...onNil.map(({ call, frame }) => `${call?.name} ${frame.line}`),
    ...(failedCall?.receiver === "nil" ? [`${failedCall.name} ${failedCall.line}`] : []),
  ];
  for (const call of code.all(nodes.CallNode)) {
    if (!call.receiver || !failed.includes(`${call.name} ${code.line(call)}`)) continue;
    const message = `${code.cite(call.receiver)} was \`nil\`, and ${tick(call.name)} is called on it with no test for that case.${whenNil(code, call.receiver)}`;
    const skip = call.callOperatorLoc ? [replace(call.callOperatorLoc, "&.")] : [];
    const exits = ["return", "return []"].map((exit) => wrap(call.receiver ?? call, "((", `) || (${exit}))`));
    const isUnsetVariable = call.receiver instanceof nodes.InstanceVariableReadNode;
    const declared = methodAround(code, methods, call)?.parameters?.block;
    if (declared && code.text(declared) === `&${code.text(call.receiver)}`)
      yield evidentIf(
        true,
        suspect(
          "condition",
          call,
          `${code.cite(call.receiver)} is \`nil\` when the method is called without a block, and nothing tests for that.`,
          ...skip,
        ),
      );
    else if (!isUnsetVariable && whenNil(code, call.receiver))
      yield suspect(
        "condition",
        call,
        message,
        ...skip,
        convert(call.receiver, "_v || []"),
        ...exits,
        wrap(call.receiver, "((", ") || (return super))"),
      );
  }
  for (const { parameters, body, label } of methods) {
    const name = parameters?.block instanceof nodes.BlockParameterNode ? parameters.block.name : null;
    const read = code.all(nodes.LocalVariableReadNode, body).find((one) => one.name === name);
    const use = read ?? code.all(nodes.YieldNode, body)[0];
    if (!use || !error) continue;
    const message = read
      ? `When ${label} is called without a block, ${tick(read.name)} is \`nil\`, and line ${code.line(read)} uses it all the same.`
      : `${label} can be called without a block, and line ${code.line(use)} yields all the same.`;
    yield suspect("condition", use, message, wrap(statementOf(code, use), "(", `) if ${read?.name ?? "block_given?"}`));
  }
  for (const call of /nil can't be coerced|conversion (of|from) nil/.test(error?.message ?? "")
    ? code.calls("+ - * /")
    : []) {
    const [operand] = argumentsOf(call);
    if (!operand || code.line(call) !== error?.line || (operand instanceof nodes.CallNode && operand.name !== "[]"))
      continue;
    const same = code
      .calls("+ - * /")
      .flatMap(argumentsOf)
      .filter((one) => code.text(one) === code.text(operand));
    const message = `${code.cite(operand)} was \`nil\`, and ${tick(call.name)} is given it with no test for that case.${whenNil(code, operand)}`;
    const isGhost = methodAround(code, methods, call)?.name === "method_missing";
    const ghostly = `\`method_missing\` takes on a name for which ${code.cite(operand)} is \`nil\`. Its test lets that name through, where it should be left to \`super\`.`;
    yield suspect(
      "condition",
      call,
      isGhost ? ghostly : message,
      same.flatMap((one) => wrap(one, "((", isGhost ? ") || (return super))" : ") || 0)")),
    );
  }
  for (const call of code.calls("[] slice")) {
    const [first, second] = argumentsOf(call);
    if (!(first instanceof nodes.RangeNode || (second && !(first instanceof nodes.RegularExpressionNode)))) continue;
    yield suspect(
      "return-value",
      call,
      `${code.cite(call)} is \`nil\`, and not empty, when the slice starts past the end.`,
      convert(call, "_v || []"),
      convert(call, '_v || ""'),
    );
  }
}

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
      yield suspect(
        "condition",
        predicate,
        `The test of ${code.quote(tested)} on line ${line} treats \`false\` like \`nil\`.`,
        wrap(tested, "(!(", ").nil?)"),
      );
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
