import * as nodes from "@ruby/prism/src/nodes.js";
import type { Step } from "../../trace/model";
import type { Scene } from "../scene";
import { type Code, isCall, statementsOf } from "../syntax/code";
import { supersIn } from "../syntax/methods";
import { type Branch, branchesIn, siblingsOf } from "../syntax/results";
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
    if (!step) return [];
    const isTaken = wasRun(code, branch, step, own.slice(index + 1));
    return isTaken === null ? [] : [{ branch, step, isTaken, index }];
  });
  return found.sort((a, b) => a.index - b.index);
}

function wasRun(code: Code, branch: Branch, test: Step, later: Step[]): boolean | null {
  const [statement] = statementsOf(branch.statements);
  const next = later.find(({ frame, event }) => frame.depth <= test.frame.depth && event !== "c_return");
  // The test itself may have raised.
  if (!statement || !next || (next.event === "raise" && code.calls(next.call?.name ?? "", branch.predicate).length > 0))
    return null;
  const line = statement.location.startLine();
  if (line !== test.frame.line)
    return next.event === "raise" ? null : next.event === "line" && next.frame.line === line;
  if (isCall(statement, "raise fail")) return next.event === "raise" && next.frame.line === line;
  // A jump shows only by skipping the statement after it.
  const isJump = statement instanceof nodes.ReturnNode || statement instanceof nodes.NextNode;
  if (!isJump || siblingsOf(code, branch).at(-1) === branch) return null;
  if (next.event === "raise") return supersIn(code, statement).length > 0 || null;
  return !(next.event === "line" && next.frame.depth === test.frame.depth);
}

/** "`n > 1` (line 3) was false when `n` was `1`" */
export function describeDecision({ code }: Scene, { branch, step, isTaken }: Decision): string {
  const values = valuesIn(code.text(branch.predicate), step);
  const outcome = isTaken === branch instanceof nodes.IfNode;
  if (/^@?\w+$/.test(code.text(branch.predicate)) && values) return `${values} on line ${step.frame.line}`;
  if (/^@?\w+$/.test(code.text(branch.predicate)))
    return `${code.cite(branch.predicate)} was ${outcome ? "truthy" : "falsy"}`;
  return `${code.cite(branch.predicate)} was ${outcome}${values && ` when ${values}`}`;
}
