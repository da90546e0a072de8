import type { Location } from "@ruby/prism/src/location.js";
import * as nodes from "@ruby/prism/src/nodes.js";
import { CURLY_QUOTE, LOOK_ALIKE, type LookAlike } from "../look-alikes";
import { type Parse, walk } from "./parser";
import { heredocEnd } from "./statements";

const MAX_FOUND = 50;

/** What a byte of the source is part of. */
const CODE = 0;
const TEXT = 1;
/** A string in broken code that continues past its line, perhaps because it was closed with a curly quote. */
const RUNAWAY_STRING = 2;

/** The first look-alike characters in the code itself. In strings and comments, any character is allowed. */
export function findLookAlikes(parse: Parse, source: string): LookAlike[] {
  if (source.search(LOOK_ALIKE) < 0) return [];
  const encoder = new TextEncoder();
  const parts = partsOf(parse, encoder.encode(source));
  const found: LookAlike[] = [];
  let lineOffset = 0;
  for (const [index, text] of source.split("\n").entries()) {
    let offset = lineOffset;
    let scanned = 0;
    for (const { 0: character, index: column } of text.matchAll(LOOK_ALIKE)) {
      offset += encoder.encode(text.slice(scanned, column)).length;
      scanned = column;
      const isStray = parts[offset] === CODE || (parts[offset] === RUNAWAY_STRING && CURLY_QUOTE.test(character));
      // Ruby skips a byte-order mark at the very start.
      if (isStray && (offset > 0 || character !== "\ufeff"))
        found.push({ character, line: index + 1, column: column + 1 });
      if (found.length === MAX_FOUND) return found;
    }
    lineOffset += encoder.encode(text).length + 1;
  }
  return found;
}

function partsOf(parse: Parse, source: Uint8Array): Uint8Array {
  const parsed = parse(source);
  if (!parsed) return new Uint8Array();
  const parts = new Uint8Array(source.length);
  const mark = (location: Location | null | undefined, part = TEXT): void => {
    if (location) parts.fill(part, location.startOffset, location.endOffset());
  };
  for (const { location } of parsed.comments) mark(location);
  mark(parsed.dataLoc);
  for (const { node, parent } of walk(parsed.value)) {
    if (node instanceof nodes.RegularExpressionNode || node instanceof nodes.MatchLastLineNode) mark(node.contentLoc);
    if (node instanceof nodes.XStringNode) mark(node.contentLoc);
    if (node instanceof nodes.SymbolNode && node.openingLoc && node.closingLoc) mark(node.contentLoc);
    if (!(node instanceof nodes.StringNode)) continue;
    const literal = parent?.node instanceof nodes.InterpolatedStringNode ? parent.node : node;
    const runsOn = !literal.closingLoc?.length || literal.location.startLine() < literal.location.endLine();
    const isRunaway = parsed.errors.length > 0 && literal.openingLoc && runsOn && !heredocEnd(literal);
    mark(node.contentLoc, isRunaway ? RUNAWAY_STRING : TEXT);
  }
  return parts;
}
