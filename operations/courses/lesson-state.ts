import { type CommentData, presentAnswer, presentComment } from "@/engine/classes/present";
import type { ListingData, ProjectData, Spoilers } from "@/engine/course/block-data";
import { cardsOfLesson } from "@/engine/course/cards";
import type { Exercise, Lesson, Project } from "@/engine/course/model";
import type { ExerciseProgress, Position } from "@/engine/progress/progress";
import type { CardStatus } from "@/engine/review/log";
import type { Settings } from "@/engine/review/settings";
import type { Context } from "../operation";
import { ownDisclosure } from "./disclosure";
import type { FoundCourse } from "./find";
import { Presenter } from "./presenter";
import { openSolutionGate } from "./solution-gate";

/** What a classroom leaves out of a shared page, as far as it is open to this learner. */
export interface OwnSpoilers {
  isInClass: boolean;
  /** By exercise id. */
  spoilers: [string, Spoilers][];
  /** By name. */
  projects: [string, ProjectData["content"]][];
}

/** A learner's state in one lesson. Lists of pairs stand for maps, which JSON lacks. */
export interface LessonState extends OwnSpoilers {
  exercises: [string, ExerciseProgress][];
  /** By card key. */
  statuses: [string, CardStatus][];
  settings: Settings;
  position: Position | null;
  /** Null unless the lesson is assigned. */
  dueMs: number | null;
  comments: (CommentData & { exerciseId: string; answer: ListingData[] })[];
}

/** With `offlineDeadline`, it has what `ownDisclosure` adds for going on offline. */
export async function loadSpoilers(
  context: Context<"learner">,
  { courses, course }: FoundCourse,
  { exercises, projects }: { exercises: Exercise[]; projects: Project[] },
  offlineDeadline?: Promise<undefined>,
): Promise<OwnSpoilers> {
  if (!context.isClassroom && !offlineDeadline) return { isInClass: false, spoilers: [], projects: [] };
  const gate = await openSolutionGate(context, courses);
  const disclosure = await ownDisclosure(context, { gate, courseId: course.id, exercises, offlineDeadline });
  const presenter = new Presenter(context.library, course.id, { disclosure });
  return {
    isInClass: gate.isInClass,
    spoilers: await Promise.all(exercises.map(async (one) => [one.id, await presenter.spoilers(one)])),
    projects: await Promise.all(projects.map(async (one) => [one.name, await presenter.projectContent(one)])),
  };
}

type StoredComments = Awaited<ReturnType<Context<"learner">["learner"]["enrolments"]["comments"]>>;

export const commentsOn = (lesson: Lesson, comments: StoredComments): LessonState["comments"] =>
  lesson.exercises.flatMap((exercise) =>
    comments
      .filter(({ exerciseId }) => exerciseId === exercise.id)
      .map((comment) => ({
        ...presentComment(comment),
        exerciseId: exercise.id,
        answer: presentAnswer(exercise, comment),
      })),
  );

export async function loadLessonState(
  context: Context<"learner">,
  found: FoundCourse & { lesson: Lesson },
): Promise<LessonState> {
  const { learner, isClassroom } = context;
  const { course, lesson } = found;
  const exerciseIds = lesson.exercises.map(({ id }) => id);
  const deck = cardsOfLesson(course, lesson).filter(({ isInDeck }) => isInDeck);
  const [assignment] = isClassroom
    ? await learner.enrolments.assignments({ courseId: course.id, lessonId: lesson.id })
    : [];
  const comments = isClassroom ? await learner.enrolments.comments({ courseId: course.id, exerciseIds }) : [];
  const positions = await learner.positions();
  return {
    ...(await loadSpoilers(context, found, lesson)),
    exercises: [...(await learner.exercises(course.id, exerciseIds))],
    statuses: [...(await learner.schedules.statuses(deck.map(({ key }) => key)))],
    settings: await learner.settings(),
    position: positions.find(({ courseId, lessonId }) => courseId === course.id && lessonId === lesson.id) ?? null,
    dueMs: assignment?.dueMs ?? null,
    comments: commentsOn(lesson, comments),
  };
}
