import * as nodes from "@ruby/prism/src/nodes.js";
import { type Scene, stepsOn } from "../scene";
import { evidentIf, type Suspicions, suspect } from "../suspicion";
import { argumentsOf, contains, literalOf, tick } from "../syntax/code";
import { after, before, replace, wrap } from "../syntax/edit";
import { ATTRIBUTES, holderOf, methodAround, selfAt } from "../syntax/methods";
import { distance } from "../syntax/spelling";
import { bareName, gateOf, renameUses, type Use, usesOf, variablesOf } from "../syntax/variables";
import { mixinVerbs } from "./mixins";

/** Whose instance variables the code at a node uses, in words. */
function ownerAt(scene: Scene, node: nodes.Node): string {
  const { code } = scene;
  const holder = holderOf(code, node);
  const side = selfAt(code, node);
  if (side === "main") return "the top-level object, `main`";
  if (side === "singleton") return "the singleton class";
  if (side === "object") return "the object that the method or block runs on";
  if (!(holder instanceof nodes.ModuleNode)) return side === "class" ? "the class itself" : "an instance";
  if (side === "class") return `the module ${tick(holder.name)} itself`;
  const verbs = mixinVerbs(scene, holder.name);
  const isExtended = verbs.includes("extend") || verbs.includes("singleton");
  return isExtended ? `the object that is extended with ${tick(holder.name)}` : "an instance";
}

export function* setOnOneReadOnAnother(scene: Scene): Suspicions {
  const { code } = scene;
  for (const [name, uses] of variablesOf(code, "instance")) {
    const writes = uses.filter(({ access }) => access !== "read");
    const isSetOn = (owner: string) =>
      writes.some((use) => use.access === "write" && ownerAt(scene, use.node) === owner);
    const read = uses.find(
      ({ access, node }) =>
        access !== "write" &&
        !isSetOn(ownerAt(scene, node)) &&
        writes.some((use) => ownerAt(scene, use.node) !== ownerAt(scene, node)),
    );
    const write = read && writes.find(({ node }) => ownerAt(scene, node) !== ownerAt(scene, read.node));
    if (!read || !write) continue;
    const reader = ownerAt(scene, read.node);
    const message = `Line ${code.line(write.node)} sets ${tick(name)} on ${ownerAt(scene, write.node)}, but line ${code.line(read.node)} reads it on ${reader}. Each object has its own instance variables, so those are two different variables.`;
    const reads = uses.filter(
      ({ node }) => ownerAt(scene, node) === reader && node instanceof nodes.InstanceVariableReadNode,
    );
    const fixes = [
      reads.map(({ node }) => replace(node, `self.class.instance_variable_get(:${name})`)),
      renameUses(uses, `$_${bareName(name)}`),
    ];
    const initial = write.value && !code.closest(write.node, nodes.DefNode) ? code.text(write.value) : null;
    const updates = uses.filter(({ node, access }) => access === "update" && ownerAt(scene, node) === reader);
    if (initial)
      fixes.push([
        ...reads.map(({ node }) => replace(node, `(${name} ||= ${initial})`)),
        ...updates.flatMap(({ node }) => wrap(node, `(${name} ||= ${initial}; `, ")")),
      ]);
    const steps = stepsOn(scene, code.line(read.node)).filter(({ event }) => event !== "class" && event !== "end");
    const isUnset = steps.length > 0 && steps.every(({ self }) => !self.variables.some((one) => one.name === name));
    yield evidentIf(isUnset && read.access === "read", suspect("wrong-self", read.node, message, ...fixes));
  }
}

/** `attr_reader` reads a variable too, on the side where it is declared. */
export function* attributeOfAnotherObject(scene: Scene): Suspicions {
  const { code, methods } = scene;
  for (const { node, name, scope, side, label } of methods) {
    const uses = usesOf(code, "instance").filter((use) => use.name === `@${name}`);
    const write = uses.find(({ access }) => access !== "read");
    if (scope || !write || uses.some((use) => selfAt(code, use.node) === side)) continue;
    const message = `Line ${code.line(write.node)} sets ${tick(write.name)} on ${ownerAt(scene, write.node)}, but ${label} reads the variable of ${side === "class" ? "the class" : "an instance"}. Each object has its own instance variables.`;
    const shared = `$_${name}`;
    yield suspect(
      "wrong-self",
      write.node,
      message,
      after(node, `; def ${name} = self.class.instance_variable_get(:@${name})\n`),
      [...renameUses(uses, shared), after(node, `; def ${name} = ${shared}; def ${name}=(v); ${shared} = v; end`)],
    );
  }
}

