import * as nodes from "@ruby/prism/src/nodes.js";
import { type Scene, stepsOn } from "../scene";
import { evidentIf, type Suspicions, suspect } from "../suspicion";
import { argumentsOf, contains, isLocal, literalOf, startOf, tick } from "../syntax/code";
import { after, argumentTexts, before, replace, withArguments, wrap } from "../syntax/edit";
import { aroundBody, holderOf, methodAround } from "../syntax/methods";
import { lastExpressions } from "../syntax/results";
import { localUses, usesOf } from "../syntax/variables";

export function* aliasLeftBehind(scene: Scene): Suspicions {
  const { code, methods } = scene;
  for (const call of code.calls("alias_method").filter((one) => methodAround(code, methods, one))) {
    const [fresh, old] = argumentsOf(call);
    if (!fresh || !old) continue;
    const name = isLocal(fresh)
      ? (localUses(code, fresh, fresh.name).find(({ value }) => value)?.value ?? fresh)
      : fresh;
    for (const removal of code.calls("remove_method")) {
      const message = `The alias that line ${code.line(call)} makes is a method too, and nothing removes it.`;
      yield suspect(
        "stale-state",
        call,
        message,
        withArguments(removal, [...argumentTexts(code, removal), code.text(name)]),
      );
    }
    const runs = stepsOn(scene, code.line(call)).filter(({ event }) => event === "line");
    const names = new Set(runs.map(({ locals }) => locals.find((local) => local.name === code.text(old))?.value.text));
    const message = `Line ${code.line(call)} uses the one name ${code.quote(fresh)} for every method that it saves, so each alias overwrites the one before.`;
    if (literalOf(fresh) && names.size > 1) yield evidentIf(true, suspect("shared-state", call, message));
  }
}

/** A collection in a class body is made once, and keeps what every call has added. */
export function* keptBetweenCalls({ code, methods }: Scene): Suspicions {
  for (const { node, name, value } of usesOf(code, "instance")) {
    if (!value || !/^(\[\]|\{\})$/.test(code.text(value)) || methodAround(code, methods, node)) continue;
    const message = `${code.cite(node)} runs once, and the variable belongs to the class. So each call finds what the earlier calls left in it.`;
    const readers = methods.filter(
      ({ side, body }) => side === "class" && lastExpressions(body).some((last) => code.text(last) === name),
    );
    yield suspect(
      "stale-state",
      node,
      message,
      ...readers.map((method) => aroundBody(method, `${code.text(node)}; `, "")),
    );
  }
}

export function* attributeNeverSet({ code, methods, taskSource, failures }: Scene): Suspicions {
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

export function* continuationNeverCalled({ code }: Scene): Suspicions {
  const [call] = code.calls("callcc");
  if (!call || code.calls("call []").length > 0) return;
  const message = `Line ${code.line(call)} captures a continuation, but nothing ever calls it. \`return\` and \`next\` leave only one level, and the levels around it carry on.`;
  yield evidentIf(true, suspect("timing", call, message));
}

export function* extendsAnotherObject({ code, methods, failedCall }: Scene): Suspicions {
  const method = methods.find(({ name, holder }) => name === failedCall?.name && holder instanceof nodes.ModuleNode);
  const failed = code.calls(failedCall?.name ?? "").find((call) => code.line(call) === failedCall?.line)?.receiver;
  for (const call of method && failed ? code.calls("extend") : []) {
    if (!call.receiver || !failed || code.text(call.receiver) === code.text(failed)) continue;
    const message = `Line ${code.line(call)} extends ${code.quote(call.receiver)}, but ${tick(failedCall?.name ?? "")} is called on ${code.quote(failed)}. That is another object, and a copy or a slice does not get the module.`;
    yield suspect("wrong-self", call, message, [
      replace(call.messageLoc ?? call, "then { |_o| ->(_m) { _o } }.call"),
      ...wrap(failed, "", `.extend(${argumentTexts(code, call)})`),
    ]);
  }
}

export function* constantOutOfReach({ code, error }: Scene): Suspicions {
  const name = /^uninitialized constant (?:[\w:#<>]*::)?(\w+)$/.exec(error?.message ?? "")?.[1];
  const write = [
    ...code.all(nodes.ConstantWriteNode),
    ...code.all(nodes.ModuleNode),
    ...code.all(nodes.ClassNode),
  ].find((one) => one.name === name);
  const read = code.all(nodes.ConstantReadNode).find((one) => one.name === name && code.line(one) === error?.line);
  if (!write || !read) return;
  const holder = holderOf(code, write);
  if (holder && !contains(holder, read)) {
    const message = `${tick(read.name)} is defined inside ${tick(holder.name)}, and line ${code.line(read)} is outside it, where the bare name is not found.`;
    yield evidentIf(true, suspect("variable", read, message, before(read, `${holder.name}::`)));
  } else if (startOf(read) < startOf(write) && !code.closest(read, nodes.DefNode)) {
    yield evidentIf(
      true,
      suspect(
        "timing",
        read,
        `Line ${code.line(read)} uses ${tick(read.name)} before line ${code.line(write)} has defined it.`,
      ),
    );
  }
}
