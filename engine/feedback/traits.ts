import * as nodes from "@ruby/prism/src/nodes.js";
import { toUtf8 } from "../bytes";
import { sha256Hex } from "../hash";
import { type Parse, type Visit, walk } from "../ruby/syntax/parser";

/** What some code is made of, apart from its layout and its comments. */
export interface Traits {
  /** Each construct, alone and in its place, without values or the names of variables. Hashed, since pages get some. */
  constructs: Set<string>;
  /** Equal for code with the same constructs. */
  shape: string;
  tokens: string;
}

const TOKEN = /[@$]*[\p{L}\p{N}_]+[?!]?|\|\|=?|&&=?|&\.|<<|<=>?|>=|===?|!=|=>|->|::|\*\*|\.\.\.?|\\.|\S/gu;
const SPACE = 32;

/** One result includes another if its code has the other's tokens in a row. */
export const tokensOf = (code: string): string => ` ${(code.match(TOKEN) ?? []).join(" ")} `;

const digest = (text: string): string => sha256Hex(text).slice(0, 8);

export function traitsOf(parse: Parse, source: string): Traits {
  const bytes = toUtf8(source);
  const parsed = parse(bytes);
  const constructs = parsed ? constructsIn(parsed.value) : [];
  for (const { location } of parsed?.comments ?? [])
    bytes.fill(SPACE, location.startOffset, location.startOffset + location.length);
  return {
    constructs: new Set(constructs.map(digest)),
    shape: digest(constructs.sort().join("\n")),
    tokens: tokensOf(new TextDecoder().decode(bytes)),
  };
}

/** Nodes that differ only with the way that code is written. */
const STYLE = /^(Program|Statements|Arguments|Parentheses|EmbeddedStatements|Return|\w*Parameters)Node$/;
const SCOPE = /^(Def|Class|Module|SingletonClass)Node$/;
const VARIABLE = /Variable|Parameter/;

function constructsIn(root: nodes.Node): string[] {
  const found = new Set<string>();
  /** The labels that the children of each node are found under. */
  const places = new Map<Visit | null, { parent?: string; scope?: string }>();
  for (const visit of walk(root)) {
    const { node } = visit;
    const { parent, scope } = places.get(visit.parent) ?? {};
    // A minifier renames the classes of nodes.
    const { type, name } = node.toJSON() as { type: string; name?: unknown };
    if (STYLE.test(type)) {
      places.set(visit, { parent, scope });
      continue;
    }
    const side = node instanceof nodes.DefNode && node.receiver ? "self." : "";
    const label = typeof name === "string" && !VARIABLE.test(type) ? `${type} ${side}${name}` : type.replace(/^It/, "");
    places.set(visit, SCOPE.test(type) ? { scope: label } : { parent: label, scope });
    found.add(label);
    if (parent) found.add(`${label} under ${parent}`);
    if (scope) found.add(`${label} in ${scope}`);
    for (const detail of detailsOf(node)) found.add(`${label} with ${detail}`);
  }
  return [...found];
}

function detailsOf(node: nodes.Node): string[] {
  if (node instanceof nodes.RegularExpressionNode) return tokensOf(node.unescaped.value).trim().split(" ");
  if (node instanceof nodes.CallNode) return [`${node.arguments_?.arguments_.length ?? 0} arguments`];
  return [];
}
