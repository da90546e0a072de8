import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isCall, statementsOf, tick } from "../../syntax/code";
import { replace, wrap } from "../../syntax/edit";
import { methodAround, parameterNames } from "../../syntax/methods";
import { closureOf, localsAt, localUses, renameUses, type Use, usesOf } from "../../syntax/variables";
import { MUTATORS } from "./copies";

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
      const readers = localUses(code, node, name).filter((use) => use.node !== node);
      const isDrainedOnce =
        value instanceof nodes.ArrayNode &&
        value.elements.length > 1 &&
        readers.length === 1 &&
        readers.every(
          (use) =>
            isCall(code.parent(use.node), "shift pop") &&
            closureOf(code, use.node) === closure &&
            !code.closest(use.node, nodes.WhileNode),
        );
      yield evidentIf(family === "local" && isDrainedOnce, suspect("variable", node, message, fix, ...kept));
    }
  for (const call of code.calls("shift pop").filter(({ receiver }) => receiver instanceof nodes.ArrayNode)) {
    const message = `${code.cite(call)} builds a new array each time it runs, so it always gives the same element.`;
    yield evidentIf(true, suspect("variable", call, message, wrap(call.receiver ?? call, "(@_kept ||= ", ")")));
  }
}

/** A variable that is first assigned in a block lasts for one run of that block. */
export function* localToTheBlock({ code }: Scene): Suspicions {
  for (const closure of [...code.all(nodes.BlockNode), ...code.all(nodes.LambdaNode)]) {
    const writes = code.all(nodes.LocalVariableWriteNode, closure).filter(({ name }) => closure.locals.includes(name));
    const updates = code
      .all(nodes.LocalVariableOrWriteNode, closure)
      .filter(({ name }) => closure.locals.includes(name));
    const [first = updates[0]] = writes;
    if (!first) continue;
    const starts = writes.filter(
      (write) => statementsOf(closure.body).includes(write) && code.all(nodes.CallNode, write).length === 0,
    );
    const names = [...new Set([...writes, ...updates].map(({ name }) => name))];
    const declared = names.map(
      (name) =>
        `${name} = ${code.text(starts.find((write) => write.name === name)?.value ?? { startOffset: 0, length: 0 }) || "nil"}; `,
    );
    const message = `${tick(first.name)} is first assigned inside the block, on line ${code.line(first)}. So each run of the block has a new one, and nothing is remembered from the run before.`;
    const holder = closure instanceof nodes.LambdaNode ? closure : (code.parent(closure) ?? closure);
    yield suspect("variable", first, message, [
      ...wrap(holder, `(${declared.join("")}`, ")"),
      ...starts.map((write) => replace(write, "nil")),
    ]);
  }
}

export function* resetByRetry({ code }: Scene): Suspicions {
  for (const retry of code.all(nodes.RetryNode)) {
    const body = code.closest(retry, nodes.BeginNode)?.statements ?? null;
    for (const write of code
      .all(nodes.LocalVariableWriteNode, body)
      .filter(({ value }) => value instanceof nodes.IntegerNode)) {
      const message = `\`retry\` (line ${code.line(retry)}) runs ${code.cite(write)} again, so the count starts afresh at every attempt.`;
      yield suspect("variable", write, message, replace(write.operatorLoc, "||="));
    }
  }
}

/** A local that several made methods close over is one variable for all the instances. */
export function* sharedByClosure({ code, methods }: Scene): Suspicions {
  const isInMadeMethod = ({ node, name }: Use) => {
    const { side, scope } = methodAround(code, methods, node) ?? {};
    return side === "instance" && scope instanceof nodes.BlockNode && !scope.locals.includes(name);
  };
  const captured = usesOf(code, "local").filter(isInMadeMethod);
  for (const { node, name, access } of captured) {
    const outer = code.parent(node);
    if (access === "read" && !(isCall(outer, MUTATORS) && outer.receiver === node)) continue;
    const uses = localUses(code, node, name).filter(
      (use) => methodAround(code, methods, use.node)?.side === "instance",
    );
    const inside = uses.filter(isInMadeMethod);
    const message = `${tick(name)} (line ${code.line(node)}) is a local variable that the method's block has captured. There is only one of it, so all the instances share its value.`;
    // Each instance may need to start from a copy of the captured value.
    const own = (key: string) => renameUses(inside, `((@_own ||= {})[${key}] ||= [${name}.dup])[0]`);
    yield suspect(
      "shared-state",
      node,
      message,
      renameUses(uses, `@_${name}`),
      own(`:${name}`),
      own('__method__.to_s.delete("=?!")'),
    );
  }
}
