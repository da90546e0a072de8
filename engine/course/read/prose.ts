import type { Element as HtmlElement } from "hast";
import type { Node, Parents, RootContent } from "mdast";
import { toHast } from "mdast-util-to-hast";
import { toString as textOf } from "mdast-util-to-string";
import { type Aside, BLOCK_TAG, type Block, type Example, type Prose } from "../model";
import { type ComponentName, components, isComponentName, PLAIN_TAGS } from "../schema";
import { adviceFor } from "./advice";
import { readCard, readCloze } from "./card";
import { contentOf, type Element, isElement, liftBlocks, lineOf, readAttributes } from "./elements";
import { readLessonFence } from "./example";
import { readExercise } from "./exercise";
import { readFence } from "./fence";
import { checkLink, placePicture } from "./links";
import { needsBackticks } from "./markdown";
import { readProject } from "./project";
import type { Reading, Scope } from "./reading";

interface BlockNode extends Node {
  type: "block";
  block: Block;
}

declare module "mdast" {
  interface RootContentMap {
    block: BlockNode;
  }
}

/** Validates a stretch of MDX and turns it into an HTML tree with blocks in it. */
export function readProse(children: RootContent[], scope: Scope, reading: Reading): Prose {
  const read = readChildren(children, scope, reading);
  const tree = toHast(
    { type: "root", children: [...read, ...reading.definitions.usedBy(read)] },
    { handlers: { block: blockElement } },
  );
  return tree.type === "root" ? tree : { type: "root", children: [tree] };
}

function readChildren(children: RootContent[], scope: Scope, reading: Reading): RootContent[] {
  let exampleAbove: Example | null = null;
  return liftBlocks(children).flatMap((node) => {
    if (node.type !== "code") {
      exampleAbove = null;
      return readNode(node, scope, reading);
    }
    const block = readLessonFence(readFence(node, reading.lines, reading.report), exampleAbove, scope, reading);
    if (block) exampleAbove = block.kind === "example" ? block : null;
    return blockNode(block);
  });
}

function readNode(node: RootContent, scope: Scope, reading: Reading): RootContent[] {
  if (isElement(node)) return readElement(node, scope, reading);
  switch (node.type) {
    case "mdxFlowExpression":
    case "mdxTextExpression":
      if (!/^\s*(\/\*((?!\*\/)[\s\S])*\*\/\s*)+$/.test(node.value))
        reading.report(lineOf(node), needsBackticks(`{${node.value}}`));
      return [];
    case "paragraph":
      if (node.position?.start.column === 1 && /^(import|export)\s/.test(reading.lines[lineOf(node) - 1] ?? "")) {
        reading.report(
          lineOf(node),
          "A lesson is data, so it cannot import or export. Remove this line: every component is there already.",
        );
        return [];
      }
      break;
    case "heading": {
      const heading = { id: reading.slugger.slug(textOf(node)), text: textOf(node), depth: Math.max(node.depth, 2) };
      node.data = { hName: `h${heading.depth}`, hProperties: { id: heading.id } };
      if (!scope.isInner) reading.lesson.headings.push(heading);
      break;
    }
    case "link":
      checkLink(node, reading);
      break;
    case "image":
      placePicture(node, reading);
      break;
  }
  if ("children" in node) replaceChildren(node, readChildren(node.children, scope, reading));
  return [node];
}

function readElement(element: Element, scope: Scope, reading: Reading): RootContent[] {
  const { name } = element;
  if (isComponentName(name))
    return name === "Term"
      ? readTerm(element, scope, reading)
      : blockNode(readComponent(name, element, scope, reading));
  if (!name || !PLAIN_TAGS.includes(name)) {
    const known = [...Object.keys(components), ...PLAIN_TAGS].join(", ");
    reading.report(
      lineOf(element),
      `<${name ?? ""}> is not a tag that lessons have. ${adviceFor(`<${name}>`)} The tags are ${known}.`,
    );
    return [];
  }

  const isOpen =
    name === "details" && element.attributes.some((attribute) => "name" in attribute && attribute.name === "open");
  if (element.attributes.length > Number(isOpen))
    reading.report(lineOf(element), `<${name}> takes no attributes. Remove them.`);
  element.data = { hName: name, hProperties: isOpen ? { open: true } : {} };
  replaceChildren(element, name === "br" ? [] : readChildren(element.children, scope, reading));
  return [element];
}

