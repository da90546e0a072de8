import { courseCardKey } from "../review/card-keys";
import type { Card, Course, Exercise, Lesson } from "./model";

export interface CourseCard {
  key: string;
  course: Course;
  lesson: Lesson;
  content: Card | Exercise;
  /** False for a plain exercise, which becomes a card only for a learner who needed its solution. */
  isInDeck: boolean;
}

export function cardsOfLesson(course: Course, lesson: Lesson): CourseCard[] {
  return [...lesson.cards, ...lesson.exercises]
    .sort((a, b) => a.line - b.line)
    .map((content) => {
      const isInDeck = content.kind === "card" || content.isCard;
      return { key: courseCardKey(course.id, content.id), course, lesson, content, isInDeck };
    });
}

/** In reading order. The cards of a broken lesson wait until it is fixed. */
export function cardsOfCourses(courses: Course[]): CourseCard[] {
  return courses.flatMap((course) =>
    course.lessons.filter(({ problems }) => problems.length === 0).flatMap((lesson) => cardsOfLesson(course, lesson)),
  );
}
