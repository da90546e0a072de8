import { allEntries, type MethodEntry, type ObjectGraph, type Place, type Subject, tableAt } from "./graph";

/**
 * - `empty`: tried, and it has no such method.
 * - `redirects`: it sets the method's visibility, and the search goes on for the code.
 * - `blocks`: `undef_method` ends the search here.
 * - `super`: a later definition, which `super` would reach.
 */
export type Finding = "empty" | "redirects" | "answers" | "blocks" | "super" | "unreached";

export interface Step {
  place: Place;
  finding: Finding;
  entry: MethodEntry | null;
}

export interface Lookup {
  /** One step for each place, in Ruby's order. */
  steps: Step[];
  /** What becomes of `receiver.name`, called from outside. */
  outcome: "answered" | "private" | "protected" | "missing";
  /** The second walk, for method_missing, unless the first one answered. */
  fallback: Step[] | null;
  /** The receiver is a class or module that lacks the method, but gives it to its instances. */
  isForInstances: boolean;
}

/** Reads `size`, `size()`, `.size` and `queue.size` alike. The receiver is empty unless one is named. */
export function readCall(typed: string): { receiver: string; name: string } {
  const [, receiver = "", name = ""] = /^(?:([^(]*?)&?[.#])?([^.#(]*)(?:\(.*)?$/s.exec(typed) ?? [typed, "", typed];
  return { receiver: receiver.trim(), name: name.trim() };
}

export function lookUp(graph: ObjectGraph, receiver: Subject, name: string): Lookup {
  const steps = walk(graph, receiver.lookup, name);
  const answers = (walked: Step[]): boolean => walked.some(({ finding }) => finding === "answers");
  const isFound = answers(steps);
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
    isForInstances: !isFound && answers(walk(graph, receiver.ancestors, name)),
  };
}

function walk(graph: ObjectGraph, places: Place[], called: string): Step[] {
  const entryAt = (place: Place, name: string): MethodEntry | null =>
    allEntries(tableAt(graph, place)).find((entry) => entry.name === name) ?? null;
  let name = called;
  let stage: "searching" | "answered" | "over" = "searching";
  let skipsTo = -1;

  return places.map((place, position): Step => {
    const entry = stage === "over" || position <= skipsTo ? null : entryAt(place, name);
    if (!entry) return { place, entry, finding: stage === "searching" ? "empty" : "unreached" };
    if (entry.visibility === "undefined") {
      stage = "over";
      return { place, entry, finding: "blocks" };
    }
    if (entry.onlySetsVisibility) return { place, entry, finding: stage === "searching" ? "redirects" : "unreached" };

    const finding = stage === "searching" ? "answers" : "super";
    stage = "answered";
    // In an alias, `super` goes by the original name, from where the original code was defined.
    if (entry.aliasOf) {
      name = entry.aliasOf;
      const holdsCode = (other: Place): boolean => entryAt(other, name)?.origin === entry.origin;
      skipsTo = places.findIndex((other, at) => at >= position && holdsCode(other));
    }
    return { place, entry, finding };
  });
}

/** The steps that Ruby really takes for the call: up to the one that answers or blocks. */
export function stepsTaken(steps: Step[]): Step[] {
  const last = steps.findIndex(({ finding }) => finding === "answers" || finding === "blocks");
  return last < 0 ? steps : steps.slice(0, last + 1);
}

/** The names that can be called on the subject from outside, the nearest first. */
export function publicMethods(graph: ObjectGraph, { lookup }: Subject, withPrivate = false): string[] {
  const nearest = new Map<string, MethodEntry>();
  for (const place of lookup) {
    const entries = allEntries(tableAt(graph, place)).sort((a, b) => a.name.localeCompare(b.name));
    for (const entry of entries) if (!nearest.has(entry.name)) nearest.set(entry.name, entry);
  }
  return [...nearest.values()]
    .filter(({ visibility }) => visibility === "public" || (withPrivate && visibility !== "undefined"))
    .map(({ name }) => name);
}
