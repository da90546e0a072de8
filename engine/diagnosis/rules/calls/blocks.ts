import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, blockOf, type Code, isCall, isOnSelf, statementsOf, tick } from "../../syntax/code";
import { argumentTexts, type Edit, rename, replace, withArguments, wrap } from "../../syntax/edit";
import { CLASS_EVALS, methodAround, parameterNames, parameterTexts, withParameters } from "../../syntax/methods";
import { statementOf } from "../../syntax/results";
import { localsAt } from "../../syntax/variables";

export function* wrongEval({ code }: Scene): Suspicions {
  for (const call of code.calls(`instance_eval instance_exec ${CLASS_EVALS}`)) {
    const where = `${tick(call.name)} (line ${code.line(call)})`;
    const [kind, form] = call.name.split("_");
    const passed = call.block instanceof nodes.BlockArgumentNode ? call.block.expression : null;
    if (kind === "instance") {
      const message = `${where} treats its receiver as one object, so a \`def\` in the block makes a singleton method. On a class or module that is not an instance method.`;
      const receiver = call.receiver ? code.text(call.receiver) : "self";
      const either = `__send__(::Module === ${receiver} ? :class_exec : :instance_exec, ${argumentTexts(code, call).join(", ")})`;
      yield suspect(
        "wrong-side",
        call,
        message,
        rename(call, `class_${form}`),
        ...(passed ? [replace(call, `${receiver}.${either}`)] : []),
      );
    } else {
      const message = `${where} is for the body of a class or module, where a \`def\` makes an instance method. Here the method is meant for the receiver itself.`;
      const receiver = call.receiver ? code.text(call.receiver) : "self";
      const either = `(::Module === ${receiver} ? ${receiver} : ${receiver}.singleton_class)`;
      yield suspect(
        "wrong-side",
        call,
        message,
        rename(call, `instance_${form}`),
        ...(call.receiver ? [replace(call.receiver, either)] : []),
      );
    }
    if (!passed) continue;
    if (form === "eval") {
      const message = `${where} passes its receiver to the block, and cannot pass any other arguments.`;
      const lists = ["", ...localsAt(code, call).map((name) => `*${name}, `)].slice(0, 5);
      const fixes = lists.map((list) => [
        rename(call, `${kind}_exec`),
        withArguments(call, [`${list}&${code.text(passed)}`]),
      ]);
      yield suspect("not-passed-on", call, message, ...fixes);
    }
    const block = code.text(passed);
    const receiver = call.receiver ? code.text(call.receiver) : "self";
    const message = `${where} always changes \`self\`, so the block loses the instance variables and methods of the place where it was written. One of the checks' blocks needs them.`;
    const fixes = [
      `${block}.call(${receiver})`,
      `(${block}.arity == 1 ? ${block}.call(${receiver}) : ${code.text(call)})`,
    ];
    yield suspect("wrong-self", call, message, ...fixes.map((text) => replace(call, text)));
  }
}

/** A block that is called keeps the `self` of the place where it was written. */
export function* blockKeepsItsSelf({ code, methods }: Scene): Suspicions {
  const callers = [...code.calls("call"), ...code.all(nodes.YieldNode)];
  for (const node of callers) {
    const around = methodAround(code, methods, node);
    const values = argumentsOf(node).map((one) => code.text(one));
    const declared = around?.parameters?.block;
    const block =
      node instanceof nodes.CallNode && node.receiver
        ? code.text(node.receiver)
        : declared
          ? code.text(declared).slice(1)
          : "_block";
    const declare =
      block === "_block" && around?.scope
        ? [withParameters(around.scope, [...parameterTexts(code, around), "&_block"])]
        : [];
    const guard = node instanceof nodes.CallNode && node.isSafeNavigation() ? `${block} && ` : "";
    const run = (method: string, list = values): Edit[] => [
      ...declare,
      replace(node, `(${guard}${method}(${[...list, `&${block}`].join(", ")}))`),
    ];
    const fixes = [run("instance_exec")];
    const assigned = code
      .all(nodes.LocalVariableWriteNode, around?.body ?? null)
      .slice(0, 2)
      .map(({ name }) => name);
    const targets =
      values.length === 1
        ? values
        : [...new Set([...parameterNames(around?.parameters ?? null).slice(0, 1), ...assigned])].filter(
            (name) => name !== block,
          );
    for (const target of targets) fixes.push(run(`${target}.instance_eval`, []), run(`${target}.class_eval`, []));
    if (values.length === 0) fixes.push(run("class_eval"));
    if (values.length === 1)
      fixes.push([...declare, ...wrap(node, `(${block}.arity == 1 ? (`, `) : ${values[0]}.instance_eval(&${block}))`)]);
    if (around?.scope instanceof nodes.BlockNode && around.node instanceof nodes.CallNode) {
      const named = argumentsOf(around.node).map((one) => code.text(one));
      fixes.push([{ ...withArguments(around.node, [...named, `&${block}`]), end: replace(around.node, "").end }]);
    }
    const message = `${code.cite(node)} runs the block with the \`self\` of the place where it was written. Its instance variables, bare calls and \`def\`s go there, and not to the object that is meant.`;
    yield suspect("wrong-self", node, message, ...fixes);
  }
}

