import { withLesson } from "@/engine/classes/assigned";
import { assignmentsOf, closingAssignment } from "@/engine/classes/closed-solutions";
import { formatDateTime } from "@/engine/classes/format-date-time";
import type { Course, Exercise } from "@/engine/course/model";
import { DEFAULT_SETTINGS, localSettings } from "@/engine/review/settings";
import type { Context } from "../operation";

interface ClosedSolutions {
  untilMs: number;
  /** The same time, formatted in the viewer's time zone. */
  until: string;
  message: string;
}

export interface SolutionGate {
  /** The hints and solutions that a member of a class opens are recorded, on any page. */
  isInClass: boolean;
  /** Whether it or a copy of it is in a gradebook. */
  isAssigned(courseId: string, exercise: Exercise): boolean;
  /** Null if the solution is open. */
  ofExercise(courseId: string, exercise: Exercise): ClosedSolutions | null;
  /** A project is the finished library, and so holds the solutions of its lesson. */
  ofProject(courseId: string, name: string): ClosedSolutions | null;
}

/** Every operation that could reveal an answer asks this first. */
export async function openSolutionGate(
  { isClassroom, learner: { enrolments }, deviceZone }: Context<"learner">,
  courses: Course[],
): Promise<SolutionGate> {
  const isInClass = isClassroom && (await enrolments.isInClass());
  const assignments = isInClass ? await enrolments.assignments() : [];

  const ofExercise: SolutionGate["ofExercise"] = (courseId, exercise) => {
    const closing = closingAssignment(courses, assignments, { courseId, exercise }, Date.now());
    if (!closing) return null;
    const until = formatDateTime(closing.dueMs, localSettings(DEFAULT_SETTINGS, deviceZone).timeZone);
    const elsewhere = closing.courseId === courseId ? "" : ` in ${withLesson(courses, closing).courseTitle}`;
    const advice = exercise.hints.length > 0 ? "try a hint or ask your instructor" : "ask your instructor";
    const message = `This lesson is assigned${elsewhere}, and its solutions open on ${until}. Until then, ${advice}.`;
    return { untilMs: closing.dueMs, until, message };
  };

  return {
    isInClass,
    isAssigned: (courseId, exercise) => assignmentsOf(courses, assignments, { courseId, exercise }).length > 0,
    ofExercise,
    ofProject(courseId, name) {
      const lesson = courses
        .find(({ id }) => id === courseId)
        ?.lessons.find(({ projects }) => projects.some((project) => project.name === name));
      const closed = lesson?.exercises.flatMap((exercise) => ofExercise(courseId, exercise) ?? []) ?? [];
      return closed.sort((a, b) => b.untilMs - a.untilMs)[0] ?? null;
    },
  };
}
