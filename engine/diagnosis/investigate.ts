import { DefNode } from "@ruby/prism/src/nodes.js";
import type { Cause } from "./cause";
import type { Experiments, Outcome } from "./experiments";
import { BROAD_RULES, SPECIFIC_RULES } from "./rules/all";
import { rereadScene, type Scene } from "./scene";
import type { Fix, Rule, Suspicion } from "./suspicion";
import { applyEdits } from "./syntax/edit";

/** Keeps a long answer from filling memory with suspicions that would never get their turn. */
const MAX_SUSPICIONS_PER_RULE = 40;
const MAX_GROUP_SIZE = 4;
const MAX_SECOND_ROUNDS = 2;

interface Trial {
  suspicion: Suspicion;
  outcome: Outcome;
}

/**
 * Tries the rules' suspicions. Many edits can make an answer pass, so the specific rules go first. The broad ones, which
 * only say where a change helps, count only if the answer then passes.
 */
export async function investigate(scene: Scene, experiments: Experiments): Promise<Cause | null> {
  const causeOf = ({ kind, node, message }: Suspicion, certainty: Cause["certainty"] = "confirmed"): Cause => {
    return { kind, line: scene.code.line(node), message, certainty };
  };
  const groups = suspicionsOf(SPECIFIC_RULES, scene);
  const trials: Trial[] = [];
  for (const suspicion of inOrder(groups.flat(), scene)) {
    const outcome = await testWithControl(suspicion, scene, experiments);
    if (outcome.kind === "passes" || (outcome.kind === "improves" && suspicion.isEvident)) return causeOf(suspicion);
    trials.push({ suspicion, outcome });
  }
  const evident = trials.find(({ suspicion }) => suspicion.isEvident);
  if (evident) return causeOf(evident.suspicion, "observed");

  const oneOfSeveral =
    (await repeatedFault(groups, scene, experiments)) ?? (await firstOfTwo(trials, scene, experiments));
  if (oneOfSeveral) return causeOf(oneOfSeveral);
  const named = trials.find(
    ({ suspicion, outcome }) => suspicion.kind === "return-value" && outcome.kind === "improves",
  );
  for (const suspicion of experiments.isOver ? [] : inOrder(suspicionsOf(BROAD_RULES, scene).flat(), scene)) {
    const outcome = await test(suspicion.fixes, scene, experiments);
    // Swapping statements can pass by changing which value comes last, so a named fault that helps is the better lead.
    if (outcome.kind === "passes") return causeOf((suspicion.kind === "timing" && named?.suspicion) || suspicion);
    // That the order of two statements matters is true even if there is another fault.
    if (suspicion.kind === "timing") trials.push({ suspicion, outcome });
  }
  const partial = trials.find(({ outcome }) => outcome.kind === "improves");
  return partial ? causeOf(partial.suspicion) : null;
}

function suspicionsOf(rules: Rule[], scene: Scene): Suspicion[][] {
  return rules.map((rule) => {
    const found: Suspicion[] = [];
    for (const suspicion of rule(scene)) if (found.push(suspicion) === MAX_SUSPICIONS_PER_RULE) break;
    return found;
  });
}

/** The evident ones go first, and those in methods that the trace never enters go last. */
function inOrder(suspicions: Suspicion[], { code, steps }: Scene): Suspicion[] {
  const entered = new Set(steps.filter(({ frame }) => frame.file.kind === "main").map(({ frame }) => frame.line));
  const rank = ({ isEvident, node }: Suspicion): number => {
    const around = code.closest(node, DefNode);
    return isEvident ? 0 : !around || entered.has(code.line(around)) ? 1 : 2;
  };
  return suspicions.toSorted((a, b) => rank(a) - rank(b));
}

const PREFERENCE: Outcome["kind"][] = ["fails", "moves-on", "improves", "passes"];

/** The best outcome of any of the fixes. */
async function test(fixes: Fix[], { code }: Scene, experiments: Experiments): Promise<Outcome> {
  let best: Outcome = { kind: "fails" };
  for (const fix of fixes) {
    const edited = experiments.isOver ? null : applyEdits(code, [fix].flat());
    const outcome: Outcome = edited === null ? best : await experiments.try(edited);
    if (outcome.kind === "passes") return outcome;
    if (PREFERENCE.indexOf(outcome.kind) > PREFERENCE.indexOf(best.kind)) best = outcome;
  }
  return best;
}

async function testWithControl(
  { fixes, control }: Suspicion,
  scene: Scene,
  experiments: Experiments,
): Promise<Outcome> {
  const outcome = await test(fixes, scene, experiments);
  if (!control || outcome.kind === "fails") return outcome;
  const { kind } = await test([control], scene, experiments);
  return PREFERENCE.indexOf(kind) >= PREFERENCE.indexOf(outcome.kind) ? { kind: "fails" } : outcome;
}

/** One misunderstanding in several places: all of a rule's fixes pass together, and not without the one that is named. */
async function repeatedFault(groups: Suspicion[][], scene: Scene, experiments: Experiments): Promise<Suspicion | null> {
  const passes = async (members: Suspicion[]): Promise<boolean> => {
    const together = members.flatMap(({ fixes }) => fixes[0] ?? []);
    return /passes|improves/.test((await test([together], scene, experiments)).kind);
  };
  for (const group of groups) {
    if (
      group.length < 2 ||
      group.length > MAX_GROUP_SIZE ||
      group.some(({ control }) => control) ||
      !(await passes(group))
    )
      continue;
    for (const member of group)
      if (!(await passes(group.filter((other) => other !== member))) && !experiments.isOver) return member;
  }
  return null;
}

/** Two different faults: a fix gets the answer further, and a fix of another kind then makes it pass. */
async function firstOfTwo(trials: Trial[], scene: Scene, experiments: Experiments): Promise<Suspicion | null> {
  const promising = ["improves", "moves-on"].flatMap((kind) => trials.filter(({ outcome }) => outcome.kind === kind));
  for (const { suspicion, outcome } of promising.slice(0, MAX_SECOND_ROUNDS)) {
    const next = "source" in outcome && !experiments.isOver && rereadScene(scene, outcome.source, outcome.verdict);
    if (!next) continue;
    // A second fix at the same place might only be undoing the first.
    const others = suspicionsOf(SPECIFIC_RULES, next)
      .flat()
      .filter(({ kind, node }) => kind !== suspicion.kind && next.code.line(node) !== scene.code.line(suspicion.node));
    for (const { fixes } of others.slice(0, 15))
      if ((await test(fixes.slice(0, 2), next, experiments)).kind === "passes") return suspicion;
  }
  return null;
}
