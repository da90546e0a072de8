import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../scene";
import { evidentIf, type Suspicions, suspect } from "../suspicion";
import { argumentsOf, blockOf, contains, isCall, type Node, statementsOf, tick } from "../syntax/code";
import { after, before, replace, wrap } from "../syntax/edit";
import { aroundBody, callOf } from "../syntax/methods";
import { isBranch } from "../syntax/results";
import { usesOf } from "../syntax/variables";

export function* strayJump({ code, error }: Scene): Suspicions {
  const catches = code.calls("catch");
  for (const call of error?.errorClass === "UncaughtThrowError" ? code.calls("throw") : []) {
    const [tag] = argumentsOf(call);
    const [other] = catches.flatMap((one) => argumentsOf(one).slice(0, 1));
    if (!tag || code.line(call) !== error?.line) continue;
    const isSame = other && code.text(other) === code.text(tag);
    const message =
      other && !isSame
        ? `Line ${code.line(call)} throws ${code.quote(tag)}, but the \`catch\` on line ${code.line(other)} waits for ${code.quote(other)}. The two tags must be the same object.`
        : `When line ${code.line(call)} throws ${code.quote(tag)}, no \`catch\` block for that very object is running.`;
    yield evidentIf(
      true,
      suspect("error-handling", call, message, ...(other ? [[replace(tag, ":_tag"), replace(other, ":_tag")]] : [])),
    );
  }
  for (const node of code.all(nodes.YieldNode)) {
    if (!code.ancestors(node).some((outer) => isCall(outer, "new") && code.text(outer).startsWith("Fiber"))) continue;
    const message = `\`yield\` (line ${code.line(node)}) calls the block of the method around it. It does not pause the fiber.`;
    yield evidentIf(
      error?.errorClass === "LocalJumpError",
      suspect("confused-methods", node, message, before(node, "Fiber.")),
    );
  }
}

export function* rescueOutsideLoop({ code }: Scene): Suspicions {
  for (const { statements, rescueClause } of code.all(nodes.BeginNode)) {
    const loop = code
      .all(nodes.BlockNode, statements)
      .find((block) => /^(each|map|to_h|times|select|reject)/.test(callOf(code, block)?.name ?? ""));
    if (!rescueClause || !loop?.body) continue;
    const message = `The \`rescue\` on line ${code.line(rescueClause)} is outside the loop that starts on line ${code.line(loop)}, so the first error ends the whole loop.`;
    yield suspect(
      "error-handling",
      rescueClause,
      message,
      wrap(loop.body, "begin\n", `\n${code.text(rescueClause)}\nend`),
      wrap(loop.body, "begin\n", "\nrescue\nend"),
    );
  }
}

export function* valueOfEnsure({ code }: Scene): Suspicions {
  for (const clause of code.all(nodes.EnsureNode)) {
    const last = statementsOf(clause.statements).at(-1);
    if (!last || /[=<]/.test(code.text(last))) continue;
    const message = `The value of an \`ensure\` clause is thrown away, so ${code.cite(last)} is not what the method returns.`;
    yield suspect("return-value", last, message, wrap(last, "return(", ") unless $!"));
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

/** An `if` without an `else` is `nil` when its test fails. */
export function* nilFromSkippedBranch({ code, methods }: Scene): Suspicions {
  const bodies = [
    ...methods.map(({ body }) => body),
    ...code.all(nodes.LambdaNode).map(({ body }) => body),
    ...code.calls("lambda proc").map((call) => blockOf(call)?.body),
  ];
  for (const last of bodies.map((body) => statementsOf(body).at(-1)).filter(isBranch)) {
    if (last instanceof nodes.IfNode ? last.subsequent : last.elseClause) continue;
    const names = [...usesOf(code, "instance", last), ...usesOf(code, "local", last)]
      .filter(({ access }) => access !== "read")
      .map(({ name }) => name);
    const message = `The ${last instanceof nodes.IfNode ? "`if`" : "`unless`"} on line ${code.line(last)} comes last, and has no \`else\`. So when its body is skipped, the result is \`nil\`.`;
    yield suspect(
      "return-value",
      last,
      message,
      ...names.slice(0, 2).map((name) => after(last, `\n${name}`)),
      wrap(last, "((", ") || false)"),
      wrap(last, "((", ") || [])"),
    );
  }
}
