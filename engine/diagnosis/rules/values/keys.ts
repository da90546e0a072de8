import * as nodes from "@ruby/prism/src/nodes.js";
import type { Scene } from "../../scene";
import { evidentIf, type Suspicions, suspect } from "../../suspicion";
import { argumentsOf, type Code, contains, isCall, isLocal, isOneOf, type Node, tick } from "../../syntax/code";
import { convert } from "../../syntax/edit";
import { lastExpressions } from "../../syntax/results";
import { usesOf } from "../../syntax/variables";
import { defaultBlocksIn } from "./collections";

const LOOKUPS = "[] []= fetch key? has_key? include? member? delete index dig store slice except values_at";
const COMPARISONS = "== != eql? equal? === - & |";

/** Changes only values of the one class, so an edit that helps proves what the value was. */
const conversion = (from: string, method: string): string =>
  `_c = ->(_x) { ::${from} === _x ? _x.${method} : ::Array === _x ? _x.map(&_c) : _x }; _c.(_v)`;

const DIRECTIONS = [
  {
    is: "string",
    other: "symbol",
    code: conversion("String", "to_sym"),
    not: [nodes.SymbolNode, nodes.InterpolatedSymbolNode],
    by: "to_sym",
  },
  {
    is: "symbol",
    other: "string",
    code: conversion("Symbol", "to_s"),
    not: [nodes.StringNode, nodes.InterpolatedStringNode],
    by: "to_s",
  },
];

const NEVER_TEXT = [
  nodes.IntegerNode,
  nodes.NilNode,
  nodes.TrueNode,
  nodes.FalseNode,
  nodes.RangeNode,
  nodes.RegularExpressionNode,
  nodes.SelfNode,
  nodes.SplatNode,
  nodes.KeywordHashNode,
];

interface Place {
  node: Node;
  role: "key" | "stored" | "compared" | "list" | "table";
  against: Node | null;
}

function placesIn(code: Code): Place[] {
  // A hash's default block stores whatever key it is handed, so the place to blame is the lookup that hands it over.
  const defaults = defaultBlocksIn(code);
  return code.within().flatMap((node): Place[] => {
    if (node instanceof nodes.CaseNode && node.predicate)
      return [{ node: node.predicate, role: "compared", against: node.conditions[0]?.compactChildNodes()[0] ?? null }];
    if (node instanceof nodes.HashNode && node.elements.length > 0) return [{ node, role: "table", against: null }];
    if (!(node instanceof nodes.CallNode || node instanceof nodes.IndexOrWriteNode)) return [];
    const [first] = argumentsOf(node);
    const name = node instanceof nodes.CallNode ? node.name : "[]=";
    if (!first || !node.receiver) return [];
    if (name === "[]=" && defaults.some((block) => contains(block, node))) return [];
    if (isOneOf(name, "merge merge! update") && isLocal(first)) return [{ node: first, role: "table", against: null }];
    const isStored = /=|store/.test(name) || (defaults.length > 0 && isCall(code.parent(node), "<< push"));
    if (isOneOf(name, LOOKUPS)) return [{ node: first, role: isStored ? "stored" : "key", against: node.receiver }];
    if (!isOneOf(name, COMPARISONS)) return [];
    const role = /^[-&|]$/.test(name) ? "list" : "compared";
    return [
      { node: node.receiver, role, against: first },
      { node: first, role, against: node.receiver },
    ];
  });
}

function describe(code: Code, { node, role, against }: Place, is: string, other: string): string {
  const cited = code.cite(node);
  const there = against ? code.quote(against) : "the other side";
  const rule = "A string and a symbol are never equal.";
  if (role === "stored") return `${cited} is stored as a ${is} key, but it is looked for as a ${other}. ${rule}`;
  if (role === "table") return `The keys of ${cited} are ${is}s, but they are used as ${other}s. ${rule}`;
  if (role === "list") return `${cited} holds ${is}s, and ${there} holds ${other}s. ${rule}`;
  if (role === "key") return `${cited} is a ${is}, but it is looked up among the ${other}s in ${there}. ${rule}`;
  return `${cited} is a ${is}, and it is compared with a ${other}. ${rule}`;
}

