import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isBareName, isCall, isOnSelf, tick } from "../../syntax/code";
import { before, replace, withReceiver, wrap } from "../../syntax/edit";
import { callOf, holderOf, methodAround, parameterNames, selfAt } from "../../syntax/methods";
import { localsAt } from "../../syntax/variables";

/** A call without a receiver goes to `self`, which is not the object that has the method. */
export function* callOnWrongSelf({ code, methods, givenMethods, failedCall }: Scene): Suspicions {
  if (failedCall?.reason !== "undefined") return;
  const { name, line, receiver, isOnModule } = failedCall;
  const calls = code.calls(name).filter(isOnSelf);
  const call = calls.find((one) => code.line(one) === line);
  if (!call) return;
  const around = methodAround(code, methods, call);
  const defined = [...methods, ...givenMethods].filter((method) => method.name === name);
  const peers = calls.filter((one) => selfAt(code, one) === selfAt(code, call));
  const on = (target: string) => peers.map((one) => withReceiver(one, target));
  const inside = around?.scope instanceof nodes.BlockNode ? ", in the body of the new method," : ",";
  const start = `On line ${line}${inside} \`self\` is ${receiver}`;
  if (!isOnModule) {
    const message = `${start}. ${tick(name)} is a method of the class, and an instance does not have its class's methods.`;
    const isKnown = around?.side === "instance" && defined.length > 0 && defined.every(({ side }) => side === "class");
    yield evidentIf(
      isKnown && !localsAt(code, around.node).includes(name),
      suspect("wrong-self", call, message, on("self.class")),
    );
  } else if (defined.length > 0 && defined.every(({ side }) => side === "instance")) {
    const message = `${start}. ${tick(name)} is an instance method, so it takes an instance to call it on.`;
    yield evidentIf(
      defined.every(({ holder }) => holder instanceof nodes.ClassNode),
      suspect("wrong-self", call, message, on("new")),
    );
  }
  const owners = defined.flatMap(({ holder, side }) => (holder && side === "class" ? [holder.name] : []));
  for (const target of [...owners, ...localsAt(code, call).slice(0, 4)]) {
    const message = `${tick(name)} has no receiver on line ${line}, so it goes to \`self\`, which there is ${receiver}. That is not the object that has the method.`;
    yield suspect("wrong-self", call, message, on(target));
  }
}

const ASKS_RECEIVER =
  "local_variables instance_variables instance_variable_get instance_variable_set instance_variable_defined? remove_instance_variable methods singleton_methods singleton_class respond_to? send public_send method define_singleton_method instance_eval instance_exec class_eval extend binding instance_methods ancestors freeze";

/** Every object has these methods, so leaving out the receiver raises nothing. */
export function* forgottenReceiver({ code, methods }: Scene): Suspicions {
  for (const call of code.calls(ASKS_RECEIVER).filter(isOnSelf)) {
    const around = methodAround(code, methods, call);
    const side = selfAt(code, call);
    const start = `${code.cite(call)} goes to \`self\`, which there is`;
    if (side === "singleton") {
      const message = `${start} the singleton class, and not the object that it belongs to.`;
      yield suspect("wrong-self", call, message, withReceiver(call, "attached_object"));
    }
    if (side === "instance" && /^instance_variable/.test(call.name)) {
      const message = `${start} an instance. The variable that is meant belongs to the class.`;
      yield suspect("wrong-self", call, message, withReceiver(call, "self.class"));
    }
    const [first] = parameterNames(around?.parameters ?? null);
    if (side !== "main" && /eval|exec|define_singleton|extend|instance_variable_set/.test(call.name))
      for (const local of localsAt(code, call).slice(0, 3))
        yield suspect(
          "wrong-self",
          call,
          `${start} ${side === "class" ? "the class" : "another object"}, and not to ${tick(local)}.`,
          withReceiver(call, local),
        );
    if (side === "class" && /^instance_e/.test(call.name))
      yield suspect(
        "wrong-self",
        call,
        `${start} the class, and not to an instance of it.`,
        wrap(call, "new.tap { |_o| _o.", " }"),
      );
    if (side === "main" && first)
      yield suspect("wrong-self", call, `${start} \`main\`, and not to ${tick(first)}.`, withReceiver(call, first));
  }
}

