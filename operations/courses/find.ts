import type { Course, Lesson } from "@/engine/course/model";
import type { Library } from "@/engine/library/library";
import { notFound } from "@/engine/request-error";

export interface FoundCourse {
  /** All that are served. */
  courses: Course[];
  course: Course;
}

export async function findCourse(library: Library, params: { course: string }): Promise<FoundCourse> {
  const { courses } = await library.load();
  return { courses, course: courses.find(({ id }) => id === params.course) ?? notFound("There is no such course.") };
}

export async function findLesson(
  library: Library,
  params: { course: string; lesson: string },
): Promise<FoundCourse & { lesson: Lesson }> {
  const found = await findCourse(library, params);
  const lesson = found.course.lessons.find(({ slug }) => slug === params.lesson);
  return { ...found, lesson: lesson ?? notFound("There is no such lesson.") };
}
