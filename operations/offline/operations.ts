import { cardsOfLesson } from "@/engine/course/cards";
import { tally } from "@/engine/progress/course-progress";
import { findLesson } from "../courses/find";
import { loadSpoilers } from "../courses/lesson-state";
import { openSolutionGate } from "../courses/solution-gate";
import { operation } from "../operation";
import { courseContents } from "../review/round-cards";
import { RECENT_DAYS } from "../review/study";
import { loadClock } from "../settings/clock";
import { listFiles } from "./files";
import { editStamp, loadSnapshot } from "./snapshot";

// What Keep offline stores from the server. A site needs none of it, since its database is in the browser.

/** What the copy should hold, and enough of the learner's state for a page to tell whether its snapshot is behind. */
export const offlineFiles = operation({
  route: "GET /api/offline",
  access: "learner",
  async handle(context) {
    const { learner, library } = context;
    const [{ courses }, { today }] = await Promise.all([library.load(), loadClock(context)]);
    let solved = 0;
    for (const { id, lessons } of courses) solved += tally(lessons, await learner.passedExercises(id)).solved;
    return {
      inventory: await listFiles(context, courses),
      stamp: await editStamp(context, courses),
      days: await learner.schedules.days(today.day - RECENT_DAYS),
      solved,
    };
  },
});

export const offlineSnapshot = operation({
  route: "GET /api/offline/snapshot",
  access: "learner",
  handle: async (context) => loadSnapshot(context, (await context.library.load()).courses),
});

/** A lesson's answer keys, open solutions and cards. They change only with the course, or with a class's rules. */
export const offlineAnswers = operation({
  route: "GET /api/offline/lessons/[course]/[lesson]",
  access: "learner",
  async handle(context, { params }) {
    const found = await findLesson(context.library, params);
    const { courses, course, lesson } = found;
    const noDeadline = new Promise<undefined>(() => {});
    const gate = await openSolutionGate(context, courses);
    return {
      ...(await loadSpoilers(context, found, lesson, noDeadline)),
      cards: [...(await courseContents(context, gate, cardsOfLesson(course, lesson), noDeadline))],
    };
  },
});
