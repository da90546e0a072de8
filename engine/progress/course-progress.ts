import type { Course, Lesson } from "../course/model";
import { lessonUrl } from "../urls";
import type { Position } from "./progress";

export interface Tally {
  solved: number;
  total: number;
}

export function tally(lessons: Lesson[], passed: Set<string>): Tally {
  const exercises = lessons.flatMap((lesson) => lesson.exercises);
  return { solved: exercises.filter(({ id }) => passed.has(id)).length, total: exercises.length };
}

interface Bookmark {
  course: Course;
  lesson: Lesson;
  url: string;
}

/** The reading position that was saved last, among the lessons that are still served. */
export function latestBookmark(courses: Course[], positions: Position[]): Bookmark | null {
  for (const { courseId, lessonId, anchor } of positions) {
    const course = courses.find(({ id }) => id === courseId);
    const lesson = course?.lessons.find(({ id }) => id === lessonId);
    if (course && lesson) return { course, lesson, url: lessonUrl(course.id, lesson.slug, anchor) };
  }
  return null;
}
