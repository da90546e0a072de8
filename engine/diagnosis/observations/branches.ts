import * as nodes from "@ruby/prism/src/nodes.js";
import type { Step } from "../../trace/model";
import type { Scene } from "../scene";
import { isCall, type Node, statementsOf } from "../syntax/code";
import { type Branch, branchesIn } from "../syntax/results";
import { isOwn, valuesIn } from "./episode";

/** The last time that a test was made. */
export interface Decision {
  branch: Branch;
  step: Step;
  /** Whether the statements right after the test ran. */
  isTaken: boolean;
}

/** The decisions in some steps, in order. A trace has only lines, so most one-line branches leave no sign, and are left out. */
export function decisionsIn({ code }: Scene, steps: Step[]): Decision[] {
  const own = steps.filter(isOwn);
  const found = branchesIn(code).flatMap((branch) => {
    const line = branch.predicate.location.startLine();
    const index = own.findLastIndex(({ event, frame }) => event === "line" && frame.line === line);
    const step = own[index];
    const [first] = statementsOf(branch.statements);
    if (!step || !first) return [];
    const isTaken = wasRun(first, line, step, own.slice(index + 1));
    return isTaken === null ? [] : [{ branch, step, isTaken, index }];
  });
  return found.sort((a, b) => a.index - b.index);
}

function wasRun(statement: Node, testLine: number, test: Step, later: Step[]): boolean | null {
  const line = statement.location.startLine();
  const next = later.find(({ frame, event }) => frame.depth <= test.frame.depth && event !== "c_return");
  if (!next) return null;
  if (line !== testLine) return next.event === "line" && next.frame.line === line;
  if (isCall(statement, "raise fail")) return next.event === "raise" && next.frame.line === line;
  const isJump = statement instanceof nodes.ReturnNode || statement instanceof nodes.NextNode;
  return isJump ? !(next.event === "line" && next.frame.depth === test.frame.depth) : null;
}

/** "`n > 1` (line 3) was false when `n` was `1`" */
export function describeDecision({ code }: Scene, { branch, step, isTaken }: Decision): string {
  const values = valuesIn(code.text(branch.predicate), step);
  const outcome = isTaken === branch instanceof nodes.IfNode;
  if (/^@?\w+$/.test(code.text(branch.predicate)) && values) return `${values} on line ${step.frame.line}`;
  return `${code.cite(branch.predicate)} was ${outcome}${values && ` when ${values}`}`;
}