/** A method that only wraps a block takes any arguments, where the block as its body would count them. */
export function* wrapperLosesArity({ code, methods }: Scene): Suspicions {
  for (const { node, scope, parameters, label } of methods) {
    const [only, ...rest] = statementsOf(scope?.body);
    if (!(node instanceof nodes.CallNode) || !parameters?.rest || rest.length > 0 || !isCall(only, "instance_exec"))
      continue;
    const named = argumentsOf(node).map((one) => code.text(one));
    const fix = { ...withArguments(node, [...named, code.text(only.block ?? only)]), end: replace(node, "").end };
    const message = `${label} takes any number of arguments, and hands them to a proc, which does not count them either. So a wrong count raises nothing.`;
    yield suspect("not-passed-on", node, message, fix);
  }
}

function asProc(code: Code, lambda: nodes.LambdaNode): Edit {
  const parameters = lambda.parameters instanceof nodes.BlockParametersNode ? lambda.parameters.parameters : null;
  return replace(
    lambda,
    `proc { ${parameters ? `|${code.text(parameters)}|` : ""} ${lambda.body ? code.text(lambda.body) : ""} }`,
  );
}

export function* procOrLambda({ code }: Scene): Suspicions {
  const strict = (node: nodes.Node) =>
    `The lambda on line ${code.line(node)} insists on its exact number of arguments, and \`return\` leaves only the lambda.`;
  for (const lambda of code.all(nodes.LambdaNode))
    yield suspect("confused-methods", lambda, strict(lambda), asProc(code, lambda));
  for (const call of code.calls("lambda").filter(isOnSelf))
    yield suspect("confused-methods", call, strict(call), rename(call, "proc"));
  for (const call of code.calls("proc new").filter((one) => blockOf(one) && /^(proc|Proc\.new)/.test(code.text(one)))) {
    const message = `${code.cite(call)} makes a plain proc, which is no lambda: it does not count its arguments, and \`return\` does not just leave it.`;
    yield suspect("confused-methods", call, message, { ...rename(call, "lambda"), start: call.location.startOffset });
  }
}

/** A block that is stored or returned where it should be run, or the reverse. */
export function* blockNotCalled({ code, methods }: Scene): Suspicions {
  for (const { parameters, body } of methods) {
    const name = parameters?.block instanceof nodes.BlockParameterNode ? parameters.block.name : null;
    for (const read of code.all(nodes.LocalVariableReadNode, body).filter((one) => one.name === name)) {
      const outer = code.parent(read);
      if (outer instanceof nodes.BlockArgumentNode || (outer instanceof nodes.CallNode && outer.receiver === read))
        continue;
      const message = `${code.cite(read)} is the block itself, as a \`Proc\`. Naming it does not run it.`;
      yield suspect("return-value", read, message, wrap(read, "", ".call"));
    }
  }
}

export function* noBlockGiven({ code, methods, error }: Scene): Suspicions {
  for (const { parameters, body, label } of methods) {
    const name = parameters?.block instanceof nodes.BlockParameterNode ? parameters.block.name : null;
    const read = code.all(nodes.LocalVariableReadNode, body).find((one) => one.name === name);
    const use = read ?? code.all(nodes.YieldNode, body)[0];
    if (!use || !error) continue;
    const message = read
      ? `When ${label} is called without a block, ${tick(read.name)} is \`nil\`, and line ${code.line(read)} uses it all the same.`
      : `${label} can be called without a block, and line ${code.line(use)} yields all the same.`;
    yield suspect("condition", use, message, wrap(statementOf(code, use), "(", `) if ${read?.name ?? "block_given?"}`));
  }
}
