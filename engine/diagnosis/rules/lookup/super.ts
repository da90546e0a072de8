import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isOneOf, tick } from "../../syntax/code";
import { before, replace } from "../../syntax/edit";
import { aroundBody, methodAround, parameterTexts, supersIn } from "../../syntax/methods";
import { isDiscarded } from "../../syntax/results";
import { HOOKS } from "./hooks";

/** Ways to combine the value of `super`, `_s`, with the method's own, `_v`. */
const JOINS = ["_s + _v", "_v + _s", "_s.merge(_v)"];

/** Argument lists that pass on the first of these parameters, the first two, and so on, but not all. */
function leadingArguments(parameters: string[]): string[] {
  const texts = parameters.map((text) => text.replace(/^(\w+)(?: *=|(:)).*/s, "$1$2"));
  return texts.slice(1).map((_, index) => texts.slice(0, index + 1).join(", "));
}

export function* missingSuper({ code, methods, givenMethods, failures }: Scene): Suspicions {
  for (const method of methods) {
    const { name, node, body, label, side, holder } = method;
    if (!name || !body || supersIn(code, body).length > 0 || isOneOf(name, "method_missing respond_to_missing?"))
      continue;
    const hidden = [...givenMethods, ...methods].find(
      (other) =>
        other.name === name && other !== method && (other.holder?.name !== holder?.name || other.side !== side),
    );
    const mayInherit = holder instanceof nodes.ModuleNode || holder?.superclass || side === "object";
    if (
      mayInherit &&
      !hidden &&
      /\bnil\b/.test(failures[0]?.actual ?? "") &&
      node instanceof nodes.DefNode &&
      name !== "initialize"
    ) {
      const message = `${label} never calls \`super\`, so when it has no value of its own, nothing falls back on the method that it overrides.`;
      yield suspect("missing-super", node, message, aroundBody(method, "_v = ", "; _v.nil? ? super : _v"));
    }
    if (!hidden && !isOneOf(name, `${HOOKS} new initialize_copy`) && !(name === "initialize" && mayInherit)) continue;
    const owner = hidden?.holder ? `in ${tick(hidden.holder.name)}` : "further up the ancestors";
    const message = `${label} never calls \`super\`, so the ${tick(name)} ${owner} does not run.`;
    const forms = node instanceof nodes.DefNode ? ["super", "super()"] : [`super(${parameterTexts(code, method)})`];
    const isReplaced = side === "object" && hidden !== undefined;
    // The hidden method may take only some of the arguments, and its value may be a part of the result.
    const calls = [...forms, ...leadingArguments(parameterTexts(code, method)).map((list) => `super(${list})`)];
    const joins = hidden && name !== "initialize" ? JOINS : [];
    const fixes = [
      ...calls.map((form) => aroundBody(method, `${form}; `, "")),
      ...joins.map((join) => aroundBody(method, `_s = ${forms[0]}; _v = `, `; ${join}`)),
      ...code
        .all(nodes.EmbeddedStatementsNode, hidden && !isReplaced ? body : null)
        .slice(0, 2)
        .map((part) => replace(part, `#{${forms[0]}}`)),
    ];
    if (name === "const_missing") continue;
    // The body may repeat the hidden method's work, where it should have handed its value on.
    const copies = hidden
      ? code
          .calls("<< push", body)
          .map((call) => replace(call, `super(${argumentsOf(call).map((one) => code.text(one))})`))
      : [];
    yield suspect(
      "missing-super",
      node,
      message,
      ...fixes,
      ...copies,
      ...(isReplaced || hidden ? [aroundBody(method, "", `; ${forms[0]}`)] : []),
    );
  }
}

