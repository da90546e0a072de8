import * as nodes from "@ruby/prism/src/nodes.js";
import { argumentsOf, type Code, type Node, statementsOf } from "./code";

/** The expressions whose value a body ends with, through its branches. */
export function lastExpressions(body: Node | null | undefined): Node[] {
  if (!body) return [];
  if (body instanceof nodes.StatementsNode || body instanceof nodes.BeginNode)
    return lastExpressions(statementsOf(body).at(-1));
  if (body instanceof nodes.ParenthesesNode) return lastExpressions(body.body);
  if (body instanceof nodes.ElseNode || body instanceof nodes.WhenNode) return lastExpressions(body.statements);
  if (body instanceof nodes.IfNode) return [body.statements, body.subsequent].flatMap(lastExpressions);
  if (body instanceof nodes.UnlessNode) return [body.statements, body.elseClause].flatMap(lastExpressions);
  if (body instanceof nodes.CaseNode) return [...body.conditions, body.elseClause].flatMap(lastExpressions);
  return body instanceof nodes.ReturnNode ? argumentsOf(body) : [body];
}

export type Branch = nodes.IfNode | nodes.UnlessNode;

export const isBranch = (node: Node | null | undefined): node is Branch =>
  node instanceof nodes.IfNode || node instanceof nodes.UnlessNode;

export const branchesIn = (code: Code, root: Node | null = code.root): Branch[] => code.within(root).filter(isBranch);

/** The statement that holds the node, with any `if` or `unless` after it on the same line. */
export function statementOf(code: Code, node: Node): Node {
  const isStatement = (inner: Node): boolean => {
    const list = code.parent(inner);
    const outer = list && code.parent(list);
    if (!(list instanceof nodes.StatementsNode)) return false;
    const isInline = outer instanceof nodes.EmbeddedStatementsNode || outer instanceof nodes.ParenthesesNode;
    return !isInline && !(isBranch(outer) && !outer.endKeywordLoc);
  };
  return [node, ...code.ancestors(node)].find(isStatement) ?? node;
}

/** The statements of the list that `statement` is in. */
export const siblingsOf = (code: Code, statement: Node): Node[] => statementsOf(code.parent(statement));

/** Whether another statement follows this one, so that its value is dropped. */
export function isDiscarded(code: Code, node: Node): boolean {
  const list = code.parent(node);
  if (!(list instanceof nodes.StatementsNode)) return false;
  const outer = code.parent(list);
  return list.body.at(-1) !== node || (isBranch(outer) && isDiscarded(code, outer));
}
