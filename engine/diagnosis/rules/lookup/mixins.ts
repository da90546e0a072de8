import * as nodes from "@ruby/prism/src/nodes.js";
import { escapeRegExp } from "../../../escape-regexp";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, type Code, isCall, isOnSelf, type Node, tick } from "../../syntax/code";
import { after, argumentTexts, rename, replace, wrap } from "../../syntax/edit";
import { calledName, holderOf } from "../../syntax/methods";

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
