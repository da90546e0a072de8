import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, contains, isLocal, literalOf, tick } from "../../syntax/code";
import { after, argumentTexts, before, rename, replace, wrap } from "../../syntax/edit";
import { supersIn } from "../../syntax/methods";
import { distance } from "../../syntax/spelling";

export function* onlyOneOfAPair({ methods }: Scene): Suspicions {
  for (const [name, other, user] of [
    ["dup", "clone", "also makes copies"],
    ["clone", "dup", "also makes copies"],
    ["to_s", "inspect", "`p` and collections use"],
    ["inspect", "to_s", "`puts` and interpolation use"],
  ]) {
    const method = methods.find((one) => one.name === name);
    if (!(method?.node instanceof nodes.DefNode) || methods.some((one) => one.name === other)) continue;
    const { node } = method;
    const message = `The answer defines ${method.label}, but not ${tick(other ?? "")}, which ${user}. Neither of the two calls the other.`;
    yield suspect(
      "missing-method",
      node,
      message,
      wrap(node, "", `; def ${node.receiver ? `${node.receiver.location.slice()}.` : ""}${other} = ${name}`),
    );
  }
}

/** `upcase!` does not call `upcase`, so overriding one leaves the other as it was. */
export function* missingBangMethod({ code, methods, taskSource }: Scene): Suspicions {
  for (const { node, name, label } of methods) {
    if (
      !(node instanceof nodes.DefNode) ||
      !taskSource.includes(`.${name}!`) ||
      methods.some((one) => one.name === `${name}!`)
    )
      continue;
    const message = `The answer defines ${label}, but not ${tick(`${name}!`)}. That is a separate method, which does not call this one.`;
    yield suspect(
      "missing-method",
      node,
      message,
      wrap(node, "", `; def ${node.receiver ? `${code.text(node.receiver)}.` : ""}${name}! = replace(${name})`),
    );
  }
}

export function* misnamedMethod({ code, methods, givenMethods, failedCall, taskSource }: Scene): Suspicions {
  if (failedCall?.reason !== "undefined" || failedCall.line !== null) return;
  if ([...methods, ...givenMethods].some(({ name }) => name === failedCall.name)) return;
  for (const { node, name, label } of methods) {
    if (!name || distance(name, failedCall.name) > 2 || taskSource.includes(`.${name}\n`)) continue;
    const written =
      node instanceof nodes.DefNode ? node.nameLoc : argumentsOf(node).find((one) => literalOf(one) === name);
    if (!written) continue;
    const message = `The checks call ${tick(failedCall.name)}, and the answer defines ${label}. To Ruby those are different names.`;
    yield suspect(
      "missing-method",
      node,
      message,
      replace(written, node instanceof nodes.DefNode ? failedCall.name : `:"${failedCall.name}"`),
    );
  }
  for (const call of code.calls("attr_reader attr_writer")) {
    const isWriter = failedCall.name.endsWith("=");
    const message = `${code.cite(call)} makes no ${isWriter ? "writer" : "reader"}, so there is no ${tick(failedCall.name)}.`;
    yield suspect("missing-method", call, message, rename(call, "attr_accessor"));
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

const PROTOCOLS = new Map([
  ["<=>", "Comparable"],
  ["each", "Enumerable"],
]);

/** A class that counts on methods of a superclass or a core module that it does not have. */
export function* missingAncestor({ code, methods, givenMethods, failedCall }: Scene): Suspicions {
  for (const { holder, name, label, side } of methods) {
    const module = PROTOCOLS.get(name ?? "");
    if (!holder || !module || side !== "instance" || code.text(code.root).includes(module)) continue;
    const message = `${tick(holder.name)} defines ${label}, but the methods that build on it belong to ${tick(module)}, which is not among its ancestors.`;
    yield suspect("missing-method", holder, message, before(holder.endKeywordLoc, `;include ${module}\n`));
  }
  for (const opened of code.all(nodes.ClassNode).filter(({ superclass }) => !superclass)) {
    const overriding = methods.filter(({ holder, body }) => holder === opened && supersIn(code, body).length > 0);
    const needed = [failedCall?.name, ...overriding.map(({ name }) => name)];
    const parents = [...givenMethods, ...methods].flatMap(({ holder, name }) =>
      holder instanceof nodes.ClassNode && holder.name !== opened.name && needed.includes(name) ? [holder.name] : [],
    );
    for (const parent of new Set(parents)) {
      const message = `${tick(opened.name)} (line ${code.line(opened)}) names no superclass, so it inherits nothing from ${tick(parent)}.`;
      yield suspect("missing-method", opened, message, after(opened.constantPath, ` < ${parent}`));
    }
  }
}

/** The name that is given to `define_method` lacks the mark that callers use. */
export function* generatedName({ code, failedCall }: Scene): Suspicions {
  const suffix = /[=?!]$/.exec(failedCall?.reason === "undefined" ? failedCall.name : "")?.[0];
  for (const call of suffix ? code.calls("define_method define_singleton_method") : []) {
    const [name] = argumentsOf(call);
    if (!name || !(isLocal(name) || name instanceof nodes.ItLocalVariableReadNode) || !contains(call, name)) continue;
    const message = `Line ${code.line(call)} names the method ${tick(argumentTexts(code, call)[0] ?? "")} as it is, with no ${tick(suffix ?? "")} at the end. So there is no ${tick(failedCall?.name ?? "")}.`;
    yield suspect("missing-method", call, message, wrap(name, '"#{', `}${suffix}"`));
  }
}

export function* neverFrozen({ code, failures }: Scene): Suspicions {
  const [, subject] = /^([A-Za-z]\w*)\.frozen\?$/.exec(failures[0]?.code ?? "") ?? [];
  const [made] = [...code.all(nodes.ConstantWriteNode), ...code.all(nodes.LocalVariableWriteNode)].filter(
    ({ name }) => name === subject,
  );
  if (made)
    yield suspect(
      "missing-method",
      made,
      `Nothing freezes the object that ${tick(made.name)} (line ${code.line(made)}) holds.`,
      after(code.root, `\n${made.name}.freeze`),
    );
}
