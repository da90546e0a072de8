import * as nodes from "@ruby/prism/src/nodes.js";
import { type Scene, stepsOn } from "../scene";
import { evidentIf, type Suspicions, suspect } from "../suspicion";
import { argumentsOf, isCall, isLocal, startOf, tick } from "../syntax/code";
import { replace, wrap } from "../syntax/edit";
import { aroundBody, type Method, methodAround, parameterNames } from "../syntax/methods";
import { statementOf } from "../syntax/results";
import { gateOf, localUses, slotOf } from "../syntax/variables";

export function* storesNil({ code, failures }: Scene): Suspicions {
  if (!failures.some(({ actual }) => actual.includes("nil"))) return;
  for (const call of code.calls("[]= << push store")) {
    const value = argumentsOf(call).at(-1);
    if (!value || !(isLocal(value) || value instanceof nodes.InstanceVariableReadNode)) continue;
    const message = `Line ${code.line(call)} stores ${code.quote(value)} every time, even when it is \`nil\`.`;
    yield suspect("condition", call, message, wrap(call, "((", `) unless ${code.text(value)}.nil?)`));
  }
}

export function* finishedFiber({ code, error }: Scene): Suspicions {
  for (const call of /dead fiber|terminated fiber/.test(error?.message ?? "") ? code.calls("resume") : []) {
    const message = `${code.cite(call)} also runs after the fiber's block has ended, and a finished fiber cannot be resumed. Nothing tests for that.`;
    yield evidentIf(
      error?.line === code.line(call),
      suspect("condition", call, message, wrap(call, "((", `) if ${code.text(call.receiver ?? call)}.alive?)`)),
    );
  }
}

/** A method that wraps another, with nothing to stop it from doing so twice. */
export function* wrapsAgain({ code, methods, failures }: Scene): Suspicions {
  for (const method of methods) {
    const [object] = parameterNames(method.parameters);
    const wraps =
      methods.some(({ node }) => node !== method.node && code.within(method.body).includes(node)) ||
      code.calls("prepend extend", method.body).length > 0;
    if (
      !object ||
      !wraps ||
      method.name === "method_missing" ||
      code.calls("method instance_method alias_method new", method.body).length === 0
    )
      continue;
    const done = slotOf(object, "wrapped");
    const message = `Each call of ${method.label} wraps the method as it is at that moment, which the second time is the earlier wrapper. Nothing notices that ${tick(object)} has been wrapped already.`;
    yield suspect(
      "stale-state",
      method.node,
      message,
      aroundBody(method, `${done} ? ${object} : (${done} = true; `, ")"),
    );
  }
  for (const call of code.calls("alias_method define_method define_singleton_method")) {
    const [name] = argumentsOf(call);
    const receiver = call.receiver ? code.text(call.receiver) : "self";
    const owner = call.name === "define_singleton_method" ? `${receiver}.singleton_class` : receiver;
    if (!name) continue;
    if (owner.endsWith("singleton_class") && !(call.block instanceof nodes.BlockNode)) {
      const message = `${tick(call.name)} (line ${code.line(call)}) brings the old behaviour back by adding a method to the singleton class. So a singleton method of that name stays behind.`;
      yield suspect("hidden-method", call, message, replace(call, `${owner}.remove_method(${code.text(name)})`));
    }
    const message = `${tick(call.name)} (line ${code.line(call)}) runs when a method of that name has been defined already, and replaces it. The later definition always wins.`;
    yield suspect(
      "hidden-method",
      call,
      message,
      wrap(call, "((", `) unless ${owner}.method_defined?(${code.text(name)}, false))`),
    );
    const wanted = /^raises ([\w:]*\w)/.exec(failures[0]?.expected ?? "")?.[1];
    const unchecked = `${tick(call.name)} (line ${code.line(call)}) silently replaces a method that already has that name. No test before it refuses this name.`;
    if (wanted && code.calls("raise fail", gateOf(code, call)).length === 0)
      yield suspect(
        "condition",
        call,
        unchecked,
        wrap(call, `(raise ${wanted} if ${owner}.method_defined?(${code.text(name)}); `, ")"),
      );
  }
}

/** `callcc` or `catch` in a method that calls itself marks one place for each level. */
export function* escapesOneLevel({ code, methods }: Scene): Suspicions {
  for (const call of code.calls("callcc catch")) {
    const around = methodAround(code, methods, call);
    if (!around?.name || code.calls(around.name, around.body).length === 0 || !call.messageLoc) continue;
    const message = `${around.label} calls itself, and each level runs a ${tick(call.name)} of its own (line ${code.line(call)}). So a jump leaves only the innermost level, and the outer ones carry on.`;
    const outermost = `->(*_a, &_b) { $_k ? _b.($_k) : ${call.name}(*_a) { |_k| $_k = _k; _b.(_k) }.tap { $_k = nil } }.call`;
    yield suspect("timing", call, message, replace(call.messageLoc, outermost));
  }
}

