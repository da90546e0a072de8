import * as nodes from "@ruby/prism/src/nodes.js";
import { type Scene, stepsOn } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { isCall, isOnSelf, type Node, tick } from "../../syntax/code";
import { replace, withReceiver, wrap } from "../../syntax/edit";
import { holderOf, methodAround, selfAt } from "../../syntax/methods";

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
      if (
        outer instanceof nodes.CallNode &&
        outer.receiver === call &&
        !outer.arguments_ &&
        scene.methods.some(({ name, side }) => name === outer.name && side === "class")
      ) {
        const message = `${code.cite(outer)} is kept by the class, so all its instances share that one object.`;
        const same = code.calls(outer.name).filter((one) => code.text(one) === code.text(outer));
        yield suspect(
          "shared-state",
          outer,
          message,
          same.flatMap((one) => wrap(one, "(@_own ||= ", ".dup)")),
        );
      }
      if (isCall(outer, "instance_eval instance_exec")) {
        const message = `${tick(outer.name)} (line ${code.line(outer)}) is called on \`self.class\`, so the block runs with the class as \`self\`. It sees the class's instance variables and methods, and not those of the instance.`;
        yield suspect("wrong-self", call, message, replace(call, "self"));
      }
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
