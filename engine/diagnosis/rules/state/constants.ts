import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { contains, startOf, tick } from "../../syntax/code";
import { before, replace } from "../../syntax/edit";
import { holderOf, methodAround } from "../../syntax/methods";

/** A constant is found from where the code is written, so a subclass cannot override it. */
export function* constantNotOverridden({ code, methods }: Scene): Suspicions {
  for (const read of code.all(nodes.ConstantReadNode)) {
    const around = methodAround(code, methods, read);
    const other = code
      .all(nodes.ConstantWriteNode)
      .find((write) => write.name === read.name && holderOf(code, write) !== around?.holder);
    if (!around?.holder || !other) continue;
    const message = `Ruby looks ${code.cite(read)} up from where the code is written, in ${tick(around.holder.name)}. So the ${tick(read.name)} on line ${code.line(other)} is not found, whatever \`self\` is.`;
    yield suspect("variable", read, message, before(read, around.side === "class" ? "self::" : "self.class::"));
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

/** A literal that repeats what a method or a constant already says, and so does not follow it. */
export function* hardCoded({ code, methods, taskSource }: Scene): Suspicions {
  const sources = [
    ...methods.flatMap(({ name, body, parameters }) => (name && body && !parameters ? [[name, code.text(body)]] : [])),
    ...[...`${taskSource}\n${code.text(code.root)}`.matchAll(/^ *([A-Z][A-Z_]+) = (.+?)(?:\.freeze)?$/gm)].map(
      ([, name, value]) => [name, value],
    ),
  ];
  const words = (text = "") =>
    text
      .replace(/^%[wi]/, "")
      .match(/[^\s"':,[\]]+/g)
      ?.sort()
      .join() ?? text.replace(/["']/g, "");
  for (const node of [...code.all(nodes.StringNode), ...code.all(nodes.ArrayNode), ...code.all(nodes.IntegerNode)]) {
    const around = methodAround(code, methods, node);
    for (const [name = "", value] of around ? sources : []) {
      if (name === around?.name || words(value) !== words(code.text(node))) continue;
      const message = `${code.cite(node)} is written out as a fixed value, so it does not follow ${tick(name)} when that is changed or overridden.`;
      yield suspect("stale-state", node, message, replace(node, name));
    }
  }
}
