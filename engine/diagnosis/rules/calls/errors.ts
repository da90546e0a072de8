import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, endOf, isCall, isConstant, type Node, statementsOf, tick } from "../../syntax/code";
import { after, argumentTexts, replace, withArguments, wrap } from "../../syntax/edit";
import { callOf, methodAround } from "../../syntax/methods";

const raisedClass = (text: string): string | undefined => /^raises ([A-Z][\w:]*\w)/.exec(text)?.[1];

export function* wrongRescue({ code, failures, taskSource, error }: Scene): Suspicions {
  const wanted = failures.flatMap(({ expected }) => raisedClass(expected) ?? []);
  const named = [...new Set(taskSource.match(/\b[A-Z]\w*Error\b/g) ?? [])]
    .filter((name) => !wanted.includes(name))
    .slice(0, 3);
  for (const clause of code.all(nodes.RescueNode)) {
    const caught = clause.exceptions.map((one) => code.text(one));
    const cited = `${tick(`rescue ${caught.join(", ")}`.trim())} (line ${code.line(clause)})`;
    const catching = (list: string) => ({
      start: endOf(clause.keywordLoc),
      end: endOf(clause.exceptions.at(-1) ?? clause.keywordLoc),
      text: ` ${list}`,
    });
    if (error?.errorClass) {
      const reach =
        caught.length === 0 ? "catches only `StandardError` and its subclasses" : "catches only what it names";
      yield suspect(
        "error-handling",
        clause,
        `${cited} ${reach}, so the ${tick(error.errorClass)} gets past it.`,
        catching([...(caught.length ? caught : ["StandardError"]), error.errorClass, "ScriptError"].join(", ")),
      );
    }
    if (caught.length === 0 || caught.includes("Exception") || caught.includes("StandardError")) {
      const message = `${cited} catches every ${tick(caught.includes("Exception") ? "Exception" : "StandardError")}, including errors that should reach the caller at once.`;
      yield suspect("error-handling", clause, message, ...["StandardError, ScriptError", ...named].map(catching));
    }
    const message = `The \`rescue\` on line ${code.line(clause)} swallows the error, so the caller never sees it.`;
    const reraise = clause.statements ? after(clause.statements, "; raise") : after(clause, "; raise");
    if (wanted.length > 0 && code.calls("raise", clause).length === 0) {
      const loop = code.closest(clause, nodes.BlockNode);
      const atEnd = loop
        ? [[after(clause.statements ?? clause, "\n$_last = $!"), after(code.parent(loop) ?? loop, "\nraise $_last")]]
        : [];
      yield suspect("error-handling", clause, message, reraise, ...atEnd);
    }
  }
  for (const node of code.all(nodes.RescueModifierNode))
    yield suspect(
      "error-handling",
      node,
      `The \`rescue\` on line ${code.line(node)} swallows every \`StandardError\`, so the caller never sees it.`,
      replace(node, code.text(node.expression)),
    );
}

export function* wrongRaise({ code, failures, methods, taskSource }: Scene): Suspicions {
  const wanted = failures.flatMap(({ expected }) => raisedClass(expected) ?? [])[0];
  for (const call of code.calls("raise fail")) {
    const [first] = argumentsOf(call);
    const texts = argumentTexts(code, call);
    if (wanted && first && code.text(first) !== wanted) {
      const raised = isConstant(first)
        ? code.quote(first)
        : isCall(first, "new") && first.receiver
          ? code.quote(first.receiver)
          : "a `RuntimeError`";
      const message = `Line ${code.line(call)} raises ${raised}, where ${tick(wanted)} is expected.`;
      yield suspect(
        "error-handling",
        call,
        message,
        isConstant(first) ? replace(first, wanted) : withArguments(call, [wanted, `(${texts[0]}).to_s`]),
      );
    }
    if (/backtrace/.test(taskSource) && texts.length >= 2) {
      const message =
        texts.length === 2
          ? `The backtrace of the \`raise\` on line ${code.line(call)} starts at that line, and not at the caller's.`
          : `${tick(texts[2] ?? "")} (line ${code.line(call)}) counts frames from ${tick(methodAround(code, methods, call)?.name ?? "here")}, so the backtrace starts at the wrong call.`;
      yield suspect(
        "error-handling",
        call,
        message,
        ...[1, 2, 3].map((depth) => withArguments(call, [...texts.slice(0, 2), `caller(${depth})`])),
      );
    }
    const cleanUp = code.closest(call, nodes.EnsureNode);
    if (cleanUp) {
      const message = `The \`raise\` on line ${code.line(call)} is under \`ensure\`, so it also runs while another error is on its way out, and replaces that error.`;
      yield suspect("error-handling", call, message, wrap(call, "($! || (", "))"));
    }
  }
  for (const call of wanted || /raise|Error/.test(taskSource) ? code.calls("puts warn print") : []) {
    const message = `Line ${code.line(call)} only prints a message. Printing raises nothing, so the program carries on.`;
    if (code.closest<Node>(call, nodes.IfNode, nodes.UnlessNode))
      yield suspect("error-handling", call, message, replace(call, `raise(${wanted ?? '"failed"'})`));
  }
  for (const node of wanted
    ? code.within().filter((one) => code.text(one).startsWith(wanted) && (isConstant(one) || isCall(one, "new")))
    : []) {
    if (
      code
        .ancestors(node)
        .some(
          (outer) => isCall(outer, "raise fail new") || (outer instanceof nodes.ClassNode && outer.superclass === node),
        )
    )
      continue;
    yield suspect(
      "error-handling",
      node,
      `${code.cite(node)} is only a value here. Nothing raises it.`,
      wrap(node, "raise(", ")"),
    );
  }
}

export function* rescueOutsideLoop({ code }: Scene): Suspicions {
  for (const { statements, rescueClause } of code.all(nodes.BeginNode)) {
    const loop = code
      .all(nodes.BlockNode, statements)
      .find((block) => /^(each|map|to_h|times|select|reject)/.test(callOf(code, block)?.name ?? ""));
    if (!rescueClause || !loop?.body) continue;
    const message = `The \`rescue\` on line ${code.line(rescueClause)} is outside the loop that starts on line ${code.line(loop)}, so the first error ends the whole loop.`;
    yield suspect(
      "error-handling",
      rescueClause,
      message,
      wrap(loop.body, "begin\n", `\n${code.text(rescueClause)}\nend`),
      wrap(loop.body, "begin\n", "\nrescue\nend"),
    );
  }
}

export function* valueOfEnsure({ code }: Scene): Suspicions {
  for (const clause of code.all(nodes.EnsureNode)) {
    const last = statementsOf(clause.statements).at(-1);
    if (!last || /[=<]/.test(code.text(last))) continue;
    const message = `The value of an \`ensure\` clause is thrown away, so ${code.cite(last)} is not what the method returns.`;
    yield suspect("return-value", last, message, wrap(last, "return(", ") unless $!"));
  }
}
