import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../scene";
import { evidentIf, type Suspicions, suspect } from "../suspicion";
import { argumentsOf, isCall, isOnSelf, literalOf, startOf, statementsOf, tick } from "../syntax/code";
import { after, before, replace, wrap } from "../syntax/edit";
import { aroundBody, type Method, parameterNames, supersIn } from "../syntax/methods";
import { isBranch, lastExpressions } from "../syntax/results";

const named = ({ methods }: Scene, name: string): Method[] => methods.filter((method) => method.name === name);
const expectsRefusal = ({ failures }: Scene) =>
  failures.find(({ expected }) => /^raises (NoMethod|Name)Error/.test(expected));

export function* respondToDisagrees(scene: Scene): Suspicions {
  const { code, failures, givenMethods } = scene;
  const asked = failures.find((one) => /respond_to\?|\.method\(/.test(one.code ?? ""));
  const [ghost] = named(scene, "method_missing");
  const [hook] = named(scene, "respond_to_missing?");
  if (hook && lastExpressions(hook.body).every((node) => node instanceof nodes.TrueNode)) {
    const message = `${hook.label} is true for every name, even those that \`method_missing\` refuses. Ruby believes it, and so does every caller.`;
    yield evidentIf(
      asked?.expected === "false" || /'to_[a-z]+'/.test(failures[0]?.actual ?? ""),
      suspect("condition", hook.node, message),
    );
  }
  if (!asked) return;
  const isFirst = asked === failures[0];
  const isBlank = code
    .all(nodes.ClassNode)
    .some(({ superclass }) => superclass && code.text(superclass).endsWith("BasicObject"));
  if (isBlank && hook && asked.actual.startsWith("raises") && named(scene, "respond_to?").length === 0) {
    const message = `A \`BasicObject\` has no \`respond_to?\`, and it is that method which consults ${hook.label}. So the call goes to \`method_missing\` like any other.`;
    yield evidentIf(
      isFirst,
      suspect(
        "missing-method",
        hook.node,
        message,
        after(hook.node, "\ndef respond_to?(name, all = false) = respond_to_missing?(name, all)\n"),
      ),
    );
  }
  if (
    ghost &&
    !hook &&
    asked.expected !== "false" &&
    !isBlank &&
    !givenMethods.some(({ name, holder }) => name === "respond_to_missing?" && holder?.name === ghost.holder?.name)
  ) {
    const message = `${ghost.label} answers the calls, but \`respond_to?\` and \`method\` never run it. They ask \`respond_to_missing?\`, which the answer does not define.`;
    const isOverridden = named(scene, "respond_to?").length > 0;
    const isMisspelt = scene.methods.some(({ name }) => name?.startsWith("respond"));
    yield evidentIf(
      isFirst && (!isMisspelt || (isOverridden && !asked.code?.includes("respond_to?"))),
      suspect("missing-method", ghost.node, message),
    );
  }
  if (!hook) return;
  if (supersIn(code, hook.body).length === 0) {
    const message = `${hook.label} never calls \`super\`, so it hides the answers of the \`respond_to_missing?\` further up the ancestors.`;
    yield suspect("missing-super", hook.node, message, aroundBody(hook, "", " || super"));
  }
}

export function* swallowsUnknownNames(scene: Scene): Suspicions {
  const { code, failures } = scene;
  const refusal = expectsRefusal(scene);
  for (const hook of [...named(scene, "method_missing"), ...named(scene, "const_missing")]) {
    const { label, body, node } = hook;
    const hasSuper = supersIn(code, body).length > 0;
    const usual = hook.name === "const_missing" ? "NameError" : "NoMethodError";
    for (const exit of code.all(nodes.ReturnNode, body).filter((one) => supersIn(code, one).length === 0)) {
      const [value] = argumentsOf(exit);
      const message = `For a name that it does not handle, ${label} returns ${value ? code.quote(value) : "`nil`"} on line ${code.line(exit)}. Nothing is raised, and no other ${tick(hook.name ?? "")} gets its turn.`;
      yield suspect("missing-super", exit, message, replace(exit, "return super"));
    }
    for (const raise of code.calls("raise fail", body)) {
      const message = `${label} raises on line ${code.line(raise)} for a name that it does not handle. That is not Ruby's own error, and no other ${tick(hook.name ?? "")} gets its turn.`;
      if (!hasSuper) yield suspect("missing-super", raise, message, replace(raise, "return super"));
    }
    if (hasSuper) continue;
    const last = statementsOf(body).at(-1);
    const message = `${label} never calls \`super\`, so a name that it does not handle gives a value, and not the usual ${tick(usual)}.`;
    const fixes = [aroundBody(hook, "_result = ", "; _result.nil? ? super : _result")];
    if (isBranch(last))
      fixes.unshift(wrap(last.predicate, "((", `) ${last instanceof nodes.IfNode ? "||" : "&&"} (return super))`));
    const isSilent =
      refusal !== undefined &&
      refusal === failures[0] &&
      !refusal.actual.startsWith("raises") &&
      code.calls("raise fail", body).length === 0;
    yield evidentIf(isSilent, suspect("missing-super", node, message, ...fixes));
  }
}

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

/** `method_missing` runs only for a name that lookup does not find. */
export function* foundBeforeGhost(scene: Scene): Suspicions {
  const { code, failures, givenMethods } = scene;
  const ghost = [...named(scene, "method_missing"), ...givenMethods.filter(({ name }) => name === "method_missing")][0];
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

const INHERITED =
  "== != class method methods hash display send to_s inspect dup clone freeze frozen? nil? is_a? then tap itself extend p select print puts format open test system sleep loop rand object_id equal? instance_of?".split(
    " ",
  );

/** What `method_missing` does before it defines a method happens on the first call only. */
export function* onlyOnFirstCall(scene: Scene): Suspicions {
  const { code, methods } = scene;
  for (const ghost of named(scene, "method_missing")) {
    const statements = statementsOf(ghost.body);
    const made = methods.filter(({ node }) => node !== ghost.node && code.within(ghost.node).includes(node));
    const definer = statements.find(
      (one) =>
        made.some(({ node }) => code.within(one).includes(node)) ||
        code.calls("attr_accessor attr_writer", one).length > 0,
    );
    if (!definer) continue;
    const [name = "name", rest = "args"] = parameterNames(ghost.parameters);
    const last = statements.at(-1);
    if (last && !lastExpressions(last).some((node) => isCall(node, "send __send__ public_send"))) {
      const message = `${ghost.label} defines the method, but does not go on to call it. So the call that led here has no effect, and does not get its result.`;
      yield suspect("return-value", ghost.node, message, after(last, `\n__send__(${name}, *${rest})`));
    }
    for (const write of code.calls("attr_accessor attr_writer", definer).length > 0
      ? code.calls("[]=", ghost.body)
      : []) {
      const message = `Line ${code.line(write)} is in \`method_missing\`, which runs only for the first assignment. Later ones go straight to the new writer, which does not update ${code.quote(write.receiver ?? write)}.`;
      const writer = `define_singleton_method(${name}) { |*${rest}| ${code.text(write)}; instance_variable_set("@#{${name}.to_s.chop}", ${rest}[0]) }`;
      yield suspect("stale-state", write, message, before(last ?? write, `${writer}\n`));
    }
    for (const method of made) {
      const [own] = parameterNames(method.parameters);
      for (const statement of statements.filter(
        (one) => startOf(one) < startOf(definer) && code.calls("raise", one).length > 0 && own,
      )) {
        const message = `The test on line ${code.line(statement)} is in \`method_missing\`, which runs only for the first call. Later calls go straight to ${method.label}, which does not make it.`;
        yield suspect(
          "timing",
          statement,
          message,
          aroundBody(method, `->(${rest}) { ${code.text(statement)} }.(${own}); `, ""),
        );
      }
      for (const call of code.calls("warn puts", method.body).filter(isOnSelf)) {
        const message = `${tick(call.name)} (line ${code.line(call)}) is inside the new method, so it runs at every call, and not just when the method is defined.`;
        yield suspect("timing", call, message, [replace(call, "nil"), before(definer, `${code.text(call)}\n`)]);
      }
    }
  }
  for (const hook of named(scene, "const_missing").filter(({ body }) => code.calls("const_set", body).length === 0)) {
    const [name] = parameterNames(hook.parameters);
    const message = `${hook.label} returns a value, but the constant is still missing afterwards. So the hook runs again at every use.`;
    yield suspect("hook", hook.node, message, aroundBody(hook, "_value = ", `; const_set(${name}, _value)`));
  }
}
