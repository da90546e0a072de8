import type { ElementContent, Root } from "hast";
import { visit } from "unist-util-visit";
import { renderCard } from "@/engine/decks/faces/render";
import type { NoteContent } from "@/engine/decks/note";
import { highlight } from "@/engine/highlight/highlight";
import { nextTurn } from "@/engine/next-turn";
import type { UserStore } from "@/prisma/store/user-store";
import { placeMedia } from "./place-media";

/** A note's card, ready for a page: sanitised, highlighted, and with its media in place. */
export interface NoteFaces {
  front: Root;
  back: Root;
  /** What the learner is asked to type, if anything. */
  typed: { kind: "output" | "answer"; expected: string } | null;
}

const LONGEST_HIGHLIGHTED = 20_000;

/** How much one answer of the server may hold, in characters. A note can be long, and make 500 cards. */
export const FACE_BUDGETS = { round: 2_500_000, edit: 500_000 };
const CHARACTERS_PER_NODE = 30;

/**
 * Gives faces to the first cards, until the budget is spent, and leaves the others out.
 * They are made together, so that the store is asked about their media once.
 */
export async function withFaces<Card extends { note: NoteContent; ordinal: number }>(
  learner: UserStore,
  cards: Card[],
  budget = FACE_BUDGETS.round,
): Promise<(Card & { faces: NoteFaces })[]> {
  const faced: (Card & { faces: NoteFaces })[] = [];
  let spent = 0;
  for (const card of cards) {
    if (spent >= budget) break;
    const faces = noteFaces(card.note, card.ordinal);
    faced.push({ ...card, faces });
    // What a note hides, such as a script, still has to be read.
    spent += Math.max(sizeOf(faces.front) + sizeOf(faces.back), card.note.fields.join("").length);
    // Other requests are served between two cards.
    await nextTurn();
  }
  const sides = faced.flatMap(({ faces }) => [faces.front, faces.back]);
  await placeMedia(sides, (names) => learner.media.sizes(names));
  return faced;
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
    front: forPage(front),
    back: forPage(back),
    typed: note.type.kind === "prints" ? { kind: "output", expected: note.fields[1] ?? "" } : answer,
  };
}

function forPage(side: Root): Root {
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

/** The code is highlighted whole, with a word in the place of each cloze, so that a blank in a string keeps it a string. */
function highlighted(children: ElementContent[], language: string): ElementContent[] {
  const STAND_IN = "x";
  const source = children.map((child) => (child.type === "text" ? child.value : STAND_IN)).join("");
  if (source.length > LONGEST_HIGHLIGHTED || source.includes("\r")) return children;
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
    const pieces = take(child.type === "text" ? child.value.length : STAND_IN.length);
    return child.type === "text" ? pieces : [child];
  });
}
