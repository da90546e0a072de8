import * as nodes from "@ruby/prism/src/nodes.js";
import { toUtf8 } from "../bytes";
import type { Check } from "../grading/task";
import { type Claim, comparable } from "../ruby/syntax/claims";
import { rewriteClaims } from "../ruby/syntax/instrument";
import { type Parse, walk } from "../ruby/syntax/parser";

/** What a literal is made of. Ruby's versions print some of these differently, so a test compares the values. */
const LITERAL_NODES = [
  nodes.ProgramNode,
  nodes.StatementsNode,
  nodes.ArrayNode,
  nodes.HashNode,
  nodes.AssocNode,
  nodes.RangeNode,
  nodes.StringNode,
  nodes.SymbolNode,
  nodes.IntegerNode,
  nodes.FloatNode,
  nodes.TrueNode,
  nodes.FalseNode,
  nodes.NilNode,
];

const quoted = (text: string): string => JSON.stringify(text).replace(/#(?=[{$@])/g, "\\#");

/** A regular expression's source that matches `text`, with any digits in an object's address. */
const patternOf = (text: string): string =>
  comparable(text)
    .replace(/[\\^$.*+?()[\]{}|/]|#(?=[$@])/g, "\\$&")
    .replaceAll(":0x…", ":0x\\h+");

/**
 * The checks that have claims, as a Minitest spec. Null if there are none. In a spec's blocks, unlike in a method, a
 * check can still define classes, and they get the same names.
 */
export function checksAsSpec(name: string, checks: Check[], parse: Parse): string | null {
  const examples = checks.flatMap((check) => {
    if (check.kind !== "claims") return [];
    const body = rewriteClaims(parse, check.source, (claim) => assertionOf(claim, parse));
    return `  it ${quoted(check.name)} do\n${body.replace(/^(?=.)/gm, "    ")}\n  end`;
  });
  if (examples.length === 0) return null;
  const order =
    "  # A test may use the classes that an earlier one defines.\n  i_suck_and_my_tests_are_order_dependent!";
  return `describe ${quoted(name)} do\n${[order, ...examples].join("\n\n")}\nend`;
}

function assertionOf({ expectation, code }: Claim, parse: Parse): { before: string; after: string } {
  if (expectation.kind === "raises") {
    const { errorClass, messageStart } = expectation;
    const before = `assert_raises(${errorClass}) { `;
    return messageStart
      ? { before: `assert_match(/\\A${patternOf(messageStart)}/, ${before}`, after: " }.message)" }
      : { before, after: " }" };
  }
  const { text } = expectation;
  if (!isLiteral(text, parse)) {
    const compare = text.includes(":0x") ? `assert_match(/\\A${patternOf(text)}\\z/` : `assert_equal(${quoted(text)}`;
    return { before: `${compare}, (`, after: ").inspect)" };
  }
  const before = text === "nil" ? "assert_nil(" : `assert_equal(${text}, `;
  // `a and b` and `puts 1` are not arguments without parentheses of their own.
  const isArgument = parse(toUtf8(`f(1, ${code})`))?.errors.length === 0;
  return isArgument ? { before, after: ")" } : { before: `${before}(`, after: "))" };
}

function isLiteral(text: string, parse: Parse): boolean {
  const parsed = parse(toUtf8(text));
  if (!parsed || text === "" || parsed.errors.length > 0 || parsed.comments.length > 0) return false;
  return walk(parsed.value).every(({ node }) => LITERAL_NODES.some((kind) => node instanceof kind));
}
