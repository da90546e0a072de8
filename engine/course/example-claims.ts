import { endedInEarlier } from "../ruby/failure";
import { describeObservation, describeRaised } from "../ruby/observation";
import { linesAbove, type Program, type TextProgram } from "../ruby/program";
import { type ClaimResult, claimIsProved, type Run } from "../ruby/run";

/** The example's claims, without those of the examples that it continues. Lines count from its first line. */
export function ownClaims(run: Run, program: Pick<Program, "earlier">): ClaimResult[] {
  return [...run.phases.values()]
    .flatMap(({ claims }) => claims)
    .map((claim) => ({ ...claim, line: claim.line - linesAbove(program) }))
    .filter(({ line }) => line > 0);
}

/** Rewrites each false claim with the run's actual result. Returns the new source and the changed lines. */
export function updateClaims(program: TextProgram, run: Run): { source: string; changedLines: number[] } {
  const lines = program.source.split("\n");
  const changedLines: number[] = [];
  // If an earlier example failed, this one never ran, so its claims stay as they are.
  for (const claim of endedInEarlier(run, program) ? [] : ownClaims(run, program)) {
    if (claim.problem || claimIsProved(claim)) continue;
    const before = lines[claim.line - 1] ?? "";
    const after = before.slice(0, claim.column) + (updatedComment(claim) ?? before.slice(claim.column));
    lines[claim.line - 1] = after;
    if (after !== before) changedLines.push(claim.line);
  }
  return { source: lines.join("\n"), changedLines };
}

const MAX_VALUE_LENGTH = 500;

/** An unreached `# =>` is blanked. An unreached `# raises` is kept (null), since it changes how the code runs. */
function updatedComment({ expectation, observations }: ClaimResult): string | null {
  const observed = observations.map(({ observation }) => observation);
  const raised = observed.find((observation) => observation.kind === "error");
  if (raised) return `# ${describeRaised(raised.error)}`.trimEnd();
  if (observed.length === 0) return expectation.kind === "value" ? "# =>" : null;
  const values = observed
    .map(describeObservation)
    .join(", then ")
    .replace(/\r?\n|\r/g, "\\n");
  return `# => ${values.length > MAX_VALUE_LENGTH ? `${values.slice(0, MAX_VALUE_LENGTH)}…` : values}`;
}
