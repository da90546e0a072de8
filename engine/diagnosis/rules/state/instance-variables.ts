import * as nodes from "@ruby/prism/src/nodes.js";
import { type Scene, stepsOn } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, contains, tick } from "../../syntax/code";
import { after, convert, rename, replace, wrap } from "../../syntax/edit";
import { callOf, holderOf, selfAt } from "../../syntax/methods";
import { bareName, renameUses, usesOf, variablesOf } from "../../syntax/variables";
import { mixinVerbs } from "../lookup/mixins";

/** Whose instance variables the code at a node uses, in words. */
function ownerAt(scene: Scene, node: nodes.Node): string {
  const { code } = scene;
  const holder = holderOf(code, node);
  const side = selfAt(code, node);
  if (side === "main") return "the top-level object, `main`";
  if (side === "singleton") return "the singleton class";
  if (side === "object") return "the object that the method or block runs on";
  if (!(holder instanceof nodes.ModuleNode)) return side === "class" ? "the class itself" : "an instance";
  if (side === "class") return `the module ${tick(holder.name)} itself`;
  const verbs = mixinVerbs(scene, holder.name);
  const isExtended = verbs.includes("extend") || verbs.includes("singleton");
  return isExtended ? `the object that is extended with ${tick(holder.name)}` : "an instance";
}

export function* setOnOneReadOnAnother(scene: Scene): Suspicions {
  const { code } = scene;
  for (const [name, uses] of variablesOf(code, "instance")) {
    const writes = uses.filter(({ access }) => access !== "read");
    const isSetOn = (owner: string) =>
      writes.some((use) => use.access === "write" && ownerAt(scene, use.node) === owner);
    const apart = uses.filter(
      ({ access, node }) =>
        access !== "write" && writes.some((use) => ownerAt(scene, use.node) !== ownerAt(scene, node)),
    );
    const read = apart.find(({ node }) => !isSetOn(ownerAt(scene, node))) ?? apart[0];
    const write = read && writes.find(({ node }) => ownerAt(scene, node) !== ownerAt(scene, read.node));
    if (!read || !write) continue;
    const reader = ownerAt(scene, read.node);
    const message = `Line ${code.line(write.node)} sets ${tick(name)} on ${ownerAt(scene, write.node)}, but line ${code.line(read.node)} reads it on ${reader}. Each object has its own instance variables, so those are two different variables.`;
    const reads = uses.filter(
      ({ node }) => ownerAt(scene, node) === reader && node instanceof nodes.InstanceVariableReadNode,
    );
    const fixes = [
      reads.map(({ node }) => replace(node, `self.class.instance_variable_get(:${name})`)),
      renameUses(uses, `$_${bareName(name)}`),
    ];
    const initial = write.value && !code.closest(write.node, nodes.DefNode) ? code.text(write.value) : null;
    const updates = uses.filter(({ node, access }) => access === "update" && ownerAt(scene, node) === reader);
    if (initial)
      fixes.push([
        ...reads.map(({ node }) => replace(node, `(${name} ||= ${initial})`)),
        ...updates.flatMap(({ node }) => wrap(node, `(${name} ||= ${initial}; `, ")")),
      ]);
    const steps = stepsOn(scene, code.line(read.node)).filter(({ event }) => event !== "class" && event !== "end");
    const isUnset = steps.length > 0 && steps.every(({ self }) => !self.variables.some((one) => one.name === name));
    yield evidentIf(
      isUnset && read.access === "read" && !isSetOn(reader),
      suspect("wrong-self", read.node, message, ...fixes),
    );
  }
}

/** `attr_reader` reads a variable too, on the side where it is declared. */
export function* attributeOfAnotherObject(scene: Scene): Suspicions {
  const { code, methods } = scene;
  for (const { node, name, scope, side, label } of methods) {
    const uses = usesOf(code, "instance").filter((use) => use.name === `@${name}`);
    const write = uses.find((use) => use.access !== "read" && selfAt(code, use.node) !== side);
    const classWrite = usesOf(code, "class").find((use) => use.name === `@@${name}` && use.access !== "read");
    if (!scope && classWrite && uses.length === 0) {
      const message = `Line ${code.line(classWrite.node)} sets ${tick(classWrite.name)}, but ${label} reads ${tick(`@${name}`)}. A class variable and an instance variable are two different variables.`;
      const accessors = `; def ${name} = @@${name}; def ${name}=(v); @@${name} = v; end`;
      yield suspect("variable", classWrite.node, message, after(node, accessors));
    }
    if (scope || !write) continue;
    const message = `Line ${code.line(write.node)} sets ${tick(write.name)} on ${ownerAt(scene, write.node)}, but ${label} reads the variable of ${side === "class" ? "the class" : "an instance"}. Each object has its own instance variables.`;
    const shared = `$_${name}`;
    yield suspect(
      "wrong-self",
      write.node,
      message,
      after(node, `; def ${name} = self.class.instance_variable_get(:@${name})\n`),
      [...renameUses(uses, shared), after(node, `; def ${name} = ${shared}; def ${name}=(v); ${shared} = v; end`)],
    );
  }
}

export function* writerBypassed({ code, methods, givenMethods }: Scene): Suspicions {
  for (const call of code.calls("instance_variable_set")) {
    const [name] = argumentsOf(call);
    const message = `\`instance_variable_set\` (line ${code.line(call)}) assigns the variable directly, so its writer is not called, and what that method does is skipped.`;
    if (name && !callOf(code, code.closest(call, nodes.BlockNode) ?? call)?.name.startsWith("define"))
      yield suspect("variable", call, message, [
        rename(call, "__send__"),
        ...convert(name, '"#{_v.to_s.delete("@")}="'),
      ]);
  }
  for (const { node, name, nameSpan, access } of usesOf(code, "instance")) {
    const writer = [...methods, ...givenMethods].find((one) => one.name === `${bareName(name)}=` && one.scope);
    if (access === "read" || !writer || (methods.includes(writer) && contains(writer.node, node))) continue;
    const message = `Line ${code.line(node)} assigns ${tick(name)} directly, so ${tick(writer.name ?? "")} is not called, and what that method does is skipped.`;
    yield suspect("variable", node, message, replace(nameSpan, `self.${bareName(name)}`));
  }
}
