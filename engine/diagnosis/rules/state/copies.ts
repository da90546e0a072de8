import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, blockOf, isCall, isLocal, isOneOf, isOnSelf, tick } from "../../syntax/code";
import { before, convert, rename, replace, wrap } from "../../syntax/edit";
import { aroundBody, methodAround, parameterNames } from "../../syntax/methods";
import { lastExpressions } from "../../syntax/results";
import { closureOf } from "../../syntax/variables";

export const MUTATORS =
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
  for (const call of code.within()) {
    const isUpdate = call instanceof nodes.IndexOrWriteNode || call instanceof nodes.IndexOperatorWriteNode;
    if (!isUpdate && !(call instanceof nodes.CallNode)) continue;
    const { receiver } = call;
    const name = isUpdate ? "[]=" : call.name;
    const isBang = /\w!$/.test(name);
    if (!isBang && !isOneOf(name, `${MUTATORS} extend`)) continue;
    const around = methodAround(code, methods, call);
    if (around && isLocal(receiver) && parameterNames(around.parameters).includes(receiver.name)) {
      const message = `${name === "[]=" ? code.quote(call) : tick(name)} (line ${code.line(call)}) changes ${tick(receiver.name)} in place. That is the caller's own object, so the caller sees the change.`;
      yield suspect(
        "changed-argument",
        call,
        message,
        aroundBody(around, `${receiver.name} = ${receiver.name}.dup; `, ""),
      );
    } else if (
      !isUpdate &&
      (isBang ||
        isOneOf(name, "shift pop delete concat update") ||
        (isOneOf(name, "<< push") && !closureOf(code, call)))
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
    if (!isUpdate && isBang && !blockOf(call)?.parameters) {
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
