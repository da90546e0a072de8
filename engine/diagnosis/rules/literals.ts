import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../scene";
import { evidentIf, type Suspicions, suspect } from "../suspicion";
import { argumentsOf, blockOf, isCall, tick } from "../syntax/code";
import { before, rename, replace } from "../syntax/edit";
import { methodAround, parameterNames, parametersOf } from "../syntax/methods";
import { lastExpressions } from "../syntax/results";
import { localsAt } from "../syntax/variables";

/** A literal that repeats what a method or a constant already says, and so does not follow it. */
export function* hardCoded({ code, methods, taskSource }: Scene): Suspicions {
  const sources = [
    ...methods.flatMap(({ name, body, parameters }) => (name && body && !parameters ? [[name, code.text(body)]] : [])),
    ...[...`${taskSource}\n${code.text(code.root)}`.matchAll(/^ *([A-Z][A-Z_]+) = (.+?)(?:\.freeze)?$/gm)].map(
      ([, name, value]) => [name, value],
    ),
  ];
  const words = (text = "") =>
    text
      .replace(/^%[wi]/, "")
      .match(/[^\s"':,[\]]+/g)
      ?.sort()
      .join() ?? text.replace(/["']/g, "");
  for (const node of [...code.all(nodes.StringNode), ...code.all(nodes.ArrayNode), ...code.all(nodes.IntegerNode)]) {
    const around = methodAround(code, methods, node);
    for (const [name = "", value] of around ? sources : []) {
      if (name === around?.name || words(value) !== words(code.text(node))) continue;
      const message = `${code.cite(node)} is written out as a fixed value, so it does not follow ${tick(name)} when that is changed or overridden.`;
      yield suspect("stale-state", node, message, replace(node, name));
    }
  }
}

export function* formatPitfalls({ code }: Scene): Suspicions {
  for (const node of code.all(nodes.StringNode).filter((one) => /[:.]%2?d/.test(code.text(one)))) {
    const message = `In ${code.cite(node)}, a number below 10 gets no zero in front.`;
    yield suspect("wrong-value", node, message, replace(node, code.text(node).replace(/([:.])%2?d/g, "$1%02d")));
  }
  for (const string of code.all(nodes.InterpolatedStringNode)) {
    const [first, second, third] = string.parts.filter((part) => part instanceof nodes.EmbeddedStatementsNode);
    if (!first || !second || third) continue;
    const message = `${code.quote(first)} and ${code.cite(second)} are each in the other's place.`;
    yield suspect("wrong-value", first, message, [
      replace(first, code.text(second)),
      replace(second, code.text(first)),
    ]);
  }
  for (const call of code.calls("gsub sub")) {
    const block = blockOf(call);
    const [name] = block ? parameterNames(parametersOf(block)) : [];
    if (!block?.body || !name) continue;
    const message = `The block of ${tick(call.name)} (line ${code.line(call)}) gets the whole match as ${tick(name)}, and not just the group in it.`;
    yield suspect("wrong-value", call, message, before(block.body, `${name} = $1; `));
  }
}

/** A new value is worked out from a variable, or a copy is changed, and the original stays as it was. */
export function* neverStored({ code, methods }: Scene): Suspicions {
  for (const { body, label } of methods)
    for (const node of lastExpressions(body).filter((one) => isCall(one, "+ -"))) {
      const [name] = /\w+/.exec(node.receiver ? code.text(node.receiver) : "") ?? [];
      const message = `${label} works out ${code.quote(node)} and returns it, but stores it nowhere.`;
      if (name) yield suspect("variable", node, message, before(node, `@${name} = `));
    }
  for (const call of code
    .all(nodes.CallNode)
    .filter(({ name, receiver }) => /\w!$/.test(name) && isCall(receiver, "[]"))) {
    const part = code.text(call.receiver ?? call);
    const message = `${tick(part)} (line ${code.line(call)}) is a new object, so ${tick(call.name)} changes only that copy.`;
    yield suspect("return-value", call, message, [before(call, `${part} = `), rename(call, call.name.slice(0, -1))]);
  }
}

/** Code in a string is not in the syntax tree, so these faults are found in its text. */
export function* insideGeneratedCode({ code, failedCall }: Scene): Suspicions {
  for (const call of code.calls("eval instance_eval class_eval module_eval")) {
    const [source] = argumentsOf(call);
    const locals = localsAt(code, call);
    for (const part of source ? code.all(nodes.StringNode, source) : []) {
      const text = code.text(part.contentLoc);
      const name = locals.find((one) => new RegExp(`@${one}\\b`).test(text));
      if (name) {
        const message = `In the text that line ${code.line(call)} evaluates, ${tick(`@${name}`)} is the instance variable of exactly that name. The value of ${tick(name)} is not filled in there.`;
        const fix = code
          .all(nodes.StringNode, source)
          .map(({ contentLoc }) => replace(contentLoc, code.text(contentLoc).replaceAll(`@${name}`, `@#{${name}}`)));
        yield suspect("variable", call, message, fix);
      }
      if (
        failedCall &&
        locals.includes(failedCall.name) &&
        new RegExp(`\\b${failedCall.name}\\b`).test(text) &&
        /\bdef /.test(code.text(code.root))
      ) {
        const message = `The method that line ${code.line(call)} makes from text is a \`def\`, so it cannot see the local variable ${tick(failedCall.name)}.`;
        yield evidentIf(
          code.all(nodes.StringNode, source).some((one) => /\bdef /.test(code.text(one))),
          suspect("variable", call, message),
        );
      }
    }
  }
}
