import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../scene";
import { evidentIf, type Suspicions, suspect } from "../suspicion";
import { argumentsOf, contains, isCall, isLocal, literalOf, startOf, tick } from "../syntax/code";
import { before, replace, wrap } from "../syntax/edit";
import { callOf, methodAround, parameterNames, parametersOf, selfAt } from "../syntax/methods";
import { closureOf, gateOf, localsAt, localUses, renameUses, usesOf } from "../syntax/variables";

export function* localInsteadOfSetter({ code, methods, givenMethods, error }: Scene): Suspicions {
  const known = [...methods, ...givenMethods].map(({ name }) => name);
  const variables = usesOf(code, "instance").map(({ name }) => name);
  for (const { node, name, access } of usesOf(code, "local")) {
    if (access === "read") continue;
    const uses = localUses(code, node, name);
    const isParameter = parameterNames(methodAround(code, methods, node)?.parameters ?? null).includes(name);
    const isInObject = selfAt(code, node) === "object" && known.includes("method_missing");
    if (known.includes(`${name}=`) || isInObject) {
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
    yield suspect("variable", read, message, before(read, "self."));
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
    if (node instanceof nodes.CallNode && node.messageLoc && !node.arguments_) {
      const message = `${code.cite(node)} calls a method that is named ${tick(node.name)}. It does not use the value of the variable ${tick(node.name)}.`;
      yield suspect("wrong-value", node, message, replace(node.messageLoc, `__send__(${node.name})`));
    } else if (node instanceof nodes.DefNode) {
      const message = `\`def\` takes its name literally, so line ${code.line(node)} defines a method that is named ${tick(node.name)}, whatever the variable ${tick(node.name)} holds.`;
      yield evidentIf(!code.reads(node.name, gateOf(code, node)), suspect("wrong-value", node, message));
    }
  }
}

/** A made method that uses a variable of the call that made it, where it has an argument of its own. */
export function* capturedInsteadOfOwn({ code, methods }: Scene): Suspicions {
  for (const { scope, parameters, body, label } of methods) {
    if (!(scope instanceof nodes.BlockNode)) continue;
    const captured = code
      .all(nodes.LocalVariableReadNode, body)
      .filter(({ name }) => !scope.locals.includes(name) && localsAt(code, code.parent(scope) ?? scope).includes(name));
    const writer = methods.find(
      (other) =>
        other.scope !== scope &&
        other.scope instanceof nodes.BlockNode &&
        code.parent(other.node) === code.parent(code.parent(scope) ?? scope) &&
        other.parameters,
    );
    const [stored] = code.calls("[]=", writer?.body ?? null);
    const [first] = captured;
    if (!parameters && body && first && stored?.receiver) {
      const message = `${label} returns what ${tick(first.name)} held when the method was defined. It never looks at what line ${code.line(stored)} stores later.`;
      yield suspect(
        "stale-state",
        first,
        message,
        replace(body, `${code.text(stored.receiver)}[${code.text(argumentsOf(stored)[0] ?? stored)}]`),
      );
    }
    for (const read of captured)
      for (const own of parameterNames(parameters)) {
        const message = `In ${label}, ${tick(read.name)} is captured from the call that defined the method. It keeps that call's value, whatever later calls pass as ${tick(own)}.`;
        yield suspect("stale-state", read, message, replace(read, own));
      }
  }
}

/** A variable that starts afresh on each run of a method or block, where it should last. */
export function* resetEachTime({ code, methods }: Scene): Suspicions {
  for (const family of ["local", "instance"] as const)
    for (const { node, name, value } of usesOf(code, family)) {
      const isWrite = node instanceof nodes.LocalVariableWriteNode || node instanceof nodes.InstanceVariableWriteNode;
      const isFresh =
        value instanceof nodes.ArrayNode ||
        value instanceof nodes.HashNode ||
        value instanceof nodes.IntegerNode ||
        value instanceof nodes.FalseNode ||
        isCall(value, "new");
      const around = methodAround(code, methods, node);
      const closure = closureOf(code, node);
      if (!isWrite || !isFresh || !value || around?.name === "initialize" || !(around ?? closure)) continue;
      const message = `${code.cite(node)} runs again on every ${closure && closure !== around?.scope ? "run of the block" : "call"}, so what ${tick(name)} held before is thrown away.`;
      const fix =
        family === "instance" ? replace(node, `${name} ||= ${code.text(value)}`) : wrap(value, "(@_kept ||= ", ")");
      const kept =
        family === "local"
          ? [
              renameUses(
                localUses(code, node, name).filter((use) => use.node !== node),
                `@_${name}`,
              ),
            ]
          : [];
      yield suspect("variable", node, message, fix, ...kept);
    }
  for (const call of code.calls("shift pop").filter(({ receiver }) => receiver instanceof nodes.ArrayNode)) {
    const message = `${code.cite(call)} builds a new array each time it runs, so it always gives the same element.`;
    yield suspect("variable", call, message, wrap(call.receiver ?? call, "(@_kept ||= ", ")"));
  }
}

/** Assigning to a parameter changes nothing for the caller, and `reduce` keeps only what its block returns. */
export function* lostAccumulator({ code }: Scene): Suspicions {
  for (const block of code.all(nodes.BlockNode)) {
    const call = callOf(code, block);
    const [memo, item] = parameterNames(parametersOf(block));
    if (!call || !memo || !block.body) continue;
    if (
      isCall(call, "inject reduce") &&
      argumentsOf(call).length > 0 &&
      !isLocal(block.body.compactChildNodes().at(-1), memo)
    ) {
      const message = `${tick(call.name)} (line ${code.line(call)}) takes the value of its block as the next ${tick(memo)}, and the block ends with something else.`;
      yield suspect("return-value", call, message, before(block.closingLoc, `; ${memo} `));
    }
    if (item && block.parameters && parameterNames(parametersOf(block)).length === 2) {
      const message = `The parameters ${code.cite(block.parameters)} are in the opposite order to the values that ${tick(call.name)} passes.`;
      yield suspect("confused-methods", call, message, replace(block.parameters, `|${item}, ${memo}|`));
    }
  }
}
