import type { Comment, ParseResult } from "@ruby/prism/src/deserialize.js";
import type { Location } from "@ruby/prism/src/location.js";
import * as nodes from "@ruby/prism/src/nodes.js";
import { concatBytes } from "../../bytes";
import { type Claim, readClaimComment } from "./claims";
import { type Parse, type Visit, walk } from "./parser";
import { heredocEnd } from "./statements";

export const HARNESS = "::RubyVM.harness";

interface Instrumented {
  /** The same lines, with each claimed expression reporting to the harness under its claim's number. */
  source: string;
  claims: Claim[];
}

interface Wrapper {
  location: Location;
  before: string;
  after: string;
}

const NOTHING_TO_CLAIM = "No expression ends on this line. Put the claim after one, or alone on the line below it.";
const NO_VALUE = "This code has no value to claim. Put the value in a variable, and claim that.";

/** Parts of the tree that are not values themselves. Their children may be. */
const NON_EXPRESSIONS = [
  nodes.ArgumentsNode,
  nodes.AssocNode,
  nodes.AssocSplatNode,
  nodes.BlockArgumentNode,
  nodes.BlockNode,
  nodes.ElseNode,
  nodes.EnsureNode,
  nodes.ImplicitNode,
  nodes.InNode,
  nodes.KeywordHashNode,
  nodes.ProgramNode,
  nodes.RescueNode,
  nodes.SplatNode,
  nodes.StatementsNode,
  nodes.WhenNode,
  nodes.ParametersNode,
  nodes.BlockParametersNode,
  nodes.RequiredParameterNode,
  nodes.ItParametersNode,
  nodes.NumberedParametersNode,
];
const JUMPS = [nodes.ReturnNode, nodes.BreakNode, nodes.NextNode];
const VALUELESS = [...JUMPS, nodes.RedoNode, nodes.RetryNode, nodes.MatchRequiredNode];

const isOneOf = (node: nodes.Node, kinds: (new (...parts: never[]) => unknown)[]): boolean =>
  kinds.some((kind) => node instanceof kind);

