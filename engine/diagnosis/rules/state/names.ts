import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isLocal, literalOf, startOf, statementsOf, tick } from "../../syntax/code";
import { argumentTexts, before, rename, replace, withArguments, wrap } from "../../syntax/edit";
import { holderOf, selfAt } from "../../syntax/methods";
import { distance } from "../../syntax/spelling";
import { bareName, gateOf, localsAt, localUses, usesOf, variablesOf } from "../../syntax/variables";

export function* nameWithoutAtSign({ code, error, failedCall, methods }: Scene): Suspicions {
  const calls = code.calls(
    "instance_variable_get instance_variable_set instance_variable_defined? remove_instance_variable",
  );
  for (const call of /not allowed as an instance variable name/.test(error?.message ?? "") ? calls : []) {
    const [name] = argumentsOf(call);
    if (!name || code.line(call) !== error?.line) continue;
    const given = /^'(.*?)'/.exec(error.message)?.[1] ?? "";
    const fault = given.startsWith("@")
      ? "After its `@`, a variable's name may hold only letters, digits and underscores."
      : "The name of an instance variable includes its `@`.";
    yield evidentIf(
      true,
      suspect(
        "variable",
        call,
        `${tick(call.name)} (line ${code.line(call)}) was given the name ${tick(given)}. ${fault}`,
        wrap(name, '"@#{', '}".sub("@@", "@").delete("=?")'),
      ),
    );
  }
  for (const call of failedCall ? code.calls("send public_send __send__") : []) {
    const [name, ...rest] = argumentsOf(call);
    if (!name || rest.length > 0 || !call.messageLoc) continue;
    const message = `${code.cite(call)} calls a method, and the object has no method of that name. An instance variable is not a method.`;
    yield suspect("confused-methods", call, message, [
      replace(call.messageLoc, "instance_variable_get"),
      ...wrap(name, '"@#{', '}"'),
    ]);
  }
  const name = failedCall?.reason === "undefined" ? failedCall.name : "";
  const variable = usesOf(code, "instance").find((use) => use.name === `@${name.replace(/=$/, "")}`);
  if (!variable || methods.some((one) => one.name === name)) return;
  const holder = holderOf(code, variable.node);
  const call = code.calls(name).find((one) => code.line(one) === failedCall?.line && !one.receiver);
  const message = `There is an instance variable ${tick(variable.name)} (line ${code.line(variable.node)}), but no method ${tick(name)}. A variable does not come with a ${name.endsWith("=") ? "writer" : "reader"}.`;
  const declare = `; ${selfAt(code, variable.node) === "class" ? "singleton_class." : ""}attr_accessor :${bareName(variable.name)}\n`;
  yield suspect(
    "missing-method",
    call ?? variable.node,
    message,
    ...(call ? [before(call, "@")] : []),
    ...(holder ? [before(holder.endKeywordLoc, declare)] : []),
  );
}

const TAKES_NAME =
  "instance_variable_defined? instance_variable_get instance_variable_set remove_instance_variable def_delegator def_delegators";

export function* valueInsteadOfName({ code }: Scene): Suspicions {
  const given = code.calls(TAKES_NAME).flatMap((call) =>
    argumentsOf(call)
      .slice(0, 1)
      .filter((one) => one instanceof nodes.InstanceVariableReadNode)
      .map((node) => ({ call, node })),
  );
  for (const { call, node } of given) {
    const message = `${tick(call.name)} (line ${code.line(call)}) needs the name of a variable. It is given the value that ${tick(node.name)} has at that moment.`;
    yield suspect(
      "variable",
      node,
      message,
      given.map((one) => before(one.node, ":")),
    );
  }
  for (const node of code.all(nodes.DefinedNode)) {
    const value = node.value instanceof nodes.ParenthesesNode ? statementsOf(node.value.body)[0] : node.value;
    const [first] = isLocal(value) ? localUses(code, node, value.name) : [];
    if (first) {
      const message = `${code.cite(node)} is always true, because a local variable exists from the first line that assigns it, whatever it holds.`;
      yield evidentIf(
        first.access === "write" && startOf(first.node) < startOf(node),
        suspect("condition", node, message),
      );
    }
    const name = literalOf(value);
    if (name && value)
      yield suspect(
        "condition",
        node,
        `${code.cite(node)} asks about a literal, which is always defined. It does not look at the variable.`,
        replace(value, name),
      );
  }
}

