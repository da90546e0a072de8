import type { Course, Exercise, Lesson, Prose } from "./model";
import { proseText } from "./plain-text";

// A copy of a course does not record where it came from, and may have come as a ZIP, so copies are recognised by content.

export interface ExerciseLocation {
  courseId: string;
  lessonId: string;
  exerciseId: string;
}

type Index = Map<string, { lesson: Lesson; exercise: Exercise }[]>;

const fingerprints = new WeakMap<Exercise, string[]>();
const indexes = new WeakMap<Course, Index>();

const squeeze = (text: string): string => text.replace(/\s+/g, "");
const ofProse = (prose: Prose | null | undefined): string => (prose ? squeeze(proseText(prose)) : "");
const ofCode = (source: string): string =>
  squeeze(
    source
      .split("\n")
      .filter((line) => !/^#(?![{$@])/.test(line.trimStart()))
      .join(""),
  );

/** Whoever has seen the solution of another exercise with one of these has seen this one's. */
function answersOf(exercise: Exercise): string[] {
  switch (exercise.kind) {
    case "code":
      return [ofCode(exercise.solution.source)];
    case "predict":
      return exercise.variants.map(({ source }) => ofCode(`${exercise.task.setup}\n${source}`));
    case "order":
      return [ofCode(exercise.lines.join("\n"))];
    case "choice":
      return [`${ofProse(exercise.prompt) || exercise.title} ${checksOf(exercise)}`];
  }
}

/** What an answer is judged by. */
function checksOf(exercise: Exercise): string {
  if (exercise.kind === "choice")
    return exercise.options
      .map(({ label }) => ofProse(label))
      .sort()
      .join(" ");
  return exercise.task.checks.map((check) => ofCode(check.kind === "output" ? check.text : check.source)).join(" ");
}

/** A copy may have been edited, so one shared fingerprint is enough. An id or a title alone may be chance. */
function fingerprintsOf(exercise: Exercise): string[] {
  const known = fingerprints.get(exercise);
  if (known) return known;
  const { kind, id, title } = exercise;
  const checks = checksOf(exercise);
  const texts = [checks, ofProse(exercise.prompt), ofProse(exercise.explanation), ...exercise.hints.map(ofProse)];
  const made = [
    ...answersOf(exercise).map((answer) => ["answer", answer]),
    ...texts.map((text) => ["id and title", id, title, text]),
    // Unrelated questions often have the same options, such as yes and no.
    ...(kind === "choice" ? [] : [id, title].map((name) => ["checks", name, checks])),
  ]
    .filter((parts) => parts.at(-1))
    .map((parts) => JSON.stringify([kind, ...parts]));
  fingerprints.set(exercise, made);
  return made;
}

function indexOf(course: Course): Index {
  const known = indexes.get(course);
  if (known) return known;
  const index: Index = new Map();
  for (const lesson of course.lessons)
    for (const exercise of lesson.exercises)
      for (const fingerprint of fingerprintsOf(exercise)) {
        const found = index.get(fingerprint) ?? [];
        found.push({ lesson, exercise });
        index.set(fingerprint, found);
      }
  indexes.set(course, index);
  return index;
}

/** Where the other courses have this exercise of the course `courseId`. */
export function copiesOf(courses: Course[], courseId: string, exercise: Exercise): ExerciseLocation[] {
  return courses.flatMap((course) => {
    if (course.id === courseId) return [];
    const index = indexOf(course);
    const found = fingerprintsOf(exercise).flatMap((fingerprint) => index.get(fingerprint) ?? []);
    const lessonIds = new Map(found.map((match) => [match.exercise.id, match.lesson.id]));
    // Two exercises of one course may share a solution. Each is then a copy of its namesake only.
    return [...lessonIds]
      .filter(([exerciseId]) => exerciseId === exercise.id || !lessonIds.has(exercise.id))
      .map(([exerciseId, lessonId]) => ({ courseId: course.id, lessonId, exerciseId }));
  });
}

/** A course's title, with its id if another course has the same title. */
export function distinctTitle(courses: Course[], { id, title }: Course): string {
  return courses.some((other) => other.id !== id && other.title === title) ? `${title} (${id})` : title;
}
