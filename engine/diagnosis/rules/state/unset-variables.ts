import * as nodes from "@ruby/prism/src/nodes.js";
import { type Scene, stepsOn } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, contains, literalOf, tick } from "../../syntax/code";
import { after, before, replace, wrap } from "../../syntax/edit";
import { ATTRIBUTES, holderOf, methodAround, selfAt } from "../../syntax/methods";
import { branchesIn } from "../../syntax/results";
import { distance } from "../../syntax/spelling";
import { bareName, gateOf, renameUses, type Use, usesOf, variablesOf } from "../../syntax/variables";

/** A class body runs once, for one class. Its subclasses inherit its methods, but not its variables. */
export function* unsetInSubclass(scene: Scene): Suspicions {
  const { code, methods } = scene;
  for (const node of code.all(nodes.InstanceVariableOrWriteNode)) {
    if (selfAt(code, node) !== "class" || !(holderOf(code, node) instanceof nodes.ClassNode)) continue;
    const message = `A subclass inherits methods but not instance variables, so there ${code.cite(node)} starts afresh, with nothing of its parent's.`;
    yield suspect(
      "variable",
      node,
      message,
      wrap(node.value, `(superclass.instance_variable_get(:${node.name}).dup || `, ")"),
    );
  }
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

export function* attributeNeverSet({ code, methods, taskSource, failures, failedCall }: Scene): Suspicions {
  const source = `${code.text(code.root)}\n${taskSource}`;
  for (const { node, name, label, side, holder } of methods.filter(
    ({ scope, name }) => !scope && !name?.endsWith("="),
  )) {
    const isRead = failures[0]?.code?.includes(`.${name}`) === true && /\bnil\b/.test(failures[0].actual);
    const isSet = new RegExp(`@${name}\\b|\\.${name} *[-+|]*=[^=]|instance_variable_set|=["']`).test(source);
    if (!isSet)
      yield evidentIf(
        isRead,
        suspect("variable", node, `${label} reads ${tick(`@${name}`)}, and nothing ever assigns that.`),
      );
    if (failedCall?.receiver === "nil" && !source.includes(`@${name}`)) {
      const message = `${label} gives \`nil\` on its first use, because ${tick(`@${name}`)} has no starting value.`;
      yield suspect(
        "variable",
        node,
        message,
        ...["0", "[]", "{}"].map((value) => after(node, `; def ${name} = (@${name} ||= ${value})\n`)),
      );
    }
    const write = usesOf(code, "instance").find(
      (use) => use.name === `@${name}` && use.value && !methodAround(code, methods, use.node),
    );
    if (side !== "class" || !holder || !write?.value) continue;
    const message = `Line ${code.line(write.node)} sets ${tick(write.name)} on ${tick(holder.name)} alone. A subclass inherits ${label} but not the variable, so there it gives \`nil\`.`;
    const fallbacks = [`superclass.${name}`, `(@${name} = ${code.text(write.value)})`];
    yield suspect(
      "variable",
      write.node,
      message,
      ...fallbacks.map((other) => after(node, `; def ${name} = defined?(@${name}) ? @${name} : ${other}\n`)),
    );
  }
}

/** A flag that guards some work, and that nothing ever raises. */
export function* flagNeverSet({ code }: Scene): Suspicions {
  for (const [name, uses] of [...variablesOf(code, "instance"), ...variablesOf(code, "local")]) {
    const writes = uses.filter(({ access }) => access !== "read");
    const isConstantFlag = writes.every(
      ({ value }) => value instanceof nodes.FalseNode || value instanceof nodes.NilNode,
    );
    const test = branchesIn(code).find(({ predicate }) => code.text(predicate).replace("!", "") === name);
    const read = uses.find(({ node }) => test && contains(test.predicate, node));
    if (!read || !isConstantFlag || (writes.length === 0 && !name.startsWith("@"))) continue;
    const message = `${tick(name)} is tested on line ${code.line(read.node)}, but nothing ever sets it to true. So the test comes out the same way every time.`;
    yield suspect("variable", read.node, message, replace(read.node, `(_was = ${name}; ${name} = true; _was)`));
  }
}
