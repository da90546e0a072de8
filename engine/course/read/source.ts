import type { RootContent } from "mdast";
import { visit } from "unist-util-visit";
import { mentions } from "../mentions";
import type { Example, Lesson, Prose, Source } from "../model";
import { components } from "../schema";
import type { ReadContext, Scope } from "./context";
import { contentOf, type Element, lineOf, readAttributes } from "./elements";

/** `readChildren` reads what the element holds, in `scope`. */
export function readSource(
  element: Element,
  scope: Scope,
  context: ReadContext,
  readChildren: (children: RootContent[]) => RootContent[],
): Source | null {
  const line = lineOf(element);
  const attributes = readAttributes(components.Source, element, context.report);
  // Its example can be run wherever it stands, which no other example inside an exercise can.
  const { isInner } = scope;
  scope.isInner = false;
  const [only, ...rest] = readChildren(contentOf(element));
  scope.isInner = isInner;
  const example = only?.type === "block" && only.block.kind === "example" ? only.block : null;
  if (only && (!example || rest.length > 0)) {
    context.report(
      line,
      "<Source> may hold one ruby fence, with its output, and nothing else. Move the rest out, or end the tag with />.",
    );
    return null;
  }
  if (!attributes) return null;
  const source: Source = {
    kind: "source",
    line,
    of: attributes.of,
    feature: attributes.require ?? null,
    example,
    nearby: [],
  };
  context.lesson.sources.push(source);
  return source;
}

/** Each is traced before the page can be shown, so there are few. */
const MAX_NEARBY = 6;

/** Gives each `<Source>` without an example the nearest ones that load a library. None is from a hint or an answer. */
export function findNearbyExamples({ body, sources }: Lesson): void {
  if (sources.length === 0) return;
  const examples = examplesIn(body).filter((example) => mentions(example, "require"));
  for (const source of sources) {
    const distance = ({ line }: Example): number => Math.abs(line - source.line);
    if (!source.example) source.nearby = examples.toSorted((a, b) => distance(a) - distance(b)).slice(0, MAX_NEARBY);
  }
}

function examplesIn(prose: Prose): Example[] {
  const examples: Example[] = [];
  visit(prose, "element", ({ data }) => {
    const block = data?.block;
    if (block?.kind === "example") examples.push(block);
    if (block?.kind === "source" && block.example) examples.push(block.example);
    if (block?.kind === "aside") examples.push(...examplesIn(block.body));
  });
  return examples;
}