export function* superArguments({ code, methods, error }: Scene): Suspicions {
  for (const node of supersIn(code)) {
    const line = code.line(node);
    const around = methodAround(code, methods, node);
    const block = node.block instanceof nodes.BlockNode ? ` ${code.text(node.block)}` : "";
    if (node instanceof nodes.SuperNode) {
      const message =
        argumentsOf(node).length === 0
          ? `\`super()\` (line ${line}) passes no arguments at all, so those that this method was given stop here.`
          : `${code.cite(node)} passes only what it lists, and the rest of this method's arguments stop here.`;
      const isWhole = argumentsOf(node).every((one) => around && parameterTexts(code, around).includes(code.text(one)));
      const lists = leadingArguments(around ? parameterTexts(code, around) : []).slice(argumentsOf(node).length);
      const fixes = ["super", ...lists.map((list) => `super(${list})`)].map((call) => replace(node, call + block));
      if (isWhole) yield suspect("not-passed-on", node, message, ...fixes);
      if (argumentsOf(node).length > 0)
        yield suspect(
          "not-passed-on",
          node,
          `${code.cite(node)} passes arguments that the method further up does not take.`,
          replace(node, `super()${block}`),
        );
    } else if (around?.scope instanceof nodes.BlockNode) {
      const message = `A bare \`super\` (line ${line}) cannot be used in a method that is made from a block. There, Ruby needs its arguments spelt out.`;
      yield evidentIf(
        /implicit argument passing/.test(error?.message ?? ""),
        suspect("not-passed-on", node, message, replace(node, `super(${parameterTexts(code, around)})${block}`)),
      );
    } else if (around?.parameters) {
      const texts = parameterTexts(code, around);
      const message = `A bare \`super\` (line ${line}) passes on all of this method's parameters, ${tick(texts.join(", "))}, and the method further up does not take them all.`;
      const fixes = ["", ...leadingArguments(texts)].map((list) => replace(node, `super(${list})${block}`));
      yield suspect("not-passed-on", node, message, ...fixes);
    }
    if (
      node.block instanceof nodes.BlockNode &&
      around &&
      !/block_given|&/.test(code.text(around.node).replace(/&&|&\./g, ""))
    ) {
      const message = `\`super\` on line ${line} always passes a block of its own, so a block that the caller gives to ${tick(around.name ?? "the method")} is ignored.`;
      yield suspect("not-passed-on", node, message, aroundBody(around, "block_given? ? super : ", ""));
    }
    const outer = code.parent(node);
    if (outer instanceof nodes.CallNode && outer.receiver === node && outer.name === around?.name) {
      const message = `\`super\` is not an object: it already calls the next ${tick(outer.name)}. So line ${line} then calls ${tick(outer.name)} again, on whatever that returned.`;
      yield suspect("missing-super", node, message, replace(outer, "super"));
    }
    if (!isDiscarded(code, node) || !around) continue;
    const isGuard = code.parent(outer ?? node) !== around.scope;
    const message = isGuard
      ? `The value of \`super\` on line ${line} is dropped, and the method carries on with the lines below it.`
      : `${around.label} calls \`super\` on line ${line}, but drops its value, and returns that of its own last line.`;
    yield suspect(
      "return-value",
      node,
      message,
      ...(isGuard
        ? [before(node, "return ")]
        : ["_s", ...JOINS].map((join) => [
            ...aroundBody(around, "_s = nil; _v = ", `; ${join}`),
            before(node, "_s = "),
          ])),
    );
  }
}

/** `super` keeps `self`, so in a class method it does not ask the parent class. */
export function* superForSuperclass({ code, methods }: Scene): Suspicions {
  for (const node of supersIn(code)) {
    const around = methodAround(code, methods, node);
    if (around?.side !== "class" || !around.name || around.parameters) continue;
    const message = `\`super\` (line ${code.line(node)}) looks for another method ${tick(around.name)} further up, and keeps the same \`self\`. It does not ask the parent class for its value.`;
    const name = around.name;
    yield suspect(
      "missing-super",
      node,
      message,
      replace(node, `superclass.${name}`),
      replace(node, `(superclass.${name} if superclass.respond_to?(:${name}))`),
    );
  }
}
