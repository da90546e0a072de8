import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, blockOf, isCall, isLocal, type Node, statementsOf, tick } from "../../syntax/code";
import { after, before, rename, replace, wrap } from "../../syntax/edit";
import { aroundBody, callOf, parameterNames, parametersOf } from "../../syntax/methods";
import { isBranch, isDiscarded, lastExpressions } from "../../syntax/results";
import { usesOf } from "../../syntax/variables";
import { surprisingValue } from "./returns";

const COPIERS =
  "map collect select reject sort sort_by reverse merge sub gsub tr strip chomp upcase downcase capitalize uniq compact flatten delete_prefix delete_suffix to_s to_sym to_i drop + -";

/** A value that is worked out, and then neither returned nor kept. */
export function* droppedValue({ code, methods }: Scene): Suspicions {
  for (const node of code.within().filter((one) => isDiscarded(code, one))) {
    const isGuarded = isBranch(code.parent(code.parent(node) ?? node));
    if (isCall(node, COPIERS) && node.receiver) {
      const message = `${code.cite(node)} returns a new object, and leaves ${code.quote(node.receiver)} as it was. Nothing keeps that result.`;
      yield suspect(
        "return-value",
        node,
        message,
        before(node, `${code.text(node.receiver)} = `),
        wrap(node, `${code.text(node.receiver)}.replace(`, ")"),
      );
    }
    if (
      isGuarded &&
      !isBranch(node) &&
      !(node instanceof nodes.ReturnNode || node instanceof nodes.NextNode || isCall(node, "raise fail")) &&
      !surprisingValue(code, node)
    ) {
      const message = `${code.cite(node)} is worked out and then dropped. Nothing leaves at that point, so the lines below it still run.`;
      yield suspect(
        "return-value",
        node,
        message,
        wrap(
          node,
          code.closest<Node>(node, nodes.BlockNode, nodes.LambdaNode, nodes.DefNode) instanceof nodes.DefNode
            ? "return("
            : "next(",
          ")",
        ),
      );
    }
  }
  for (const method of methods) {
    const { name, body, label } = method;
    if (name?.endsWith("!") && code.calls("replace", body).length === 0) {
      const message = `${label} returns a new object, and leaves \`self\` as it was. The \`!\` in a name changes nothing by itself.`;
      yield suspect("return-value", method.node, message, aroundBody(method, "replace(", ")"));
    }
    const statements = statementsOf(body);
    const last = statements.at(-1);
    const runsBlock = (node: Node) =>
      code.all(nodes.YieldNode, node).length > 0 ||
      code.all(nodes.BlockArgumentNode, node).length > 0 ||
      code.calls("call send public_send __send__ callcc catch", node).length > 0;
    for (const earlier of last ? statements.slice(0, -1).filter((one) => runsBlock(one) && !isBranch(one)) : []) {
      const cited = code.cite(earlier instanceof nodes.LocalVariableWriteNode ? earlier.value : earlier);
      const message = `The value of ${cited} is dropped: ${tick(name ?? "the method")} always returns that of its last expression, on line ${code.line(last ?? earlier)}.`;
      const keep = wrap(earlier, "_result = (", ")");
      const block = earlier instanceof nodes.CallNode ? blockOf(earlier) : null;
      const fixes = [[...keep, after(last ?? earlier, "; _result")]];
      if (last && !isBranch(last)) fixes.push([...keep, ...wrap(last, "((", ") || _result)")]);
      if (block && last) fixes.push([before(block.closingLoc, `; ${code.text(last)} `), replace(last, "")]);
      yield suspect("return-value", earlier, message, ...fixes);
    }
  }
}

/** Assigning to a parameter changes nothing for the caller, and `reduce` keeps only what its block returns. */
export function* lostAccumulator({ code }: Scene): Suspicions {
  for (const block of code.all(nodes.BlockNode)) {
    const call = callOf(code, block);
    const [memo, item] = parameterNames(parametersOf(block));
    if (!call || !memo || !block.body) continue;
    if (
      isCall(call, "inject reduce") &&
      argumentsOf(call).length > 0 &&
      !isLocal(block.body.compactChildNodes().at(-1), memo)
    ) {
      const message = `${tick(call.name)} (line ${code.line(call)}) takes the value of its block as the next ${tick(memo)}, and the block ends with something else.`;
      yield suspect("return-value", call, message, before(block.closingLoc, `; ${memo} `));
    }
    if (item && block.parameters && parameterNames(parametersOf(block)).length === 2) {
      const message = `The parameters ${code.cite(block.parameters)} are in the opposite order to the values that ${tick(call.name)} passes.`;
      const swap = replace(block.parameters, `|${item}, ${memo}|`);
      yield { ...suspect("confused-methods", call, message, swap), control: replace(call, "nil") };
    }
  }
}

/** A new value is worked out from a variable, or a copy is changed, and the original stays as it was. */
export function* neverStored({ code, methods }: Scene): Suspicions {
  for (const { body, label } of methods)
    for (const node of lastExpressions(body).filter((one) => isCall(one, "+ -"))) {
      const [name] = /\w+/.exec(node.receiver ? code.text(node.receiver) : "") ?? [];
      const message = `${label} works out ${code.quote(node)} and returns it, but stores it nowhere.`;
      if (name) yield suspect("variable", node, message, before(node, `@${name} = `));
    }
  for (const call of code
    .all(nodes.CallNode)
    .filter(({ name, receiver }) => /\w!$/.test(name) && isCall(receiver, "[]"))) {
    const part = code.text(call.receiver ?? call);
    const message = `${tick(part)} (line ${code.line(call)}) is a new object, so ${tick(call.name)} changes only that copy.`;
    yield suspect("return-value", call, message, [before(call, `${part} = `), rename(call, call.name.slice(0, -1))]);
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
