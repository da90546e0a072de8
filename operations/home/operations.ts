import { type AssignedLesson, withLesson } from "@/engine/classes/assigned";
import type { Course } from "@/engine/course/model";
import { latestBookmark, tally } from "@/engine/progress/course-progress";
import { blankContext } from "../courses/lesson-context";
import { type Context, operation } from "../operation";
import { loadStudy, studyQuery } from "../review/study";
import { loadClock } from "../settings/clock";

/** The unfinished assignment that is due first. */
async function nextAssignment(
  { isClassroom, learner }: Context<"learner">,
  courses: Course[],
): Promise<AssignedLesson | null> {
  for (const terms of isClassroom ? await learner.enrolments.assignments() : []) {
    const assigned = withLesson(courses, terms);
    const marks = await learner.enrolments.marks(assigned);
    const isOpen = marks.length > 0 ? marks.some(({ passedMs }) => passedMs === null) : terms.dueMs > Date.now();
    if (assigned.url && isOpen) return assigned;
  }
  return null;
}

export const homePage = operation({
  route: "GET /",
  access: "learner",
  async handle(context) {
    const { learner, library } = context;
    const [{ courses, unserved }, clock] = await Promise.all([library.load(), loadClock(context)]);
    const { cards, unloaded, queue, isTruncated } = await loadStudy(learner, courses, clock, studyQuery.parse({}));
    const bookmark = latestBookmark(courses, await learner.positions());
    const assigned = await nextAssignment(context, courses);
    const isNewcomer = !bookmark && !assigned && cards.length + unloaded.length === 0;
    const firstId = courses[0]?.id ?? "";
    return {
      courses,
      unserved,
      tallies: await Promise.all(
        courses.map(async ({ id, lessons }) => tally(lessons, await learner.passedExercises(id))),
      ),
      /** Null for a newcomer. */
      today: isNewcomer ? null : { bookmark, assigned, queue, isTruncated, day: clock.today },
      /** For the example that greets a newcomer, which needs no progress and holds no solution. */
      context: blankContext(library, firstId, () => library.filesOf(firstId)),
    };
  },
});

/** The gate shows this in place of a page that the viewer may not see. */
export const closedPage = operation({ route: "GET /closed", access: "learner", handle: async () => null });

export const icon = operation({ route: "GET /icon.svg", access: "anyone", handle: async () => null });
