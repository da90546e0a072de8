import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../scene";
import { evidentIf, type Suspicions, suspect } from "../suspicion";
import {
  argumentsOf,
  blockOf,
  type Code,
  isCall,
  isConstant,
  isLocal,
  literalOf,
  type Node,
  statementsOf,
  tick,
} from "../syntax/code";
import { after, argumentTexts, before, convert, type Edit, replace, withArguments } from "../syntax/edit";
import { type Method, methodAround, parameterNames, parameterTexts, withParameters } from "../syntax/methods";
import { lastExpressions } from "../syntax/results";

const DISPATCHERS = "send __send__ public_send call bind_call instance_exec new";

/** The calls in a method that may be handing its arguments on. */
function forwardingCalls({ code, methods, givenMethods }: Scene, method: Method): (nodes.CallNode | nodes.SuperNode)[] {
  const aliases = [
    ...code.calls("alias_method").map((call) => argumentsOf(call)[0]),
    ...code.all(nodes.AliasMethodNode).map(({ newName }) => newName),
  ];
  const known = [...[...methods, ...givenMethods].map(({ name }) => name), ...aliases.map(literalOf)];
  const own = parameterNames(method.parameters);
  const calls = code
    .within(method.body)
    .filter((node) => node instanceof nodes.CallNode || node instanceof nodes.SuperNode);
  return calls.filter((call) => {
    if (methodAround(code, methods, call) !== method) return false;
    if (call instanceof nodes.SuperNode || isCall(call, DISPATCHERS) || known.includes(call.name)) return true;
    const isNamed = /^\w+[?!]?$/.test(call.name);
    return (
      isNamed &&
      (lastExpressions(method.body).includes(call) ||
        argumentsOf(call).some(
          (one) => one instanceof nodes.SplatNode && isLocal(one.expression) && own.includes(one.expression.name),
        ))
    );
  });
}

/** Adds arguments after a call's last one, and before its `&block`. */
function append(code: Code, call: nodes.CallNode | nodes.SuperNode, texts: string[]): Edit {
  const passed = call.block instanceof nodes.BlockArgumentNode ? [code.text(call.block)] : [];
  const all = [...argumentsOf(call).map((one) => code.text(one)), ...texts, ...passed];
  if (call instanceof nodes.CallNode) return withArguments(call, all);
  return replace(
    call,
    `super(${all.join(", ")}) ${call.block instanceof nodes.BlockNode ? code.text(call.block) : ""}`,
  );
}

const nameOf = (call: nodes.CallNode | nodes.SuperNode): string =>
  tick(call instanceof nodes.SuperNode ? "super" : call.name);

export function* notPassedOn(scene: Scene): Suspicions {
  const { code } = scene;
  for (const method of scene.methods) {
    const { scope, parameters, label } = method;
    if (!scope || parameters?.keywordRest instanceof nodes.ForwardingParameterNode) continue;
    const texts = parameterTexts(code, method);
    const block = texts.find((text) => text.startsWith("&"));
    const rest = texts.find((text) => /^\*(?!\*)/.test(text));
    const keywords = texts.find((text) => text.startsWith("**"));
    const declare = (added: string[]): Edit =>
      withParameters(scope, [...texts.filter((text) => text !== block), ...added, ...(block ? [block] : [])]);
    for (const call of forwardingCalls(scene, method)) {
      const given = argumentsOf(call).map((one) => code.text(one));
      const to = `${nameOf(call)} on line ${code.line(call)}`;
      const lacksBlock = !call.block && call instanceof nodes.CallNode;
      const lacksKeywords = !given.some((text) => text.startsWith("**"));
      const withBlock = lacksBlock ? [block ?? "&_block"] : [];
      const addedBlock = block ? [] : withBlock;
      if (lacksBlock) {
        const message = `A block that is given to ${label} stops there: it is not passed on to ${to}.`;
        yield suspect("not-passed-on", call, message, [declare(addedBlock), append(code, call, withBlock)]);
      }
      if (lacksKeywords && keywords) {
        yield suspect(
          "not-passed-on",
          call,
          `${label} collects keywords in ${tick(keywords)}, and does not pass them on to ${to}.`,
          append(code, call, [keywords]),
        );
      } else if (
        lacksKeywords &&
        (rest ? given.includes(rest) : isCall(call, DISPATCHERS) || call instanceof nodes.SuperNode)
      ) {
        const message = rest
          ? `In ${label}, ${tick(rest)} collects keywords into a plain hash, so they reach ${to} as one more positional argument.`
          : `${label} takes no keywords, so it cannot pass any on to ${to}.`;
        yield suspect("not-passed-on", call, message, [declare(["**_keywords"]), append(code, call, ["**_keywords"])]);
        const both = `${label} passes neither keywords nor a block on to ${to}.${rest ? ` ${tick(rest)} turns keywords into a plain hash, and leaves the block out.` : ""}`;
        if (lacksBlock)
          yield suspect("not-passed-on", call, both, [
            declare(["**_keywords", ...addedBlock]),
            append(code, call, ["**_keywords", ...withBlock]),
          ]);
      }
      if (rest && !given.some((text) => text.startsWith(rest) || text === rest.slice(1))) {
        const message = `${label} collects arguments in ${tick(rest)}, and does not pass them on to ${to}.`;
        const named =
          rest === "*"
            ? [
                withParameters(
                  scope,
                  texts.map((text) => (text === "*" ? "*_rest" : text)),
                ),
              ]
            : [];
        yield suspect("not-passed-on", call, message, [...named, append(code, call, [rest === "*" ? "*_rest" : rest])]);
      } else if (
        !rest &&
        (isCall(call, DISPATCHERS) || call instanceof nodes.SuperNode) &&
        !texts.some((text) => /:|\*\*/.test(text))
      ) {
        const message = `${label} takes a fixed list of parameters, so it cannot pass other arguments on to ${to}.`;
        const last = texts.findLast((text) => text !== block) ?? "";
        const spread = argumentsOf(call).find((one) => code.text(one) === last);
        const instead = spread
          ? [
              [
                withParameters(
                  scope,
                  texts.map((text) => (text === last ? `*${last}` : text)),
                ),
                before(spread, "*"),
              ],
            ]
          : [];
        yield suspect(
          "not-passed-on",
          call,
          message,
          [declare(["*_rest"]), append(code, call, ["*_rest"])],
          ...instead,
        );
      }
    }
  }
}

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

