import * as nodes from "@ruby/prism/src/nodes.js";
import { type Scene, stepsOn } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, contains, isCall, isConstant, tick } from "../../syntax/code";
import { after, before, type Edit, replace, wrap } from "../../syntax/edit";
import { aroundBody, holderOf, methodAround, parameterNames, selfAt } from "../../syntax/methods";
import { lastExpressions } from "../../syntax/results";
import { bareName, gateOf, renameUses, slotOf, type Use, usesOf, variablesOf } from "../../syntax/variables";

/** Gives each owner its own copy of a variable, which starts as the first value in a class body, if there is one. */
function separate({ code, methods }: Scene, uses: Use[], ownerAt: (node: nodes.Node) => string): Edit[] {
  const initial = uses.find(({ node, value }) => value && !methodAround(code, methods, node))?.value;
  return uses.flatMap(({ node, name, nameSpan }) => {
    const slot = slotOf(ownerAt(node), name);
    const start = initial && !contains(node, initial) ? `${slot} ||= ${code.text(initial)}; ` : "";
    return [before(node, `(${start}`), replace(nameSpan, slot), ...wrap(node, "", ")").slice(1)];
  });
}

export function* sharedVariable(scene: Scene): Suspicions {
  const { code } = scene;
  const perClass = () => "(::Module === self ? self : self.class)";
  for (const [name, uses] of [...variablesOf(code, "class"), ...variablesOf(code, "global")]) {
    const write = uses.find(({ access }) => access !== "read");
    if (!write || /^\$(std|\W|\d)/.test(name)) continue;
    const holder = holderOf(code, write.node);
    const cited = `${tick(name)} (line ${code.line(write.node)})`;
    const family =
      holder instanceof nodes.ClassNode
        ? `${tick(holder.name)}, all its subclasses and all their instances`
        : "everything that uses this module";
    const message = name.startsWith("$")
      ? `${cited} is a global, so the whole program shares one value, and each user of it overwrites the others'.`
      : `${cited} is a class variable, so ${family} share${holder instanceof nodes.ClassNode ? "" : "s"} one value.`;
    const fixes = [
      separate(scene, uses, perClass),
      separate(scene, uses, () => "self"),
      renameUses(uses, `@${bareName(name)}`),
    ];
    // A subclass may be meant to fall back on its parent's value, and an instance to keep the value that it was made with.
    const reads = uses.filter(({ access }) => access === "read");
    const others = separate(
      scene,
      uses.filter((use) => !reads.includes(use)),
      perClass,
    );
    const inherited = `${perClass()}.ancestors.filter_map { |_a| ${slotOf("_a", name)} }.first`;
    fixes.push([...others, ...reads.map(({ node }) => replace(node, inherited))]);
    const writers = uses
      .filter(({ access }) => access === "write")
      .flatMap(({ node }) => stepsOn(scene, code.line(node)))
      .filter(({ self }) => self.module !== null);
    const isOverwritten = name.startsWith("@@") && new Set(writers.map(({ self }) => self.id)).size > 1;
    yield evidentIf(isOverwritten, suspect("shared-state", write.node, message, ...fixes));
    const update = uses.find(({ node, access }) => access === "update" && selfAt(code, node) === "instance");
    const read = reads.find(
      ({ node }) => selfAt(code, node) === "instance" && gateOf(code, node) !== (update && gateOf(code, update.node)),
    );
    if (!update || !read) continue;
    const latest = `Line ${code.line(read.node)} reads ${tick(name)}, which all the instances share, so each of them reports the latest value and not its own.`;
    yield suspect("shared-state", read.node, latest, [
      ...wrap(update.node, "(@_own = (", "))"),
      replace(read.node, "@_own"),
    ]);
  }
  for (const write of code.all(nodes.ConstantWriteNode)) {
    if (
      !(
        write.value instanceof nodes.ArrayNode ||
        write.value instanceof nodes.HashNode ||
        isCall(write.value, "new +@")
      )
    )
      continue;
    const reads = code.all(nodes.ConstantReadNode).filter(({ name }) => name === write.name);
    const message = `${tick(write.name)} (line ${code.line(write)}) is one object, so every class and instance that changes it sees the others' changes.`;
    const own = (ownerAt: (node: nodes.Node) => string) =>
      reads.map((read) => replace(read, `(${slotOf(ownerAt(read), write.name)} ||= ${write.name}.dup)`));
    yield suspect(
      "shared-state",
      write,
      message,
      own(perClass),
      own(() => "self"),
    );
  }
}

