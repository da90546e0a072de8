import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, endOf, isConstant, isOneOf, isOnSelf, startOf, tick } from "../../syntax/code";
import { after, rename, replace, withReceiver } from "../../syntax/edit";
import { calledName, holderOf, methodAround, parameterNames, selfAt } from "../../syntax/methods";

const CORE_FAMILIES: Record<string, string[]> = {
  Integer: ["Numeric"],
  Float: ["Numeric"],
  Rational: ["Numeric"],
  Array: ["Enumerable"],
  Class: ["Module"],
};

export function* wrongClassOpened({ code, methods, failedCall, failures }: Scene): Suspicions {
  for (const opened of code.all(nodes.ClassNode).filter(({ superclass }) => !superclass)) {
    const own = methods.find(({ holder, name }) => holder === opened && name === failedCall?.name);
    const other = /^an instance of ([\w:]+)$/.exec(failedCall?.receiver ?? "")?.[1];
    const outer = holderOf(code, opened);
    if (own && outer && other === opened.name) {
      const message = `Inside ${tick(outer.name)}, line ${code.line(opened)} makes a new class, ${tick(`${outer.name}::${other}`)}. So ${own.label} is not added to the ${tick(other)} of the top level.`;
      yield suspect("wrong-side", opened, message, replace(opened.constantPath, `::${other}`));
    }
    if (own?.side === "instance" && other && other !== opened.name && failedCall?.reason === "undefined") {
      const message = `${own.label} is defined in ${tick(opened.name)}. It was called on an instance of ${tick(other)}, which does not inherit from that class.`;
      const fixes = (CORE_FAMILIES[opened.name] ?? []).map((parent) => replace(opened.constantPath, parent));
      fixes.push(after(code.root, `\nclass ::${other}\n${code.text(own.node)}\nend`));
      yield evidentIf(
        failedCall.line === null && opened.name in CORE_FAMILIES,
        suspect("wrong-side", own.node, message, ...fixes),
      );
    }
    if (opened.name !== "Object") continue;
    const message = `Line ${code.line(opened)} opens \`Object\`, which nearly everything inherits from, so objects that should not have its methods get them too.`;
    const narrower = ["Numeric", "String", "Array"].map((name) => replace(opened.constantPath, name));
    const isSeen =
      failures[0]?.expected.startsWith("raises NoMethodError") === true &&
      methods.some(({ holder, name }) => holder === opened && failures[0]?.code?.includes(`.${name}`));
    yield evidentIf(isSeen, suspect("wrong-side", opened, message, ...narrower));
  }
}

/** A subclass where its parent was to be reopened. */
export function* unusedSubclass({ code, taskSource }: Scene): Suspicions {
  for (const { name, constantPath, superclass } of code.all(nodes.ClassNode)) {
    const mentions = `${code.text(code.root)} ${taskSource}`.split(/\W+/).filter((word) => word === name);
    if (!isConstant(superclass) || mentions.length > 1) continue;
    const message = `${code.cite(constantPath)} is a new subclass that nothing uses. Its methods do not change ${code.quote(superclass)} itself.`;
    const reopened = { start: startOf(constantPath), end: startOf(superclass), text: "" };
    yield suspect("wrong-side", constantPath, message, reopened);
  }
}

export function* changesEveryObject({ code, failures }: Scene): Suspicions {
  for (const call of code.all(nodes.CallNode).filter((one) => /^(undef|remove)_method$/.test(calledName(one)))) {
    const owner = call.receiver ? code.text(call.receiver) : holderOf(code, call)?.name;
    const message = `Line ${code.line(call)} takes the method away from ${tick(owner ?? "")}, and so from every object in the program.`;
    const isSeen = argumentsOf(call).some((name) => failures[0]?.actual.includes(`'${code.text(name).slice(1)}'`));
    if (owner === "Object" || owner === "Kernel") yield evidentIf(isSeen, suspect("wrong-side", call, message));
  }
}

