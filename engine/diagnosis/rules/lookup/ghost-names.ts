import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, literalOf, tick } from "../../syntax/code";
import { after, before, replace, wrap } from "../../syntax/edit";
import { parameterNames } from "../../syntax/methods";
import { methodsNamed } from "./ghosts";

/** `sub` and `delete_prefix` leave a name alone if the prefix is not there, so they do not test for it. */
export function* affixNotRequired({ code, methods }: Scene): Suspicions {
  for (const call of code.calls("delete_prefix delete_suffix sub gsub chomp")) {
    const [affix] = argumentsOf(call);
    const text =
      affix instanceof nodes.RegularExpressionNode
        ? affix.unescaped.value.replace(/^(\\A|\^)|(\\z|\$)$/g, "")
        : literalOf(affix);
    if (!text || !/^[\w=?!]+$/.test(text) || !call.receiver) continue;
    const message = `${tick(call.name)} (line ${code.line(call)}) leaves a name as it is when ${tick(text)} is not there. So a name without ${tick(text)} is accepted too.`;
    const peers = code.calls(call.name).filter((one) => code.text(one) === code.text(call));
    const refuse = (one: nodes.CallNode) =>
      wrap(one.receiver ?? one, "(", `).then { |_v| _v.to_s.include?(${JSON.stringify(text)}) ? _v : "no such name" }`);
    yield suspect("condition", call, message, refuse(call), peers.flatMap(refuse));
    if (!/sub/.test(call.name)) continue;
    const anywhere = `${tick(call.name)} (line ${code.line(call)}) removes ${tick(text)} wherever it finds it, and not only at the ${/_$/.test(text) ? "start" : "end"} of the name.`;
    if (literalOf(argumentsOf(call)[1]) === "")
      yield suspect("confused-methods", call, anywhere, replace(affix ?? call, `/\\A${text}/`));
  }
  for (const { body, parameters, label } of methods.filter(({ name }) => name === "method_missing")) {
    const [name] = parameterNames(parameters);
    const tested = code.calls("start_with? end_with?", body).flatMap((call) => literalOf(argumentsOf(call)[0]) ?? []);
    const reads = code.all(nodes.LocalVariableReadNode, body).filter((read) => read.name === name);
    const [affix = /=/.test(code.text(code.root).match(/\/.*\//)?.[0] ?? "") ? "=" : ""] = tested;
    for (const read of affix ? reads.slice(1) : []) {
      const message = `In ${label}, ${tick(read.name)} still has its ${tick(affix)} where line ${code.line(read)} uses it.`;
      const strip = `.to_s.delete_prefix(${JSON.stringify(affix)}).delete_suffix(${JSON.stringify(affix)}).to_sym`;
      const sameLine = reads.filter((one) => code.line(one) === code.line(read));
      if (sameLine[0] === read)
        yield suspect(
          "wrong-value",
          read,
          message,
          after(read, strip),
          sameLine.map((one) => after(one, strip)),
        );
    }
  }
}

const INHERITED =
  "== != class method methods hash display send to_s inspect dup clone freeze frozen? nil? is_a? then tap itself extend p select print puts format open test system sleep loop rand object_id equal? instance_of?".split(
    " ",
  );

/** `method_missing` runs only for a name that lookup does not find. */
export function* foundBeforeGhost(scene: Scene): Suspicions {
  const { code, failures, givenMethods } = scene;
  const ghost = [
    ...methodsNamed(scene, "method_missing"),
    ...givenMethods.filter(({ name }) => name === "method_missing"),
  ][0];
  const holder = code.all(nodes.ClassNode).find(({ name }) => name === ghost?.holder?.name);
  if (!holder) return;
  const called = failures
    .slice(0, 3)
    .flatMap(({ code }) => code?.match(/(?<=\.)[a-z_]\w*[?!]?|==|!=|(?<=[{;] )[a-z_]+\b/g) ?? []);
  for (const name of new Set(called)) {
    if (!INHERITED.includes(name) || scene.methods.some((method) => method.name === name)) continue;
    const message = `${tick(holder.name)} inherits a method ${tick(name)}, so Ruby finds that one, and the call never reaches \`method_missing\`.`;
    const everything =
      "(instance_methods - %i[__send__ __id__ object_id respond_to? instance_eval instance_exec]).each { |_m| undef_method _m if ::Object.method_defined?(_m) }";
    yield suspect(
      "hidden-method",
      holder,
      message,
      before(holder.endKeywordLoc, `; undef_method :${name}\n`),
      before(holder.endKeywordLoc, `; ${everything}\n`),
    );
  }
}
