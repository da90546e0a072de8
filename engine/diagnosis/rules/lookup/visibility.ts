import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isCall, isConstant, isOnSelf, literalOf, startOf, tick } from "../../syntax/code";
import { after, argumentTexts, before, rename, replace, withReceiver, wrap } from "../../syntax/edit";
import { holderOf, type Method, methodAround, parameterNames } from "../../syntax/methods";
import { siblingsOf } from "../../syntax/results";

const MARKERS = "private protected public";

/** The `private` or `protected` that applies to a method, or that its author expected to. */
function markerOf({ code }: Scene, { node, name, holder }: Method): nodes.CallNode | undefined {
  const named = code
    .calls(`${MARKERS} private_class_method`, holder ?? code.root)
    .findLast((call) => argumentsOf(call).some((one) => one === node || (name !== null && literalOf(one) === name)));
  const above = siblingsOf(code, node).filter((one) => startOf(one) < startOf(node));
  const marker = named ?? above.filter((one) => isCall(one, MARKERS)).findLast((call) => !call.arguments_);
  return marker?.name === "public" ? undefined : marker;
}

export function* tooHidden(scene: Scene): Suspicions {
  const { code, methods, failedCall } = scene;
  for (const method of methods) {
    const { node, name, label } = method;
    const marker = markerOf(scene, method);
    if (!marker || (!name && !marker.arguments_) || (node instanceof nodes.DefNode && node.receiver)) continue;
    const isRefused = failedCall?.name === name && failedCall.reason !== "undefined";
    const reach = marker.arguments_ ? "" : ", which applies to every method below it";
    const why = `${label} is ${marker.name === "protected" ? "protected" : "private"}, because of ${tick(marker.name)} on line ${code.line(marker)}${reach}.`;
    const isFromPeer =
      isRefused &&
      marker.name === "private" &&
      code.calls(failedCall.name).some((call) => !isOnSelf(call) && code.line(call) === failedCall.line);
    const isSent = isRefused && code.calls("public_send").some((call) => code.line(call) === failedCall.line);
    const rule = isSent
      ? `\`public_send\` (line ${failedCall.line}) calls only public methods, even from inside the class.`
      : isFromPeer
        ? `Line ${failedCall.line} calls it on another object, and a private method answers only calls on \`self\`.`
        : "Code outside the class cannot call it, and does not see it among the public methods.";
    const reveal = marker.arguments_ ? rename(marker, "public") : after(node, `; public :${name}`);
    yield evidentIf(
      isRefused,
      suspect("visibility", node, `${why} ${rule}`, ...(isFromPeer ? [rename(marker, "protected")] : []), reveal),
    );
  }
}

export function* moduleFunction({ code }: Scene): Suspicions {
  for (const call of code.calls("module_function")) {
    const message = `\`module_function\` (line ${code.line(call)}) gives the module its own copy of a method, and makes the instance method private. So whatever mixes the module in gets a private method.`;
    yield suspect("visibility", call, message, replace(call, "nil"));
  }
}

export function* hiddenForEveryone({ code, givenMethods, failedCall }: Scene): Suspicions {
  for (const call of code.calls("private protected send")) {
    const module = call.receiver ? code.text(call.receiver) : holderOf(code, call)?.name;
    const method = givenMethods.find(
      ({ name, holder }) => holder?.name === module && argumentsOf(call).some((one) => literalOf(one) === name),
    );
    if (
      !(method?.holder instanceof nodes.ModuleNode) ||
      failedCall?.name !== method.name ||
      failedCall.reason === "undefined"
    )
      continue;
    const message = `Line ${code.line(call)} changes the visibility of ${tick(failedCall.name)} in ${tick(method.holder.name)} itself, so it is hidden in every class that includes that module.`;
    yield evidentIf(true, suspect("visibility", call, message));
  }
}

