import { decodeAttribute } from "./entities";

// A linear-time HTML tokenizer, for hot paths where a full parser is too slow, and for limiting nesting before that
// parser runs. It is not a security boundary: see sanitize.ts.

interface Attribute {
  value: string;
  /** The value's offsets in the source, including its quotes. */
  start: number;
  end: number;
}

export interface OpenTag {
  kind: "open";
  name: string;
  attributes: Map<string, Attribute>;
  isSelfClosing: boolean;
  source: string;
}

type Token = OpenTag | { kind: "close"; name: string; source: string } | { kind: "text"; source: string };

const tagSet = (list: string): Set<string> => new Set(list.split(" "));

export const VOID_TAGS = tagSet("area base br col embed hr img input link meta param source track wbr");
export const BLOCK_TAGS = tagSet(
  "address article aside blockquote caption center dd details div dl dt fieldset figcaption figure footer form " +
    "h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary table tbody tfoot thead tr ul",
);

const RAW_TEXT_ENDS = new Map(
  [...tagSet("script style textarea title iframe noembed noframes")].map((name) => [
    name,
    new RegExp(`</${name}[\\s/>]`, "gi"),
  ]),
);
const MARKUP = /<(?:(\/?)([a-z][^\s/>]*)|!--|[!?])/gi;
const ATTRIBUTE = /[\s/]*(?:>|([^\s/>][^\s/>=]*)(?:\s*=\s*("[^"]*"?|'[^']*'?|[^\s>]*))?)/y;

/** Omits comments and the content of raw-text elements such as `script`. */
export function tokenize(html: string): Token[] {
  const tokens: Token[] = [];
  let offset = 0;
  while (offset < html.length) {
    MARKUP.lastIndex = offset;
    const match = MARKUP.exec(html);
    if (!match) break;
    if (match.index > offset) tokens.push({ kind: "text", source: html.slice(offset, match.index) });
    offset = match.index;
    const name = match[2]?.toLowerCase();
    if (name === undefined) {
      const closer = match[0] === "<!--" ? "-->" : ">";
      const end = html.indexOf(closer, offset + 2);
      offset = end < 0 ? html.length : end + closer.length;
      continue;
    }
    const tag = readAttributes(html, MARKUP.lastIndex);
    if (!tag) break;
    const source = html.slice(offset, tag.end);
    offset = tag.end;
    if (match[1]) {
      tokens.push({ kind: "close", name, source });
      continue;
    }
    tokens.push({ kind: "open", name, attributes: tag.attributes, isSelfClosing: source.endsWith("/>"), source });
    const rawEnd = RAW_TEXT_ENDS.get(name);
    if (rawEnd) {
      rawEnd.lastIndex = offset;
      offset = rawEnd.exec(html)?.index ?? html.length;
    }
  }
  if (offset < html.length) tokens.push({ kind: "text", source: html.slice(offset) });
  return tokens;
}

function readAttributes(html: string, from: number): { attributes: Map<string, Attribute>; end: number } | null {
  const attributes = new Map<string, Attribute>();
  ATTRIBUTE.lastIndex = from;
  for (let match = ATTRIBUTE.exec(html); match; match = ATTRIBUTE.exec(html)) {
    const end = ATTRIBUTE.lastIndex;
    const name = match[1]?.toLowerCase();
    if (name === undefined) return { attributes, end };
    const raw = match[2] ?? "";
    const value = decodeAttribute(/^["']/.test(raw) ? raw.slice(1, -1) : raw);
    if (!attributes.has(name)) attributes.set(name, { value, start: end - raw.length, end });
  }
  return null;
}

export const attributeOf = (tag: OpenTag, name: string): string | undefined => tag.attributes.get(name)?.value;
