import { groupBy } from "../group";
import type { Course, Exercise, Lesson, Prose } from "./model";
import { proseText } from "./plain-text";

// A copy of a course does not record where it came from, and may have come as a ZIP, so copies are recognised by content.

interface ExerciseLocation {
  courseId: string;
  lessonId: string;
  exerciseId: string;
}

type Index = Map<string, { lesson: Lesson; exercise: Exercise }[]>;

const fingerprints = new WeakMap<Exercise, string[]>();
const indexes = new WeakMap<Course, Index>();

const stripWhitespace = (text: string): string => text.replace(/\s+/g, "");
const proseKey = (prose: Prose | null | undefined): string => (prose ? stripWhitespace(proseText(prose)) : "");
const codeKey = (source: string): string =>
  stripWhitespace(
    source
      .split("\n")
      .filter((line) => !/^#(?![{$@])/.test(line.trimStart()))
      .join(""),
  );

/** The exercise's answers, normalized. Two exercises that share one reveal each other's solution. */
function answersOf(exercise: Exercise): string[] {
  switch (exercise.kind) {
    case "code":
      return [codeKey(exercise.solution.source)];
    case "predict":
      return exercise.variants.map(({ source }) => codeKey(`${exercise.task.setup}\n${source}`));
    case "order":
      return [codeKey(exercise.lines.join("\n"))];
    case "choice":
      return [`${proseKey(exercise.prompt) || exercise.title} ${checksOf(exercise)}`];
  }
}

/** The exercise's checks or options, normalized. */
function checksOf(exercise: Exercise): string {
  if (exercise.kind === "choice")
    return exercise.options
      .map(({ label }) => proseKey(label))
      .sort()
      .join(" ");
  return exercise.task.checks.map((check) => codeKey(check.kind === "output" ? check.text : check.source)).join(" ");
}

/** A copy may have been edited, so one shared fingerprint is enough. An id or a title alone may be a coincidence. */
function fingerprintsOf(exercise: Exercise): string[] {
  const cached = fingerprints.get(exercise);
  if (cached) return cached;
  const { kind, id, title } = exercise;
  const checks = checksOf(exercise);
  const texts = [checks, proseKey(exercise.prompt), proseKey(exercise.explanation), ...exercise.hints.map(proseKey)];
  const result = [
    ...answersOf(exercise).map((answer) => ["answer", answer]),
    ...texts.map((text) => ["id and title", id, title, text]),
    // Unrelated questions often have the same options, such as yes and no.
    ...(kind === "choice" ? [] : [id, title].map((name) => ["checks", name, checks])),
  ]
    .filter((parts) => parts.at(-1))
    .map((parts) => JSON.stringify([kind, ...parts]));
  fingerprints.set(exercise, result);
  return result;
}

function indexOf(course: Course): Index {
  const cached = indexes.get(course);
  if (cached) return cached;
  const entries = course.lessons.flatMap((lesson) =>
    lesson.exercises.flatMap((exercise) => fingerprintsOf(exercise).map((key) => ({ key, lesson, exercise }))),
  );
  const index = groupBy(entries, ({ key }) => key);
  indexes.set(course, index);
  return index;
}

/** Finds the copies of an exercise of the course `courseId` in the other courses. */
export function copiesOf(courses: Course[], courseId: string, exercise: Exercise): ExerciseLocation[] {
  return courses.flatMap((course) => {
    if (course.id === courseId) return [];
    const index = indexOf(course);
    const found = fingerprintsOf(exercise).flatMap((fingerprint) => index.get(fingerprint) ?? []);
    const lessonIds = new Map(found.map((match) => [match.exercise.id, match.lesson.id]));
    // Two exercises of one course may share a solution, so a match with the same id excludes the other matches.
    return [...lessonIds]
      .filter(([exerciseId]) => exerciseId === exercise.id || !lessonIds.has(exercise.id))
      .map(([exerciseId, lessonId]) => ({ courseId: course.id, lessonId, exerciseId }));
  });
}

/** A course's title, with its id if another course has the same title. */
export function distinctTitle(
  courses: Pick<Course, "id" | "title">[],
  { id, title }: Pick<Course, "id" | "title">,
): string {
  return courses.some((other) => other.id !== id && other.title === title) ? `${title} (${id})` : title;
}
