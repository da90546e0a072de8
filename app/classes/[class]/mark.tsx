import type { ReactNode } from "react";
import { isLate, isStuck, type Mark, solutionSeen } from "@/engine/classes/marks";
import { plural } from "@/engine/plural";
import styles from "./class.module.css";

export function statusOf(mark: Mark): "Passed" | "Grading" | "Stuck" | "Not yet" | "Not tried" {
  if (mark.passedMs !== null) return "Passed";
  if (mark.isBeingGraded) return "Grading";
  return isStuck(mark) ? "Stuck" : mark.tries > 0 ? "Not yet" : "Not tried";
}

export const formatTries = (count: number): string => `${count} ${count === 1 ? "try" : "tries"}`;

/** A plain `a` and not a `Link`, since a gradebook can hold a thousand of them. */
export function MarkLink({ mark, dueMs, href }: { mark: Mark; dueMs: number; href: string }): ReactNode {
  const details = [
    mark.tries > 0 && formatTries(mark.tries),
    mark.hints > 0 && plural(mark.hints, "hint"),
    solutionSeen(mark),
    isLate(mark, dueMs, Date.now()) && "late",
  ].filter(Boolean);
  return (
    <a href={href} className={styles.mark} data-status={statusOf(mark)}>
      <strong>{statusOf(mark)}</strong> {details.length > 0 && <small>{details.join(", ")}</small>}
    </a>
  );
}

export function passRate(marks: Mark[]): string {
  const passed = marks.filter(({ passedMs }) => passedMs !== null).length;
  return `${passed} of ${marks.length} passed (${Math.round((100 * passed) / Math.max(marks.length, 1))}%)`;
}