const KERNEL_FUNCTIONS = "raise fail warn puts print p format sprintf lambda proc block_given? caller Array Integer";

/** `raise` and `puts` are methods, which a `BasicObject` lacks and any object can override. */
export function* kernelOutOfReach({ code, error }: Scene): Suspicions {
  for (const call of code.all(nodes.CallNode).filter(isOnSelf)) {
    const holder = holderOf(code, call);
    const [first] = argumentsOf(call);
    const isSent = isCall(call, "send __send__") && first instanceof nodes.SymbolNode;
    const name = isSent ? first.unescaped.value : call.name;
    if (!holder || !KERNEL_FUNCTIONS.split(" ").includes(name)) continue;
    const isBlank = /BasicObject$/.test(
      holder instanceof nodes.ClassNode && holder.superclass ? code.text(holder.superclass) : "",
    );
    const message = isBlank
      ? `A \`BasicObject\` does not have \`Kernel\`'s methods, so ${tick(name)} (line ${code.line(call)}) is itself a missing method there.`
      : `${tick(name)} (line ${code.line(call)}) is an ordinary method that is called on \`self\`. This object has another method of that name, which is found first.`;
    const isEvident =
      isBlank && error?.errorClass === "SystemStackError" && error.calls.some(({ line }) => line === code.line(call));
    yield evidentIf(isEvident, suspect("hidden-method", call, message, withReceiver(call, "::Kernel")));
  }
  const constant = /^uninitialized constant [\w:]*?(\w+)$/.exec(error?.message ?? "")?.[1];
  for (const read of code
    .all(nodes.ConstantReadNode)
    .filter((one) => one.name === constant && code.line(one) === error?.line)) {
    const top = `${code.cite(read)} is a top-level constant. Those belong to \`Object\`, which this class does not inherit from.`;
    yield suspect("variable", read, top, before(read, "::"));
    const lexical = `Ruby looks ${code.cite(read)} up from where the code is written, and not from the class of \`self\`.`;
    yield suspect("variable", read, lexical, before(read, "self::"), before(read, "self.class::"));
  }
}

/** Inside `instance_eval` and its kin, instance variables and bare calls belong to another object. */
export function* selfChangedByBlock({ code }: Scene): Suspicions {
  for (const block of code.all(nodes.BlockNode)) {
    const call = callOf(code, block);
    if (
      !call ||
      !isCall(call, "instance_eval instance_exec class_eval class_exec define_method define_singleton_method new")
    )
      continue;
    if (selfAt(code, block.body ?? block) === selfAt(code, call) && call.name === "new") continue;
    const seen = new Set<string>();
    for (const node of code.within(block.body)) {
      if (!(node instanceof nodes.InstanceVariableReadNode || node instanceof nodes.SelfNode || isBareName(node)))
        continue;
      const text = code.text(node);
      if (seen.has(text) || code.closest(node, nodes.BlockNode) !== block) continue;
      seen.add(text);
      const message = `The block that is given to ${tick(call.name)} runs with another \`self\`. So ${code.cite(node)} does not mean there what it means outside the block.`;
      const outside = node instanceof nodes.SelfNode ? "_outer" : `_outer.instance_eval { ${text} }`;
      const uses = code
        .within(block.body)
        .filter((one) => one.constructor === node.constructor && code.text(one) === text);
      yield suspect("wrong-self", node, message, [
        ...wrap(call, "(_outer = self; ", ")"),
        ...uses.map((one) => replace(one, outside)),
      ]);
    }
  }
}
