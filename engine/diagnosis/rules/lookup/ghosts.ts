import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isCall, isOnSelf, startOf, statementsOf, tick } from "../../syntax/code";
import { after, before, replace, wrap } from "../../syntax/edit";
import { aroundBody, type Method, parameterNames, supersIn } from "../../syntax/methods";
import { isBranch, lastExpressions } from "../../syntax/results";

export const methodsNamed = ({ methods }: Scene, name: string): Method[] =>
  methods.filter((method) => method.name === name);
const expectsRefusal = ({ failures }: Scene) =>
  failures.find(({ expected }) => /^raises (NoMethod|Name)Error/.test(expected));

export function* respondToDisagrees(scene: Scene): Suspicions {
  const { code, failures, givenMethods } = scene;
  const asked = failures.find((one) => /respond_to\?|\.method\(/.test(one.code ?? ""));
  const [ghost] = methodsNamed(scene, "method_missing");
  const [hook] = methodsNamed(scene, "respond_to_missing?");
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
  if (isBlank && hook && asked.actual.startsWith("raises") && methodsNamed(scene, "respond_to?").length === 0) {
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
    const isOverridden = methodsNamed(scene, "respond_to?").length > 0;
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
  for (const hook of [...methodsNamed(scene, "method_missing"), ...methodsNamed(scene, "const_missing")]) {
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
    const message = `${label} never calls \`super\`, so a name that it should not handle never gets the usual ${tick(usual)}.`;
    const fixes = [aroundBody(hook, "_result = ", "; _result.nil? ? super : _result")];
    if (isBranch(last))
      fixes.unshift(wrap(last.predicate, "((", `) ${last instanceof nodes.IfNode ? "||" : "&&"} (return super))`));
    const isSilent = refusal !== undefined && refusal === failures[0] && code.calls("raise fail", body).length === 0;
    yield evidentIf(isSilent, suspect("missing-super", node, message, ...fixes));
  }
}

/** What `method_missing` does before it defines a method happens on the first call only. */
export function* onlyOnFirstCall(scene: Scene): Suspicions {
  const { code, methods } = scene;
  for (const ghost of methodsNamed(scene, "method_missing")) {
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
  for (const hook of methodsNamed(scene, "const_missing").filter(
    ({ body }) => code.calls("const_set", body).length === 0,
  )) {
    const [name] = parameterNames(hook.parameters);
    const message = `${hook.label} returns a value, but the constant is still missing afterwards. So the hook runs again at every use.`;
    yield suspect("hook", hook.node, message, aroundBody(hook, "_value = ", `; const_set(${name}, _value)`));
  }
}
