import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../scene";
import { evidentIf, type Suspicions, suspect } from "../suspicion";
import { argumentsOf, isLocal, literalOf, statementsOf, tick } from "../syntax/code";
import { argumentTexts, before, replace, withArguments, wrap } from "../syntax/edit";
import { holderOf, methodAround } from "../syntax/methods";
import { bareName, localsAt, variablesOf } from "../syntax/variables";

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

/** A constant is found from where the code is written, so a subclass cannot override it. */
export function* constantNotOverridden({ code, methods }: Scene): Suspicions {
  for (const read of code.all(nodes.ConstantReadNode)) {
    const around = methodAround(code, methods, read);
    const other = code
      .all(nodes.ConstantWriteNode)
      .find((write) => write.name === read.name && holderOf(code, write) !== around?.holder);
    if (!around?.holder || !other) continue;
    const message = `Ruby looks ${code.cite(read)} up from where the code is written, in ${tick(around.holder.name)}. So the ${tick(read.name)} on line ${code.line(other)} is not found, whatever \`self\` is.`;
    yield suspect("variable", read, message, before(read, around.side === "class" ? "self::" : "self.class::"));
  }
}

export function* evalWithoutBinding({ code }: Scene): Suspicions {
  for (const call of code.calls("eval").filter((one) => !one.receiver && argumentsOf(one).length === 1)) {
    const message = `${code.cite(call)} is given no binding, so it runs the text among this method's own variables.`;
    yield suspect(
      "not-passed-on",
      call,
      message,
      ...localsAt(code, call)
        .slice(0, 4)
        .map((name) => withArguments(call, [...argumentTexts(code, call), name])),
    );
  }
}

export function* undefinedButNeeded({ code, failedCall }: Scene): Suspicions {
  const removals = [...code.calls("undef_method remove_method"), ...code.all(nodes.UndefNode)];
  for (const node of failedCall?.reason === "undefined" ? removals : []) {
    const names = node instanceof nodes.UndefNode ? node.names : argumentsOf(node);
    const isNamed = names.some((name) => literalOf(name) === failedCall?.name);
    const caller = failedCall?.line ? `line ${failedCall.line}` : "the check";
    const message = `Line ${code.line(node)} takes ${tick(failedCall?.name ?? "")} away altogether, even for the object's own use, and ${caller} still calls it.`;
    if (isNamed && failedCall?.line && !code.closest(node, nodes.DefNode))
      yield evidentIf(true, suspect("missing-method", node, message));
  }
  // A blank slate may have removed too much, and then the call goes to `method_missing`.
  for (const call of code.calls("undef_method").filter((one) => literalOf(argumentsOf(one)[0]) === null)) {
    const [name] = argumentTexts(code, call);
    for (const needed of ["respond_to?", "__send__", "class", "public_send", "send"]) {
      const message = `Line ${code.line(call)} also undefines ${tick(needed)}, which is still needed.`;
      yield suspect("missing-method", call, message, wrap(call, "((", `) unless ${name}.to_sym == :${needed})`));
    }
  }
}

export function* libraryNotMixedIn({ code, failedCall }: Scene): Suspicions {
  const [call] = code.calls("def_delegator def_delegators");
  if (!call || failedCall?.name !== call.name || /(extend|include) Forwardable/.test(code.text(code.root))) return;
  const message = `${tick(call.name)} (line ${code.line(call)}) is a method of \`Forwardable\`. Requiring the library does not give that module's methods to the class.`;
  yield evidentIf(
    true,
    suspect("missing-method", call, message, before(call, "require 'forwardable'; extend Forwardable; ")),
  );
}
