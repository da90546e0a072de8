import { distinctTitle } from "../course/copies";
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
