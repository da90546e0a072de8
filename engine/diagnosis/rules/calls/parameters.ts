import * as nodes from "@ruby/prism/src/nodes.js";
import { escapeRegExp } from "../../../escape-regexp";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, isCall, statementsOf } from "../../syntax/code";
import { after, before, replace, withArguments } from "../../syntax/edit";
import { methodAround, parameterNames, parameterTexts, supersIn, withParameters } from "../../syntax/methods";

export function* wrongParameters({ code, methods, error, failures }: Scene): Suspicions {
  const [, given, expected] =
    /^wrong number of arguments \(given (\d+), expected (\d+)/.exec(error?.message ?? "") ?? [];
  for (const method of given ? methods : []) {
    const { scope, label, node, name } = method;
    if (!scope || method.parameters?.rest || code.line(node) !== error?.line) continue;
    const texts = parameterTexts(code, method);
    const count = `${expected === "0" ? "no" : expected} argument${expected === "1" ? "" : "s"}`;
    const why =
      scope instanceof nodes.BlockNode
        ? "A block that becomes a method counts its arguments strictly."
        : /missing|included|extended|inherited|added/.test(name ?? "")
          ? "Ruby decides what a hook is given."
          : "";
    const fix =
      Number(given) > Number(expected)
        ? [...texts.filter((text) => !text.startsWith("&")), "*", ...texts.filter((text) => text.startsWith("&"))]
        : texts.map((text) => (/^\w+$/.test(text) ? `${text} = nil` : text));
    const message = `${label} takes ${count}, and is called with ${given}. ${why}`.trim();
    const isFromCheck = error?.calls.length === 1 && failures[0]?.actual.startsWith("raises ArgumentError") === true;
    const withKeywords = withParameters(scope, [...texts, "**_keywords"]);
    if (
      Number(given) === Number(expected) + 1 &&
      !texts.some((text) => /[&:*]/.test(text)) &&
      /\w: /.test(failures[0]?.code ?? "")
    )
      yield suspect(
        "not-passed-on",
        node,
        `${label} takes no keywords, so those in the call count as one argument too many.`,
        withKeywords,
      );
    yield evidentIf(
      isFromCheck && !/\w: /.test(failures[0]?.code ?? ""),
      suspect("not-passed-on", node, message, withParameters(scope, fix)),
    );
  }
  for (const node of code.all(nodes.YieldNode)) {
    const around = methodAround(code, methods, node);
    if (!(around?.scope instanceof nodes.BlockNode)) continue;
    const message = `\`yield\` (line ${code.line(node)}) is in a block, so it means the block of the \`def\` around it, and not one that is given to the new method.`;
    yield suspect("not-passed-on", node, message, [
      withParameters(around.scope, [...parameterTexts(code, around), "&_block"]),
      replace(node, `_block.call(${argumentsOf(node).map((one) => code.text(one))})`),
    ]);
  }
}

/** A value that a call should have been given, and that is in scope. */
export function* valueLeftOut({ code, methods }: Scene): Suspicions {
  for (const node of code.all(nodes.BlockArgumentNode).filter((one) => code.text(one) === "&:call")) {
    const values = parameterTexts(code, methodAround(code, methods, node) ?? { parameters: null }).filter(
      (text) => !text.startsWith("&"),
    );
    yield suspect(
      "not-passed-on",
      node,
      `\`&:call\` (line ${code.line(node)}) calls each one with no arguments.`,
      replace(node, `&->(_b) { _b.call(${values}) }`),
    );
  }
  const jumps = [...code.calls("throw call resume yield"), ...code.all(nodes.YieldNode)];
  for (const node of jumps) {
    const given = argumentsOf(node).map((one) => code.text(one));
    if (given.length > (isCall(node, "throw") ? 1 : 0)) continue;
    const names = code
      .ancestors(node)
      .flatMap((one) =>
        one instanceof nodes.BlockNode && one.parameters instanceof nodes.BlockParametersNode
          ? parameterNames(one.parameters.parameters)
          : [],
      );
    const values = [...names, ...parameterNames(methodAround(code, methods, node)?.parameters ?? null), "self"].slice(
      0,
      4,
    );
    const fixes = values.map((value) =>
      node instanceof nodes.CallNode ? withArguments(node, [...given, value]) : replace(node, `yield(${value})`),
    );
    yield suspect(
      "not-passed-on",
      node,
      `${code.cite(node)} passes no value along, so the other end gets none.`,
      ...fixes,
    );
  }
}

export function* blockNeverRun({ code, methods, taskSource, steps }: Scene): Suspicions {
  for (const { node, name, body, label, parameters } of methods) {
    if (
      !(node instanceof nodes.DefNode) ||
      !name ||
      supersIn(code, body).length + code.all(nodes.YieldNode, body).length > 0
    )
      continue;
    if (parameters?.block && code.text(body ?? node.nameLoc).includes(code.text(parameters.block).slice(1) || "&"))
      continue;
    const sources = [taskSource, ...new Set(steps.map(({ frame }) => frame.file.source))];
    const isGivenBlock = sources.some((source) =>
      new RegExp(`\\b${escapeRegExp(name)}(\\(.*\\)| [:\\w]+)? (do\\b|\\{)`).test(source),
    );
    const places = isGivenBlock ? statementsOf(body).slice(-3) : [];
    const fixes = places.flatMap((place) => [
      before(place, "yield if block_given?\n"),
      after(place, "\nyield if block_given?"),
    ]);
    yield suspect("not-passed-on", node, `${label} is given a block, and never runs it or passes it on.`, ...fixes);
  }
}