/** A conversion can also help by spoiling a match, which would prove nothing. */
function onlyIfItMatches(code: Code, { role, against }: Place, converted: string): string {
  if (!against || role === "stored" || role === "list") return converted;
  const other = `(${code.text(against)})`;
  const matches = role === "key" ? `!${other}.respond_to?(:include?) || ${other}.include?(_w)` : `${other} != _v`;
  return /\bit\b|\b_1\b/.test(other) ? converted : `_w = (${converted}); (${matches}) ? _w : _v`;
}

export function* stringOrSymbol({ code }: Scene): Suspicions {
  const places = placesIn(code).filter(
    ({ node, against }) =>
      !NEVER_TEXT.some((type) => node instanceof type || (against instanceof type && type !== nodes.SelfNode)) &&
      !isCall(node, "size length count arity"),
  );
  for (const { is, other, code: converted, not, by } of DIRECTIONS) {
    const candidates = places.filter(({ node }) => !not.some((type) => node instanceof type) && !isCall(node, by));
    for (const place of candidates) {
      const same = candidates.filter(
        ({ node, role }) => role !== "compared" && code.text(node) === code.text(place.node),
      );
      const keys = `_v.transform_keys { |_v| ${converted} }`;
      const fix = convert(place.node, place.role === "table" ? keys : onlyIfItMatches(code, place, converted));
      const everywhere =
        same.length > 1 && same[0] === place ? [same.flatMap(({ node }) => convert(node, converted))] : [];
      yield suspect("string-or-symbol", place.node, describe(code, place, is, other), fix, ...everywhere);
    }
  }
}

/** A variable that holds the wrong kind from the start, and is used in several places. */
export function* variableOfWrongKind({ code }: Scene): Suspicions {
  for (const { node, name, value } of [...usesOf(code, "local"), ...usesOf(code, "instance")]) {
    if (
      !value ||
      (!/split|scan|sub|chop|chomp|delete_|to_s|to_sym|"|\[.*[./]/.test(code.text(value)) &&
        !(isLocal(value) && name.startsWith("@")))
    )
      continue;
    for (const { is, other, code: converted } of DIRECTIONS) {
      const message = `What ${tick(name)} gets on line ${code.line(node)} is made of ${is}s, but it is used where ${other}s are needed. A string and a symbol are never equal.`;
      yield suspect("string-or-symbol", node, message, convert(value, converted));
    }
  }
}

/** The result itself has strings where the checks expect symbols, or the reverse. */
export function* resultOfWrongKind({ code, methods, failures }: Scene): Suspicions {
  const bare = (text: string) => text.replace(/[":\s]|=>/g, "");
  const [first] = failures;
  const [lister] = code.calls("instance_variables");
  if (lister && first?.actual.includes("@") && bare(first.actual).replaceAll("@", "") === bare(first.expected))
    yield evidentIf(
      true,
      suspect(
        "wrong-value",
        lister,
        `The names that \`instance_variables\` (line ${code.line(lister)}) gives still have their \`@\`.`,
      ),
    );
  const failure = failures.find(({ expected, actual }) => expected !== actual && bare(expected) === bare(actual));
  if (!failure) return;
  const hasStrings = failure.actual.split('"').length > failure.expected.split('"').length;
  const [from, to, is, other] = hasStrings
    ? ["String", "to_sym", "strings", "symbols"]
    : ["Symbol", "to_s", "symbols", "strings"];
  for (const { body, label } of methods)
    for (const node of new Set([body, ...code.all(nodes.ReturnNode, body)].flatMap(lastExpressions))) {
      const message = `${label} gives ${tick(failure.actual)}, with ${is} where ${other} are expected. A string and a symbol are never equal.`;
      const keys = `::Hash === _v ? _v.transform_keys(&:${to}) : _v`;
      yield suspect(
        "string-or-symbol",
        node,
        message,
        convert(node, conversion(from, to)),
        convert(node, keys),
        convert(node, `::Hash === _v ? _v.transform_values(&:${to}) : _v`),
      );
    }
}
