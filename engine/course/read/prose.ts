import type { Element as HtmlElement } from "hast";
import type { Node, Parents, RootContent } from "mdast";
import { toHast } from "mdast-util-to-hast";
import { toString as textOf } from "mdast-util-to-string";
import { type Aside, BLOCK_TAG, type Block, type Example, type Prose } from "../model";
import { type ComponentName, components, isComponentName, PLAIN_TAGS } from "../schema";
import { adviceFor } from "./advice";
import { readCard, readCloze } from "./card";
import type { ReadContext, Scope } from "./context";
import { contentOf, type Element, isElement, liftBlocks, lineOf, readAttributes } from "./elements";
import { readLessonFence } from "./example";
import { readExercise } from "./exercise";
import { readFence } from "./fence";
import { checkLink, resolvePicture } from "./links";
import { needsBackticks } from "./markdown";
import { readProject } from "./project";
import { readSource } from "./source";

interface BlockNode extends Node {
  type: "block";
  block: Block;
}

declare module "mdast" {
  interface RootContentMap {
    block: BlockNode;
  }
}

/** Validates MDX nodes and converts them to an HTML tree with embedded blocks. */
export function readProse(children: RootContent[], scope: Scope, context: ReadContext): Prose {
  const read = readChildren(children, scope, context);
  const tree = toHast(
    { type: "root", children: [...read, ...context.definitions.usedBy(read)] },
    { handlers: { block: blockElement } },
  );
  return tree.type === "root" ? tree : { type: "root", children: [tree] };
}

function readChildren(children: RootContent[], scope: Scope, context: ReadContext): RootContent[] {
  let exampleAbove: Example | null = null;
  return liftBlocks(children).flatMap((node) => {
    if (node.type !== "code") {
      exampleAbove = null;
      return readNode(node, scope, context);
    }
    const block = readLessonFence(readFence(node, context.lines, context.report), exampleAbove, scope, context);
    if (block) exampleAbove = block.kind === "example" ? block : null;
    return blockNode(block);
  });
}

function readNode(node: RootContent, scope: Scope, context: ReadContext): RootContent[] {
  if (isElement(node)) return readElement(node, scope, context);
  switch (node.type) {
    case "mdxFlowExpression":
    case "mdxTextExpression":
      if (!/^\s*(\/\*((?!\*\/)[\s\S])*\*\/\s*)+$/.test(node.value))
        context.report(lineOf(node), needsBackticks(`{${node.value}}`));
      return [];
    case "paragraph":
      if (node.position?.start.column === 1 && /^(import|export)\s/.test(context.lines[lineOf(node) - 1] ?? "")) {
        context.report(
          lineOf(node),
          "A lesson is data, so it cannot import or export. Remove this line: every component is there already.",
        );
        return [];
      }
      break;
    case "heading": {
      const heading = { id: context.slugger.slug(textOf(node)), text: textOf(node), depth: Math.max(node.depth, 2) };
      node.data = { hName: `h${heading.depth}`, hProperties: { id: heading.id } };
      if (!scope.isInner) context.lesson.headings.push(heading);
      break;
    }
    case "link":
      checkLink(node, context);
      break;
    case "image":
      resolvePicture(node, context);
      break;
  }
  if ("children" in node) replaceChildren(node, readChildren(node.children, scope, context));
  return [node];
}

function readElement(element: Element, scope: Scope, context: ReadContext): RootContent[] {
  const { name } = element;
  if (isComponentName(name))
    return name === "Term"
      ? readTerm(element, scope, context)
      : blockNode(readComponent(name, element, scope, context));
  if (!name || !PLAIN_TAGS.includes(name)) {
    const known = [...Object.keys(components), ...PLAIN_TAGS].join(", ");
    context.report(
      lineOf(element),
      `<${name ?? ""}> is not a tag that lessons have. ${adviceFor(`<${name}>`)} The tags are ${known}.`,
    );
    return [];
  }

  const isOpen =
    name === "details" && element.attributes.some((attribute) => "name" in attribute && attribute.name === "open");
  if (element.attributes.length > Number(isOpen))
    context.report(lineOf(element), `<${name}> takes no attributes. Remove them.`);
  element.data = { hName: name, hProperties: isOpen ? { open: true } : {} };
  replaceChildren(element, name === "br" ? [] : readChildren(element.children, scope, context));
  return [element];
}

