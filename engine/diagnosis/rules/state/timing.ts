import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, contains, isCall, isLocal, startOf, statementsOf, tick } from "../../syntax/code";
import { after, before, replace, wrap } from "../../syntax/edit";
import { aroundBody, methodAround } from "../../syntax/methods";
import { lastExpressions, statementOf } from "../../syntax/results";
import { closureOf, localUses, usesOf } from "../../syntax/variables";

/** A value that is worked out once, outside the block or method that should work it out each time. */
export function* workedOutTooEarly({ code, methods }: Scene): Suspicions {
  for (const write of code.all(nodes.LocalVariableWriteNode)) {
    const uses = localUses(code, write, write.name).filter(({ node }) => node !== write);
    const later = uses.filter(({ node }) => closureOf(code, node) !== closureOf(code, write));
    const [first] = later;
    if (!first || uses.some(({ access }) => access !== "read") || code.all(nodes.CallNode, write.value).length === 0)
      continue;
    const value = code.text(write.value);
    const made = methodAround(code, methods, first.node);
    const isInMethod = made !== methodAround(code, methods, write);
    const message = isInMethod
      ? `${code.cite(write.value)} is worked out once, when the method on line ${code.line(made?.node ?? first.node)} is defined, and not when that method is called.`
      : `${code.cite(write.value)} runs only once, outside the block, so every run of the block uses the same ${tick(write.name)}.`;
    const lazy = [replace(write, `${write.name} = -> { ${value} }`), ...uses.map(({ node }) => after(node, ".call"))];
    const once = [replace(write, `_kept = []; ${write.name} = -> { (_kept[0] ||= [${value}])[0] }`), ...lazy.slice(1)];
    const early = `${code.cite(write.value)} runs at once, outside the block, and not when its value is first needed.`;
    if (!isInMethod) yield suspect("timing", write, early, once);
    yield suspect(
      isInMethod ? "timing" : "shared-state",
      write,
      message,
      lazy,
      later.map(({ node }) => replace(node, `(${value})`)),
    );
  }
  for (const { body, name } of methods.filter((one) => one.name === "initialize"))
    for (const write of statementsOf(body).filter((one) => one instanceof nodes.InstanceVariableWriteNode)) {
      const all = statementsOf(body)
        .filter((one) => one instanceof nodes.InstanceVariableWriteNode)
        .filter((one) => one.value instanceof nodes.CallNode && !isCall(one.value, "new"));
      const holder = code.closest(write, nodes.ClassNode);
      if (!all.includes(write) || !holder) continue;
      const defer = (one: nodes.InstanceVariableWriteNode) => [
        replace(one, `@_later${one.name.slice(1)} = -> { ${code.text(one.value)} }`),
        ...usesOf(code, "instance")
          .filter((use) => use.name === one.name && use.access === "read" && !contains(body ?? one, use.node))
          .map((use) =>
            replace(
              use.node,
              `(${one.name} = @_later${one.name.slice(1)}.() unless defined?(${one.name}); ${one.name})`,
            ),
          ),
        ...methods
          .filter((reader) => !reader.scope && `@${reader.name}` === one.name)
          .map((reader) =>
            before(
              holder.endKeywordLoc,
              `; def ${reader.name} = defined?(${one.name}) ? ${one.name} : (${one.name} = @_later${reader.name}.())\n`,
            ),
          ),
      ];
      const message = `${code.cite(write.value)} runs in ${tick(name ?? "")}, as soon as the object is made, and not when the value is asked for.`;
      yield suspect("timing", write, message, defer(write), all.flatMap(defer));
    }
}