/** A change that was meant for one object, made to its class. */
export function* classInsteadOfObject({ code, methods, failures }: Scene): Suspicions {
  const changes =
    "define_method attr_accessor attr_reader attr_writer include prepend alias_method remove_method undef_method";
  for (const call of code.all(nodes.CallNode)) {
    const outer = code.parent(call);
    const isChanged =
      outer instanceof nodes.CallNode && `${changes} class_eval class_exec`.split(" ").includes(calledName(outer));
    const object = call.receiver && !isOnSelf(call) ? code.quote(call.receiver) : "this one object";
    const isAboutMethods =
      isChanged || !(outer instanceof nodes.CallNode) || /^(?!private_).*(method|ancestors)/.test(outer.name);
    if (call.name === "class" && call.receiver && selfAt(code, call) !== "class" && isAboutMethods) {
      const message = isChanged
        ? `${code.cite(call)} is the class that all its instances share, so ${tick(calledName(outer))} acts on that class and not on ${object} alone.`
        : `${code.cite(call)} is the class that all its instances share. It is not where the methods of ${object} alone are kept.`;
      yield suspect("wrong-side", call, message, rename(call, "singleton_class"));
    }
    if (
      call.name === "singleton_class" &&
      /method_defined|instance_method|respond_to|NoMethodError|NameError/.test(
        `${failures[0]?.code} ${failures[0]?.actual} ${failures[0]?.expected}`,
      )
    ) {
      const message = `${code.cite(call)} belongs to one object alone, and here the methods of a whole class are meant.`;
      const receiver = call.receiver ? code.text(call.receiver) : "self";
      yield suspect(
        "wrong-side",
        call,
        message,
        replace(call, `${receiver}.class`),
        replace(call, receiver),
        replace(call, `(::Module === ${receiver} ? ${receiver} : ${receiver}.singleton_class)`),
      );
    }
    if (
      !`${changes} class_eval`.split(" ").includes(calledName(call)) ||
      !(call.receiver instanceof nodes.ConstantReadNode)
    )
      continue;
    const around = methodAround(code, methods, call);
    const [parameter] = around ? parameterNames(around.parameters) : code.root.locals;
    if (!parameter || (around && around.side !== "main")) continue;
    const message = `${code.cite(call)} changes the class ${code.quote(call.receiver)}, which all its instances share, and not ${tick(parameter)} alone.`;
    yield suspect("wrong-side", call, message, withReceiver(call, `${parameter}.singleton_class`));
  }
  const [local = code.all(nodes.ConstantWriteNode)[0]?.name] = code.root.locals;
  for (const { node, holder, side, label } of methods) {
    if (!local || !holder || side !== "instance") continue;
    if (!/^(Array|String|Hash|Object)$/.test(holder.name)) continue;
    const message = `${label} is defined in ${tick(holder.name)}, so every instance gets it, and not ${tick(local)} alone.`;
    yield suspect("wrong-side", node, message, replace(holder.constantPath, `<< ${local}`));
  }
}

export function* openedTooHigh({ code }: Scene): Suspicions {
  for (const module of code.all(nodes.ModuleNode).filter(({ name }) => isOneOf(name, "Kernel Comparable"))) {
    const message = `Line ${code.line(module)} opens ${tick(module.name)}, which many classes include, so objects that should not have its methods get them too.`;
    const head = { start: startOf(module), end: endOf(module.constantPath) };
    yield suspect(
      "wrong-side",
      module,
      message,
      ...["Numeric", "String", "Array"].map((name) => ({ ...head, text: `class ${name}` })),
    );
  }
}

export function* singletonOfClass({ code, methods, failedCall }: Scene): Suspicions {
  for (const { node, name, label } of methods) {
    const owner =
      node instanceof nodes.DefNode && node.receiver
        ? node.receiver
        : code.closest(node, nodes.SingletonClassNode)?.expression;
    if (!isConstant(owner) || name !== failedCall?.name || failedCall.receiver !== `an instance of ${code.text(owner)}`)
      continue;
    yield evidentIf(
      true,
      suspect(
        "wrong-side",
        node,
        `${label} is a singleton method of the class ${code.quote(owner)} itself, so its instances do not have it.`,
      ),
    );
  }
}