function readComponent(
  name: Exclude<ComponentName, "Term">,
  element: Element,
  scope: Scope,
  reading: Reading,
): Block | null {
  const misplaced = (message: string): null => {
    reading.report(lineOf(element), message);
    return null;
  };
  if (name === "Note" || name === "Pitfall" || name === "Changed") {
    const attributes = readAttributes(components[name], element, reading.report);
    const body = readProse(contentOf(element), scope, reading);
    const variant = ({ Note: "note", Pitfall: "pitfall", Changed: "changed" } as const)[name];
    const version = attributes && "in" in attributes ? String(attributes.in) : null;
    const anchor = reading.slugger.slug(version ? `changed-in-${version}` : variant);
    const aside: Aside = { kind: "aside", variant, title: attributes?.title ?? null, version, anchor, body };
    if (version && !scope.isInner) reading.lesson.changes.push(aside);
    return aside;
  }
  if (name === "Hint" || name === "Explanation")
    return misplaced(`<${name}> belongs directly inside an exercise. Move it there.`);
  if (name === "ObjectModel") return readObjectModel(element, scope, reading);
  if (scope.isInner) return misplaced(`<${name}> cannot stand inside an exercise or a card. Close that one first.`);

  if (name === "Project") return readProject(element, reading);
  if (name === "Recap") {
    readAttributes(components.Recap, element, reading.report);
    if (reading.lesson.recap) return misplaced("A lesson has one <Recap>. Join this one to the first.");
    reading.lesson.recap = reading.readInner(contentOf(element));
    return null;
  }
  if (name === "Card" || name === "Cloze") {
    const card = (name === "Card" ? readCard : readCloze)(element, reading);
    if (card) reading.lesson.cards.push(card);
    return card;
  }
  const exercise = readExercise(name, element, reading);
  if (exercise) reading.lesson.exercises.push(exercise);
  return exercise;
}

function readTerm(element: Element, scope: Scope, reading: Reading): RootContent[] {
  const attributes = readAttributes(components.Term, element, reading.report);
  const name = attributes?.as ?? textOf(element).replace(/\s+/g, " ").trim();
  if (!name || scope.isInner) {
    reading.report(
      lineOf(element),
      "<Term> goes around the words that it defines, in the lesson's own text, outside exercises and cards.",
    );
  }
  const anchor = reading.slugger.slug(`term-${name}`);
  if (attributes) reading.lesson.terms.push({ name, meaning: attributes.means, anchor, line: lineOf(element) });
  element.data = { hName: "dfn", hProperties: { id: anchor } };
  replaceChildren(element, readChildren(element.children, scope, reading));
  return [element];
}

function readObjectModel(element: Element, scope: Scope, reading: Reading): Block | null {
  const attributes = readAttributes(components.ObjectModel, element, reading.report);
  const [only, ...rest] = readChildren(contentOf(element), scope, reading);
  const block = only?.type === "block" ? only.block : null;
  if (scope.isInner || block?.kind !== "example" || rest.length > 0) {
    reading.report(
      lineOf(element),
      "<ObjectModel> must hold one ruby fence and nothing else, and stand outside exercises and cards.",
    );
    return null;
  }
  if (attributes) block.diagram = { of: attributes.of, call: attributes.call ?? null };
  return block;
}

function blockNode(block: Block | null): RootContent[] {
  return block ? [{ type: "block", block }] : [];
}

function blockElement(_state: unknown, { block }: BlockNode): HtmlElement {
  return { type: "element", tagName: BLOCK_TAG, properties: {}, children: [], data: { block, position: {} } };
}

function replaceChildren(parent: Parents, children: RootContent[]): void {
  Object.assign(parent, { children });
}
