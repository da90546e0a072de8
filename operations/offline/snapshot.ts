import { cardsOfCourses } from "@/engine/course/cards";
import type { Course } from "@/engine/course/model";
import { UNSTARTED } from "@/engine/review/log";
import { loadDeckRows } from "../cards/deck-rows";
import { commentsOn } from "../courses/lesson-state";
import { openSolutionGate } from "../courses/solution-gate";
import { nextAssignment } from "../home/next-assignment";
import type { Context } from "../operation";
import { closedProjects, loadPracticeSource } from "../practice/source";
import { RECENT_DAYS } from "../review/study";
import { loadClock } from "../settings/clock";
import { loadSettingsPage } from "../settings/settings-page";
import { answersUrl, stampOf } from "./files";
import { loadOwnCards } from "./own-cards";

/** Changes with what a page cannot work out from the changes that it has sent: settings, notes and assignments. */
export async function editStamp({ learner, isClassroom }: Context<"learner">, courses: Course[]): Promise<string> {
  const { studiedDays: _days, ...settings } = await learner.settings();
  const assignments = isClassroom ? await learner.enrolments.assignments() : [];
  const lessons = courses.map(({ id, lessons }) => [id, lessons.map((lesson) => lesson.id)]);
  return stampOf(settings, assignments, lessons, await learner.notes.lastEdit());
}

/** All of a learner's state that the offline copy needs, in a number of queries that does not grow with the lessons. */
export async function loadSnapshot(context: Context<"learner">, courses: Course[]) {
  const { learner, isClassroom, viewer } = context;
  // Read first, so that an edit during the rest makes the snapshot stale.
  const stamp = await editStamp(context, courses);
  const clock = await loadClock(context);
  const assignments = isClassroom ? await learner.enrolments.assignments() : [];
  const comments = isClassroom ? await learner.enrolments.comments() : [];
  const statuses = await learner.schedules.courseStatuses();
  const gate = await openSolutionGate(context, courses);

  const courseState = async (course: Course) => {
    const exerciseIds = course.lessons.flatMap(({ exercises }) => exercises.map(({ id }) => id));
    const ownComments = comments.filter(({ courseId }) => courseId === course.id);
    return {
      id: course.id,
      title: course.title,
      exercises: [...(await learner.exercises(course.id, exerciseIds))],
      closedProjects: closedProjects(gate, course),
      lessons: course.lessons.map((lesson) => ({
        id: lesson.id,
        slug: lesson.slug,
        title: lesson.title,
        answersUrl: answersUrl(course.id, lesson.slug),
        exerciseIds: lesson.exercises.map(({ id }) => id),
        dueMs: assignments.find(({ courseId, lessonId }) => courseId === course.id && lessonId === lesson.id)?.dueMs,
        comments: commentsOn(lesson, ownComments),
      })),
    };
  };
  return {
    stamp,
    viewer,
    settingsPage: await loadSettingsPage(context),
    isInClass: gate.isInClass,
    settings: clock.stored,
    days: await learner.schedules.days(clock.today.day - RECENT_DAYS),
    courses: await Promise.all(courses.map(courseState)),
    courseCards: cardsOfCourses(courses).map(({ key, course, lesson, isInDeck }) => ({
      key,
      deckId: course.id,
      lessonId: lesson.id,
      isInDeck,
      status: statuses.get(key) ?? UNSTARTED,
    })),
    practice: await loadPracticeSource(context, gate, courses),
    own: await loadOwnCards(context, clock),
    decks: await loadDeckRows(learner, courses, clock),
    positions: await learner.positions(),
    snippets: await learner.snippets(),
    assigned: await nextAssignment(context, courses),
  };
}

export type Snapshot = Awaited<ReturnType<typeof loadSnapshot>>;
