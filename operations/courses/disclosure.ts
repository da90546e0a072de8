import type { Closed, Spoilers } from "@/engine/course/block-data";
import type { Exercise } from "@/engine/course/model";
import type { Library } from "@/engine/library/library";
import type { Context } from "../operation";
import type { SolutionGate } from "./solution-gate";
import { answerKeyOf, solutionOf } from "./solutions";

interface Disclosed extends Pick<Spoilers, "solution" | "key"> {
  explanationClosed: Closed | null;
  hasFeedback: boolean;
}

/** How much of the answers a page is sent. Null leaves everything out. */
export interface Disclosure {
  ofExercise(exercise: Exercise): Promise<Disclosed | null>;
  ofProject(name: string): "open" | Closed | null;
}

/** The solutions of a code exercise and a prediction are requested when they are wanted. */
const solutionInPage = async (library: Library, exercise: Exercise) =>
  exercise.kind === "choice" || exercise.kind === "order" ? solutionOf(library, exercise) : undefined;

/** For a page that is the same for everyone. In a classroom, any answer may be closed to somebody. */
export function sharedDisclosure(library: Library, isClassroom: boolean): Disclosure {
  return {
    ofExercise: async (exercise) =>
      isClassroom
        ? null
        : { explanationClosed: null, hasFeedback: true, solution: await solutionInPage(library, exercise) },
    ofProject: () => (isClassroom ? null : "open"),
  };
}

interface OwnOptions {
  gate: SolutionGate;
  courseId: string;
  /** Those that will be asked about. */
  exercises: Exercise[];
  /** Adds the keys and solutions that are needed to go on offline. Those not worked out by then are left out. */
  offlineDeadline?: Promise<undefined>;
}

/** For one learner. */
export async function ownDisclosure(
  { library, learner }: Context<"learner">,
  { gate, courseId, exercises, offlineDeadline }: OwnOptions,
): Promise<Disclosure> {
  const exerciseIds = exercises.filter((exercise) => gate.isAssigned(courseId, exercise)).map(({ id }) => id);
  const marks = exerciseIds.length > 0 ? await learner.enrolments.marks({ courseId, exerciseIds }) : [];
  return {
    async ofExercise(exercise) {
      const closed = gate.ofExercise(courseId, exercise);
      // The server's marks decide, since a page can claim anything.
      const mark = marks[exerciseIds.indexOf(exercise.id)];
      const key =
        offlineDeadline && (await Promise.race([answerKeyOf(library, exercise, closed !== null), offlineDeadline]));
      // The gradebook must hear of an assigned solution that is seen for the first time, so it is not sent ahead.
      const maySendAhead = key && (!mark || mark.passedMs || mark.solutionMs);
      return {
        explanationClosed: closed && !mark?.passedMs ? { until: closed.until } : null,
        hasFeedback: !closed,
        solution: closed ? undefined : await (maySendAhead ? solutionOf : solutionInPage)(library, exercise),
        key,
      };
    },
    ofProject(name) {
      const closed = gate.ofProject(courseId, name);
      return closed ? { until: closed.until } : "open";
    },
  };
}
