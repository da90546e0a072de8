import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../scene";
import { evidentIf, type Suspicions, suspect } from "../suspicion";
import { argumentsOf, type Code, isCall, isOnSelf, type Node, tick } from "../syntax/code";
import { after, rename, replace, withReceiver } from "../syntax/edit";
import { calledName, holderOf, methodAround, parameterNames, selfAt } from "../syntax/methods";
import { escapeRegExp } from "../syntax/spelling";

const VERBS = ["include", "extend", "prepend"];

/** How the answer, the set-up and the checks mix a module in. `singleton` stands for a mix-in to a singleton class. */
export function mixinVerbs({ code, taskSource }: Scene, module: string): string[] {
  const source = `${code.text(code.root).replace(/^\s*#.*/gm, "")}\n${taskSource}`;
  const use = `[ (,]+(?:[\\w:]+, *)*(?:\\w*::)*${escapeRegExp(module)}\\b(?!::)`;
  const patterns = [
    ...VERBS.map((verb) => [verb, `\\b${verb}`]),
    ["singleton", "(singleton_class\\.|class << \\w+\\s+)\\w+"],
  ];
  return patterns.flatMap(([verb = "", start]) => (new RegExp(start + use).test(source) ? [verb] : []));
}

const isDefinedHere = (code: Code, module: Node | undefined): boolean =>
  module !== undefined && code.all(nodes.ModuleNode).some(({ name }) => name === code.text(module));

export function* wrongMixin({ code }: Scene): Suspicions {
  for (const call of code.all(nodes.CallNode).filter((call) => VERBS.includes(calledName(call)))) {
    const verb = calledName(call);
    const [first] = argumentsOf(call);
    const as = (other: string) => (verb === call.name || !first ? rename(call, other) : replace(first, `:${other}`));
    const target = call.receiver && !isOnSelf(call) ? code.text(call.receiver) : holderOf(code, call)?.name;
    const host = target ? tick(target) : "the class";
    const cited = code.cite(call);
    if (verb === "extend") {
      const message = `${cited} gives the module's methods to ${host} itself, and not to its instances.`;
      yield suspect("wrong-side", call, message, as("include"), as("prepend"));
      const hidden = `A module that is added with ${cited} comes after the object's own singleton methods, so one of those answers first.`;
      if (isDefinedHere(code, argumentsOf(call).at(-1)))
        yield suspect("hidden-method", call, hidden, as("singleton_class.prepend"));
      continue;
    }
    if (verb === "include") {
      const message = `With ${cited}, the module comes after ${host} in the lookup. The class's own method answers first, and the module's never runs.`;
      yield suspect("hidden-method", call, message, as("prepend"));
    } else {
      const message = `With ${cited}, the module comes before ${host} in the lookup, so its method hides the class's own.`;
      yield suspect("hidden-method", call, message, as("include"));
    }
    const message = isCall(call.receiver, "singleton_class")
      ? `${cited} gives the module's methods to that one object, and not to its instances.`
      : `${cited} is for a class's instances. The module's methods are needed by ${host} itself, which does not get them that way.`;
    const fixes = isCall(call.receiver, "singleton_class")
      ? [rename(call.receiver, "itself")]
      : [as("extend"), as("singleton_class.prepend")];
    yield suspect("wrong-side", call, message, ...fixes);
  }
}

export function* moduleNeverMixedIn(scene: Scene): Suspicions {
  const { code, methods, taskSource, failedCall } = scene;
  const classes = [...`${taskSource}\n${code.text(code.root)}`.matchAll(/^\s*class ([A-Z]\w*)/gm)].map(
    ([, name]) => name,
  );
  const receiver = /^(?:an instance of|class) ([A-Z][\w:]*)$/.exec(failedCall?.receiver ?? "")?.[1];
  for (const module of code.all(nodes.ModuleNode)) {
    const own = methods.filter(({ holder, side }) => holder === module && side === "instance");
    const isUsed = code
      .all(nodes.ConstantReadNode)
      .some((read) => read.name === module.name && read !== module.constantPath);
    if (code.calls("refine", module).length > 0 && code.calls("using").length === 0) {
      const message = `The refinements in ${tick(module.name)} (line ${code.line(module)}) are never switched on: no \`using\` names that module.`;
      yield evidentIf(
        !taskSource.includes("using"),
        suspect("hidden-method", module, message, after(module, `\nusing ${module.name}`)),
      );
      continue;
    }
    if (own.length === 0 || isUsed || mixinVerbs(scene, module.name).length > 0) continue;
    const hosts = receiver ? [receiver] : [...new Set(classes)].slice(0, 2);
    const fixes = hosts.flatMap((host) =>
      ["prepend", "extend"].map((verb) => after(code.root, `\n${host}.${verb}(${module.name})`)),
    );
    const message = `${tick(module.name)} (line ${code.line(module)}) is defined, but nothing mixes it in, so no lookup ever reaches its methods.`;
    yield evidentIf(
      own.some(({ name }) => name === failedCall?.name),
      suspect("missing-method", module, message, ...fixes),
    );
  }
}

export function* lateRefinement({ code, failedCall }: Scene): Suspicions {
  for (const call of code.calls("using")) {
    const [module] = argumentsOf(call);
    const source = code.all(nodes.ModuleNode).find(({ name }) => module && name === code.text(module));
    const message = `A refinement reaches only the calls that are written after ${code.cite(call)}, in the same scope. The call that needs it is not among them.`;
    if (source) yield suspect("timing", call, message, after(source, `\n${code.text(call)}`));
  }
  const refinements = code
    .calls("refine")
    .filter((call) => code.all(nodes.DefNode, call).some(({ name }) => name === failedCall?.name));
  const [first] = refinements;
  const refined = refinements.flatMap(argumentsOf);
  if (first && failedCall && code.calls("using").length > 0) {
    const message = `${tick(failedCall.name)} is refined only for ${refined.map((one) => code.quote(one)).join(" and ")}. It was called on ${failedCall.receiver}, which no refinement covers.`;
    yield suspect(
      "wrong-side",
      first,
      message,
      ...refined.map((one) => replace(one, "Object")),
      after(first, `\nrefine(Object) { def ${failedCall.name}(*) = false }`),
    );
  }
  for (const call of code
    .calls("refine")
    .filter((one) => argumentsOf(one).some((type) => code.text(type) === "Object"))) {
    const block = call.block ? code.text(call.block) : "";
    const message = `${code.cite(call)} is found only after the methods of the object's own class. A class that has its own method of that name still answers with it.`;
    yield suspect("hidden-method", call, message, after(call, `\nrefine(String) ${block}`));
  }
}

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
    if (own?.side === "instance" && other && other !== opened.name && failedCall?.reason === "undefined") {
      const message = `${own.label} is defined in ${tick(opened.name)}. It was called on an instance of ${tick(other)}, which does not inherit from that class.`;
      const fixes = (CORE_FAMILIES[opened.name] ?? []).map((parent) => replace(opened.constantPath, parent));
      yield evidentIf(failedCall.line === null, suspect("wrong-side", own.node, message, ...fixes));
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
    const isAboutPrivate = outer instanceof nodes.CallNode && outer.name.startsWith("private_");
    if (call.name === "class" && call.receiver && selfAt(code, call) !== "class" && !isAboutPrivate) {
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
      yield suspect("wrong-side", call, message, replace(call, `${receiver}.class`), replace(call, receiver));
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
