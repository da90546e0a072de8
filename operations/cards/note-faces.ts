import type { ElementContent, Root } from "hast";
import { visit } from "unist-util-visit";
import { renderCard } from "@/engine/decks/faces/render";
import type { NoteContent } from "@/engine/decks/note";
import { highlight } from "@/engine/highlight/highlight";
import { nextTurn } from "@/engine/next-turn";
import type { UserStore } from "@/prisma/store/user-store";
import { resolveMedia } from "./resolve-media";

/** A note's card, ready for a page: sanitized, highlighted, and with its media URLs resolved. */
export interface NoteFaces {
  front: Root;
  back: Root;
  /** What the learner is asked to type, if anything. */
  typed: { kind: "output" | "answer"; expected: string } | null;
}

const MAX_HIGHLIGHTED_LENGTH = 20_000;

/** The maximum size of one response, in characters. A note can be long, and make 500 cards. */
export const FACE_BUDGETS = { round: 2_500_000, edit: 500_000 };
const CHARACTERS_PER_NODE = 30;

/**
 * Renders the cards in order until the budget is spent, and omits the rest.
 * They are rendered together, so that their media takes one query.
 */
export async function withFaces<Card extends { note: NoteContent; ordinal: number }>(
  learner: UserStore,
  cards: Card[],
  budget = FACE_BUDGETS.round,
): Promise<(Card & { faces: NoteFaces })[]> {
  const rendered: (Card & { faces: NoteFaces })[] = [];
  let spent = 0;
  for (const card of cards) {
    if (spent >= budget) break;
    const faces = noteFaces(card.note, card.ordinal);
    rendered.push({ ...card, faces });
    // Hidden content, such as a script, still has to be parsed.
    spent += Math.max(sizeOf(faces.front) + sizeOf(faces.back), card.note.fields.join("").length);
    // Yields to other requests.
    await nextTurn();
  }
  const sides = rendered.flatMap(({ faces }) => [faces.front, faces.back]);
  await resolveMedia(sides, (names) => learner.media.sizes(names));
  return rendered;
}

function sizeOf(side: Root): number {
  let size = 0;
  visit(side, (node) => {
    const text = node.type === "element" ? node.properties.src : "value" in node && node.value;
    size += CHARACTERS_PER_NODE + (typeof text === "string" ? text.length : 0);
  });
  return size;
}

function noteFaces(note: NoteContent, ordinal: number): NoteFaces {
  const { front, back, typedAnswer } = renderCard(note, ordinal);
  const answer = typedAnswer === null ? null : { kind: "answer" as const, expected: typedAnswer };
  return {
    front: prepareTree(front),
    back: prepareTree(back),
    typed: note.type.kind === "prints" ? { kind: "output", expected: note.fields[1] ?? "" } : answer,
  };
}

function prepareTree(side: Root): Root {
  // The two sides can share nodes.
  const tree = structuredClone(side);
  visit(tree, (node) => {
    node.position = undefined;
    if (node.type !== "element") return;
    const { properties } = node;
    if (node.tagName === "pre") properties.tabIndex = 0;
    const [, language] = /language-(\S+)/.exec([properties.className].flat().join(" ")) ?? [];
    if (node.tagName === "code" && language) node.children = highlighted(node.children, language);
  });
  return tree;
}

/** Highlights the code as a whole, with a placeholder for each cloze, so that a string with a blank stays a string. */
function highlighted(children: ElementContent[], language: string): ElementContent[] {
  const PLACEHOLDER = "x";
  const source = children.map((child) => (child.type === "text" ? child.value : PLACEHOLDER)).join("");
  if (source.length > MAX_HIGHLIGHTED_LENGTH || source.includes("\r")) return children;
  const tokens = highlight(source, language).toReversed();
  const take = (length: number): ElementContent[] => {
    const taken: ElementContent[] = [];
    for (let left = length; left > 0 && tokens.length > 0; ) {
      const [text = "", kind = ""] = tokens.pop() ?? [];
      if (text.length > left) tokens.push([text.slice(left), kind]);
      const piece: ElementContent = { type: "text", value: text.slice(0, left) };
      taken.push(
        kind ? { type: "element", tagName: "span", properties: { className: [kind] }, children: [piece] } : piece,
      );
      left -= piece.value.length;
    }
    return taken;
  };
  return children.flatMap((child) => {
    const pieces = take(child.type === "text" ? child.value.length : PLACEHOLDER.length);
    return child.type === "text" ? pieces : [child];
  });
}
