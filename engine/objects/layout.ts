import type { Arrangement, Cell, Link } from "./arrangement";
import type { BoxLine } from "./boxes";

interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** One line of text in a box. `y` is its baseline, from the top of the box. */
export interface Text {
  kind: "title" | "caption" | "line" | "footer";
  text: string;
  tag: string;
  y: number;
  line: BoxLine | null;
}

export interface PlacedBox extends Cell, Rect {
  texts: Text[];
}

export interface Layout {
  width: number;
  height: number;
  boxes: PlacedBox[];
  arrows: (Link & { path: string })[];
}

/** The font is monospaced, so text is measured by counting. */
export const FONT = { size: 12.5, smallSize: 10, advance: 0.6 };
export const PADDING = { x: 12, y: 6 };
const LINE_HEIGHT = { title: 17, caption: 13, line: 17, footer: 14 };
const GAP = { column: 30, row: 20 };
const MARGIN = 10;
const DETOUR = 12;
const MAX_LINE_WIDTH = 28;
const ARROW_DROP = 20;

/** Outside Latin, Greek and Cyrillic, a character comes from another font and may be twice as wide. */
const displayWidth = (text: string): number =>
  [...text].reduce((sum, letter) => sum + ((letter.codePointAt(0) ?? 0) > 0x52f && letter !== "…" ? 2.2 : 1), 0);

function textWidth({ kind, text, tag }: Omit<Text, "y">): number {
  const size = kind === "title" || kind === "line" ? FONT.size : FONT.smallSize;
  return (displayWidth(text) * size + (tag ? (displayWidth(tag) + 1) * FONT.smallSize : 0)) * FONT.advance;
}

/** Wraps a long name onto further lines instead of truncating it. */
function wrap(text: string): string[] {
  const lines = [""];
  for (const letter of text) {
    if (displayWidth(lines.at(-1) + letter) > MAX_LINE_WIDTH) lines.push("");
    lines[lines.length - 1] += letter;
  }
  return lines;
}

function textsOf({ title, caption, lines, footer }: Cell): Text[] {
  const plain = (kind: Text["kind"], text: string, line: BoxLine | null = null): Omit<Text, "y">[] =>
    text ? wrap(text).map((part) => ({ kind, text: part, tag: "", line })) : [];
  const tagged = (line: BoxLine): Omit<Text, "y">[] =>
    displayWidth(line.text + line.tag) < MAX_LINE_WIDTH - 6
      ? [{ kind: "line", text: line.text, tag: line.tag, line }]
      : [...plain("line", line.text, line), ...plain("footer", line.tag)];
  const counted = footer && (lines.length > 0 ? `+ ${footer}` : footer);
  let y = PADDING.y;
  return [
    ...plain("title", title),
    ...plain("caption", caption),
    ...lines.flatMap(tagged),
    ...plain("footer", counted),
  ].map((text, index, all) => {
    y += LINE_HEIGHT[text.kind] + (text.kind === "line" && all[index - 1]?.kind === "caption" ? 4 : 0);
    return { ...text, y: y - 4 };
  });
}

export function layOut({ cells, links }: Arrangement): Layout {
  const sized = cells.map((cell) => {
    const texts = textsOf(cell);
    return {
      ...cell,
      texts,
      width: Math.ceil(Math.max(...texts.map(textWidth))) + 2 * PADDING.x,
      height: (texts.at(-1)?.y ?? 0) + 4 + PADDING.y,
    };
  });
  const cellById = new Map(cells.map((cell) => [cell.id, cell]));
  const mustDetour = ({ from, to, kind }: Link): boolean => {
    const below = cellById.get(from);
    const above = cellById.get(to);
    return (
      kind === "ancestor" &&
      cells.some(({ column, row }) => column === below?.column && row > below.row && row < (above?.row ?? 0))
    );
  };

  let right = MARGIN - GAP.column;
  const columns = [0, 1, 2].map((column) => {
    const width = Math.max(0, ...sized.filter((box) => box.column === column).map((box) => box.width));
    const x = right + GAP.column;
    const hasDetour = links.some((link) => cellById.get(link.from)?.column === column && mustDetour(link));
    if (width > 0) right = x + width + (hasDetour ? DETOUR : 0);
    return { x, width };
  });
  let bottom = MARGIN - GAP.row;
  const tops: number[] = [];
  for (let row = Math.max(...cells.map((cell) => cell.row)); row >= 0; row--) {
    tops[row] = bottom + GAP.row;
    bottom += GAP.row + Math.max(0, ...sized.filter((box) => box.row === row).map((box) => box.height));
  }

  const boxes = sized.map((box) => ({ ...box, x: 0, ...columns[box.column], y: tops[box.row] ?? 0 }));
  const arrows = links.flatMap((link) => {
    const [from, to] = [link.from, link.to].map((id) => boxes.find((box) => box.id === id));
    return from && to ? [{ ...link, path: route(from, to, link.kind, mustDetour(link)) }] : [];
  });
  return { width: right + MARGIN, height: bottom + MARGIN, boxes, arrows };
}

function route(from: Rect, to: Rect, kind: Link["kind"], detours: boolean): string {
  const edge = from.x + from.width;
  if (kind === "class")
    return `M${edge} ${from.y + ARROW_DROP}H${to.x - GAP.column / 2 - 4}V${to.y + ARROW_DROP}H${to.x - 1}`;
  if (detours) return `M${edge} ${from.y + from.height / 2}H${edge + DETOUR}V${to.y + to.height - 10}H${edge + 1}`;
  return `M${from.x + from.width / 2} ${from.y}V${to.y + to.height + 1}`;
}