/** A variable is converted in place, and later code still expects what it held before. */
export function* originalLost(scene: Scene): Suspicions {
  const { code } = scene;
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
  for (const call of code.calls("-@")) {
    const name = call.receiver ? code.text(call.receiver) : "";
    const isText = stepsOn(scene, code.line(call)).some(({ locals }) =>
      locals.some((one) => one.name === name && one.value.text.startsWith('"')),
    );
    const message = `${code.cite(call)} negates only numbers. For a string it gives an equal string, so the order is not reversed.`;
    yield evidentIf(
      isText,
      suspect(
        "wrong-value",
        call,
        message,
        wrap(
          call.receiver ?? call,
          "(",
          ").then { |_v| ::String === _v ? _v.ljust(40, 0.chr).bytes.inject(0) { _1 * 256 + _2 } : _v }",
        ),
      ),
    );
  }
}

/** A conversion that the answer applies to one value, and not to another. */
export function* appliedOnlyOnce({ code }: Scene): Suspicions {
  const [conversion] = code
    .all(nodes.CallNode)
    .filter((call) => /escape|sanitize|quote|^h$/.test(call.name) && argumentsOf(call).length === 1);
  const prefix = conversion && `${conversion.receiver ? `${code.text(conversion.receiver)}.` : ""}${conversion.name}(`;
  for (const read of prefix ? code.all(nodes.LocalVariableReadNode) : []) {
    if (!conversion || code.ancestors(read).some((outer) => isCall(outer, conversion.name))) continue;
    const isOutput =
      code.closest(read, nodes.EmbeddedStatementsNode) ??
      code.calls("<<", statementOf(code, read)).find((call) => code.within(call.arguments_).includes(read));
    const message = `Line ${code.line(read)} writes ${tick(read.name)} out as it is. It does not go through ${tick(conversion.name)}, as the value on line ${code.line(conversion)} does.`;
    if (isOutput) yield suspect("wrong-value", read, message, wrap(read, prefix ?? "", ")"));
  }
}

export function* pathOrContents({ code }: Scene): Suspicions {
  for (const call of code.all(nodes.CallNode)) {
    if (call.receiver && /^(File|Dir|IO)$/.test(code.text(call.receiver))) continue;
    for (const read of [call.receiver, ...argumentsOf(call)]
      .filter((one) => isLocal(one))
      .filter(({ name }) => /path|file/.test(name))) {
      const where = `${tick(call.name)} (line ${code.line(call)})`;
      yield suspect(
        "wrong-value",
        read,
        `${where} gets the whole of ${tick(read.name)}, with its folders, and not just the file's name.`,
        wrap(read, "File.basename(", ")"),
      );
      yield suspect(
        "wrong-value",
        read,
        `${where} gets ${tick(read.name)}, which is the name of the file and not the text in it.`,
        wrap(read, "File.read(", ")"),
      );
    }
  }
}

/** Tries an early exit with the expected value, to find the kind of input that a method has no case for. */
export function* specialInput({ code, methods, failures, steps }: Scene): Suspicions {
  const expected = failures[0]?.expected.replace(/^raises ([\w:]*\w).*/, "raise($1)") ?? "";
  const callers = (method: Method) =>
    steps
      .filter(
        ({ event, frame }) => event === "call" && frame.file.kind === "main" && frame.line === code.line(method.node),
      )
      .map(({ frame }) => frame.caller?.file.kind);
  // The expected value says nothing about what a helper should return.
  for (const method of methods.filter(
    (one) => one.body && one.name !== "initialize" && !callers(one).includes("main"),
  )) {
    const names = parameterNames(method.parameters).slice(0, 2);
    const cases = names.flatMap((name) => [
      [`${name}.equal?(self)`, `${tick(name)} is the same object as \`self\``],
      [`${name}.nil?`, `${tick(name)} is \`nil\``],
      [`${name}.respond_to?(:empty?) && ${name}.empty?`, `${tick(name)} is empty`],
      [`${name} == 0`, `${tick(name)} is 0`],
    ]);
    if (method.side === "instance") cases.push(["respond_to?(:empty?) && empty? && !block_given?", "`self` is empty"]);
    for (const [test, words] of cases) {
      const message = `${method.label} goes wrong only when ${words}. That case needs different treatment from the rest.`;
      const values = words?.endsWith(" 0") ? [expected, "nil"] : [expected];
      const instead = words?.endsWith(" 0") ? [aroundBody(method, `${test?.split(" ")[0]} = 1 if ${test}; `, "")] : [];
      yield suspect(
        "condition",
        method.node,
        message,
        ...values.map((value) => aroundBody(method, `(${test}) ? (${value}) : `, "")),
        ...instead,
      );
    }
  }
}
