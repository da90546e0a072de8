import type { Root } from "hast";
import { visit } from "unist-util-visit";
import { decodeText } from "./entities";

const LONG_TEXT = /(?<=^|>)(\r\n?|\n|)([^<>]{200,})(?=<|$)/g;
const MARK = "\ufdd0";
const PLACEHOLDER = /\ufdd0(\d+);/g;

/**
 * The HTML parser goes character by character, which for a long note takes half a second. So long runs of text are
 * kept from it, and put back afterwards. They go only into text nodes, and so cannot become markup.
 */
export function parseAroundLongText(markup: string, parse: (html: string) => Root): Root {
  if (markup.includes(MARK)) return parse(markup);
  const held: string[] = [];
  // The parser drops a line break at the start of a `pre`, so it must see those.
  const tree = parse(markup.replace(LONG_TEXT, (_all, breaks, text) => `${breaks}${MARK}${held.push(text) - 1};`));
  if (held.length === 0) return tree;
  const restored = (_all: string, index: string): string =>
    decodeText(held[Number(index)] ?? "")
      .replace(/\r\n?/g, "\n")
      .replaceAll("\0", "");
  visit(tree, "text", (node) => {
    node.value = node.value.replace(PLACEHOLDER, restored);
  });
  return tree;
}
