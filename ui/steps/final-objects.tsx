import { type ReactNode, useState } from "react";
import { graphAt } from "@/engine/trace/graph-at";
import type { Trace } from "@/engine/trace/model";
import { Subjects } from "@/engine/trace/subjects";
import { PickedObjectModel } from "../objects/picked-object-model";
import { NO_VIEW } from "../objects/view";

/** The objects that a check had when it ended, with the usual diagram's controls. */
export function FinalObjects({ trace }: { trace: Trace }): ReactNode {
  const [graph] = useState(() => graphAt(trace, trace.steps.length - 1, new Subjects(trace).atEnd()));
  const [view, setView] = useState(NO_VIEW);
  return <PickedObjectModel graph={graph} previous={null} view={view} onView={setView} />;
}
