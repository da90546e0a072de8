import * as nodes from "@ruby/prism/src/nodes.js";
import { type Parse, walk } from "../ruby/syntax/parser";
import { heredocEnd } from "../ruby/syntax/statements";

/** A top-level statement of a check that an author typed. */
export interface Statement {
  /** With the comments above and beside it, and the bodies of its heredocs. */
  source: string;
  code: string;
  /** True for an assignment, a definition or a `require` other than the last statement. It gets no claim. */
  isSetup: boolean;
}

/** What a statement is claimed to do. `result` is a claim's comment, and `printed` a string as `p` shows it. */
interface Claims {
  result: string | null;
  printed: string | null;
}

const DEFINITIONS = [
  nodes.DefNode,
  nodes.ClassNode,
  nodes.ModuleNode,
  nodes.SingletonClassNode,
  nodes.AliasMethodNode,
  nodes.UndefNode,
  nodes.MatchRequiredNode,
];

const ASSIGNMENTS = Object.entries(nodes).flatMap(([name, kind]) =>
  name.endsWith("WriteNode") && typeof kind === "function" ? [kind] : [],
);

function isSetup(node: nodes.Node): boolean {
  if (node instanceof nodes.CallNode)
    return node.isAttributeWrite() || (!node.receiver && /^(require|require_relative|include|using)$/.test(node.name));
  return [...DEFINITIONS, ...ASSIGNMENTS].some((kind) => node instanceof kind);
}

/** Splits a check into statements. Null if it is not valid Ruby. */
export function statementsOf(parse: Parse, input: string): Statement[] | null {
  const bytes = new TextEncoder().encode(input);
  const parsed = parse(bytes);
  if (!parsed || parsed.errors.length > 0) return null;
  const decode = (from: number, to: number): string => new TextDecoder().decode(bytes.subarray(from, to));
  const body: nodes.Node[] = parsed.value.statements.body;
  let from = 0;
  return body.map((node, index) => {
    const end = Math.max(
      ...walk(node).map(({ node }) => (heredocEnd(node)?.endOffset() ?? 1) - 1),
      node.location.endOffset(),
    );
    const lineEnd = bytes.indexOf(10, end);
    const to = Math.min(lineEnd < 0 ? bytes.length : lineEnd, body[index + 1]?.location.startOffset ?? bytes.length);
    const source = decode(from, to).trim();
    const code = node.location.slice();
    from = to;
    return {
      source: source.endsWith(`${code};`) ? source.slice(0, -1) : source,
      code,
      isSetup: index < body.length - 1 && isSetup(node),
    };
  });
}

/** Appends a claim to a statement, on a new line if the statement ends in a comment or a heredoc. */
export const withClaim = ({ source, code }: Statement, claim: string): string =>
  `${source}${source.endsWith(code) ? " " : "\n"}${claim}`;

/** The text of a check fence. */
export function checkSource(lines: (Statement & Claims)[]): string {
  const sources = lines.map(({ result, printed, ...statement }) => {
    const claimed = result ? withClaim(statement, result) : statement.source;
    if (!printed) return claimed;
    const isShort = claimed === statement.code && !claimed.includes("\n");
    // A statement of several lines is not indented, since that could change a string in it.
    const block = isShort ? `{ ${claimed} }` : `do\n${claimed.includes("\n") ? "" : "  "}${claimed}\nend`;
    return `printed_by.call ${block} # => ${printed}`;
  });
  return [...(lines.some(({ printed }) => printed) ? [PRINTED_BY] : []), ...sources].join("\n");
}

/** Lessons must be self-contained, so this helper is written into each check that needs it. */
const PRINTED_BY = `require "stringio"
printed_by = lambda do |&code|
  $stdout = printed = StringIO.new
  code.call
  printed.string
ensure
  $stdout = STDOUT
end`;