/** A class body runs once, for one class. Its subclasses inherit its methods, but not its variables. */
export function* unsetInSubclass(scene: Scene): Suspicions {
  const { code, methods } = scene;
  for (const [name, uses] of variablesOf(code, "instance")) {
    const initial = uses.find(
      ({ node, access }) => access !== "read" && selfAt(code, node) === "class" && !methodAround(code, methods, node),
    );
    const inMethods = uses.filter(
      ({ node, access }) => access !== "write" && selfAt(code, node) === "class" && methodAround(code, methods, node),
    );
    const holder = initial && holderOf(code, initial.node);
    if (!initial?.value || inMethods.length === 0 || !(holder instanceof nodes.ClassNode)) continue;
    const start = `${name} = ${code.text(initial.value)} unless defined?(${name})`;
    const isGuarded = (node: nodes.Node) =>
      node instanceof nodes.InstanceVariableOrWriteNode || /defined\?/.test(code.text(gateOf(code, node)));
    const unguarded = inMethods.filter(({ node }) => !isGuarded(node));
    const blamed =
      unguarded.find(({ node }) =>
        stepsOn(scene, code.line(node)).some(
          ({ self }) => self.module !== null && !self.variables.some((one) => one.name === name),
        ),
      ) ?? unguarded[0];
    if (!blamed) continue;
    const message = `Line ${code.line(initial.node)} sets ${tick(name)} on ${tick(holder.name)} alone. A subclass inherits methods but not instance variables, so there ${tick(name)} is still \`nil\` on line ${code.line(blamed.node)}.`;
    const inherit = `${name} = superclass.instance_variable_get(:${name}).dup unless defined?(${name})`;
    yield suspect(
      "variable",
      blamed.node,
      message,
      ...[start, inherit].map((text) => unguarded.flatMap(({ node }) => wrap(node, `((${text}); `, ")"))),
    );
  }
}

export function* neverAssigned(scene: Scene): Suspicions {
  const { code, methods, taskSource, error } = scene;
  const all = usesOf(code, "instance");
  const literals = [...code.all(nodes.SymbolNode), ...code.all(nodes.StringNode)].map(literalOf);
  const hasWriter = (name: string) =>
    methods.some((one) => one.name === `${bareName(name)}=`) || literals.includes(name) || taskSource.includes(name);
  const assigned = [
    ...new Set([
      ...all.filter(({ access }) => access !== "read").map(({ name }) => name),
      ...(taskSource.match(/@\w+(?= = )/g) ?? []),
    ]),
  ];
  for (const [name, uses] of variablesOf(code, "instance")) {
    const [{ node }] = uses;
    const isSet = uses.some((use) => use.access === "write" || use.node instanceof nodes.InstanceVariableOrWriteNode);
    if (isSet || hasWriter(name)) continue;
    for (const other of assigned.filter((one) => one !== name && distance(one, name) <= 2)) {
      const message = `Line ${code.line(node)} reads ${tick(name)}, but the variable that is assigned is ${tick(other)}. A misspelt instance variable is simply \`nil\`.`;
      yield suspect("variable", node, message, renameUses(uses, other));
    }
    const local = usesOf(code, "local").find((use) => use.name === bareName(name) && use.access !== "read");
    if (local) {
      const message = `Line ${code.line(local.node)} assigns the local variable ${tick(local.name)}, which is not ${tick(name)}. So ${tick(name)} is never set, and is \`nil\` on line ${code.line(node)}.`;
      yield suspect("variable", local.node, message, before(local.node, `${name} = `));
    }
    const blamed = uses.find((use) => code.line(use.node) === error?.line);
    const message = `Nothing ever gives ${tick(name)} a first value, so it is \`nil\` on line ${code.line(blamed?.node ?? node)}.`;
    const fixes = ["[]", "{}", "0"].map((value) =>
      uses.flatMap((use) => wrap(use.node, `(${name} ||= ${value}; `, ")")),
    );
    const isEvident =
      blamed !== undefined &&
      scene.failedCall?.receiver === "nil" &&
      code.calls("instance_variable_set").length === 0 &&
      isReceiverOfFailure(scene, blamed);
    yield evidentIf(
      isEvident,
      suspect("variable", blamed?.node ?? node, message, renameUses(uses, bareName(name)), ...fixes),
    );
  }
  for (const call of code.calls(ATTRIBUTES))
    for (const symbol of argumentsOf(call).filter((one) => !assigned.includes(`@${literalOf(one)}`)))
      for (const other of assigned.filter((one) => distance(one, `@${literalOf(symbol)}`) <= 2)) {
        const message = `${code.cite(call)} reads ${tick(`@${literalOf(symbol)}`)}, but the variable that is assigned is ${tick(other)}.`;
        yield suspect(
          "variable",
          call,
          message,
          renameUses(
            all.filter(({ name }) => name === other),
            `@${literalOf(symbol)}`,
          ),
        );
      }
}

function isReceiverOfFailure({ code, failedCall }: Scene, { node, access }: Use): boolean {
  const call = code.parent(node);
  return (
    access === "update" || (call instanceof nodes.CallNode && call.receiver === node && call.name === failedCall?.name)
  );
}

export function* writerBypassed({ code, methods, givenMethods }: Scene): Suspicions {
  for (const { node, name, nameSpan, access } of usesOf(code, "instance")) {
    const writer = [...methods, ...givenMethods].find((one) => one.name === `${bareName(name)}=` && one.scope);
    if (access === "read" || !writer || (methods.includes(writer) && contains(writer.node, node))) continue;
    const message = `Line ${code.line(node)} assigns ${tick(name)} directly, so ${tick(writer.name ?? "")} is not called, and what that method does is skipped.`;
    yield suspect("variable", node, message, replace(nameSpan, `self.${bareName(name)}`));
  }
}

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
