import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { contains, startOf, tick } from "../../syntax/code";
import { before, replace } from "../../syntax/edit";
import { methodAround, parameterNames, selfAt } from "../../syntax/methods";
import { closureOf, gateOf, localsAt, localUses, renameUses, usesOf } from "../../syntax/variables";

export function* localInsteadOfSetter({ code, methods, givenMethods, error }: Scene): Suspicions {
  const known = [...methods, ...givenMethods].map(({ name }) => name);
  const variables = usesOf(code, "instance").map(({ name }) => name);
  for (const { node, name, access } of usesOf(code, "local")) {
    if (access === "read") continue;
    const uses = localUses(code, node, name);
    const around = methodAround(code, methods, node);
    const isParameter = parameterNames(around?.parameters ?? null).includes(name);
    const isInObject = selfAt(code, node) === "object" && known.includes("method_missing");
    if ((known.includes(`${name}=`) && around?.name !== `${name}=`) || isInObject) {
      const message = `${code.cite(node)} makes a local variable, and does not call ${tick(`${name}=`)}. Without a receiver, Ruby never takes an assignment for a method call.`;
      const reads = uses.filter((use) => use.access === "read" && startOf(use.node) > startOf(node));
      const isLost = reads.every((use) => contains(node, use.node)) && uses.length === reads.length + 1;
      const isEvident =
        !isParameter && !isInObject && isLost && (reads.length === 0 || error?.line === code.line(node));
      yield evidentIf(isEvident, suspect("variable", node, message, before(node, "self.")));
    } else if (variables.includes(`@${name}`) || known.includes(name)) {
      const message = `${code.cite(node)} assigns a local variable, which ends with the method. The instance variable ${tick(`@${name}`)} is not changed.`;
      yield suspect("variable", node, message, before(node, `@${name} = `), renameUses(uses, `@${name}`));
    }
  }
}

export function* scopeGate({ code, methods, failedCall, error }: Scene): Suspicions {
  for (const call of code.all(nodes.CallNode).filter((one) => one.isVariableCall())) {
    const { name } = call;
    const gate = gateOf(code, call);
    const isRaised = failedCall?.name === name && failedCall.line === code.line(call);
    const isRecursive = error?.errorClass === "SystemStackError" && gate instanceof nodes.DefNode && gate.name === name;
    if (!isRaised && !isRecursive && error?.line !== code.line(call)) continue;
    const gates = [gate, ...code.ancestors(gate)].filter(
      (one) => one !== code.root && gateOf(code, one.compactChildNodes()[0] ?? one) === one,
    );
    const wall = gates.find((one) => localsAt(code, one).includes(name));
    if (wall) {
      const keyword =
        wall instanceof nodes.DefNode
          ? "def"
          : wall instanceof nodes.ModuleNode
            ? "module"
            : wall instanceof nodes.ClassNode
              ? "class"
              : "class <<";
      const result = isRecursive
        ? "so the method calls itself"
        : `so line ${code.line(call)} takes it for a method call`;
      const message = `${tick(keyword)} (line ${code.line(wall)}) starts a new scope, which cannot see the local variable ${tick(name)} outside it, ${result}.`;
      const calls = code.calls(name, wall).filter((one) => one.isVariableCall());
      yield evidentIf(
        isRaised || isRecursive,
        suspect("variable", call, message, [
          before(wall, `$_outer = ${name}; `),
          ...calls.map((one) => replace(one, "$_outer")),
        ]),
      );
      continue;
    }
    if (!isRaised) continue;
    const write = usesOf(code, "local").find((use) => use.name === name && use.access !== "read");
    const closure = write && closureOf(code, write.node);
    if (!write) continue;
    const isSameMethod = gateOf(code, write.node) === gate;
    const where = isSameMethod ? "the block" : (methodAround(code, methods, write.node)?.label ?? "the body");
    if (isSameMethod && (!closure || contains(closure, call))) continue;
    const message = `${tick(name)} is assigned on line ${code.line(write.node)}, as a local variable of ${where}${where.startsWith("the b") ? " there" : ""}. It does not exist on line ${code.line(call)}.`;
    yield evidentIf(true, suspect("variable", call, message));
  }
}

export function* shadowedName({ code, methods, givenMethods }: Scene): Suspicions {
  const readers = [...methods, ...givenMethods].map(({ name }) => name);
  const seen = new Set<string>();
  for (const read of code.all(nodes.LocalVariableReadNode)) {
    const around = methodAround(code, methods, read);
    if (!around || !(readers.includes(read.name) || read.name === "name")) continue;
    const key = `${read.name} ${code.line(read)}`;
    if (seen.has(key) && seen.size > 8) continue;
    seen.add(key);
    const message = `On line ${code.line(read)}, ${tick(read.name)} is a local variable, which hides the method of the same name.`;
    yield suspect(
      "variable",
      read,
      message,
      replace(read, `(respond_to?(:${read.name}, true) ? self.${read.name} : ${read.name})`),
    );
  }
}

/** A variable that is assigned inside a `def` is a new one, even if there is one of that name outside. */
export function* assignedBehindGate({ code, error }: Scene): Suspicions {
  for (const { node, name, access } of usesOf(code, "local")) {
    const gate = gateOf(code, node);
    if (access === "read" || !(gate instanceof nodes.DefNode) || !localsAt(code, gate).includes(name)) continue;
    if (parameterNames(gate.parameters).includes(name)) continue;
    const message = `\`def\` (line ${code.line(gate)}) starts a new scope, so the ${tick(name)} on line ${code.line(node)} is a new variable, and not the one outside the method.`;
    const uses = [...localUses(code, node, name), ...localUses(code, gate, name)];
    yield evidentIf(
      access === "update" && error?.line === code.line(node),
      suspect("variable", node, message, renameUses(uses, `$_${name}`)),
    );
  }
}

export function* rebindsInsteadOfChanging({ code }: Scene): Suspicions {
  for (const { node, name, value, access } of usesOf(code, "local")) {
    const gate = gateOf(code, node);
    if (!value || !(gate instanceof nodes.DefNode) || !parameterNames(gate.parameters).includes(name)) continue;
    if (access === "update" && !(node instanceof nodes.LocalVariableOperatorWriteNode)) continue;
    const message = `${code.cite(node)} only points the local variable ${tick(name)} at a new object. The object that the caller passed in is not changed.`;
    yield suspect(
      "variable",
      node,
      message,
      replace(node, `${name}.replace(${access === "update" ? `${name} + ` : ""}(${code.text(value)}))`),
    );
  }
}