export function* notHidden(scene: Scene): Suspicions {
  const { code, methods, givenMethods, failures } = scene;
  for (const method of methods) {
    const { node, name, label } = method;
    const marker = markerOf(scene, method);
    if (marker && marker.name !== "private_class_method" && node instanceof nodes.DefNode && node.receiver) {
      const message = `${tick(marker.name)} (line ${code.line(marker)}) applies only to instance methods. ${label} is a class method, and stays public.`;
      const fix = marker.arguments_
        ? rename(marker, "private_class_method")
        : after(node, `; private_class_method :${name}`);
      yield suspect("visibility", node, message, fix);
    }
  }
  for (const call of code.calls("private_class_method").filter((one) => !one.arguments_)) {
    const below = methods.filter(
      ({ node, name }) => name && siblingsOf(code, call).includes(node) && startOf(node) > startOf(call),
    );
    const message = `\`private_class_method\` (line ${code.line(call)}) is given no names, so it does nothing. Unlike \`private\`, it does not apply to the methods below it.`;
    yield suspect(
      "visibility",
      call,
      message,
      below.map(({ node, name }) => after(node, `; private_class_method :${name}`)),
    );
  }
  for (const call of code.calls("define_method").filter((one) => isOnSelf(one) && code.calls("private").length === 0)) {
    const [name] = argumentTexts(code, call);
    const others = parameterNames(methodAround(code, methods, call)?.parameters ?? null).filter((one) => one !== name);
    const message = `\`define_method\` (line ${code.line(call)}) makes a public method, even when the method that it stands for is private.`;
    yield suspect(
      "visibility",
      call,
      message,
      ...others.slice(0, 2).map((other) => wrap(call, "(", `; private(${name}) if private_method_defined?(${other}))`)),
    );
  }
  for (const call of code.calls("protected")) {
    const message = `${code.cite(call)} still lets other objects of the class call the method, and Ruby does not count it as private.`;
    yield suspect("visibility", call, message, rename(call, "private"));
  }
  const mentions = (name: string) => failures.some(({ code, actual }) => `${code} ${actual}`.includes(name));
  for (const method of methods.filter((one) => one.holder && !markerOf(scene, one))) {
    const { node, name, label, side } = method;
    if (!name || !mentions(name.replace(/=$/, ""))) continue;
    const late = siblingsOf(code, node).find(
      (one) => isCall(one, "private") && !one.arguments_ && startOf(one) > startOf(node),
    );
    const note = late ? ` \`private\` on line ${code.line(late)} applies only to the methods below it.` : "";
    const owner = node instanceof nodes.DefNode && node.receiver && side === "class" ? "singleton_class." : "";
    const peers = methods.filter((one) => one.node === node).map((one) => `:${one.name}`);
    const fixes = ["private", "protected"].map((level) => after(node, `; ${owner}send(:${level}, ${peers})`));
    yield suspect("visibility", node, `${label} is public, so code outside the class can call it.${note}`, ...fixes);
  }
  for (const call of code.calls("include").filter(isOnSelf)) {
    const holder = holderOf(code, call);
    const brought = givenMethods.filter((one) =>
      argumentsOf(call).some((module) => code.text(module) === one.holder?.name),
    );
    for (const { name } of brought.filter((one) => one.name && mentions(one.name))) {
      if (!holder || !name) continue;
      const message = `${tick(name)} comes from ${code.cite(call)}, and is still public in ${tick(holder.name)}. A bare \`private\` applies only to methods that are defined below it.`;
      yield suspect("visibility", call, message, before(holder.endKeywordLoc, `; private :${name}\n`));
    }
  }
}

export function* explicitReceiver({ code, failedCall }: Scene): Suspicions {
  for (const call of failedCall?.reason === "private" ? code.calls(failedCall.name) : []) {
    if (isOnSelf(call) || !isConstant(call.receiver) || code.line(call) !== failedCall?.line) continue;
    const message = `${code.cite(call)} names its receiver, and a private method refuses that, even when the receiver is the same object as \`self\`.`;
    yield suspect("visibility", call, message, withReceiver(call, "self"));
  }
}
