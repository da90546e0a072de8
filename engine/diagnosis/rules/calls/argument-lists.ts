import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import {
  argumentsOf,
  blockOf,
  type Code,
  isCall,
  isConstant,
  isLocal,
  type Node,
  statementsOf,
  tick,
} from "../../syntax/code";
import { after, argumentTexts, before, convert, type Edit, replace, withArguments } from "../../syntax/edit";
import { methodAround, parameterTexts } from "../../syntax/methods";
import { lastExpressions } from "../../syntax/results";
import { DISPATCHERS } from "./forwarding";

/** Spreads only an array, so an edit that helps proves that the value was one. */
const spread = (node: Node): Edit[] => [before(node, "*"), ...convert(node, "::Array === _v ? _v : [_v]")];

export function* missingSplat({ code, methods, error }: Scene): Suspicions {
  const lists = code.all(nodes.ArgumentsNode);
  for (const node of lists.flatMap((list) => list.arguments_)) {
    const call = code.parent(code.parent(node) ?? node);
    if (call instanceof nodes.CallNode && !/^\w+[?!]?$/.test(call.name)) continue;
    const texts = methods
      .filter((one) => code.within(one.node).includes(node))
      .flatMap((one) => parameterTexts(code, one));
    const text = code.text(node);
    const isOnErrorLine = code.line(node) === error?.line || error?.calls.some(({ line }) => line === code.line(node));
    if (texts.includes(`**${text}`)) {
      yield suspect(
        "not-passed-on",
        node,
        `${code.cite(node)} is passed as one positional hash, and not as keywords.`,
        before(node, "**"),
      );
    } else if (
      texts.includes(`*${text}`) ||
      ((isLocal(node) || isCall(node, "[] fetch")) &&
        (isOnErrorLine ||
          isCall(call, DISPATCHERS) ||
          call === lastExpressions(methodAround(code, methods, node)?.body).at(-1)))
    ) {
      yield suspect(
        "not-passed-on",
        node,
        `${code.cite(node)} is an array, and it is passed as one argument. Its elements do not become separate arguments.`,
        spread(node),
        lists
          .flatMap((list) => list.arguments_)
          .filter((one) => code.text(one) === text)
          .flatMap(spread),
      );
    }
    if (isCall(node, "first last []") && node.receiver && texts.includes(`*${code.text(node.receiver)}`))
      yield suspect(
        "not-passed-on",
        node,
        `${code.cite(node)} passes on exactly one argument, however many were given.`,
        replace(node, `*${code.text(node.receiver)}`),
      );
    if (node instanceof nodes.SplatNode && node.expression)
      yield suspect(
        "not-passed-on",
        node,
        `${code.cite(node)} spreads the array into separate arguments, where it is needed as one.`,
        replace(node.operatorLoc, ""),
      );
    if (
      call instanceof nodes.CallNode &&
      !call.block &&
      isOnErrorLine &&
      isLocal(node) &&
      argumentsOf(call).at(-1) === node
    ) {
      const message = `${code.cite(node)} is passed as an ordinary argument, but ${tick(call.name)} takes a block in its place.`;
      yield suspect("not-passed-on", node, message, replace(node, `&proc { ${text} }`));
    }
    const isLast = call instanceof nodes.CallNode && !call.block && argumentsOf(call).at(-1) === node;
    if (isLast && (texts.includes(`&${text}`) || isProc(code, node) || (isOnErrorLine && isLocal(node))))
      yield suspect(
        "not-passed-on",
        node,
        `${code.cite(node)} is passed as an ordinary argument, so ${tick(call.name)} gets no block.`,
        before(node, "&"),
      );
  }
}

function isProc(code: Code, node: Node): boolean {
  const written = isConstant(node)
    ? code.all(nodes.ConstantWriteNode).find(({ name }) => name === node.name)?.value
    : node;
  return written instanceof nodes.LambdaNode || isCall(written, "proc lambda method");
}

/** `items.count { test }` gives the proc as the block's value, and never runs it. */
export function* procAsValue({ code, methods }: Scene): Suspicions {
  const calls = code.all(nodes.CallNode).flatMap((call) => {
    const block = blockOf(call);
    const [only, ...rest] = statementsOf(block?.body);
    const declared = methodAround(code, methods, call)?.parameters?.block;
    const isBlock =
      only && rest.length === 0 && ((declared && code.text(declared) === `&${code.text(only)}`) || isProc(code, only));
    return isBlock && block
      ? [
          {
            call,
            only,
            fix: {
              ...withArguments(call, [...argumentTexts(code, call), `&${code.text(only)}`]),
              end: after(block, "").end,
            },
          },
        ]
      : [];
  });
  for (const { call, only, fix } of calls) {
    const message = `The block on line ${code.line(call)} only returns the proc ${code.quote(only)}, and never calls it. A proc is always truthy.`;
    yield suspect(
      "not-passed-on",
      call,
      message,
      fix,
      calls.map((one) => one.fix),
    );
  }
}
