import type { Definition, FootnoteDefinition, Nodes, RootContent } from "mdast";
import { lineOf } from "./elements";
import { Budget } from "./limits";

type AnyDefinition = Definition | FootnoteDefinition;

/** A lesson's link and footnote definitions, which any part of it may refer to. */
export class Definitions {
  private readonly byLabel = new Map<string, AnyDefinition>();
  private readonly budget = new Budget();

  /** The first definition of a label wins. */
  add(definition: AnyDefinition): void {
    const label = labelOf(definition);
    if (!this.byLabel.has(label)) this.byLabel.set(label, definition);
  }

  /** The definitions that `nodes` refer to, directly or through a footnote. */
  usedBy(nodes: RootContent[]): AnyDefinition[] {
    const used = new Set<AnyDefinition>();
    const search = (node: Nodes): void => {
      const definition = node.type.endsWith("Reference") && "identifier" in node && this.byLabel.get(labelOf(node));
      if (definition) {
        // A link's URL is copied for each use, and a footnote for each aside, exercise or card that uses it.
        const { start, end } = definition.position ?? {};
        if (definition.type === "definition" || !used.has(definition))
          this.budget.spend("definitionCharacters", (end?.offset ?? 0) - (start?.offset ?? 0), lineOf(node));
        used.add(definition);
      }
      if ("children" in node) node.children.forEach(search);
    };
    nodes.forEach(search);
    for (const definition of used) search(definition);
    return [...used];
  }
}

const labelOf = ({ type, identifier }: { type: string; identifier: string }): string =>
  `${type.startsWith("footnote") ? "footnote" : "link"} ${identifier.toUpperCase()}`;