function readComponent(
  name: Exclude<ComponentName, "Term">,
  element: Element,
  scope: Scope,
  context: ReadContext,
): Block | null {
  const misplaced = (message: string): null => {
    context.report(lineOf(element), message);
    return null;
  };
  if (name === "Note" || name === "Pitfall" || name === "Changed") {
    const attributes = readAttributes(components[name], element, context.report);
    const body = readProse(contentOf(element), scope, context);
    const variant = ({ Note: "note", Pitfall: "pitfall", Changed: "changed" } as const)[name];
    const version = attributes && "in" in attributes ? String(attributes.in) : null;
    const anchor = context.slugger.slug(version ? `changed-in-${version}` : variant);
    const aside: Aside = { kind: "aside", variant, title: attributes?.title ?? null, version, anchor, body };
    if (version && !scope.isInner) context.lesson.changes.push(aside);
    return aside;
  }
  if (name === "Hint" || name === "Explanation")
    return misplaced(`<${name}> belongs directly inside an exercise. Move it there.`);
  if (name === "ObjectModel") return readObjectModel(element, scope, context);
  if (name === "Source") return readSource(element, scope, context, (nodes) => readChildren(nodes, scope, context));
  if (scope.isInner) return misplaced(`<${name}> cannot be inside an exercise or a card. Close that one first.`);

  if (name === "Project") return readProject(element, context);
  if (name === "Recap") {
    readAttributes(components.Recap, element, context.report);
    if (context.lesson.recap) return misplaced("A lesson has one <Recap>. Join this one to the first.");
    context.lesson.recap = context.readInner(contentOf(element));
    return null;
  }
  if (name === "Card" || name === "Cloze") {
    const card = (name === "Card" ? readCard : readCloze)(element, context);
    for (const { line } of context.lesson.sources.filter((source) => source.line >= lineOf(element)))
      context.report(line, "<Source> cannot be inside a card, which is also exported as text. Move it above the card.");
    if (card) context.lesson.cards.push(card);
    return card;
  }
  const exercise = readExercise(name, element, context);
  if (exercise) context.lesson.exercises.push(exercise);
  return exercise;
}

function readTerm(element: Element, scope: Scope, context: ReadContext): RootContent[] {
  const attributes = readAttributes(components.Term, element, context.report);
  const name = attributes?.as ?? textOf(element).replace(/\s+/g, " ").trim();
  if (!name || scope.isInner) {
    context.report(
      lineOf(element),
      "<Term> goes around the words that it defines, in the lesson's own text, outside exercises and cards.",
    );
  }
  const anchor = context.slugger.slug(`term-${name}`);
  if (attributes) context.lesson.terms.push({ name, meaning: attributes.means, anchor, line: lineOf(element) });
  element.data = { hName: "dfn", hProperties: { id: anchor } };
  replaceChildren(element, readChildren(element.children, scope, context));
  return [element];
}

function readObjectModel(element: Element, scope: Scope, context: ReadContext): Block | null {
  const attributes = readAttributes(components.ObjectModel, element, context.report);
  const [only, ...rest] = readChildren(contentOf(element), scope, context);
  const block = only?.type === "block" ? only.block : null;
  if (scope.isInner || block?.kind !== "example" || rest.length > 0) {
    context.report(
      lineOf(element),
      "<ObjectModel> must hold one ruby fence and nothing else, and be outside exercises and cards.",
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
