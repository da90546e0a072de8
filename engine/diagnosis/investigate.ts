import { DefNode } from "@ruby/prism/src/nodes.js";
import type { Cause } from "./cause";
import type { Experiments, Outcome } from "./experiments";
import { BROAD_RULES, SPECIFIC_RULES } from "./rules/all";
import type { Scene } from "./scene";
import type { Rule, Suspicion } from "./suspicion";
import { applyEdits } from "./syntax/edit";

/** Keeps a long answer from filling memory with suspicions that would never get their turn. */
const MAX_SUSPICIONS_PER_RULE = 40;

/**
 * Tries the rules' suspicions. Many edits can make an answer pass, so the specific rules go first, and the broad ones,
 * which only say where a change helps, count only if the answer then passes.
 */
export async function investigate(scene: Scene, experiments: Experiments): Promise<Cause | null> {
  const causeOf = ({ kind, node, message }: Suspicion, certainty: Cause["certainty"]): Cause => {
    return { kind, line: scene.code.line(node), message, certainty };
  };
  const specific = suspicionsOf(SPECIFIC_RULES, scene);
  let best: { suspicion: Suspicion; gained: number } | undefined;
  for (const suspicion of specific) {
    const outcome = await test(suspicion, scene, experiments);
    if (outcome.kind === "passes" || (outcome.kind === "improves" && suspicion.isEvident))
      return causeOf(suspicion, "confirmed");
    if (outcome.kind === "improves" && outcome.gained > (best?.gained ?? 0)) best = { suspicion, ...outcome };
  }
  const evident = specific.find(({ isEvident }) => isEvident);
  if (evident) return causeOf(evident, "observed");
  for (const suspicion of suspicionsOf(BROAD_RULES, scene))
    if ((await test(suspicion, scene, experiments)).kind === "passes") return causeOf(suspicion, "confirmed");
  return best ? causeOf(best.suspicion, "confirmed") : null;
}

/** The evident ones first, then those on the line of the error. Last are those in methods that the trace never enters. */
function suspicionsOf(rules: Rule[], scene: Scene): Suspicion[] {
  const { code, steps, error } = scene;
  const entered = new Set(steps.filter(({ frame }) => frame.file.kind === "main").map(({ frame }) => frame.line));
  const rank = ({ isEvident, node }: Suspicion): number => {
    if (isEvident) return 0;
    if (code.line(node) === error?.line) return 1;
    const around = code.closest(node, DefNode);
    return !around || entered.has(code.line(around)) ? 2 : 3;
  };
  return rules.flatMap((rule) => [...rule(scene)].slice(0, MAX_SUSPICIONS_PER_RULE)).sort((a, b) => rank(a) - rank(b));
}

async function test({ fixes }: Suspicion, { code }: Scene, experiments: Experiments): Promise<Outcome> {
  let best: Outcome = { kind: "fails" };
  for (const fix of fixes) {
    const edited = experiments.isOver ? null : applyEdits(code, [fix].flat());
    const outcome: Outcome = edited === null ? best : await experiments.try(edited);
    if (outcome.kind === "passes") return outcome;
    if (outcome.kind === "improves") best = outcome;
  }
  return best;
}
