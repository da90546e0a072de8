import { PLAYER_LABELS } from "./embeds";
import { BLOCK_TAGS } from "./tokenize";
import { type VisibleNode, visibleNodes } from "./visible";

const NEEDS_PARSING = /[<&[\t\n\r\f\u00a0]| {2}|^ | $/;

export function htmlText(html: string): string {
  return NEEDS_PARSING.test(html) ? nodesText(visibleNodes(html)) : html;
}

/** Plain text, with line breaks and whitespace as a browser would lay them out. */
export function nodesText(nodes: VisibleNode[]): string {
  const output: string[] = [];
  // Written before the next text, and dropped if none follows.
  let pendingSpace: "" | " " | "\t" | "\n" = "";
  let isLineStart = true;

  function write(text: string): void {
    if (!text) return;
    if (!isLineStart) output.push(pendingSpace);
    output.push(text);
    pendingSpace = "";
    isLineStart = text.endsWith("\n");
  }

  function writeCollapsed(text: string): void {
    const spaced = text.replace(/[ \t\n\r\f]+/g, " ");
    const isPadded = spaced.endsWith(" ");
    if (spaced.startsWith(" ")) pendingSpace ||= " ";
    write(spaced.slice(spaced.startsWith(" ") ? 1 : 0, isPadded ? -1 : undefined));
    if (isPadded) pendingSpace ||= " ";
  }

  function writeBoundary(name: string, isOpening: boolean): void {
    if (BLOCK_TAGS.has(name)) pendingSpace = "\n";
    else if (name === "rt") write(isOpening ? "(" : ")");
    else if ((name === "td" || name === "th") && pendingSpace !== "\n") pendingSpace = "\t";
  }

  const last = nodes.findLast(({ kind }) => kind !== "open" && kind !== "close");
  for (const node of nodes) {
    switch (node.kind) {
      case "open":
        writeBoundary(node.tag.name, true);
        break;
      case "close":
        writeBoundary(node.name, false);
        break;
      case "rule":
        pendingSpace = "\n";
        break;
      case "break":
        if (pendingSpace !== "\n") pendingSpace = "";
        write("\n");
        break;
      case "text":
        if (node.keepsSpaces) write(node.text);
        else writeCollapsed(node === last ? node.text.trimEnd() : node.text);
        break;
      case "picture":
        write(node.name === null ? "[picture]" : `[picture: ${node.name}]`);
        break;
      case "player":
        write(`[${PLAYER_LABELS[node.player]}: ${node.name}]`);
        break;
      case "notice":
        write(node.text);
        break;
    }
  }
  // Anki's editor writes indentation, and many ordinary spaces, as &nbsp;.
  return output.join("").replaceAll("\u00a0", " ");
}
