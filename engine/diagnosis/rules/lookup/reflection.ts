import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isOnSelf, tick } from "../../syntax/code";
import { argumentTexts, rename, replace, withArguments, wrap } from "../../syntax/edit";
import { methodAround } from "../../syntax/methods";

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

export function* incompleteLookup({ code, methods, failures }: Scene): Suspicions {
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
      const own = methodAround(code, methods, call)?.name;
      if (own && own !== write.name) {
        const step = `${code.cite(write)} looks only one step up, so what the parent itself inherits is missed.`;
        yield suspect(
          "condition",
          write,
          step,
          replace(write, `(${code.text(call)}.${own} if ${code.text(call)}.respond_to?(:${own}))`),
        );
      }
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
}

export function* looseReflection({ code, failures }: Scene): Suspicions {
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
}
