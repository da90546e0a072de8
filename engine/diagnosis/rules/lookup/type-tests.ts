import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isCall, isConstant, isLocal, tick } from "../../syntax/code";
import { convert, replace, wrap } from "../../syntax/edit";
import { localUses } from "../../syntax/variables";

export function* wrongTypeTest({ code }: Scene): Suspicions {
  for (const call of code.calls("is_a? kind_of? instance_of? ===")) {
    const [argument] = argumentsOf(call);
    const [value, type] = call.name === "===" ? [argument, call.receiver] : [call.receiver, argument];
    if (!value || !isConstant(type)) continue;
    const [subject, name] = [code.text(value), code.text(type)];
    const as = (text: string) => replace(call, `(${text})`);
    const cited = code.cite(call);
    if (/^(Class|Module)$/.test(name) && isLocal(value)) {
      const write = localUses(code, value, value.name).find((use) => use.value)?.value;
      const message = `${tick(subject)} (line ${code.line(call)}) is only the name of a class, as text. Nothing looks the class itself up.`;
      if (write)
        yield suspect("wrong-value", call, message, convert(write, "::String === _v ? ::Object.const_get(_v) : _v"));
    }
    if (name === "Class")
      yield suspect(
        "condition",
        call,
        `${cited} is false for a module, because a module is not a \`Class\`.`,
        as(`Module === ${subject}`),
      );
    else if (name === "Module")
      yield suspect(
        "condition",
        call,
        `${cited} is true for plain modules as well as for classes.`,
        as(`Class === ${subject}`),
      );
    else if (name === "Proc")
      yield suspect(
        "condition",
        call,
        `${cited} is false for other things that can be called, such as a \`Method\`.`,
        as(`${subject}.respond_to?(:call)`),
      );
    else if (name === "Integer")
      yield suspect("condition", call, `${cited} is false for other kinds of number.`, as(`Numeric === ${subject}`));
    else
      yield suspect(
        "condition",
        call,
        `${cited} asks what ${tick(subject)} is an instance of. A class is an instance of \`Class\`, whatever it inherits from.`,
        as(`Class === ${subject} && ${subject} < ${name}`),
      );
  }
  for (const when of code
    .all(nodes.WhenNode)
    .flatMap(({ conditions }) => conditions)
    .filter(isConstant)) {
    const [other, fact] =
      {
        Class: ["Module", "a module, which is not a `Class`"],
        Proc: ["Proc, Method", "other things that can be called, such as a `Method`"],
      }[code.text(when)] ?? [];
    if (other)
      yield suspect(
        "condition",
        when,
        `${tick(`when ${code.text(when)}`)} (line ${code.line(when)}) does not match ${fact}.`,
        replace(when, other),
      );
  }
}

export function* wrongAncestryTest({ code, error }: Scene): Suspicions {
  for (const call of code.calls("== != < <= include?")) {
    const [other] = argumentsOf(call);
    const { receiver } = call;
    if (!receiver || !isConstant(other)) continue;
    if (isCall(receiver, "superclass class") && receiver.receiver && /=$/.test(call.name)) {
      const message =
        receiver.name === "class"
          ? `${code.cite(call)} matches only that exact class, and not its subclasses.`
          : `${code.cite(receiver)} looks only one step up, so a class that inherits through another is missed.`;
      const test =
        receiver.name === "class"
          ? `${code.text(other)} === ${code.text(receiver.receiver)}`
          : `${code.text(receiver.receiver)} < ${code.text(other)}`;
      yield suspect("condition", call, message, replace(call, `${call.name === "!=" ? "!" : ""}(${test})`));
    }
    const subject = isCall(receiver, "ancestors") ? receiver.receiver : /^</.test(call.name) ? receiver : null;
    if (!subject) continue;
    if (call.name !== "<")
      yield suspect(
        "condition",
        call,
        `${code.cite(call)} is also true for ${code.quote(other)} itself.`,
        replace(call, `(${code.text(subject)} < ${code.text(other)})`),
      );
    const message = `${code.cite(call)} takes it for granted that ${code.quote(subject)} is a class, and here it is some other value.`;
    if (error?.line === code.line(call))
      yield suspect("condition", call, message, wrap(call, `(Class === ${code.text(subject)} && `, ")"));
  }
}

/** An arity is negative when there are optional parameters, so it is not a count. */
export function* negativeArity({ code }: Scene): Suspicions {
  for (const call of code.calls("== != < > <= >= zero? positive?")) {
    const arity = [call.receiver, ...argumentsOf(call)].find((node) => isCall(node, "arity"));
    if (!arity) continue;
    const message = `${code.cite(arity)} is negative for code with optional or splat parameters, and ${code.quote(call)} decides that case the wrong way.`;
    yield suspect(
      "condition",
      call,
      message,
      ...["true", "false"].map((value) => wrap(call, `(${code.text(arity)} < 0 ? ${value} : (`, "))")),
    );
  }
}
