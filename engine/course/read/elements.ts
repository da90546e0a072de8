import type { Nodes, PhrasingContent, RootContent } from "mdast";
import type { MdxJsxFlowElement, MdxJsxTextElement } from "mdast-util-mdx";
import type { z } from "zod";
import type { Report } from "./settings";

export type Element = MdxJsxFlowElement | MdxJsxTextElement;

export const lineOf = (node: Pick<Nodes, "position">): number => node.position?.start.line ?? 1;

export function isElement(node: Nodes): node is Element {
  return node.type === "mdxJsxFlowElement" || node.type === "mdxJsxTextElement";
}

const isBlockElement = (node: Nodes): node is Element =>
  isElement(node) && /^((?!Term$)[A-Z]\w*|details|summary)$/.test(node.name ?? "");
const isBlank = (node: PhrasingContent): boolean => node.type === "text" && node.value.trim() === "";

/** `<Hint>Text</Hint>` on one line is parsed as part of a paragraph. This lifts it out as a block of its own. */
export function liftBlocks(children: RootContent[]): RootContent[] {
  return children.flatMap((child): RootContent[] => {
    if (child.type !== "paragraph" || !child.children.some(isBlockElement)) return [child];
    const blocks: RootContent[] = [];
    for (const inline of child.children) {
      const last = blocks.at(-1);
      if (isBlockElement(inline)) blocks.push(inline);
      else if (last?.type === "paragraph") last.children.push(inline);
      else if (!isBlank(inline)) blocks.push({ type: "paragraph", children: [inline], position: inline.position });
    }
    return blocks;
  });
}

/** An element's content as blocks, whether it was written on one line or several. */
export function contentOf(element: Element): RootContent[] {
  if (element.type === "mdxJsxFlowElement") return liftBlocks(element.children);
  return element.children.length > 0
    ? liftBlocks([{ type: "paragraph", children: element.children, position: element.position }])
    : [];
}

export function readAttributes<Schema extends z.ZodObject>(
  schema: Schema,
  element: Element,
  report: Report,
): z.output<Schema> | null {
  const values = new Map<string, string | true>();
  for (const attribute of element.attributes) {
    if (attribute.type === "mdxJsxExpressionAttribute" || (attribute.value && typeof attribute.value === "object")) {
      report(
        lineOf(attribute),
        `An attribute of <${element.name}> is an {expression}, which a lesson cannot hold. Write it as name="value".`,
      );
      return null;
    }
    values.set(attribute.name, attribute.value ?? true);
  }
  const parsed = schema.safeParse(Object.fromEntries(values));
  const known = Object.keys(schema.shape);
  for (const issue of parsed.error?.issues ?? []) {
    const name = String(issue.path[0]);
    report(
      lineOf(element),
      issue.code === "unrecognized_keys"
        ? `<${element.name}> has no attribute "${issue.keys.join('", "')}". ${known.length > 0 ? `It takes ${known.join(", ")}.` : "It takes none."}`
        : `The ${name} of <${element.name}> ${issue.message}.${values.has(name) ? "" : ` Add ${name}="…".`}`,
    );
  }
  return parsed.data ?? null;
}
