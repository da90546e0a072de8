import * as nodes from "@ruby/prism/src/nodes.js";
import { argumentsOf, blockOf, type Code, endOf, isCall, isOnSelf, literalOf, type Node, startOf, tick } from "./code";
import { after, type Edit, replace } from "./edit";

/** What `self` is, as far as the syntax tells. `object` is one particular object, as in `def log.write`. */
export type Side = "instance" | "class" | "singleton" | "object" | "main";

export type Holder = nodes.ClassNode | nodes.ModuleNode;

/** A method that is made by `def`, by `define_method` with a block, or by `attr_reader` and its kin. */
export interface Method {
  node: nodes.DefNode | nodes.CallNode;
  /** Null if the name is computed. */
  name: string | null;
  /** How a message refers to it, with its line. */
  label: string;
  /** Null for an attribute. */
  scope: nodes.DefNode | nodes.BlockNode | null;
  body: Node | null;
  parameters: nodes.ParametersNode | null;
  /** The `class` or `module` that it is written in. */
  holder: Holder | undefined;
  /** What `self` is inside it. */
  side: Side;
}

export const DEFINERS = "define_method define_singleton_method";
export const ATTRIBUTES = "attr_reader attr_writer attr_accessor";
export const CLASS_EVALS = "class_eval class_exec module_eval module_exec";

export const holderOf = (code: Code, node: Node): Holder | undefined =>
  code.closest<Holder>(node, nodes.ClassNode, nodes.ModuleNode);

/** The call that a block is given to. */
export function callOf(code: Code, block: Node): nodes.CallNode | null {
  const call = block instanceof nodes.BlockNode ? code.parent(block) : null;
  return call instanceof nodes.CallNode ? call : null;
}

/** The name of a call, looking through `send(:name, …)`. */
export function calledName(call: nodes.CallNode): string {
  return (isCall(call, "send __send__ public_send") && literalOf(argumentsOf(call)[0])) || call.name;
}

export function selfAt(code: Code, node: Node): Side {
  for (const outer of code.ancestors(node)) {
    const side = selfInside(code, outer);
    if (side) return side;
  }
  return "main";
}

/** Null for a node that leaves `self` as it is. */
function selfInside(code: Code, node: Node): Side | null {
  if (node instanceof nodes.ClassNode || node instanceof nodes.ModuleNode) return "class";
  if (node instanceof nodes.SingletonClassNode) return "singleton";
  if (node instanceof nodes.DefNode) {
    if (!node.receiver) return sideOfPlainDefinition(code, node);
    if (node.receiver instanceof nodes.SelfNode) return selfAt(code, node) === "instance" ? "object" : "class";
    return code.text(node.receiver) === holderOf(code, node)?.name ? "class" : "object";
  }
  const call = callOf(code, node);
  if (!call) return null;
  const name = calledName(call);
  const receiver = call.receiver ? code.text(call.receiver) : "";
  if (name === "define_method") {
    if (receiver.endsWith("singleton_class")) return "object";
    return selfAt(code, call) === "singleton" ? sideOfPlainDefinition(code, call) : "instance";
  }
  if (name === "define_singleton_method") return isOnSelf(call) && selfAt(code, call) === "class" ? "class" : "object";
  if (isCall(call, `${CLASS_EVALS} refine`) || (name === "new" && /^(Class|Module|Struct)$/.test(receiver)))
    return "class";
  return isCall(call, "instance_eval instance_exec") ? "object" : null;
}

function sideOfPlainDefinition(code: Code, node: Node): Side {
  const outer = selfAt(code, node);
  if (outer !== "singleton") return outer === "class" ? "instance" : outer;
  return code.closest(node, nodes.SingletonClassNode)?.expression instanceof nodes.SelfNode ? "class" : "object";
}

export function parametersOf(scope: nodes.DefNode | nodes.BlockNode | nodes.LambdaNode): nodes.ParametersNode | null {
  if (scope instanceof nodes.DefNode) return scope.parameters;
  return scope.parameters instanceof nodes.BlockParametersNode ? scope.parameters.parameters : null;
}

export function findMethods(code: Code): Method[] {
  return code.within().flatMap((node): Method[] => {
    if (!(node instanceof nodes.DefNode || node instanceof nodes.CallNode)) return [];
    const method = (name: string | null, scope: Method["scope"]): Method => ({
      node,
      name,
      label: name ? `${tick(name)} (line ${code.line(node)})` : `the method defined on line ${code.line(node)}`,
      scope,
      body: scope?.body ?? null,
      parameters: scope && parametersOf(scope),
      holder: holderOf(code, node),
      side: (scope && selfInside(code, scope)) ?? sideOfPlainDefinition(code, node),
    });
    if (node instanceof nodes.DefNode) return [method(node.name, node)];
    const names = argumentsOf(node).map(literalOf);
    if (/^define_(singleton_)?method$/.test(calledName(node)) && blockOf(node))
      return [method(names.at(-1) ?? null, blockOf(node))];
    if (!isCall(node, ATTRIBUTES)) return [];
    const suffixes = { attr_reader: [""], attr_writer: ["="] }[node.name] ?? ["", "="];
    return names.flatMap((name) => (name ? suffixes.map((suffix) => method(name + suffix, null)) : []));
  });
}

/** The innermost method whose body holds the node. */
export function methodAround(code: Code, methods: Method[], node: Node): Method | undefined {
  const outer = new Set(code.ancestors(node));
  return methods.findLast(({ scope }) => scope && outer.has(scope));
}

export function parameterNames(parameters: nodes.ParametersNode | null): string[] {
  return (parameters?.compactChildNodes() ?? []).flatMap((node) =>
    "name" in node && typeof node.name === "string" ? [node.name] : [],
  );
}

export const parameterTexts = (code: Code, { parameters }: Pick<Method, "parameters">): string[] =>
  (parameters?.compactChildNodes() ?? []).map((node) => code.text(node));

export function withParameters(scope: nodes.DefNode | nodes.BlockNode, texts: string[]): Edit {
  const list = texts.join(", ");
  if (scope instanceof nodes.BlockNode) {
    const isWritten = scope.parameters instanceof nodes.BlockParametersNode;
    return isWritten && scope.parameters
      ? replace(scope.parameters, `|${list}|`)
      : after(scope.openingLoc, ` |${list}|`);
  }
  const end = endOf(scope.rparenLoc ?? scope.parameters ?? scope.nameLoc);
  return { start: endOf(scope.nameLoc), end, text: `(${list})` };
}

export type Super = nodes.SuperNode | nodes.ForwardingSuperNode;

export const supersIn = (code: Code, root: Node | null = code.root): Super[] =>
  code.within(root).filter((node) => node instanceof nodes.SuperNode || node instanceof nodes.ForwardingSuperNode);

/** Runs Ruby code around a method's body, whether it is a block, an endless `def` or one with `rescue`. */
export function aroundBody({ scope, body }: Method, opening: string, closing: string): Edit[] {
  const last = scope instanceof nodes.DefNode ? scope.endKeywordLoc : scope?.closingLoc;
  if (!scope) return [];
  const first = body instanceof nodes.BeginNode && !body.beginKeywordLoc ? body.compactChildNodes()[0] : body;
  const start = startOf(first ?? last ?? scope);
  const end = last ? startOf(last) : endOf(scope);
  return [
    { start, end: start, text: `${body ? "" : ";"}(${opening}begin\n` },
    { start: end, end, text: `\nend${closing})${last ? "\n" : ""}` },
  ];
}
