import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isOneOf, isOnSelf, literalOf, startOf, tick } from "../../syntax/code";
import { before, replace } from "../../syntax/edit";
import { aroundBody, methodAround, parameterTexts, supersIn } from "../../syntax/methods";
import { isDiscarded, lastExpressions, siblingsOf } from "../../syntax/results";
import { HOOKS } from "./hooks";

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
    const fixes = forms.map((form) => aroundBody(method, `${form}; `, ""));
    if (name === "const_missing") continue;
    const isReplaced = side === "object" && hidden !== undefined;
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
      if (isWhole) yield suspect("not-passed-on", node, message, replace(node, `super${block}`));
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
      const lists = [[], ...texts.slice(1).map((_, index) => texts.slice(0, index + 1))];
      yield suspect(
        "not-passed-on",
        node,
        message,
        ...lists.map((list) => replace(node, `super(${list.map((text) => text.replace(/ *=.*/, ""))})${block}`)),
      );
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
      isGuard
        ? before(node, "return ")
        : [...aroundBody(around, "_result = nil; ", "; _result"), before(node, "_result = ")],
    );
  }
}

export function* callsItself({ code, methods, error }: Scene): Suspicions {
  if (error?.errorClass !== "SystemStackError") return;
  for (const { name, body, node } of methods) {
    for (const call of name ? code.calls(name, body) : []) {
      if (!error.calls.some(({ line }) => line === code.line(call)) || !call.messageLoc) continue;
      const message = `${code.cite(call)} calls the very method that it is in, and not ${name?.endsWith("=") || (!call.arguments_ && code.text(code.root).includes(`@${name}`)) ? "the instance variable or " : ""}the method that it overrides, so it never ends.`;
      const values = argumentsOf(call).map((one) => code.text(one));
      const block = call.block ? (call.block instanceof nodes.BlockNode ? ` ${code.text(call.block)}` : "") : "";
      const fixes = [
        replace(call, `super(${values})${block}`),
        ...(isOnSelf(call)
          ? [{ ...replace(call.messageLoc, `@${name?.replace(/=$/, "")}`), start: call.location.startOffset }]
          : []),
      ];
      yield evidentIf(
        isOnSelf(call) &&
          lastExpressions(body).length === 1 &&
          node instanceof nodes.DefNode &&
          !code.closest(call, nodes.IfNode),
        suspect("missing-super", call, message, ...fixes),
      );
    }
  }
  for (const alias of [...code.calls("alias_method"), ...code.all(nodes.AliasMethodNode)]) {
    const old = literalOf(alias instanceof nodes.CallNode ? argumentsOf(alias)[1] : alias.oldName);
    const wrapper = methods.find(
      ({ name, node }) => name === old && siblingsOf(code, alias).includes(node) && startOf(node) < startOf(alias),
    );
    if (wrapper) {
      const message = `The alias on line ${code.line(alias)} is made after ${wrapper.label} has replaced the original. So it names the new method, which then calls itself for ever.`;
      yield evidentIf(
        true,
        suspect("timing", alias, message, [before(wrapper.node, `${code.text(alias)}\n`), replace(alias, "nil")]),
      );
    }
    if (!methodAround(code, methods, alias)) continue;
    const message = `When line ${code.line(alias)} runs, the old name already means the wrapper. The alias then points at the wrapper too, which calls itself for ever.`;
    const fresh = alias instanceof nodes.CallNode ? argumentsOf(alias)[0] : alias.newName;
    const owner = alias instanceof nodes.CallNode && alias.receiver ? `${code.text(alias.receiver)}.` : "";
    if (fresh)
      yield suspect(
        "timing",
        alias,
        message,
        replace(
          alias,
          `(${code.text(alias)} unless ${owner}method_defined?(${code.text(fresh).replace(/^(?=\w+$)/, alias instanceof nodes.CallNode ? "" : ":")}))`,
        ),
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
