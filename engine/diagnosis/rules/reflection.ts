import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../scene";
import { evidentIf, type Suspicions, suspect } from "../suspicion";
import { argumentsOf, isCall, isConstant, isOnSelf, tick } from "../syntax/code";
import { argumentTexts, rename, replace, withArguments, withReceiver, wrap } from "../syntax/edit";

const LISTS =
  "instance_methods public_instance_methods private_instance_methods protected_instance_methods methods public_methods private_methods singleton_methods constants";
const TESTS = "method_defined? public_method_defined? private_method_defined? const_defined? const_get";

export function* inheritedOrOwn({ code }: Scene): Suspicions {
  const calls = code.calls(`${LISTS} ${TESTS}`);
  const isOwnOnly = (call: nodes.CallNode) => argumentsOf(call).at(-1) instanceof nodes.FalseNode;
  const flip = (call: nodes.CallNode) =>
    withArguments(
      call,
      isOwnOnly(call) ? argumentTexts(code, call).slice(0, -1) : [...argumentTexts(code, call), "false"],
    );
  for (const call of calls) {
    const what = call.name.includes("const") ? "constants" : "methods";
    const message = isOwnOnly(call)
      ? `With \`false\`, ${tick(call.name)} (line ${code.line(call)}) leaves out inherited ${what}, and those count here too.`
      : `${tick(call.name)} (line ${code.line(call)}) takes in inherited ${what} too, and not only those that its receiver holds itself.`;
    yield suspect(
      "confused-methods",
      call,
      message,
      flip(call),
      calls.filter((one) => isOwnOnly(one) === isOwnOnly(call)).map(flip),
    );
  }
}

export function* privateLeftOut({ code }: Scene): Suspicions {
  const questions = code.calls("respond_to?");
  const withPrivate = (call: nodes.CallNode) => argumentsOf(call).length > 1;
  const flip = (call: nodes.CallNode) =>
    withArguments(
      call,
      withPrivate(call) ? argumentTexts(code, call).slice(0, 1) : [...argumentTexts(code, call), "true"],
    );
  for (const call of questions) {
    const message = withPrivate(call)
      ? `With a second argument, ${code.cite(call)} is true for private methods too.`
      : `${code.cite(call)} is false for a private method, and those count here too.`;
    const all = questions.filter((one) => withPrivate(one) === withPrivate(call)).map(flip);
    yield suspect("visibility", call, message, flip(call), all, [
      ...all,
      ...code.calls("public_send").map((one) => rename(one, "__send__")),
    ]);
    if (!call.receiver || isOnSelf(call)) continue;
    const own = `${code.cite(call)} asks the object, which also answers for its own singleton methods. It says nothing about what the class defines.`;
    yield suspect("wrong-side", call, own, rename(call, "class.public_method_defined?"));
  }
  for (const call of code.calls(
    "instance_methods public_instance_methods methods public_methods method_defined? public_method_defined?",
  )) {
    const receiver = call.receiver ? `${code.text(call.receiver)}.` : "";
    const hidden = `${receiver}private_${call.name.replace(/^public_/, "")}(${argumentTexts(code, call)})`;
    const message = `${tick(call.name)} (line ${code.line(call)}) leaves out private methods, and those count here too.`;
    yield suspect(
      "visibility",
      call,
      message,
      wrap(call, "((", `) ${call.name.endsWith("?") ? "||" : "+"} ${hidden})`),
    );
  }
}

export function* privateCounted({ code }: Scene): Suspicions {
  for (const call of code.calls("private_method_defined? private_instance_methods private_methods")) {
    const message = `${tick(call.name)} (line ${code.line(call)}) brings in private methods, and those should not count here.`;
    yield suspect("visibility", call, message, replace(call, call.name.endsWith("?") ? "false" : "[]"));
  }
}

export function* wrongTypeTest({ code, error }: Scene): Suspicions {
  for (const call of code.calls("is_a? kind_of? instance_of? ===")) {
    const [argument] = argumentsOf(call);
    const [value, type] = call.name === "===" ? [argument, call.receiver] : [call.receiver, argument];
    if (!value || !isConstant(type)) continue;
    const [subject, name] = [code.text(value), code.text(type)];
    const as = (text: string) => replace(call, `(${text})`);
    const cited = code.cite(call);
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

export function* incompleteLookup({ code, failures }: Scene): Suspicions {
  for (const call of code.calls("superclass")) {
    const write = code.parent(call);
    if (write instanceof nodes.LocalVariableWriteNode) {
      const message = `${code.cite(call)} steps from class to class, so it skips the modules that are included or prepended.`;
      const first = code.all(nodes.LocalVariableWriteNode).find(({ name }) => name === write.name) ?? write;
      yield suspect("confused-methods", call, message, [
        ...wrap(first.value, "(_chain = (", ").ancestors.dup).shift"),
        replace(call, "_chain.shift"),
      ]);
    }
    if (write instanceof nodes.CallNode && write.receiver === call) {
      const isPastTop = failures.some(({ actual }) => actual.includes(`'${write.name}' for class Object`));
      const message = `${code.cite(write)} goes on upwards with nothing to stop it, and reaches \`Object\`, which has no ${tick(write.name)}.`;
      if (isPastTop)
        yield evidentIf(
          true,
          suspect(
            "condition",
            write,
            message,
            wrap(write, `(${code.text(call)}.respond_to?(:${write.name}) ? `, " : nil)"),
          ),
        );
    }
  }
  for (const call of code.calls("ancestors")) {
    const message = `${code.cite(call)} lists the nearest first and the oldest last. As the list is used here, the wrong end of it wins.`;
    yield suspect("wrong-value", call, message, wrap(call, "", ".reverse"));
  }
  for (const call of code
    .calls("instance_variable_set")
    .filter((one) => argumentsOf(one)[1] instanceof nodes.NilNode)) {
    const message = `Line ${code.line(call)} sets the variable to \`nil\`, which does not remove it. The object still has it.`;
    yield suspect("confused-methods", call, message, [
      rename(call, "remove_instance_variable"),
      withArguments(call, argumentTexts(code, call).slice(0, 1)),
    ]);
  }
  for (const call of code.calls("const_get")) {
    const [first] = failures;
    const message = `${tick(call.name)} (line ${code.line(call)}) finds any constant in the program, such as ${tick(first?.actual ?? "")}. Nothing limits it to the ones that are meant.`;
    if (first?.expected.startsWith("raises") && /^[A-Z][\w:]*$/.test(first.actual))
      yield evidentIf(true, suspect("condition", call, message));
  }
  for (const call of code.calls("gets").filter(({ receiver }) => !receiver)) {
    const message = `A bare \`gets\` (line ${code.line(call)}) reads from the files that are named in \`ARGV\`, if there are any, and not from standard input.`;
    yield suspect("confused-methods", call, message, withReceiver(call, "$stdin"));
  }
  for (const read of code.all(nodes.ConstantReadNode).filter(({ name }) => /^STD(IN|OUT|ERR)$/.test(name))) {
    const global = `$${read.name.toLowerCase()}`;
    yield suspect(
      "confused-methods",
      read,
      `${code.cite(read)} is always the original stream, whatever ${tick(global)} has been set to.`,
      replace(read, global),
    );
  }
}
