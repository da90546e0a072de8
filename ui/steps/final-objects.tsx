import { type ReactNode, useState } from "react";
import { graphAt } from "@/engine/trace/graph-at";
import type { Trace } from "@/engine/trace/model";
import { Subjects } from "@/engine/trace/subjects";
import { PickedObjectModel } from "../objects/picked-object-model";
import { type DiagramView, NO_VIEW } from "../objects/view";

/** The objects that a check had when it ended, with the usual diagram's controls. */
export function FinalObjects({ trace }: { trace: Trace }): ReactNode {
  const [{ graph, first }] = useState(() => {
    const last = trace.steps.length - 1;
    const subjects = new Subjects(trace);
    return { graph: graphAt(trace, last, subjects.at(last)), first: subjects.latest(last)?.name ?? "self" };
  });
  const [view, setView] = useState<DiagramView>({ ...NO_VIEW, draw: [first] });
  return <PickedObjectModel graph={graph} previous={null} view={view} onView={setView} />;
}