/** `@name` is the variable that is called "name", even where a local variable `name` holds another name. */
export function* variableNamedLiterally({ code }: Scene): Suspicions {
  for (const [name, uses] of variablesOf(code, "instance")) {
    const local = bareName(name);
    const literal = uses.filter(({ node, value }) => localsAt(code, node).includes(local) && !isLocal(value, local));
    const [first] = literal;
    if (!first) continue;
    const message = `${tick(name)} (line ${code.line(first.node)}) is the instance variable of exactly that name. It has nothing to do with the name that ${tick(local)} holds.`;
    const fix = literal.map(({ node, value }) =>
      replace(
        node,
        value
          ? `instance_variable_set("@#{${local}}", (${code.text(value)}))`
          : `instance_variable_get("@#{${local}}")`,
      ),
    );
    yield suspect("variable", first.node, message, fix);
  }
}

export function* nameTakenLiterally({ code }: Scene): Suspicions {
  for (const node of [...code.all(nodes.SymbolNode), ...code.all(nodes.StringNode)]) {
    const [, sigil = "", name = "", suffix = ""] = /^(@?)(\w+)([=?!]?)$/.exec(literalOf(node) ?? "") ?? [];
    if (!node.openingLoc || !localsAt(code, node).includes(name)) continue;
    const message = `${code.cite(node)} is just that fixed name. It has nothing to do with the value of the variable ${tick(name)}.`;
    yield suspect(
      "wrong-value",
      node,
      message,
      replace(node, sigil || suffix ? `:"${sigil}#{${name}}${suffix}"` : name),
    );
  }
  for (const node of code.all(nodes.StringNode)) {
    const text = code.text(node);
    if (!/^'[^"]*(\\[a-z]|#\{)[^"]*'$/.test(text)) continue;
    const what = text.includes("#{") ? "`#{…}` is not filled in" : "a backslash and a letter stay two characters";
    yield suspect(
      "wrong-value",
      node,
      `${code.cite(node)} is in single quotes, where ${what}.`,
      replace(node, `"${text.slice(1, -1)}"`),
    );
  }
  for (const node of [...code.all(nodes.DefNode), ...code.all(nodes.CallNode).filter(({ receiver }) => receiver)]) {
    if (!localsAt(code, node).includes(node.name)) continue;
    if (node instanceof nodes.CallNode && node.messageLoc) {
      const message = `${code.cite(node)} calls a method that is named ${tick(node.name)}. It does not use the value of the variable ${tick(node.name)}.`;
      const sent = (sender: string) => [
        rename(node, sender),
        withArguments(node, [node.name, ...argumentTexts(code, node)]),
      ];
      yield suspect("wrong-value", node, message, sent("__send__"), sent("public_send"));
    } else if (node instanceof nodes.DefNode) {
      const message = `\`def\` takes its name literally, so line ${code.line(node)} defines a method that is named ${tick(node.name)}, whatever the variable ${tick(node.name)} holds.`;
      yield evidentIf(!code.reads(node.name, gateOf(code, node)), suspect("wrong-value", node, message));
    }
  }
}

/** Ruby suggests the names. Trying them first keeps other rules from working around a plain slip. */
export function* misspeltName({ code, error }: Scene): Suspicions {
  const name = /'(.+?)'|constant (?:\S*::)?(\w+)/
    .exec(error?.message ?? "")
    ?.slice(1)
    .find(Boolean);
  const uses = [...code.calls(name ?? ""), ...code.all(nodes.ConstantReadNode).filter((read) => read.name === name)];
  const node = uses.find((one) => code.line(one) === error?.line);
  for (const other of node && name
    ? (error?.suggestions ?? []).filter((one) => distance(one, name) <= 2 && !one.startsWith("@"))
    : []) {
    const fix = uses.map((one) => (one instanceof nodes.CallNode ? rename(one, other) : replace(one, other)));
    if (node)
      yield suspect(
        "variable",
        node,
        `Nothing is called ${tick(node.name)} on line ${code.line(node)}. It is a misspelling of a name that does exist.`,
        fix,
      );
  }
}
