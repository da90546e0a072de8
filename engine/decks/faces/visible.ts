import { type Embed, notLoaded, type Player, pictureEmbed, playerEmbed, soundEmbed } from "./embeds";
import { decodeText } from "./entities";
import { type InlineStyle, parseInlineStyle } from "./styles";
import { attributeOf, type OpenTag, tokenize, VOID_TAGS } from "./tokenize";
import { SOUND_TAG } from "./urls";

/** A flat list of these is balanced: every `open` has a matching `close`. */
export type VisibleNode =
  | { kind: "open"; tag: OpenTag; inlineStyle: InlineStyle }
  | { kind: "close"; name: string }
  | { kind: "break" | "rule" }
  | { kind: "text"; text: string; keepsSpaces: boolean }
  | Embed;

interface OpenElement {
  name: string;
  /** An element that hides its content emits no `open` or `close`. */
  hidesContent: boolean;
  keepsSpaces: boolean;
  /** Set on an audio or video element that is waiting for a `<source>` child. */
  pendingPlayer?: Player;
}

const INVISIBLE_TAGS = new Set("script style title template textarea select datalist noembed noframes rp".split(" "));
const CELLS = ["td", "th"];
const IMPLICITLY_CLOSES = new Map([
  ["p", ["p"]],
  ["li", ["p", "li"]],
  ["dt", ["dt", "dd"]],
  ["dd", ["dt", "dd"]],
  ["td", CELLS],
  ["th", CELLS],
  ["tr", [...CELLS, "tr"]],
  ["rt", ["rb", "rt", "rp"]],
]);

/** The visible content of HTML, without scripts or style sheets. Both the HTML and the text renderers start here. */
export function visibleNodes(html: string): VisibleNode[] {
  const nodes: VisibleNode[] = [];
  const root: OpenElement = { name: "", hidesContent: false, keepsSpaces: false };
  const stack: OpenElement[] = [];
  const openCounts = new Map<string, number>();
  const top = (): OpenElement => stack.at(-1) ?? root;

  function close(): string {
    const { name, hidesContent } = stack.pop() ?? root;
    openCounts.set(name, (openCounts.get(name) ?? 0) - 1);
    if (!hidesContent) nodes.push({ kind: "close", name });
    return name;
  }

  function open(tag: OpenTag): void {
    const { name } = tag;
    while (IMPLICITLY_CLOSES.get(name)?.includes(top().name)) close();
    const parent = top();
    if (name === "source" && parent.pendingPlayer) {
      nodes.push(playerEmbed(parent.pendingPlayer, attributeOf(tag, "src") ?? ""));
      parent.pendingPlayer = undefined;
    }
    const inlineStyle = parseInlineStyle(tag);
    const isVisible = !parent.hidesContent && !inlineStyle.isHidden && !INVISIBLE_TAGS.has(name);
    const leaf = isVisible ? leafNode(tag, parent.keepsSpaces) : null;
    if (leaf) nodes.push(leaf);
    const isPlayer = name === "audio" || name === "video";
    if (VOID_TAGS.has(name) || (tag.isSelfClosing && (leaf || isPlayer))) return;
    const hidesContent = !isVisible || leaf !== null || isPlayer;
    const keepsSpaces = parent.keepsSpaces || inlineStyle.keepsSpaces || name === "pre";
    stack.push({ name, hidesContent, keepsSpaces, pendingPlayer: isPlayer && isVisible && !leaf ? name : undefined });
    openCounts.set(name, (openCounts.get(name) ?? 0) + 1);
    if (!hidesContent) nodes.push({ kind: "open", tag, inlineStyle });
  }

  function write(source: string): void {
    const { keepsSpaces } = top();
    const parts = source.includes("[sound:") ? source.split(SOUND_TAG) : [source];
    for (const [index, part] of parts.entries()) {
      if (index % 2 === 1) nodes.push(soundEmbed(decodeText(part)));
      else if (part) nodes.push({ kind: "text", text: decodeText(part), keepsSpaces });
    }
  }

  for (const token of tokenize(html)) {
    if (token.kind === "open") open(token);
    else if (token.kind === "text") top().hidesContent || write(token.source);
    else if (openCounts.get(token.name)) while (close() !== token.name);
  }
  while (stack.length > 0) close();
  return trimEnds(nodes);
}

function leafNode(tag: OpenTag, keepsSpaces: boolean): VisibleNode | null {
  const src = attributeOf(tag, "src");
  switch (tag.name) {
    case "br":
      return keepsSpaces ? { kind: "text", text: "\n", keepsSpaces } : { kind: "break" };
    case "hr":
      return { kind: "rule" };
    case "img":
      return pictureEmbed(tag);
    case "audio":
    case "video":
      return src ? playerEmbed(tag.name, src) : null;
    case "svg":
      return notLoaded("drawing", "");
    case "iframe":
    case "embed":
    case "object":
      return notLoaded("embedded content", src ?? attributeOf(tag, "data") ?? "");
    case "input":
      if (attributeOf(tag, "type") !== "checkbox") return null;
      return { kind: "text", text: tag.attributes.has("checked") ? "☑" : "☐", keepsSpaces };
    default:
      return null;
  }
}

function isContent(node: VisibleNode): boolean {
  if (node.kind === "text") return node.keepsSpaces || node.text.trim() !== "";
  return node.kind === "picture" || node.kind === "player" || node.kind === "notice";
}

/** Drops the rules, line breaks and whitespace before the first content and after the last. */
function trimEnds(nodes: VisibleNode[]): VisibleNode[] {
  const first = nodes.findIndex(isContent);
  if (first < 0) return [];
  const last = nodes.findLastIndex(isContent);
  return nodes.filter(({ kind }, index) => (index >= first && index <= last) || kind === "open" || kind === "close");
}
