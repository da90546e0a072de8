import type { Root } from "hast";
import { visit } from "unist-util-visit";
import { decodeText } from "./entities";

const LONG_TEXT = /(?<=^|>)(\r\n?|\n|)([^<>]{200,})(?=<|$)/g;
const MARK = "\ufdd0";
const PLACEHOLDER = /\ufdd0(\d+);/g;

/**
 * The HTML parser takes half a second on a long note, so long runs of text are swapped for placeholders and restored
 * afterwards. They are restored only into text nodes, and so cannot become markup.
 */
export function parseSkippingLongText(markup: string, parse: (html: string) => Root): Root {
  if (markup.includes(MARK)) return parse(markup);
  const stashed: string[] = [];
  // A leading line break stays in place, because the parser must drop it at the start of a `pre`.
  const tree = parse(markup.replace(LONG_TEXT, (_all, breaks, text) => `${breaks}${MARK}${stashed.push(text) - 1};`));
  if (stashed.length === 0) return tree;
  const restore = (_all: string, index: string): string =>
    decodeText(stashed[Number(index)] ?? "")
      .replace(/\r\n?/g, "\n")
      .replaceAll("\0", "");
  visit(tree, "text", (node) => {
    node.value = node.value.replace(PLACEHOLDER, restore);
  });
  return tree;
}
