import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown, gfmToMarkdown } from "mdast-util-gfm";
import { mdxToMarkdown } from "mdast-util-mdx";
import { toMarkdown } from "mdast-util-to-markdown";
import { gfm } from "micromark-extension-gfm";
import { visit } from "unist-util-visit";

/** Converts plain Markdown to equivalent MDX: `{`, `<` and tags are escaped, and fences are shown but not run. */
export function proseFromMarkdown(markdown: string): string {
  const tree = fromMarkdown(markdown, {
    extensions: [gfm(), { disable: { null: ["htmlFlow", "htmlText"] } }],
    mdastExtensions: [gfmFromMarkdown()],
  });
  visit(tree, "code", (node) => {
    const language = /^\w+$/.exec(node.lang?.toLowerCase() ?? "ruby")?.[0] ?? "text";
    const isRuby = language === "ruby" || language === "rb";
    node.lang = language === "output" || language === "stdin" ? "text" : language;
    node.meta = isRuby ? "norun" : null;
  });
  // MDX parses a paragraph that starts with `import` or `export` as JavaScript.
  const unsafe = [
    { character: "i", atBreak: true, after: "mport\\s" },
    { character: "e", atBreak: true, after: "xport\\s" },
  ];
  return toMarkdown(tree, { bullet: "-", extensions: [gfmToMarkdown(), mdxToMarkdown(), { unsafe }] }).trim();
}