export function* variableOfWrongScope(scene: Scene): Suspicions {
  const { code, methods } = scene;
  for (const [name, uses] of variablesOf(code, "instance")) {
    const write = uses.find(({ access }) => access !== "read");
    const around = write && methodAround(code, methods, write.node);
    if (!write || !around) continue;
    const cited = `${tick(name)} (line ${code.line(write.node)})`;
    const users = [...new Set(uses.map(({ node }) => gateOf(code, node)))].filter(
      (gate) => !(gate instanceof nodes.DefNode && gate.name === "initialize"),
    );
    const [only] = users;
    const user = methods.find(({ node }) => node === only);
    // A method that only hands the variable out is meant to keep it.
    const results = lastExpressions(user?.body);
    const isAccessor =
      (results.includes(write.node) && !user?.parameters) ||
      uses.every(({ node, access }) => gateOf(code, node) !== only || (access === "read" && results.includes(node)));
    if (user && users.length === 1 && !isAccessor) {
      const local = `_${bareName(name)}`;
      const initial = uses.find(({ node }) => !contains(user.node, node))?.value;
      const [parameter] = parameterNames(user.parameters);
      const message =
        user.side === "main"
          ? `${cited} belongs to \`self\`, which is the same top-level object, \`main\`, in every call of ${tick(user.name ?? "")}. So all the calls share it.`
          : `${cited} belongs to the object, and outlives the call. The next call of ${tick(user.name ?? "")} starts with what this one left in it.`;
      const inside = uses.filter(({ node }) => contains(user.node, node));
      const asLocal = [
        ...aroundBody(user, `${local} = ${initial ? code.text(initial) : "nil"}; `, ""),
        ...renameUses(inside, local),
      ];
      yield suspect(user.side === "main" ? "shared-state" : "stale-state", write.node, message, asLocal);
      const keyed = `${cited} is one value for all calls of ${tick(user.name ?? "")}${user.side === "main" ? ", because it belongs to the top-level object, `main`" : ""}. What is recorded for one ${tick(parameter ?? "")} then applies to every other.`;
      if (parameter)
        yield suspect(
          "shared-state",
          write.node,
          keyed,
          renameUses(
            inside,
            slotOf(user.side === "main" ? parameter : `((@_keys ||= {})[${parameter}] ||= ::Object.new)`, name),
          ),
        );
    }
    if (around.side === "class" && around.holder instanceof nodes.ClassNode) {
      const message = `${cited} belongs to whichever class is \`self\`. Each subclass of ${tick(around.holder.name)} therefore has its own, where one is meant for them all.`;
      yield suspect("wrong-self", write.node, message, renameUses(uses, `$_${bareName(name)}`));
    }
  }
}

/** State that is kept in one place for the whole program, and read later by the objects that a method has made. */
export function* oneValueForAllResults({ code, methods }: Scene): Suspicions {
  for (const call of code.calls("new").filter((one) => one.block && code.text(one).startsWith("Class.new"))) {
    const outside = [...usesOf(code, "global"), ...usesOf(code, "class")].filter(
      ({ node, access }) => access === "write" && !code.closest(node, nodes.BlockNode),
    );
    for (const { node, name } of outside) {
      const reads = [...usesOf(code, "global", call), ...usesOf(code, "class", call)].filter(
        (use) => use.name === name,
      );
      const message = `${tick(name)} (line ${code.line(node)}) is one variable for all the classes that are made, so each call overwrites what the earlier ones use.`;
      const fix = [
        after(call, `.tap { |_c| _c.instance_variable_set(:@_own, ${name}) }`),
        ...renameUses(reads, "self.class.instance_variable_get(:@_own)"),
      ];
      yield suspect("shared-state", node, message, fix);
    }
  }
  for (const call of code.calls("extend").filter((one) => methodAround(code, methods, one))) {
    const module = code
      .all(nodes.ModuleNode)
      .find(({ name }) => argumentsOf(call).some((one) => code.text(one) === name));
    const around = methodAround(code, methods, call);
    const readers = methods.filter(({ holder, side, body }) => holder === module && side === "instance" && body);
    const [shared] = readers
      .flatMap(({ body }) => code.within(body))
      .filter(
        (node) =>
          node instanceof nodes.ClassVariableReadNode ||
          node instanceof nodes.GlobalVariableReadNode ||
          (node instanceof nodes.CallNode && isConstant(node.receiver)),
      );
    if (!module || !shared || !around) continue;
    const message = `${code.cite(shared)} is one value for every object that is extended with ${tick(module.name)}, so each of them reports what the latest call stored.`;
    const freeze = `.tap { |_o| ${module.name}.instance_methods(false).each { |_m| (_v = _o.send(_m); _o.define_singleton_method(_m) { _v }) rescue nil } }`;
    yield suspect("shared-state", shared, message, aroundBody(around, "", freeze));
  }
}
