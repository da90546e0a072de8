"use client";

import dynamic from "next/dynamic";
import type { ObjectGraph } from "@/engine/objects/graph";

/** Only a page that shows a diagram loads its code. */
export const LazyObjectModel = dynamic(() => import("./object-model").then(({ ObjectModel }) => ObjectModel));

export interface Graphs {
  graph: ObjectGraph;
  previous: ObjectGraph | null;
}

/** A run that was stopped has no objects, and leaves the last ones in view. */
export function nextGraphs(shown: Graphs | null, graph: ObjectGraph | null): Graphs | null {
  return graph ? { graph, previous: shown?.graph ?? null } : shown;
}
