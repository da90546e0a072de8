import * as nodes from "@ruby/prism/src/nodes.js";
import { type Scene, stepsOn } from "../scene";
import { evidentIf, type Suspicions, suspect } from "../suspicion";
import { argumentsOf, blockOf, contains, isCall, isLocal, tick } from "../syntax/code";
import { argumentTexts, replace, withReceiver, wrap } from "../syntax/edit";
import { aroundBody, methodAround, parameterNames, parameterTexts } from "../syntax/methods";
import { branchesIn } from "../syntax/results";
import { localUses, usesOf, variablesOf } from "../syntax/variables";

export function* incompleteCache({ code, methods }: Scene): Suspicions {
  for (const { body, parameters } of methods) {
    const lookups = code
      .within(body)
      .filter((node) => isCall(node, "[] []= key? fetch has_key? include?") || node instanceof nodes.IndexOrWriteNode);
    const cached = lookups.filter(({ receiver }) => receiver instanceof nodes.InstanceVariableReadNode);
    const keys = cached.flatMap((node) => argumentsOf(node).slice(0, 1));
    const [key] = keys;
    const keyText =
      key && isLocal(key)
        ? code.text(localUses(code, key, key.name).find(({ value }) => value)?.value ?? key)
        : key && code.text(key);
    for (const name of key
      ? parameterNames(parameters).filter((one) => !new RegExp(`\\b${one}\\b`).test(keyText ?? ""))
      : []) {
      const message = `The key ${code.cite(key ?? code.root)} leaves out ${tick(name)}, so calls that differ only in that share one entry.`;
      yield suspect(
        "stale-state",
        key ?? code.root,
        message,
        keys.flatMap((one) => wrap(one, "[", `, ${name}]`)),
      );
    }
    for (const call of code.calls("fetch", body)) {
      const block = blockOf(call);
      if (!block?.body || !call.receiver) continue;
      const message = `\`fetch\` (line ${code.line(call)}) returns the value of its block for a missing key, but does not store it. So the block runs again the next time.`;
      yield suspect(
        "stale-state",
        call,
        message,
        wrap(block.body, `${code.text(call.receiver)}[${argumentTexts(code, call)[0]}] = (`, ")"),
      );
    }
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

export function* printsEveryTime({ code, methods, failures }: Scene): Suspicions {
  if (!failures.some(({ expected, actual }) => actual.length > expected.length || Number(actual) > Number(expected)))
    return;
  for (const call of code.calls("warn puts print")) {
    const around = methodAround(code, methods, call);
    if (!around) continue;
    const message = `${tick(call.name)} (line ${code.line(call)}) runs at every call of ${tick(around.name ?? "the method")}. Nothing remembers that the message has been printed already.`;
    const keys = [":once", ...parameterNames(around.parameters).slice(0, 1)];
    yield suspect(
      "stale-state",
      call,
      message,
      ...keys.map((key) => wrap(call, `((@_said ||= {})[${key}] ||= ((`, "); true))")),
    );
  }
}

export function* wrongStream({ code, methods }: Scene): Suspicions {
  const variables = [...new Set(usesOf(code, "instance").map(({ name }) => name))].slice(0, 3);
  const calls = code
    .calls("puts print")
    .filter(({ receiver }) => !receiver || /^(\$stdout|STDOUT)$/.test(code.text(receiver)));
  for (const call of calls.filter((one) => methodAround(code, methods, one)).slice(0, 1))
    for (const name of variables) {
      const message = `${tick(call.name)} (line ${code.line(call)}) writes to standard output, and not to ${tick(name)}.`;
      yield suspect(
        "wrong-self",
        call,
        message,
        calls.map((one) => withReceiver(one, name)),
      );
    }
  const start = methods.find(({ name }) => name === "initialize");
  for (const { node, name } of usesOf(code, "global").filter(
    (use) => use.access === "read" && use.name.startsWith("$std"),
  )) {
    const around = methodAround(code, methods, node);
    if (!start || around === start || around?.holder !== start.holder) continue;
    const outer = code.parent(node);
    if (outer instanceof nodes.CallNode && outer.receiver === node)
      for (const variable of variables)
        yield suspect(
          "wrong-self",
          node,
          `${code.cite(outer)} goes to standard output, and not to the object's own ${tick(variable)}.`,
          replace(node, variable),
        );
    const message = `Line ${code.line(node)} reads ${tick(name)} at each call, so it gets whatever that holds by then, and not what it held when the object was made.`;
    yield suspect("timing", node, message, [...aroundBody(start, `@_early = ${name}; `, ""), replace(node, "@_early")]);
  }
}

/** `x = y` where the old value should have been kept as well. */
export function* replacesInsteadOfAdding(scene: Scene): Suspicions {
  const { code, methods, failures } = scene;
  for (const node of code.within()) {
    const operator =
      node instanceof nodes.InstanceVariableWriteNode || node instanceof nodes.ClassVariableWriteNode
        ? node.operatorLoc
        : node instanceof nodes.CallNode && node.isAttributeWrite()
          ? node.equalLoc
          : null;
    const around = operator && methodAround(code, methods, node);
    if (!operator || !around || around.name === "initialize") continue;
    const message = `${code.cite(node)} replaces the old value, so what was there before is lost.`;
    const isBlock =
      node instanceof nodes.InstanceVariableWriteNode &&
      parameterTexts(code, around).includes(`&${code.text(node.value)}`);
    const isRepeated = stepsOn(scene, code.line(node)).filter(({ event }) => event === "line").length > 1;
    const isShort = failures[0]?.expected[0] === "[" && failures[0].actual.length < failures[0].expected.length;
    yield evidentIf(isBlock && isRepeated && isShort, suspect("stale-state", node, message, replace(operator, "+=")));
  }
}
