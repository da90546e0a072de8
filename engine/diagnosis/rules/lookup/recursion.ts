import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isBareName, isOnSelf, literalOf, startOf, tick } from "../../syntax/code";
import { before, replace } from "../../syntax/edit";
import { methodAround } from "../../syntax/methods";
import { lastExpressions, siblingsOf } from "../../syntax/results";
import { bareName, variablesOf } from "../../syntax/variables";

/** Inside `method_missing`, a forgotten `@` overflows the stack where it would otherwise raise `NameError`. */
export function* ghostMissesVariable({ code, methods, error }: Scene): Suspicions {
  if (error?.errorClass !== "SystemStackError") return;
  for (const [variable] of variablesOf(code, "instance")) {
    const name = bareName(variable);
    const calls = code.calls(name).filter(isBareName);
    const call = calls.find((one) => methodAround(code, methods, one)?.name === "method_missing");
    if (!call || methods.some((one) => one.name === name)) continue;
    const message = `There is an instance variable ${tick(variable)}, but no method ${tick(name)}. So ${code.cite(call)} goes to \`method_missing\` again, and that never ends.`;
    yield suspect(
      "missing-method",
      call,
      message,
      calls.map((one) => before(one, "@")),
    );
  }
}

export function* callsItself({ code, methods, error }: Scene): Suspicions {
  if (error?.errorClass !== "SystemStackError") return;
  for (const { name, body, node } of methods) {
    for (const call of name ? code.calls(name, body) : []) {
      const isOnStack = error.calls.some(({ line }) => line === code.line(call));
      // Minitest replaces the backtrace of a stack overflow.
      if ((!isOnStack && !isOnSelf(call)) || !call.messageLoc) continue;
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
        isOnStack &&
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
