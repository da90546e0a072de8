"use client";

import { Fragment, type ReactNode } from "react";
import { exerciseAfter, NO_PROGRESS } from "@/engine/progress/progress";
import { useChanges } from "@/ui/client/use-outbox";

interface Props {
  courseId: string;
  exerciseId: string;
  children: ReactNode;
}

/** Remounts an exercise when its lesson is started over, which clears its verdict and its opened solution. */
export function Restartable({ courseId, exerciseId, children }: Props): ReactNode {
  const restarts = useChanges(({ type }) => type === "restart");
  return <Fragment key={exerciseAfter(NO_PROGRESS, courseId, exerciseId, restarts).restartedMs}>{children}</Fragment>;
}
