import * as nodes from "@ruby/prism/src/nodes.js";
import type { Code, Node, Span } from "./code";
import { type Edit, replace } from "./edit";

/** One place where a variable is named. `update` reads and writes, as `+=` and `||=` do. */
export interface Use {
  node: Node;
  name: string;
  nameSpan: Span;
  access: "read" | "write" | "update";
  value: Node | null;
}

export type Family = "instance" | "class" | "global" | "local";

/** For each family: its read, its write, its target in a multiple assignment, and then its updates. */
const TYPES = {
  instance: [
    nodes.InstanceVariableReadNode,
    nodes.InstanceVariableWriteNode,
    nodes.InstanceVariableTargetNode,
    nodes.InstanceVariableOrWriteNode,
    nodes.InstanceVariableOperatorWriteNode,
  ],
  class: [
    nodes.ClassVariableReadNode,
    nodes.ClassVariableWriteNode,
    nodes.ClassVariableTargetNode,
    nodes.ClassVariableOrWriteNode,
    nodes.ClassVariableOperatorWriteNode,
  ],
  global: [
    nodes.GlobalVariableReadNode,
    nodes.GlobalVariableWriteNode,
    nodes.GlobalVariableTargetNode,
    nodes.GlobalVariableOrWriteNode,
    nodes.GlobalVariableOperatorWriteNode,
  ],
  local: [
    nodes.LocalVariableReadNode,
    nodes.LocalVariableWriteNode,
    nodes.LocalVariableTargetNode,
    nodes.LocalVariableOrWriteNode,
    nodes.LocalVariableOperatorWriteNode,
  ],
};

export function usesOf(code: Code, family: Family, root: Node | null = code.root): Use[] {
  return code.within(root).flatMap((node): Use[] => {
    const index = TYPES[family].findIndex((type) => node instanceof type);
    if (index < 0 || !("name" in node) || typeof node.name !== "string") return [];
    const nameSpan = ("nameLoc" in node && node.nameLoc) || node.location;
    const value = "value" in node ? (node.value as Node) : null;
    return [{ node, name: node.name, nameSpan, value, access: index === 0 ? "read" : index < 3 ? "write" : "update" }];
  });
}

/** The uses of each variable of a family. */
export function variablesOf(code: Code, family: Family, root: Node | null = code.root): [string, [Use, ...Use[]]][] {
  const groups = new Map<string, [Use, ...Use[]]>();
  for (const use of usesOf(code, family, root)) groups.set(use.name, [...(groups.get(use.name) ?? []), use] as [Use]);
  return [...groups];
}

export const renameUses = (uses: Use[], name: string): Edit[] => uses.map(({ nameSpan }) => replace(nameSpan, name));

export const bareName = (name: string): string => name.replace(/^[@$]+/, "");

/** The node that a local variable at `node` cannot be seen outside of. */
export const gateOf = (code: Code, node: Node): Node =>
  code.closest<Node>(node, nodes.DefNode, nodes.ClassNode, nodes.ModuleNode, nodes.SingletonClassNode) ?? code.root;

export const closureOf = (code: Code, node: Node): nodes.BlockNode | nodes.LambdaNode | undefined => {
  const closure = code.closest<nodes.BlockNode | nodes.LambdaNode>(node, nodes.BlockNode, nodes.LambdaNode);
  return closure && gateOf(code, closure) === gateOf(code, node) ? closure : undefined;
};

/** The names of the local variables that code at `node` can see. */
export function localsAt(code: Code, node: Node): string[] {
  const ancestors = code.ancestors(node);
  const scopes = ancestors.slice(0, ancestors.indexOf(gateOf(code, node)) + 1);
  return scopes.flatMap((scope) => ("locals" in scope ? scope.locals.filter((name) => typeof name === "string") : []));
}

/** The uses of one local variable within the `def` or class body around `node`. */
export function localUses(code: Code, node: Node, name: string): Use[] {
  const gate = gateOf(code, node);
  return usesOf(code, "local", gate).filter((use) => use.name === name && gateOf(code, use.node) === gate);
}

/** Ruby code for a variable that belongs to `owner`. It can be read, assigned and updated. */
export const slotOf = (owner: string, name: string): string =>
  `(($_slots ||= {}.compare_by_identity)[${owner}] ||= {})[:${bareName(name)}]`;
