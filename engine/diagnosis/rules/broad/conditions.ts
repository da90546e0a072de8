import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isCall, tick } from "../../syntax/code";
import { convert, rename, replace, wrap } from "../../syntax/edit";
import { aroundBody, type Method, parameterNames } from "../../syntax/methods";
import { branchesIn } from "../../syntax/results";

const NEIGHBOURS: Record<string, [other: string, fact: string][]> = {
  "<": [
    ["<=", "is false when the two sides are equal"],
    ["!=", "covers only one direction, and misses the case where the left side is greater"],
    [">", "compares the wrong way round"],
  ],
  ">": [
    [">=", "is false when the two sides are equal"],
    ["!=", "covers only one direction, and misses the case where the left side is smaller"],
    ["<", "compares the wrong way round"],
  ],
  "<=": [
    ["<", "is also true when the two sides are equal"],
    ["==", "is also true when the left side is smaller"],
    [">=", "compares the wrong way round"],
  ],
  ">=": [
    [">", "is also true when the two sides are equal"],
    ["==", "is also true when the left side is greater"],
    ["<=", "compares the wrong way round"],
  ],
  "==": [
    [">=", "is true only for exactly that value, and not for greater ones"],
    ["<=", "is true only for exactly that value, and not for smaller ones"],
  ],
  "!=": [
    ["<", "is also true when the left side is greater"],
    [">", "is also true when the left side is smaller"],
  ],
};

export function* wrongComparison({ code }: Scene): Suspicions {
  for (const call of code.calls(Object.keys(NEIGHBOURS).join(" ")))
    for (const [other, fact] of NEIGHBOURS[call.name] ?? [])
      yield suspect(
        "condition",
        call,
        `${code.cite(call)} ${fact}. That decides one of the checked cases the wrong way.`,
        // Strings have an order too, but one that is tested for equality is not meant to be greater or smaller.
        [
          rename(call, other),
          ...(call.receiver && isCall(call, "== !=") ? convert(call.receiver, "::String === _v ? nil : _v") : []),
        ],
      );
  for (const range of code.all(nodes.RangeNode).filter(({ right }) => right)) {
    const isExclusive = code.text(range.operatorLoc) === "...";
    yield suspect(
      "condition",
      range,
      `${code.cite(range)} ${isExclusive ? "leaves out" : "includes"} its end.`,
      replace(range.operatorLoc, isExclusive ? ".." : "..."),
    );
  }
}

export function* wrongCondition({ code }: Scene): Suspicions {
  for (const node of [...code.all(nodes.AndNode), ...code.all(nodes.OrNode)]) {
    const isAnd = node instanceof nodes.AndNode;
    const message = `${code.quote(node.operatorLoc)} (line ${code.line(node)}) ${isAnd ? "needs both sides to hold, where one is enough" : "is satisfied by either side, where both must hold"}.`;
    yield suspect(
      "condition",
      node,
      message,
      replace(node.operatorLoc, /\w/.test(code.text(node.operatorLoc)) ? (isAnd ? "or" : "and") : isAnd ? "||" : "&&"),
    );
    for (const [part, other] of [
      [node.left, node.right],
      [node.right, node.left],
    ] as const) {
      const extra = `${code.cite(part)} ${isAnd ? "rules out a case that should be let through" : "lets a case through that should be ruled out"}.`;
      yield suspect("condition", part, extra, replace(node, code.text(other)));
    }
  }
  for (const { predicate } of branchesIn(code)) {
    const cited = `The test ${code.cite(predicate)}`;
    yield suspect(
      "condition",
      predicate,
      `${cited} sends a case down a branch that is wrong for it. The other branch suits every case that is checked.`,
      replace(predicate, "true"),
      replace(predicate, "false"),
    );
    yield suspect(
      "condition",
      predicate,
      `${cited} is the wrong way round: each branch runs when the other should.`,
      wrap(predicate, "!(", ")"),
    );
  }
}

const OPERATIONS = [
  ["*", "multiplies", "/"],
  ["/", "divides", "*"],
  ["+", "adds", "-"],
  ["-", "subtracts", "+"],
] as const;

export function* offByOne({ code }: Scene): Suspicions {
  for (const node of code.all(nodes.IntegerNode)) {
    const outer =
      code
        .ancestors(node)
        .find((one) => !(one instanceof nodes.ArgumentsNode || one instanceof nodes.StatementsNode)) ?? node;
    const value = Number(node.value);
    yield suspect(
      "wrong-value",
      node,
      `The ${tick(code.text(node))} in ${code.cite(outer)} is off by one.`,
      replace(node, `(${value + 1})`),
      replace(node, `(${value - 1})`),
    );
  }
  for (const call of code.calls("*"))
    for (const operand of [call.receiver, ...argumentsOf(call)].filter(
      (one) => one instanceof nodes.LocalVariableReadNode,
    ))
      yield suspect(
        "wrong-value",
        operand,
        `In ${code.cite(call)}, ${code.quote(operand)} is off by one: one count starts from 0, and the other from 1.`,
        wrap(operand, "(", " - 1)"),
      );
  for (const [operator, verb, inverse] of OPERATIONS)
    for (const call of code.calls(operator))
      yield suspect(
        "wrong-value",
        call,
        `${code.cite(call)} ${verb}, and that is the wrong operation here.`,
        rename(call, inverse),
      );
}

/** Tries an early exit with the expected value, to find the kind of input that a method has no case for. */
export function* specialInput({ code, methods, failures, steps }: Scene): Suspicions {
  const expected = failures[0]?.expected.replace(/^raises ([\w:]*\w).*/, "raise($1)") ?? "";
  const callers = (method: Method) =>
    steps
      .filter(
        ({ event, frame }) => event === "call" && frame.file.kind === "main" && frame.line === code.line(method.node),
      )
      .map(({ frame }) => frame.caller?.file.kind);
  // The expected value says nothing about what a helper should return.
  for (const method of methods.filter(
    (one) => one.body && one.name !== "initialize" && !callers(one).includes("main"),
  )) {
    const names = parameterNames(method.parameters).slice(0, 2);
    const cases = names.flatMap((name) => [
      [`${name}.equal?(self)`, `${tick(name)} is the same object as \`self\``],
      [`${name}.nil?`, `${tick(name)} is \`nil\``],
      [`${name}.respond_to?(:empty?) && ${name}.empty?`, `${tick(name)} is empty`],
      [`${name} == 0`, `${tick(name)} is 0`],
    ]);
    if (method.side === "instance") cases.push(["respond_to?(:empty?) && empty? && !block_given?", "`self` is empty"]);
    for (const [test, words] of cases) {
      const message = `${method.label} goes wrong only when ${words}. That case needs different treatment from the rest.`;
      const values = words?.endsWith(" 0") ? [expected, "nil"] : [expected];
      const instead = words?.endsWith(" 0") ? [aroundBody(method, `${test?.split(" ")[0]} = 1 if ${test}; `, "")] : [];
      yield suspect(
        "condition",
        method.node,
        message,
        ...values.map((value) => aroundBody(method, `(${test}) ? (${value}) : `, "")),
        ...instead,
      );
    }
  }
}
