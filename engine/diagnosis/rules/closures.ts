import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../scene";
import { evidentIf, type Suspicions, suspect } from "../suspicion";
import { argumentsOf, isConstant, statementsOf, tick } from "../syntax/code";
import { after, replace, wrap } from "../syntax/edit";
import { aroundBody, methodAround, parameterNames, supersIn } from "../syntax/methods";
import { gateOf, localsAt, localUses, renameUses, usesOf } from "../syntax/variables";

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
  for (const write of code
    .all(nodes.LocalVariableWriteNode)
    .filter(({ name, value }) => value instanceof nodes.CallNode && !code.reads(name, gateOf(code, value)))) {
    for (const node of supersIn(code, gateOf(code, write)).filter((one) => one instanceof nodes.ForwardingSuperNode)) {
      const message = `${tick(write.name)} (line ${code.line(write)}) is never used. A bare \`super\` passes on the method's own parameters, as they are.`;
      yield suspect("not-passed-on", node, message, replace(node, `super(${write.name})`));
    }
  }
}

/** State that is kept in one place for the whole program, and read later by the objects that a method has made. */
export function* oneValueForAllResults({ code, methods }: Scene): Suspicions {
  for (const call of code.calls("new").filter((one) => one.block && code.text(one).startsWith("Class.new"))) {
    const outside = [...usesOf(code, "global"), ...usesOf(code, "class")].filter(
      ({ node, access }) => access === "write" && !code.closest(node, nodes.BlockNode),
    );
    for (const { node, name } of outside) {
      const reads = [...usesOf(code, "global", call), ...usesOf(code, "class", call)].filter(
        (use) => use.name === name,
      );
      const message = `${tick(name)} (line ${code.line(node)}) is one variable for all the classes that are made, so each call overwrites what the earlier ones use.`;
      const fix = [
        after(call, `.tap { |_c| _c.instance_variable_set(:@_own, ${name}) }`),
        ...renameUses(reads, "self.class.instance_variable_get(:@_own)"),
      ];
      yield suspect("shared-state", node, message, fix);
    }
  }
  for (const call of code.calls("extend").filter((one) => methodAround(code, methods, one))) {
    const module = code
      .all(nodes.ModuleNode)
      .find(({ name }) => argumentsOf(call).some((one) => code.text(one) === name));
    const around = methodAround(code, methods, call);
    const readers = methods.filter(({ holder, side, body }) => holder === module && side === "instance" && body);
    const [shared] = readers
      .flatMap(({ body }) => code.within(body))
      .filter(
        (node) =>
          node instanceof nodes.ClassVariableReadNode ||
          node instanceof nodes.GlobalVariableReadNode ||
          (node instanceof nodes.CallNode && isConstant(node.receiver)),
      );
    if (!module || !shared || !around) continue;
    const message = `${code.cite(shared)} is one value for every object that is extended with ${tick(module.name)}, so each of them reports what the latest call stored.`;
    const freeze = `.tap { |_o| ${module.name}.instance_methods(false).each { |_m| (_v = _o.send(_m); _o.define_singleton_method(_m) { _v }) rescue nil } }`;
    yield suspect("shared-state", shared, message, aroundBody(around, "", freeze));
  }
}
