import * as nodes from "@ruby/prism/src/nodes.js";
import type { TracedValue } from "../../../trace/model";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, type Code, isCall, isLocal, isOneOf, isOnSelf, type Node, tick } from "../../syntax/code";
import { after, convert, type Edit, rename, replace, wrap } from "../../syntax/edit";
import { aroundBody, callOf, type Method, parameterNames } from "../../syntax/methods";
import { isDiscarded, lastExpressions } from "../../syntax/results";
import { usesOf } from "../../syntax/variables";

const ITERATORS = "each each_with_index each_pair each_char each_key each_value times upto reverse_each";

/** What a kind of expression gives, for those whose value often comes as a surprise. */
export function surprisingValue(code: Code, node: Node): string | null {
  if (node instanceof nodes.DefNode) return "a `def`, which is the name of the method";
  if (node instanceof nodes.WhileNode || node instanceof nodes.UntilNode) return "a loop, which is `nil`";
  if (/^[@$]*[\w.]+(\[.*\])? *([-+*|]*=)[^=~]/.test(code.text(node)))
    return "an assignment, which is the value that was assigned";
  if (!(node instanceof nodes.CallNode)) return null;
  const name = tick(node.name);
  if (isOneOf(node.name, ITERATORS)) return `${name}, which is its receiver and not what the block gave`;
  if (isOneOf(node.name, "puts print warn")) return `${name}, which prints and then gives \`nil\``;
  if (isOneOf(node.name, "define_method define_singleton_method alias_method"))
    return `${name}, which is the name of the method`;
  if (/^(instance|class|module)_(eval|exec)$/.test(node.name))
    return `${name}, which is the last value of the code that it ran`;
  return isOneOf(node.name, "<< push concat") ? `${name}, which is the whole collection` : null;
}

/** Makes a `puts` give its argument. */
const unprinted = (call: nodes.CallNode): Edit[] => [rename(call, "::Kernel.then { |_| ->(_v) { _v } }.call")];

/** The values that a method has at hand when it ends. */
function alternatives({ code }: Scene, { scope, body, parameters, side }: Method): string[] {
  const own = (scope?.locals ?? []).filter((name) => !parameterNames(parameters).includes(name)).reverse();
  const variables = usesOf(code, "instance", body).map(({ name }) => name);
  const values = [
    ...own,
    ...(side === "main" ? [] : ["self"]),
    ...parameterNames(parameters).slice(0, 2),
    ...variables,
  ];
  return [...new Set(values)].slice(0, 6);
}

export function* wrongResult(scene: Scene): Suspicions {
  const { code, failures, steps } = scene;
  const failed = steps.findLast(({ call, frame }) => call?.via === "failed" && frame.file.kind === "check")?.call;
  const isReceiver = (result: TracedValue | null) =>
    scene.failedCall?.line === null && result?.text === failed?.receiver.text;
  for (const method of scene.methods) {
    const { body, label, name } = method;
    const exits = steps.filter(
      ({ event, frame, method: running }) =>
        event === "return" &&
        frame.file.kind === "main" &&
        (name ? running === name : frame.line >= code.line(method.node)),
    );
    // Changing what a helper returns can make up for a fault in the text or block that called it.
    const isIncidental =
      exits.length > 0 &&
      exits.every(({ frame }) => frame.caller?.file.kind === "eval" || frame.caller?.file.kind === "file");
    if (name === "initialize" || name?.endsWith("=") || isIncidental) continue;
    const isShown =
      name !== null &&
      exits.some(
        ({ result, frame }) =>
          (result?.text === failures[0]?.actual || isReceiver(result)) && frame.caller?.file.kind === "check",
      );
    for (const node of lastExpressions(body)) {
      const gives = surprisingValue(code, node);
      if (!gives) continue;
      const message = `${label} returns the value of its last expression, on line ${code.line(node)}. That is the value of ${gives}.`;
      const symbols = failures[0]?.expected.match(/(?<![\w:]):\w+/g)?.slice(0, 1) ?? [];
      const fixes = [...alternatives(scene, method), "nil", ...symbols].map((value) => wrap(node, "(", `; ${value})`));
      if (isCall(node, "puts print")) fixes.unshift(unprinted(node));
      if (isCall(node, ITERATORS)) fixes.unshift([rename(node, `${node.name}.map`)]);
      if (isCall(node, "instance_eval instance_exec class_eval") && node.receiver)
        fixes.unshift([...wrap(node.receiver, "((_self = ", ")"), after(node, "; _self)")]);
      const isEvident =
        isShown &&
        lastExpressions(body).length === 1 &&
        isCall(node, `${ITERATORS} puts print instance_eval`) &&
        code.all(nodes.ReturnNode, body).length === 0;
      yield evidentIf(isEvident, suspect("return-value", node, message, ...fixes));
    }
    const isQuestion = failures.some(
      ({ expected, actual }) => /^(true|false)$/.test(expected) && !/^(true|false|raises .*)$/.test(actual),
    );
    const actual = failures.find(({ expected }) => /^(true|false)$/.test(expected))?.actual ?? "";
    if (isQuestion && body && (name === null || name.endsWith("?") || name === "method_missing")) {
      const message = `${label} returns a value that is only truthy or falsy, such as ${tick(actual)}. Exactly \`true\` or \`false\` is expected.`;
      yield suspect("return-value", method.node, message, aroundBody(method, "!!", ""));
    }
  }
}

export function* wrongBlockResult({ code, failures }: Scene): Suspicions {
  for (const call of code.calls(ITERATORS).filter((one) => one.block && !isDiscarded(code, one))) {
    const message = `${tick(call.name)} (line ${code.line(call)}) throws away what its block gives, and returns its receiver.`;
    yield suspect(
      "return-value",
      call,
      message,
      ...["map", "find", "select", "to_h"].map((name) => rename(call, `${call.name}.${name}`)),
    );
  }
  for (const block of code.all(nodes.BlockNode)) {
    const call = callOf(code, block);
    if (!call || isCall(call, `${ITERATORS} define_method define_singleton_method`)) continue;
    for (const node of lastExpressions(block.body)) {
      const gives = surprisingValue(code, node);
      const message = `The block that is given to ${tick(call.name)} (line ${code.line(call)}) ends with the value of ${gives}. That value comes out as a result.`;
      if (gives)
        yield suspect(
          "return-value",
          node,
          message,
          ...(isCall(node, "puts print") ? [unprinted(node)] : []),
          ...["nil", ...block.locals.slice(0, 3), ...(failures[0]?.expected.match(/^(\d+|:\w+)$/)?.slice(1) ?? [])].map(
            (value) => wrap(node, "(", `; ${value})`),
          ),
        );
    }
  }
}

export function* classOrInstance({ code, methods, failures }: Scene): Suspicions {
  for (const { body, label } of methods)
    for (const node of lastExpressions(body)) {
      if (isCall(node, "class find detect const_get [] fetch first") || isLocal(node)) {
        const message = `${label} returns a class itself, from line ${code.line(node)}, where an instance of it is expected.`;
        if (failures.some(({ actual }) => /^(\[?[A-Z]|raises .* for class|false)/.test(actual)))
          yield suspect("return-value", node, message, convert(node, "::Class === _v ? _v.new : _v"));
      }
      if (isCall(node, "new") && node.receiver && !node.block && argumentsOf(node).length === 0 && !isOnSelf(node))
        yield suspect(
          "return-value",
          node,
          `${code.cite(node)} is an instance, where the class itself is expected.`,
          replace(node, code.text(node.receiver)),
        );
    }
}
