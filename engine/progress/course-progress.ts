import { distinctTitle } from "../course/copies";
import type { Course, Lesson } from "../course/model";
import { companionUrl, lessonUrl } from "../urls";
import type { Position } from "./progress";

export interface Tally {
  solved: number;
  total: number;
}

export function tally(lessons: Lesson[], passed: Set<string>): Tally {
  const exercises = lessons.flatMap((lesson) => lesson.exercises);
  return { solved: exercises.filter(({ id }) => passed.has(id)).length, total: exercises.length };
}

/** As much of a course as the offline copy has too. */
type CourseOutline = Pick<Course, "id" | "title"> & { lessons: Pick<Lesson, "id" | "slug" | "title">[] };

export interface Bookmark {
  url: string;
  title: string;
  courseTitle: string;
}

/** The reading position that was saved last, among the lessons that are still served. */
export function latestBookmark(courses: CourseOutline[], positions: Position[]): Bookmark | null {
  for (const { courseId, lessonId, anchor } of positions) {
    const course = courses.find(({ id }) => id === courseId);
    const lesson = course?.lessons.find(({ id }) => id === lessonId);
    if (course && lesson)
      return {
        url: lessonUrl(course.id, lesson.slug, anchor),
        title: lesson.title,
        courseTitle: distinctTitle(courses, course),
      };
  }
  return null;
}

export interface CourseProgress extends Pick<Course, "id" | "title"> {
  lessons: (Pick<Lesson, "id" | "slug" | "title"> & { exerciseIds: string[] })[];
  passed: Set<string>;
}

/** Where to go on from a lesson that is solved: to another lesson or, with none left, to the course's finish page. */
export interface Onward {
  kind: "lesson" | "finish";
  url: string;
  title: string;
}

/** Null while the lesson that was read last has something left to do. `positions` has the latest first. */
export function onwardFrom(courses: CourseProgress[], positions: Position[]): Onward | null {
  const read = positions.flatMap(({ courseId, lessonId }) => {
    const course = courses.find(({ id }) => id === courseId);
    const lesson = course?.lessons.find(({ id }) => id === lessonId);
    return course && lesson ? { course, lesson } : [];
  });
  const [{ course, lesson: last } = { course: courses[0], lesson: undefined }] = read;
  if (!course) return null;
  const { id, lessons, passed } = course;
  const isDone = (lesson: CourseProgress["lessons"][number]): boolean =>
    lesson.exerciseIds.length > 0
      ? lesson.exerciseIds.every((exerciseId) => passed.has(exerciseId))
      : read.some((one) => one.lesson === lesson);

  const exerciseIds = lessons.flatMap((lesson) => lesson.exerciseIds);
  if (exerciseIds.length > 0 && exerciseIds.every((exerciseId) => passed.has(exerciseId)))
    return { kind: "finish", url: companionUrl(id, "finish"), title: distinctTitle(courses, course) };
  if (!last || last.exerciseIds.length === 0 || !isDone(last)) return null;
  const next = [...lessons.slice(lessons.indexOf(last)), ...lessons].find((lesson) => !isDone(lesson));
  return next ? { kind: "lesson", url: lessonUrl(id, next.slug), title: next.title } : null;
}
