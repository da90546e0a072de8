import { type Ancestor, allEntries, type MethodEntry, type ObjectGraph, type Subject, tableAt } from "./graph";

/**
 * - `empty`: tried, and it has no such method.
 * - `redirects`: it sets the method's visibility, and the search goes on for the code.
 * - `blocks`: `undef_method` ends the search here.
 * - `super`: a later definition, which `super` would reach.
 */
type StepFinding = "empty" | "redirects" | "answers" | "blocks" | "super" | "unreached";

export interface Step {
  ancestor: Ancestor;
  finding: StepFinding;
  entry: MethodEntry | null;
}

export interface Lookup {
  /** One step for each ancestor, in Ruby's order. */
  steps: Step[];
  /** The result of calling `receiver.name` from outside the object. */
  outcome: "answered" | "private" | "protected" | "missing";
  /** The lookup of `method_missing`. Null if the call itself succeeds. */
  fallback: Step[] | null;
  /** True if the receiver is a class or module that lacks the method but defines it for its instances. */
  isForInstances: boolean;
}

/** Parses `size`, `size()`, `.size` or `queue.size`. The receiver is empty unless one is named. */
export function parseCall(typed: string): { receiver: string; name: string } {
  const [, receiver = "", name = ""] = /^(?:([^(]*?)&?[.#])?([^.#(]*)(?:\(.*)?$/s.exec(typed) ?? [typed, "", typed];
  return { receiver: receiver.trim(), name: name.trim() };
}

export const answeringStep = (steps: Step[] | null): Step | undefined =>
  steps?.find(({ finding }) => finding === "answers");

export function lookUp(graph: ObjectGraph, receiver: Subject, name: string): Lookup {
  const steps = walk(graph, receiver.lookup, name);
  const isFound = answeringStep(steps) !== undefined;
  const visibility = steps.find(({ entry }) => entry)?.entry?.visibility;
  const outcome = !isFound
    ? "missing"
    : visibility === "private" || visibility === "protected"
      ? visibility
      : "answered";
  return {
    steps,
    outcome,
    fallback: outcome === "answered" ? null : walk(graph, receiver.lookup, "method_missing"),
    isForInstances: !isFound && answeringStep(walk(graph, receiver.ancestors, name)) !== undefined,
  };
}

function walk(graph: ObjectGraph, ancestors: Ancestor[], methodName: string): Step[] {
  const entryAt = (ancestor: Ancestor, name: string): MethodEntry | null =>
    allEntries(tableAt(graph, ancestor)).find((entry) => entry.name === name) ?? null;
  let name = methodName;
  let stage: "searching" | "answered" | "over" = "searching";
  let skipUntil = -1;

  return ancestors.map((ancestor, index): Step => {
    const entry = stage === "over" || index <= skipUntil ? null : entryAt(ancestor, name);
    if (!entry) return { ancestor, entry, finding: stage === "searching" ? "empty" : "unreached" };
    if (entry.visibility === "undefined") {
      stage = "over";
      return { ancestor, entry, finding: "blocks" };
    }
    if (entry.onlySetsVisibility)
      return { ancestor, entry, finding: stage === "searching" ? "redirects" : "unreached" };

    const finding = stage === "searching" ? "answers" : "super";
    stage = "answered";
    // In an alias, `super` looks up the original name, starting from where the original method was defined.
    if (entry.aliasOf) {
      name = entry.aliasOf;
      const definesOriginal = (other: Ancestor): boolean => entryAt(other, name)?.origin === entry.origin;
      skipUntil = ancestors.findIndex((other, otherIndex) => otherIndex >= index && definesOriginal(other));
    }
    return { ancestor, entry, finding };
  });
}

/** The steps that Ruby really takes for the call: up to the one that finds the method or is blocked. */
export function stepsTaken(steps: Step[]): Step[] {
  const last = steps.findIndex(({ finding }) => finding === "answers" || finding === "blocks");
  return last < 0 ? steps : steps.slice(0, last + 1);
}

/** The names that can be called on the subject from outside, the nearest first. */
export function publicMethods(graph: ObjectGraph, { lookup }: Subject, withPrivate = false): string[] {
  const nearest = new Map<string, MethodEntry>();
  for (const ancestor of lookup) {
    const entries = allEntries(tableAt(graph, ancestor)).sort((a, b) => a.name.localeCompare(b.name));
    for (const entry of entries) if (!nearest.has(entry.name)) nearest.set(entry.name, entry);
  }
  return [...nearest.values()]
    .filter(({ visibility }) => visibility === "public" || (withPrivate && visibility !== "undefined"))
    .map(({ name }) => name);
}
