import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, type Code, isCall, isLocal, literalOf, tick } from "../../syntax/code";
import { before, type Edit, replace, withArguments } from "../../syntax/edit";
import {
  type Method,
  methodAround,
  parameterNames,
  parameterTexts,
  supersIn,
  withParameters,
} from "../../syntax/methods";
import { lastExpressions } from "../../syntax/results";
import { gateOf } from "../../syntax/variables";

export const DISPATCHERS = "send __send__ public_send call bind_call instance_exec new";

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
    const flattened = (to: string) =>
      `In ${label}, ${tick(rest ?? "")} collects keywords into a plain hash, so they reach ${to} as one more positional argument.`;
    for (const node of rest && !keywords ? code.all(nodes.ForwardingSuperNode, method.body) : [])
      yield suspect("not-passed-on", node, flattened(`\`super\` on line ${code.line(node)}`), declare(["**_keywords"]));
    for (const call of forwardingCalls(scene, method)) {
      const given = argumentsOf(call).map((one) => code.text(one));
      const to = `${nameOf(call)} on line ${code.line(call)}`;
      // In a `def`, `super` passes the block on by itself.
      const lacksBlock = !call.block && (call instanceof nodes.CallNode || scope instanceof nodes.BlockNode);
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
        const message = rest ? flattened(to) : `${label} takes no keywords, so it cannot pass any on to ${to}.`;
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

export function* unusedBeforeSuper({ code }: Scene): Suspicions {
  for (const write of code
    .all(nodes.LocalVariableWriteNode)
    .filter(({ name, value }) => value instanceof nodes.CallNode && !code.reads(name, gateOf(code, value)))) {
    for (const node of supersIn(code, gateOf(code, write)).filter((one) => one instanceof nodes.ForwardingSuperNode)) {
      const message = `${tick(write.name)} (line ${code.line(write)}) is never used. A bare \`super\` passes on the method's own parameters, as they are.`;
      yield suspect("not-passed-on", node, message, replace(node, `super(${write.name})`));
    }
  }
}
