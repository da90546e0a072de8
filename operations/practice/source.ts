import type { Course } from "@/engine/course/model";
import type { PracticeSource } from "@/engine/practice/choose";
import { topicsOf } from "@/engine/practice/topics";
import { courseCardKey } from "@/engine/review/card-keys";
import type { SolutionGate } from "../courses/solution-gate";
import type { Context } from "../operation";

export async function loadPracticeSource(
  { learner }: Context<"learner">,
  gate: SolutionGate,
  courses: Course[],
): Promise<PracticeSource> {
  const assignedIn = ({ id, lessons }: Course): string[] =>
    lessons
      .flatMap(({ exercises }) => exercises)
      .filter((exercise) => gate.isAssigned(id, exercise))
      .map((exercise) => courseCardKey(id, exercise.id));
  return {
    topics: courses.flatMap(topicsOf),
    history: await learner.history(),
    assigned: gate.isInClass ? courses.flatMap(assignedIn) : [],
  };
}

/** For each project that is closed, its name and when it opens. */
export const closedProjects = (gate: SolutionGate, { id, lessons }: Course): [string, string][] =>
  lessons
    .flatMap(({ projects }) => projects)
    .flatMap(({ name }): [string, string][] => {
      const closed = gate.ofProject(id, name);
      return closed ? [[name, closed.until]] : [];
    });
