import * as nodes from "@ruby/prism/src/nodes.js";
import { type Scene, stepsOn } from "../scene";
import { evidentIf, type Suspicions, suspect } from "../suspicion";
import { argumentsOf, blockOf, contains, isCall, isLocal, isOneOf, isOnSelf, tick } from "../syntax/code";
import { before, convert, type Edit, rename, replace, wrap } from "../syntax/edit";
import { aroundBody, holderOf, methodAround, parameterNames, selfAt } from "../syntax/methods";
import { lastExpressions } from "../syntax/results";
import { bareName, closureOf, gateOf, localUses, renameUses, slotOf, type Use, variablesOf } from "../syntax/variables";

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
    const fixes = [separate(scene, uses, perClass), separate(scene, uses, () => "self")];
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
    if (user && users.length === 1) {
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

/** A local that several made methods close over is one variable for all the instances. */
export function* sharedByClosure({ code, methods }: Scene): Suspicions {
  for (const write of code.all(nodes.LocalVariableWriteNode)) {
    const around = methodAround(code, methods, write);
    if (
      write.depth === 0 ||
      around?.side !== "instance" ||
      !(around.scope instanceof nodes.BlockNode) ||
      around.scope.locals.includes(write.name)
    )
      continue;
    const uses = localUses(code, write, write.name);
    const inside = uses.filter(({ node }) => methodAround(code, methods, node)?.side === "instance");
    const message = `${tick(write.name)} (line ${code.line(write)}) is a local variable that the method's block has captured. There is only one of it, so all the instances share its value.`;
    yield suspect(
      "shared-state",
      write,
      message,
      renameUses(inside, `@_${write.name}`),
      renameUses(inside, slotOf("self", write.name).replace(/:\w+\]$/, "__method__.to_s.chomp('=')]")),
    );
  }
}

const MUTATORS =
  "<< push unshift concat []= store merge! update delete delete_if shift pop clear replace insert prepend append";

export function* sameObjectNotCopy({ code, methods }: Scene): Suspicions {
  const isReference = (node: nodes.Node) =>
    node instanceof nodes.InstanceVariableReadNode ||
    node instanceof nodes.InstanceVariableOrWriteNode ||
    node instanceof nodes.ClassVariableReadNode ||
    node instanceof nodes.ConstantReadNode ||
    isLocal(node) ||
    (node instanceof nodes.CallNode &&
      !node.block &&
      (!node.arguments_ || isCall(node, "instance_variable_get")) &&
      !isCall(node, "dup clone new size length to_s to_sym to_i first"));
  const stored = code.within().flatMap((node) => {
    if (isCall(node, "instance_variable_set") || (node instanceof nodes.CallNode && node.isAttributeWrite()))
      return argumentsOf(node).slice(-1);
    const isWrite =
      node instanceof nodes.InstanceVariableWriteNode ||
      node instanceof nodes.InstanceVariableOrWriteNode ||
      node instanceof nodes.LocalVariableWriteNode;
    return isWrite ? [node.value] : [];
  });
  const copy = "::Array === _v || ::Hash === _v || ::String === _v ? _v.dup : _v";
  for (const node of stored.filter(isReference)) {
    const message = `Line ${code.line(node)} stores the very object that ${code.quote(node)} gives, and not a copy. A change that is made through one name shows through the other.`;
    yield suspect("shared-state", node, message, convert(node, copy));
  }
  for (const { body, name, label, scope, node: definition } of methods) {
    for (const node of lastExpressions(body).filter(
      (one) => one instanceof nodes.InstanceVariableReadNode || one instanceof nodes.InstanceVariableOrWriteNode,
    )) {
      const message = `${label} hands out the very object that ${tick(node.name)} holds, so a caller who changes the result changes the original too.`;
      yield suspect("shared-state", node, message, convert(node, copy));
    }
    if (scope || !name || name.endsWith("=")) continue;
    const message = `${label} hands out the very object that ${tick(`@${name}`)} holds, so a caller who changes the result changes the original too.`;
    yield suspect("shared-state", definition, message, wrap(definition, "", `; def ${name} = @${name}.dup`));
  }
  for (const call of code
    .calls("new")
    .filter((one) => !one.block && /^(Hash|Array)$/.test(one.receiver ? code.text(one.receiver) : ""))) {
    const [first, second] = argumentsOf(call).map((one) => code.text(one));
    const isHash = code.text(call).startsWith("Hash");
    if (!first || (!isHash && !second)) continue;
    const message = isHash
      ? `${code.cite(call)} has one default object for all missing keys, and never stores it under any of them.`
      : `${code.cite(call)} works its value out once, and repeats that one object.`;
    yield suspect(
      "shared-state",
      call,
      message,
      replace(call, isHash ? `Hash.new { |_h, _k| _h[_k] = ${first} }` : `Array.new(${first}) { ${second} }`),
    );
  }
  for (const call of code.calls("*")) {
    const [count] = argumentsOf(call);
    if (!(call.receiver instanceof nodes.ArrayNode) || !count) continue;
    const message = `${code.cite(call)} works the element out once, and repeats that one result.`;
    yield suspect(
      "shared-state",
      call,
      message,
      replace(call, `(${code.text(count)}).times.flat_map { ${code.text(call.receiver)} }`),
    );
  }
}

export function* changedArgument({ code, methods }: Scene): Suspicions {
  for (const call of code.all(nodes.CallNode)) {
    const { receiver, name } = call;
    const isBang = /\w!$/.test(name);
    if (!isBang && !isOneOf(name, `${MUTATORS} extend`)) continue;
    const around = methodAround(code, methods, call);
    if (around && isLocal(receiver) && parameterNames(around.parameters).includes(receiver.name)) {
      const message = `${tick(name)} (line ${code.line(call)}) changes ${tick(receiver.name)} in place. That is the caller's own object, so the caller sees the change.`;
      yield suspect(
        "changed-argument",
        call,
        message,
        aroundBody(around, `${receiver.name} = ${receiver.name}.dup; `, ""),
      );
    } else if (
      isBang ||
      isOneOf(name, "shift pop delete concat update") ||
      (isOneOf(name, "<< push") && !closureOf(code, call))
    ) {
      const subject = receiver && !isOnSelf(call) ? code.quote(receiver) : "`self`";
      const message = `${tick(name)} (line ${code.line(call)}) changes ${subject} in place, and whatever else uses that object sees the change.`;
      yield suspect(
        "changed-argument",
        call,
        message,
        receiver ? wrap(receiver, "(", ").dup") : before(call, "dup."),
        ...(around && isOnSelf(call) ? [aroundBody(around, "dup.instance_eval { ", " }")] : []),
      );
    }
    if (isBang && !blockOf(call)?.parameters) {
      const message = `${tick(name)} (line ${code.line(call)}) changes its receiver in place, and returns \`nil\` when there is nothing to change.`;
      if (
        /^(g?sub|strip|chomp|tr|delete|upcase|downcase|capitalize|uniq|compact|flatten|select|reject|squeeze)/.test(
          name,
        )
      )
        yield suspect("return-value", call, message, rename(call, name.slice(0, -1)));
    }
  }
}
