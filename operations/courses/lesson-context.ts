import type { Course, Example, Exercise } from "@/engine/course/model";
import type { Library, ServedFiles } from "@/engine/library/library";
import type { ObjectGraph } from "@/engine/objects/graph";
import type { PictureSize } from "@/engine/picture-size";
import type { ExerciseProgress } from "@/engine/progress/progress";
import type { CardStatus } from "@/engine/review/log";
import { DEFAULT_SETTINGS, type Settings } from "@/engine/review/settings";
import type { OwnComment } from "@/prisma/store/classes/enrolments";
import type { Context } from "../operation";
import { openSolutionGate, type SolutionGate } from "./solution-gate";

/** What a lesson's blocks are rendered with, besides their own content. */
export interface LessonContext {
  courseId: string;
  exercises: Map<string, ExerciseProgress>;
  statuses: Map<string, CardStatus>;
  settings: Settings;
  comments: OwnComment[];
  gate: SolutionGate;
  /** The ids of the exercises that passed on the server, since a page can claim anything. */
  confirmed: Set<string>;
  objectsOf(example: Example): Promise<ObjectGraph | null>;
  pictureSize(path: string): Promise<PictureSize | null>;
  /** In a preview: a React key that changes with the block's code, and so resets the block. */
  keyOf?(block: Example | Exercise): string;
}

/** With no progress, and every solution open. */
export function blankContext(
  library: Library,
  courseId: string,
  openFiles: () => Promise<ServedFiles | null>,
): LessonContext {
  let filesPromise: Promise<ServedFiles | null> | undefined;
  return {
    courseId,
    exercises: new Map(),
    statuses: new Map(),
    settings: DEFAULT_SETTINGS,
    comments: [],
    gate: { isInClass: false, ofExercise: () => null, ofProject: () => null },
    confirmed: new Set(),
    objectsOf: (example) => library.objects(example),
    async pictureSize(path) {
      filesPromise ??= openFiles();
      const files = await filesPromise;
      return files && library.pictureSize(courseId, files, path);
    },
  };
}

/** For content that is shown without the progress made in its lesson. `exercises` are those on the page. */
export async function plainContext(
  context: Context<"learner">,
  courses: Course[],
  courseId: string,
  exercises: Exercise[] = [],
): Promise<LessonContext> {
  const { library, learner } = context;
  const gate = await openSolutionGate(context, courses);
  const exerciseIds = exercises.filter((exercise) => gate.ofExercise(courseId, exercise)).map(({ id }) => id);
  const marks = exerciseIds.length > 0 ? await learner.enrolments.marks({ courseId, exerciseIds }) : [];
  const confirmed = new Set(exerciseIds.filter((_, index) => marks[index]?.passedMs));
  return { ...blankContext(library, courseId, () => library.filesOf(courseId)), gate, confirmed };
}
