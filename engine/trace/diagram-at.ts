import { type Arrangement, arrange } from "../objects/arrangement";
import { changesBetween } from "../objects/boxes";
import type { Subject } from "../objects/graph";
import { answeringStep, type Step as LookupStep, lookUp, stepsTaken } from "../objects/lookup";
import { graphAt, type NamedValue, namedValuesAt, type StepGraph } from "./graph-at";
import type { Trace, TracedCall } from "./model";

/** The way that a call went through the receiver's ancestors. */
export interface CallPath {
  steps: LookupStep[];
  /** The second walk, for `method_missing`. */
  fallback: LookupStep[] | null;
  /** Box ids, as `Drawing` takes them. A `super` starts at the box of the method that called it. */
  trail: string[];
  failedTrail: string[];
  answer: { id: string; name: string } | null;
}

export interface StepDiagram {
  graph: StepGraph;
  arrangement: Arrangement;
  /** The boxes and lines that are new or different. */
  changed: Set<string>;
  path: CallPath | null;
}

/** The diagram of some values at a step, with what has changed since the step `since`. */
export function diagramAt(trace: Trace, since: number, at: number, values: NamedValue[]): StepDiagram {
  const graph = graphAt(trace, at, values);
  const arrangement = arrange(graph, graph.subjects);
  const call = trace.steps[at]?.call;
  const position = values.findIndex(({ value }) => call && isSame(value, call.receiver));
  const receiver = graph.subjects[position];
  const route = arrangement.routes[position];
  const path = call && receiver && route ? pathOf(graph, receiver, route, call) : null;

  const known = namedValuesAt(trace, since);
  const existed = (module: number | null): boolean =>
    module === null || (trace.modules[module]?.[0]?.fromStep ?? at) <= since;
  const earlier = values.flatMap(({ name, value }) => {
    // One that was out of scope is taken as unchanged itself, so that changes to its classes still show.
    const found = known.find((other) => isSame(other.value, value))?.value ?? value;
    return existed(found.lookupStart) && existed(found.module) ? [{ name, value: found }] : [];
  });
  const before = earlier.length === values.length ? graphAt(trace, since, earlier) : null;
  const oldCells = before ? arrange(before, before.subjects).cells : arrangement.cells;
  return { graph, arrangement, path, changed: changesBetween(oldCells, arrangement.cells).marked };
}

const isSame = (a: NamedValue["value"], b: NamedValue["value"]): boolean =>
  a.id === null ? a.text === b.text : a.id === b.id;

/** Null if the method was not reached by a lookup, as with `bind_call` or a refinement. */
function pathOf(
  graph: StepGraph,
  receiver: Subject,
  { start, boxIds }: Arrangement["routes"][number],
  { name, via, owner, from }: TracedCall,
): CallPath | null {
  const tableOf = (module: number | null): number | undefined => graph.tableIndexes.get(module ?? -1);
  const skipped = via === "super" ? receiver.lookup.findIndex(({ table }) => table === tableOf(from)) + 1 : 0;
  const rest = { ...receiver, lookup: receiver.lookup.slice(skipped) };
  const boxesOf = (walk: LookupStep[]): string[] => boxIds.slice(skipped, skipped + stepsTaken(walk).length);
  const { steps } = lookUp(graph, rest, name);
  if (via === "failed")
    return { steps, fallback: null, trail: [start, ...boxesOf(steps)], failedTrail: [], answer: null };

  const fallback = via === "method_missing" ? lookUp(graph, rest, "method_missing").steps : null;
  const found = answeringStep(fallback ?? steps);
  if (!found?.entry || (found.ancestor.table !== tableOf(owner) && !found.entry.aliasOf)) return null;
  const boxes = boxesOf(fallback ?? steps);
  return {
    steps,
    fallback,
    trail: [boxIds[skipped - 1] ?? start, ...boxes],
    failedTrail: fallback ? boxesOf(steps) : [],
    answer: { id: boxes.at(-1) ?? "", name: found.entry.name },
  };
}
