"use client";

import { Fragment, type ReactNode } from "react";
import { exerciseAfter, NO_PROGRESS } from "@/engine/progress/progress";
import { useChanges } from "@/ui/client/use-outbox";

/** Starting a lesson over makes its exercises anew, without their verdicts and opened solutions. */
export function Restartable({
  courseId,
  exerciseId,
  children,
}: {
  courseId: string;
  exerciseId: string;
  children: ReactNode;
}): ReactNode {
  const restarts = useChanges(({ type }) => type === "restart");
  return <Fragment key={exerciseAfter(NO_PROGRESS, courseId, exerciseId, restarts).restartedMs}>{children}</Fragment>;
}