/** A value that is looked up anew each time, where one and the same is needed. */
export function* workedOutAgain({ code, methods }: Scene): Suspicions {
  const makers = methods.filter(({ body }) =>
    lastExpressions(body).some(
      (node) => isCall(node, "binding new") || node instanceof nodes.ArrayNode || node instanceof nodes.HashNode,
    ),
  );
  const calls = code
    .all(nodes.CallNode)
    .filter((call) => isCall(call, "binding new gets") || makers.some(({ name }) => name === call.name));
  for (const call of calls) {
    const around = methodAround(code, methods, call);
    const same = calls.filter(
      (other) => code.text(other) === code.text(call) && methodAround(code, methods, other) === around,
    );
    if (!around || same[0] !== call || same.length < 2) continue;
    const message = `Each ${code.quote(call)} gives a new object, so what line ${code.line(call)} does to one is not there in the one on line ${code.line(same.at(-1) ?? call)}.`;
    yield suspect("variable", call, message, [
      ...aroundBody(around, `_once = ${code.text(call)}; `, ""),
      ...same.map((one) => replace(one, "_once")),
    ]);
  }
  for (const { body, node: definition, label } of makers) {
    const [node] = lastExpressions(body);
    if (
      !node ||
      !(definition instanceof nodes.DefNode) ||
      definition.parameters ||
      !/^(\[\]|\{\})$/.test(code.text(node))
    )
      continue;
    yield suspect(
      "variable",
      node,
      `${label} builds a new ${code.quote(node)} at every call, so whatever is added to one is lost.`,
      wrap(node, "(@_kept ||= ", ")"),
    );
  }
  for (const call of code.calls("send __send__ public_send").filter((one) => !one.receiver)) {
    const made = methodAround(code, methods, call);
    const [name] = argumentsOf(call);
    if (!(made?.node instanceof nodes.CallNode) || !isLocal(name)) continue;
    const message = `${code.cite(call)} looks the name up at every call, so it runs whatever method has that name by then, and not the one that had it when line ${code.line(made.node)} ran.`;
    const owner =
      made.side === "instance"
        ? "instance_method"
        : `${made.node.receiver ? code.text(made.node.receiver) : "self"}.singleton_class.instance_method`;
    yield suspect("timing", call, message, [
      before(made.node, `_body = ${owner}(${name.name}); `),
      replace(call.messageLoc ?? call, "_body.bind_call"),
      replace(name, "self"),
    ]);
  }
}

export function* frozenTooEarly({ code, error }: Scene): Suspicions {
  for (const call of error?.errorClass === "FrozenError" ? code.calls("freeze") : []) {
    const message = `${code.cite(call)} freezes the object before ${error?.line ? `line ${error.line}` : "something else"} changes it. A frozen object takes no new contents and no new methods.`;
    const statement = statementOf(code, call);
    const name = "name" in statement && statement !== call ? statement.name : call.receiver && code.text(call.receiver);
    const thaw = replace(call.messageLoc ?? call, "itself");
    yield suspect("timing", call, message, [thaw, after(code.root, `\n${name}.freeze`)], thaw);
  }
}

/** A variable is converted in place, and later code still expects what it held before. */
export function* originalLost({ code }: Scene): Suspicions {
  for (const write of code.all(nodes.LocalVariableWriteNode).filter((one) => code.reads(one.name, one.value))) {
    for (const { node } of localUses(code, write, write.name).filter(
      (use) => use.access === "read" && startOf(use.node) > startOf(write.value) + write.value.location.length,
    )) {
      const message = `Line ${code.line(write)} has already replaced ${tick(write.name)}, so line ${code.line(node)} sees the new value, and not the one that was passed in.`;
      yield suspect("timing", node, message, [
        ...wrap(write, `(_original = ${write.name}; `, ")"),
        replace(node, "_original"),
      ]);
    }
  }
}

/** Code at the top level runs whenever the file is loaded. */
export function* runsWhenLoaded({ code, taskSource }: Scene): Suspicions {
  if (!/\b(load|require)\b/.test(taskSource)) return;
  const loose = code.root.statements.body.filter(
    (node) =>
      !(
        node instanceof nodes.ClassNode ||
        node instanceof nodes.ModuleNode ||
        node instanceof nodes.DefNode ||
        isCall(node, "require")
      ),
  );
  const [first] = loose;
  const last = loose.at(-1);
  if (!first || !last) return;
  const guard = code.all(nodes.IfNode).find(({ predicate }) => /__FILE__|\$0|PROGRAM_NAME/.test(code.text(predicate)));
  if (guard) {
    const message = `${code.cite(guard.predicate)} does not tell a file that is run from one that is loaded by another program.`;
    yield suspect("condition", guard, message, replace(guard.predicate, "__FILE__ == $0"));
  }
  const outside = loose.find((node) => node !== guard);
  const message = `The top-level code from line ${outside && code.line(outside)} runs whenever the file does, even when another program only loads it.`;
  if (outside) yield suspect("timing", outside, message, [before(first, "if __FILE__ == $0\n"), after(last, "\nend")]);
}
