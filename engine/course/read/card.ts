import type { ElementContent } from "hast";
import { visit } from "unist-util-visit";
import { BLANK, type Card, type Prose } from "../model";
import { components } from "../schema";
import { newScope, type ReadContext } from "./context";
import { contentOf, type Element, lineOf, readAttributes } from "./elements";

export function readCard(element: Element, context: ReadContext): Card | null {
  const attributes = readAttributes(components.Card, element, context.report);
  const content = contentOf(element);
  const ruleIndex = content.findIndex(({ type }) => type === "thematicBreak");
  if (ruleIndex < 1 || ruleIndex === content.length - 1) {
    context.report(
      lineOf(element),
      "A <Card> needs a question, then --- with a blank line above and below it, then an answer.",
    );
    return null;
  }
  const scope = newScope(true);
  const front = context.readInner(content.slice(0, ruleIndex), scope);
  const back = context.readInner(content.slice(ruleIndex + 1), scope);
  return (
    attributes && { kind: "card", id: attributes.id, line: lineOf(element), front, back, backReplacesFront: false }
  );
}

export function readCloze(element: Element, context: ReadContext): Card | null {
  const attributes = readAttributes(components.Cloze, element, context.report);
  const back = context.readInner(contentOf(element));
  if (!attributes) return null;

  const front = structuredClone(back);
  if (markBlanks(front, attributes.hide, false) + markBlanks(back, attributes.hide, true) === 0) {
    context.report(
      lineOf(element),
      `The text to hide, ${attributes.hide}, is not in this card. Copy it exactly, without backticks or asterisks.`,
    );
    return null;
  }
  return { kind: "card", id: attributes.id, line: lineOf(element), front, back, backReplacesFront: true };
}

/** Blanks out or reveals `text` wherever it occurs. Returns the number of nodes that contained it. */
function markBlanks(prose: Prose, text: string, revealed: boolean): number {
  let count = 0;
  visit(prose, (node, index, parent) => {
    const block = node.type === "element" ? node.data?.block : undefined;
    if (block?.kind === "aside") count += markBlanks(block.body, text, revealed);
    if (block?.kind === "listing" && block.source.includes(text)) {
      block.cloze = { text, revealed };
      count++;
    }
    if (node.type !== "text" || !node.value.includes(text) || !parent || index === undefined) return undefined;

    const mark = (): ElementContent => ({
      type: "element",
      tagName: "mark",
      properties: {},
      children: [{ type: "text", value: revealed ? text : BLANK }],
    });
    const nodes = node.value
      .split(text)
      .flatMap((value): ElementContent[] => [mark(), { type: "text", value }])
      .slice(1);
    parent.children.splice(index, 1, ...nodes);
    count++;
    return index + nodes.length;
  });
  return count;
}
