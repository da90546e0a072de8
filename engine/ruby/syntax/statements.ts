import type { Location } from "@ruby/prism/src/location.js";
import * as nodes from "@ruby/prism/src/nodes.js";
import { type Parse, walk } from "./parser";

export interface Deletion {
  line: number;
  lastLine: number;
  statement: string;
  /** The whole source without that statement. */
  remainder: string;
}

/** A heredoc's body and terminator lie outside its node. */
export function heredocEnd(node: nodes.Node): Location | null {
  const isString =
    node instanceof nodes.StringNode ||
    node instanceof nodes.InterpolatedStringNode ||
    node instanceof nodes.XStringNode ||
    node instanceof nodes.InterpolatedXStringNode;
  return isString && node.openingLoc?.slice().startsWith("<<") ? node.closingLoc : null;
}

/** Each way to delete one statement, at any depth. What is interpolated into a string is part of its statement. */
export function statementDeletions(parse: Parse, source: string): Deletion[] {
  const bytes = new TextEncoder().encode(source);
  const parsed = parse(bytes);
  if (!parsed || parsed.errors.length > 0) return [];

  return walk(parsed.value)
    .filter(({ parent }) => parent?.node instanceof nodes.StatementsNode)
    .filter(({ parent }) => !(parent?.parent?.node instanceof nodes.EmbeddedStatementsNode))
    .map(({ node }) => ({
      line: node.location.startLine(),
      lastLine: node.location.endLine(),
      statement: node.location.slice(),
      remainder: without(bytes, node),
    }))
    .filter(({ statement }) => statement !== "nil");
}

/** A statement on its own lines is deleted. In `x if y` or `def x = y`, it is replaced by nil. */
function without(source: Uint8Array, statement: nodes.Node): string {
  const decode = (from: number, to?: number): string => new TextDecoder().decode(source.subarray(from, to));
  const end = statement.location.endOffset();
  const before = decode(0, statement.location.startOffset);
  const after = decode(end);
  const standsAlone = /(^|[^=\s][ \t]*\n)\s*$/.test(before.slice(-500)) && /^[ \t]*(#|\r?\n|$)/.test(after);
  const heredocsEnd = Math.max(end, ...walk(statement).map(({ node }) => heredocEnd(node)?.endOffset() ?? 0));
  const rest = heredocsEnd > end ? decode(end, source.indexOf(10, end) + 1) + decode(heredocsEnd) : after;
  return before + (standsAlone ? "" : "nil") + rest;
}