/** Code with a syntax error is returned unchanged, for Ruby to report. */
export function instrument(parse: Parse, source: string, firstNumber = 0): Instrumented {
  if (!/#[ \t]*(=>|raises)/.test(source)) return { source, claims: [] };
  const bytes = new TextEncoder().encode(source);
  const parsed = parse(bytes);
  if (!parsed || parsed.errors.length > 0) return { source, claims: [] };

  const placed = placeClaims(parsed, source.split("\n"), firstNumber);
  const parses = (wrappers: Wrapper[]): boolean => parse(wrap(bytes, wrappers))?.errors.length === 0;
  const wrappers = (): Wrapper[] =>
    placed.flatMap(({ claim, wrapper }) => (wrapper && claim.problem !== NO_VALUE ? [wrapper] : []));
  if (!parses(wrappers())) {
    for (const { claim, wrapper } of placed) if (wrapper && !parses([wrapper])) claim.problem = NO_VALUE;
  }
  return { source: new TextDecoder().decode(wrap(bytes, wrappers())), claims: placed.map(({ claim }) => claim) };
}

/** Puts other code around each claimed expression, in place of the claim's comment. The source must be valid. */
export function rewriteClaims(
  parse: Parse,
  source: string,
  around: (claim: Claim) => Pick<Wrapper, "before" | "after">,
): string {
  const bytes = new TextEncoder().encode(source);
  const parsed = parse(bytes);
  const lines = source.split("\n");
  const placed = parsed ? placeClaims(parsed, lines, 0) : [];
  const wrappers = placed.flatMap(({ claim, wrapper }) => (wrapper ? { ...wrapper, ...around(claim) } : []));
  const comments = new Map(placed.map(({ claim: { line, column } }) => [line - 1, lines[line - 1]?.slice(column)]));
  return new TextDecoder()
    .decode(wrap(bytes, wrappers))
    .split("\n")
    .flatMap((line, index) => {
      const comment = comments.get(index);
      return comment ? line.slice(0, -comment.length).trimEnd() || [] : line;
    })
    .join("\n");
}

function placeClaims(
  parsed: ParseResult,
  lines: string[],
  firstNumber: number,
): { claim: Claim; wrapper: Wrapper | null }[] {
  const endingOn = expressionsByLastLine(parsed.value);
  const standsAlone = ({ location }: Comment): boolean =>
    lines[location.startLine() - 1]?.slice(0, location.startCodeUnitsColumn()).trim() === "";
  const commentLines = new Set(parsed.comments.filter(standsAlone).map(({ location }) => location.startLine()));

  return parsed.comments
    .flatMap(({ location }) => {
      const read = readClaimComment(location.slice());
      return read ? [{ ...read, line: location.startLine(), column: location.startCodeUnitsColumn() }] : [];
    })
    .map((comment, index) => {
      const number = firstNumber + index;
      let line = comment.line;
      while (commentLines.has(line)) line--;
      const expression = endingOn.get(line);
      if (!expression)
        return { claim: { ...comment, code: "", codeLine: comment.line, problem: NOTHING_TO_CLAIM }, wrapper: null };
      const wrapper =
        comment.expectation.kind === "value" ? valueWrapper(expression, number) : raisesWrapper(expression, number);
      return { claim: { ...comment, code: wrapper.location.slice(), codeLine: wrapper.location.startLine() }, wrapper };
    });
}

/** For each line, the outermost of the expressions that end last on it. */
function expressionsByLastLine(root: nodes.Node): Map<number, Visit> {
  const endingOn = new Map<number, Visit>();
  const visits = walk(root);
  for (const visit of visits) {
    if (!isExpression(visit)) continue;
    const { location } = visit.node;
    const best = endingOn.get(location.endLine());
    if (!best || location.endOffset() > best.node.location.endOffset()) endingOn.set(location.endLine(), visit);
  }
  // A claim under a heredoc's terminator is about the line that opened the heredoc.
  for (const { node } of visits) {
    const terminator = heredocEnd(node);
    const opener = terminator && endingOn.get(node.location.endLine());
    if (terminator && opener) endingOn.set(terminator.startLine(), opener);
  }
  return endingOn;
}

function isExpression({ node, parent }: Visit): boolean {
  if (isOneOf(node, NON_EXPRESSIONS)) return false;
  // The implicit `begin` of a method or block with a rescue, and an `elsif`, belong to their parent.
  if (node instanceof nodes.BeginNode && !node.beginKeywordLoc) return false;
  return !(parent?.node instanceof nodes.IfNode && parent.node.subsequent === node);
}

function valueWrapper({ node }: Visit, number: number): Wrapper {
  const jumpValues = isOneOf(node, JUMPS) ? node.compactChildNodes()[0]?.compactChildNodes() : undefined;
  const { location } = (jumpValues?.length === 1 && jumpValues[0]) || node;
  return { location, before: `${HARNESS}.value("${number}", (`, after: "))" };
}

function raisesWrapper(expression: Visit, number: number): Wrapper {
  let statement = expression;
  while (statement.parent && !(statement.parent.node instanceof nodes.StatementsNode)) statement = statement.parent;
  const [before, after] = isOneOf(statement.node, VALUELESS)
    ? ["", `; ${HARNESS}.value("${number}", nil)`]
    : [`${HARNESS}.value("${number}", (`, "))"];
  return {
    location: statement.node.location,
    before: `begin; ${before}`,
    after: `${after}; rescue ::Exception; ${HARNESS}.raised("${number}", $!); end`,
  };
}

function wrap(source: Uint8Array, wrappers: Wrapper[]): Uint8Array {
  const outerFirst = wrappers.toSorted((a, b) => b.location.length - a.location.length);
  const insertions = [
    ...outerFirst.toReversed().map(({ location, after }) => ({ offset: location.endOffset(), text: after })),
    ...outerFirst.map(({ location, before }) => ({ offset: location.startOffset, text: before })),
  ].sort((a, b) => a.offset - b.offset);

  const parts: Uint8Array[] = [];
  let copied = 0;
  for (const { offset, text } of insertions) {
    parts.push(source.subarray(copied, offset), new TextEncoder().encode(text));
    copied = offset;
  }
  return concatBytes([...parts, source.subarray(copied)]);
}