export function* wrongParameters({ code, methods, error, failures }: Scene): Suspicions {
  const [, given, expected] =
    /^wrong number of arguments \(given (\d+), expected (\d+)/.exec(error?.message ?? "") ?? [];
  for (const method of given ? methods : []) {
    const { scope, label, node, name } = method;
    if (!scope || method.parameters?.rest || code.line(node) !== error?.line) continue;
    const texts = parameterTexts(code, method);
    const count = `${expected === "0" ? "no" : expected} argument${expected === "1" ? "" : "s"}`;
    const why =
      scope instanceof nodes.BlockNode
        ? "A block that becomes a method counts its arguments strictly."
        : /missing|included|extended|inherited|added/.test(name ?? "")
          ? "Ruby decides what a hook is given."
          : "";
    const fix =
      Number(given) > Number(expected)
        ? [...texts.filter((text) => !text.startsWith("&")), "*", ...texts.filter((text) => text.startsWith("&"))]
        : texts.map((text) => (/^\w+$/.test(text) ? `${text} = nil` : text));
    const message = `${label} takes ${count}, and is called with ${given}. ${why}`.trim();
    const isFromCheck = error?.calls.length === 1 && failures[0]?.actual.startsWith("raises ArgumentError") === true;
    const withKeywords = withParameters(scope, [...texts, "**_keywords"]);
    if (
      Number(given) === Number(expected) + 1 &&
      !texts.some((text) => /[&:*]/.test(text)) &&
      /\w: /.test(failures[0]?.code ?? "")
    )
      yield suspect(
        "not-passed-on",
        node,
        `${label} takes no keywords, so those in the call count as one argument too many.`,
        withKeywords,
      );
    yield evidentIf(
      isFromCheck && !/\w: /.test(failures[0]?.code ?? ""),
      suspect("not-passed-on", node, message, withParameters(scope, fix)),
    );
  }
  for (const node of code.all(nodes.YieldNode)) {
    const around = methodAround(code, methods, node);
    if (!(around?.scope instanceof nodes.BlockNode)) continue;
    const message = `\`yield\` (line ${code.line(node)}) is in a block, so it means the block of the \`def\` around it, and not one that is given to the new method.`;
    yield suspect("not-passed-on", node, message, [
      withParameters(around.scope, [...parameterTexts(code, around), "&_block"]),
      replace(node, `_block.call(${argumentsOf(node).map((one) => code.text(one))})`),
    ]);
  }
}

/** A value that a call should have been given, and that is in scope. */
export function* valueLeftOut({ code, methods }: Scene): Suspicions {
  for (const node of code.all(nodes.BlockArgumentNode).filter((one) => code.text(one) === "&:call")) {
    const values = parameterTexts(code, methodAround(code, methods, node) ?? { parameters: null }).filter(
      (text) => !text.startsWith("&"),
    );
    yield suspect(
      "not-passed-on",
      node,
      `\`&:call\` (line ${code.line(node)}) calls each one with no arguments.`,
      replace(node, `&->(_b) { _b.call(${values}) }`),
    );
  }
  const jumps = [...code.calls("throw call resume yield"), ...code.all(nodes.YieldNode)];
  for (const node of jumps) {
    const given = argumentsOf(node).map((one) => code.text(one));
    if (given.length > (isCall(node, "throw") ? 1 : 0)) continue;
    const names = code
      .ancestors(node)
      .flatMap((one) =>
        one instanceof nodes.BlockNode && one.parameters instanceof nodes.BlockParametersNode
          ? parameterNames(one.parameters.parameters)
          : [],
      );
    const values = [...names, ...parameterNames(methodAround(code, methods, node)?.parameters ?? null), "self"].slice(
      0,
      4,
    );
    const fixes = values.map((value) =>
      node instanceof nodes.CallNode ? withArguments(node, [...given, value]) : replace(node, `yield(${value})`),
    );
    yield suspect(
      "not-passed-on",
      node,
      `${code.cite(node)} passes no value along, so the other end gets none.`,
      ...fixes,
    );
  }
  for (const call of code.calls("def_delegator def_instance_delegator alias_method")) {
    const [first, second] = argumentsOf(call).slice(-2);
    const peers = code.calls(call.name).filter((one) => argumentsOf(one).length === argumentsOf(call).length);
    if (!first || !second || literalOf(first)?.startsWith("@")) continue;
    const order =
      call.name === "alias_method"
        ? "the new name first, and then the existing one"
        : "the target's own method first, and then the new name";
    const swap = (one: nodes.CallNode) =>
      argumentsOf(one)
        .slice(-2)
        .map((part, index, pair) => replace(part, code.text(pair[1 - index] ?? part)));
    yield suspect(
      "confused-methods",
      call,
      `${tick(call.name)} takes ${order}. Line ${code.line(call)} has them the other way round.`,
      swap(call),
      peers.flatMap(swap),
    );
  }
}
