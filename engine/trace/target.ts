import type { Step, TraceTarget } from "./model";

/** Whether a step is on one of the method's lines, those of its blocks included. */
export const isInTarget = ({ frame: { file, line } }: Pick<Step, "frame">, target: TraceTarget): boolean =>
  file.name === target.path && target.firstLine <= line && line <= target.lastLine;

/** Methods that are made from one block share its lines, so the name counts too. */
export const entersTarget = (step: Pick<Step, "event" | "frame" | "method">, target: TraceTarget): boolean =>
  step.event === "call" && step.method === target.name && isInTarget(step, target);
