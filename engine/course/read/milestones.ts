import type { Task } from "../../grading/task";
import type { CodeExercise } from "../model";
import type { ReadContext } from "./context";

/** The code exercise with this id, above `line` in the same lesson. */
export function findMilestone(id: string, line: number, { lesson, report }: ReadContext): CodeExercise | undefined {
  const found = lesson.exercises.find((exercise) => exercise.id === id);
  if (found?.kind === "code") return found;
  report(
    line,
    `No <Exercise> above this one in the lesson has the id "${id}". Correct the id, or move that exercise up.`,
  );
  return undefined;
}

/** Its own id, and then those of the milestones before it. */
export const milestoneIds = ({ id, continues }: CodeExercise): string[] => [id, ...(continues?.ids ?? [])];

/** What worked must keep working, so a milestone has the earlier checks too. What the answer prints may change. */
export function continueTask(previous: Task, own: Task): Task {
  const inherited = previous.checks.filter(({ kind }) => kind !== "output");
  return {
    ...own,
    setup: [previous.setup, own.setup].filter(Boolean).join("\n"),
    stdin: own.stdin || previous.stdin,
    files: [...previous.files.filter(({ path }) => !own.files.some((file) => file.path === path)), ...own.files],
    checks: [...inherited, ...own.checks],
    inheritedChecks: inherited.length,
  };
}
