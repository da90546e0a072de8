import * as nodes from "@ruby/prism/src/nodes.js";
import { toUtf8 } from "../../bytes";
import { type Parse, walk } from "../../ruby/syntax/parser";

export type Node = nodes.Node;
type NodeClass<T extends Node> = abstract new (...values: never[]) => T;

/** A range of bytes. Prism's locations are spans. */
export interface Span {
  startOffset: number;
  length: number;
}

const spanOf = (part: Node | Span): Span => ("location" in part ? part.location : part);
export const startOf = (part: Node | Span): number => spanOf(part).startOffset;
export const endOf = (part: Node | Span): number => startOf(part) + spanOf(part).length;
export const contains = (outer: Node | Span, inner: Node | Span): boolean =>
  startOf(outer) <= startOf(inner) && endOf(inner) <= endOf(outer);

/** Rules compare nodes in pairs and recurse, so larger or deeper code is not examined. */
const CODE_LIMITS = { bytes: 20_000, nodes: 1500, depth: 100 };

const MAX_QUOTE_LENGTH = 48;
const decoder = new TextDecoder();

export function shorten(text: string, max = MAX_QUOTE_LENGTH): string {
  const characters = [...text.replace(/\s*\n\s*/g, " ")];
  return characters.length > max ? `${characters.slice(0, max - 1).join("")}…` : characters.join("");
}

/** Text as code in a message: one short line, in backticks. */
export const tick = (text: string, max?: number): string => `\`${shorten(text, max).replaceAll("`", "'")}\``;

/** Parsed Ruby, with ways to find its nodes. Every list is in source order, outer nodes first. */
export class Code {
  private readonly descendants = new Map<Node, Node[]>();

  private constructor(
    readonly bytes: Uint8Array,
    readonly root: nodes.ProgramNode,
    private readonly parents: Map<Node, Node | null>,
  ) {}

  /** Null if the source has a syntax error or is beyond `CODE_LIMITS`. */
  static read(parse: Parse, source: string): Code | null {
    const bytes = toUtf8(source);
    const parsed = bytes.length <= CODE_LIMITS.bytes ? parse(bytes) : null;
    if (!parsed || parsed.errors.length > 0) return null;
    const visits = walk(parsed.value);
    if (visits.length > CODE_LIMITS.nodes) return null;
    const parents = new Map(visits.map(({ node, parent }) => [node, parent?.node ?? null]));
    const code = new Code(bytes, parsed.value, parents);
    return visits.some(({ node }) => code.ancestors(node).length > CODE_LIMITS.depth) ? null : code;
  }

  text(part: Node | Span): string {
    return decoder.decode(this.bytes.subarray(startOf(part), endOf(part)));
  }

  /** For a message. A call is quoted without its block. */
  quote(part: Node | Span): string {
    const block = part instanceof nodes.CallNode && part.block instanceof nodes.BlockNode ? part.block : null;
    if (!block) return tick(this.text(part));
    return tick(this.text({ startOffset: startOf(part), length: startOf(block) - startOf(part) }).trimEnd());
  }

  /** The code and its line, for a message. */
  cite(node: Node): string {
    return `${this.quote(node)} (line ${this.line(node)})`;
  }

  line(node: Node): number {
    return ((node instanceof nodes.CallNode && node.messageLoc) || node.location).startLine();
  }

  parent(node: Node): Node | null {
    return this.parents.get(node) ?? null;
  }

  /** The nearest first. */
  ancestors(node: Node): Node[] {
    const found: Node[] = [];
    for (let outer = this.parent(node); outer; outer = this.parent(outer)) found.push(outer);
    return found;
  }

  closest<T extends Node>(node: Node, ...types: NodeClass<T>[]): T | undefined {
    return this.ancestors(node).find((outer): outer is T => types.some((type) => outer instanceof type));
  }

  /** `root` and every node under it. */
  within(root: Node | null = this.root): Node[] {
    if (!root) return [];
    const found = this.descendants.get(root) ?? walk(root).map(({ node }) => node);
    this.descendants.set(root, found);
    return found;
  }

  all<T extends Node>(type: NodeClass<T>, root: Node | null = this.root): T[] {
    return this.within(root).filter((node): node is T => node instanceof type);
  }

  /** The calls to any of `names`, which are separated by spaces. */
  calls(names: string, root: Node | null = this.root): nodes.CallNode[] {
    const wanted = new Set(names.split(" "));
    return this.all(nodes.CallNode, root).filter(({ name }) => wanted.has(name));
  }

  /** Whether a local variable of this name is read under `root`. */
  reads(name: string, root: Node | null): boolean {
    return this.all(nodes.LocalVariableReadNode, root).some((read) => read.name === name);
  }
}

export const isOneOf = (name: string, names: string): boolean => names.split(" ").includes(name);

/** The brand keeps TypeScript from concluding that a call which fails a test is no call at all. */
export type MatchedCall = nodes.CallNode & { readonly brand: "matched" };

export function isCall(node: Node | null | undefined, names: string): node is MatchedCall {
  return node instanceof nodes.CallNode && isOneOf(node.name, names);
}

export function argumentsOf(node: { arguments_: nodes.ArgumentsNode | null }): Node[] {
  return node.arguments_?.arguments_ ?? [];
}

/** The text of a symbol or string without interpolation. */
export function literalOf(node: Node | null | undefined): string | null {
  return node instanceof nodes.SymbolNode || node instanceof nodes.StringNode ? node.unescaped.value : null;
}

export function blockOf(call: nodes.CallNode): nodes.BlockNode | null {
  return call.block instanceof nodes.BlockNode ? call.block : null;
}

export function statementsOf(body: Node | null | undefined): Node[] {
  if (body instanceof nodes.BeginNode) return statementsOf(body.statements);
  return body instanceof nodes.StatementsNode ? body.body : body ? [body] : [];
}

export const isOnSelf = ({ receiver }: nodes.CallNode): boolean => !receiver || receiver instanceof nodes.SelfNode;

export const isConstant = (node: Node | null | undefined): node is nodes.ConstantReadNode | nodes.ConstantPathNode =>
  node instanceof nodes.ConstantReadNode || node instanceof nodes.ConstantPathNode;

export const isLocal = (node: Node | null | undefined, name?: string | null): node is nodes.LocalVariableReadNode =>
  node instanceof nodes.LocalVariableReadNode && (name === undefined || node.name === name);

/** A call without a receiver or arguments, which looks like a variable. */
export const isBareName = (node: Node | null | undefined): node is MatchedCall =>
  node instanceof nodes.CallNode && !node.receiver && !node.arguments_ && !node.block;
