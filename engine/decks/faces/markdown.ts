import type { Element, ElementContent } from "hast";
import { toHtml } from "hast-util-to-html";
import type { Nodes, Root } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { defaultHandlers, type Handlers, toHast } from "mdast-util-to-hast";
import { gfm } from "micromark-extension-gfm";
import { FACE_LIMITS } from "./limits";
import { mediaNameFromSrc, srcFromMediaName, WEB_LINK } from "./urls";

/** With HTML off, `<T>` is text. Footnotes would need ids, which a card may not have. */
const DISABLED = ["htmlFlow", "htmlText", "gfmFootnoteDefinition", "gfmFootnoteCall", "gfmPotentialFootnoteCall"];
const SYNTAX = { extensions: [gfm(), { disable: { null: DISABLED } }], mdastExtensions: [gfmFromMarkdown()] };

/** A single line with no Markdown syntax, which needs no parsing. */
const PLAIN_LINE = /^(?!\d+[.)]|.*www\.)[\p{L}\p{N}][\p{L}\p{M}\p{N} ,.;?!'"()/%=+\-⸤\ufdd0⸥]*$/iu;
/** Syntax that makes the parser backtrack: delimiters, links, nested lists, and punctuation that might end a link. */
const COSTLY_DELIMITER = /[*_~[\]|`@<>]|www\.|:\/\/|[-+.)][ \t](?=[-+\d])|[!"'),.:;?](?=[!"'),.:;?&])/gi;
const DEEP_LINE = new RegExp(`^(?:[ \\t]*(?:>|[-+*][ \\t]|\\d+[.)][ \\t])){${FACE_LIMITS.markdownDepth}}`, "m");

/** Returns null if the source exceeds the limits, since the parser takes quadratic time on some inputs. */
export function markdownTree(source: string): Root | null {
  const count = (pattern: RegExp): number => source.match(pattern)?.length ?? 0;
  if (source.length > FACE_LIMITS.markdownCharacters || count(/\r\n?|\n/g) > FACE_LIMITS.markdownLines) return null;
  if (count(COSTLY_DELIMITER) > FACE_LIMITS.markdownDelimiters) return null;
  if (DEEP_LINE.test(source)) return null;
  const tree = fromMarkdown(source, SYNTAX);
  return isWithinDepth(tree, FACE_LIMITS.markdownDepth) ? tree : null;
}

function isWithinDepth(node: Nodes, depth: number): boolean {
  return !("children" in node) || (depth > 0 && node.children.every((child) => isWithinDepth(child, depth - 1)));
}

export function markdownHtml(source: string): string | null {
  if (PLAIN_LINE.test(source)) return `<p>${source.trimEnd()}</p>`;
  const tree = markdownTree(source);
  if (!tree) return null;
  return toHtml(toHast(tree, { handlers: handlersFor(source) }), { characterReferences: { useNamedReferences: true } });
}

export function element(tagName: string, children: ElementContent[], properties: Element["properties"] = {}): Element {
  return { type: "element", tagName, properties, children };
}

function handlersFor(source: string): Handlers {
  return {
    text: (_state, { value }: { value: string }) =>
      value.split(/\r\n?|\n/).flatMap((line, index): ElementContent[] => {
        const text = { type: "text", value: line } as const;
        return index === 0 ? [text] : [element("br", []), text];
      }),
    code: (_state, { lang, value }: { lang: string | null; value: string }) =>
      element("pre", [element("code", [{ type: "text", value }], { className: [`language-${lang ?? "ruby"}`] })]),
    // `#<Class:Foo>` and `procs[0](1)` only look like links, and a cloze inside a URL must stay in the text.
    link: (state, node) =>
      (WEB_LINK.test(node.url) && !node.url.includes("\ufdd0")) || !node.position
        ? defaultHandlers.link(state, node)
        : { type: "text", value: source.slice(node.position.start.offset, node.position.end.offset) },
    image: (_state, { url, alt }: { url: string; alt: string }) => {
      const name = mediaNameFromSrc(url);
      return element("img", [], { src: name === null ? url : srcFromMediaName(name), alt });
    },
  };
}
