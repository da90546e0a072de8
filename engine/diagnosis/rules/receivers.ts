import * as nodes from "@ruby/prism/src/nodes.js";
import { type Scene, stepsOn } from "../scene";
import { evidentIf, type Suspicions, suspect } from "../suspicion";
import { argumentsOf, isBareName, isCall, isOnSelf, type Node, tick } from "../syntax/code";
import { before, replace, withReceiver, wrap } from "../syntax/edit";
import { callOf, holderOf, methodAround, parameterNames, selfAt } from "../syntax/methods";
import { localsAt } from "../syntax/variables";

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

export function* classOfClass(scene: Scene): Suspicions {
  const { code } = scene;
  const calls = code.calls("class").filter(({ receiver }) => receiver);
  for (const call of calls) {
    const selves = stepsOn(scene, code.line(call)).map(({ self }) => self.module !== null);
    const isInDefinition = code.closest<Node>(call, nodes.DefNode, nodes.BlockNode) instanceof nodes.DefNode;
    const outer = code.parent(call);
    if (
      isOnSelf(call) &&
      selfAt(code, call) !== "class" &&
      !(selves.includes(true) && (isInDefinition || !selves.includes(false)))
    ) {
      const message = `Line ${code.line(call)} uses the instance variables of the class, which all its instances share, and not those of the instance.`;
      if (isCall(outer, "instance_variable_get instance_variable_set"))
        yield suspect(
          "wrong-self",
          call,
          message,
          calls
            .filter((one) => isCall(code.parent(one), "instance_variable_get instance_variable_set"))
            .map((one) => replace(one, "self")),
        );
      continue;
    }
    const subject = code.text(call.receiver ?? call);
    const message = isOnSelf(call)
      ? `On line ${code.line(call)}, \`self\` is already the class, so \`self.class\` is \`Class\`.`
      : `${code.cite(call)} goes one step too far: the call after it is meant for ${tick(subject)} itself.`;
    const peers = calls.filter((one) => code.text(one) === code.text(call) && selfAt(code, one) === selfAt(code, call));
    yield suspect(
      "wrong-self",
      call,
      message,
      replace(call, subject),
      peers.map((one) => replace(one, subject)),
    );
  }
}

/** A class that names itself ignores its subclasses. One that does not gives each subclass its own state. */
export function* fixedOrFloatingClass({ code, methods, givenMethods }: Scene): Suspicions {
  for (const read of code.all(nodes.ConstantReadNode)) {
    const around = methodAround(code, methods, read);
    const holder = holderOf(code, read);
    if (!around || read.name !== holder?.name) continue;
    const message = `Line ${code.line(read)} names ${tick(read.name)} outright, so it uses ${holder instanceof nodes.ModuleNode ? "the module, whichever class" : "that class, even when a subclass"} is the one concerned.`;
    const self = around.side === "instance" ? ["self.class", "singleton_class"] : ["self"];
    const peers = code
      .all(nodes.ConstantReadNode, holder.body)
      .filter((one) => one.name === read.name && methodAround(code, methods, one));
    const everywhere = peers.map((one) => replace(one, selfAt(code, one) === "instance" ? "self.class" : "self"));
    yield suspect("wrong-self", read, message, ...self.map((text) => replace(read, text)), everywhere);
    const skips = `Line ${code.line(read)} goes straight to ${tick(read.name)}, and so skips the classes in between.`;
    if (around.side === "class") yield suspect("wrong-self", read, skips, replace(read, "superclass"));
  }
  const classMethods = [...methods, ...givenMethods].filter(({ side }) => side === "class").map(({ name }) => name);
  for (const call of code.all(nodes.CallNode)) {
    const around = methodAround(code, methods, call);
    const holder = around?.holder;
    if (!(holder instanceof nodes.ClassNode) || !around) continue;
    const isOnClass = around.side === "class" ? isOnSelf(call) : isCall(call.receiver, "class");
    if (!isOnClass || !(classMethods.includes(call.name) || /method_defined\?|instance_methods/.test(call.name)))
      continue;
    const message = `${code.cite(call)} goes to whichever class is being used. For a subclass, that is the subclass and not ${tick(holder.name)}, and the two give different answers.`;
    const peers = code
      .all(nodes.CallNode, around.body)
      .filter((one) => isOnSelf(one) && /method_defined\?|instance_methods/.test(one.name));
    yield suspect(
      "wrong-self",
      call,
      message,
      withReceiver(call, holder.name),
      peers.map((one) => withReceiver(one, holder.name)),
    );
  }
}

/** `methods` and `respond_to?` describe an object; `instance_methods` and `ancestors` describe a module's instances. */
export function* objectInsteadOfClass({ code, failedCall }: Scene): Suspicions {
  if (failedCall?.reason !== "undefined") return;
  for (const call of code.calls(failedCall.name).filter((one) => code.line(one) === failedCall.line)) {
    if (!call.receiver || isOnSelf(call) || failedCall.receiver === "nil") continue;
    const start = `On line ${failedCall.line}, ${code.quote(call.receiver)} is ${failedCall.receiver}`;
    if (failedCall.isOnModule) {
      const message = `${start}, and not an instance of it. ${tick(call.name)} is an instance method.`;
      yield suspect("wrong-side", call, message, wrap(call.receiver, "(", ").new"));
    } else {
      const message = `${start}. ${tick(call.name)} is a method of its class, and not of the object.`;
      yield suspect("wrong-side", call, message, wrap(call.receiver, "(", ").class"));
      const name = `${start}. That is only the name of a class, and ${tick(call.name)} needs the class itself.`;
      yield suspect("wrong-value", call, name, wrap(call.receiver, "::Object.const_get(", ")"));
    }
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
