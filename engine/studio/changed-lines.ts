import { structuredPatch } from "diff";

export interface ChangedLine {
  kind: "same" | "added" | "removed" | "gap";
  text: string;
}

const KINDS: Record<string, ChangedLine["kind"]> = { "+": "added", "-": "removed", " ": "same" };

/** The time and the output that one comparison may use, across all of its files. */
export const diffBudget = (): { milliseconds: number; lines: number } => ({ milliseconds: 1000, lines: 10_000 });

/** Diffs two texts, and subtracts the cost from `budget`. Null if the budget runs out. */
export function changedLines(before: string, after: string, budget = diffBudget()): ChangedLine[] | null {
  if (budget.milliseconds <= 0) return null;
  const startMs = performance.now();
  const patch = structuredPatch("", "", before, after, "", "", { context: 3, timeout: budget.milliseconds });
  budget.milliseconds -= performance.now() - startMs;
  const lines = patch?.hunks.flatMap((hunk): ChangedLine[] => [
    { kind: "gap", text: `From line ${Math.max(hunk.newStart, 1)}` },
    ...hunk.lines.flatMap((line) => {
      const kind = KINDS[line.charAt(0)];
      return kind ? [{ kind, text: line.slice(1) }] : [];
    }),
  ]);
  if (!lines || lines.length > budget.lines) return null;
  budget.lines -= lines.length;
  return lines;
}
