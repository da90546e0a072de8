import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, type Code, isCall, isLocal, type Node, tick } from "../../syntax/code";
import { convert, replace, wrap } from "../../syntax/edit";
import { methodAround, parameterTexts } from "../../syntax/methods";
import { localUses, usesOf } from "../../syntax/variables";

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

export function* unexpectedNil({ code, methods, failedCall, steps }: Scene): Suspicions {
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
}

export function* nilOperand({ code, methods, error }: Scene): Suspicions {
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
}

export function* sliceBeyondEnd({ code }: Scene): Suspicions {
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

export function* storesNil({ code, methods, failures }: Scene): Suspicions {
  for (const { node, name, value } of usesOf(code, "instance")) {
    const around = methodAround(code, methods, node);
    if (!isLocal(value) || !around || around.name === "initialize") continue;
    if (!parameterTexts(code, around).includes(`${value.name} = nil`)) continue;
    const message = `${code.cite(node)} runs even when the method is called without ${tick(value.name)}, so such a call resets ${tick(name)} to \`nil\`.`;
    yield suspect("condition", node, message, wrap(value, "(", `.nil? ? ${name} : ${value.name})`));
  }
  if (!failures.some(({ actual }) => actual.includes("nil"))) return;
  for (const call of code.calls("[]= << push store")) {
    const value = argumentsOf(call).at(-1);
    if (!value || !(isLocal(value) || value instanceof nodes.InstanceVariableReadNode)) continue;
    const message = `Line ${code.line(call)} stores ${code.quote(value)} every time, even when it is \`nil\`.`;
    yield suspect("condition", call, message, wrap(call, "((", `) unless ${code.text(value)}.nil?)`));
  }
}
