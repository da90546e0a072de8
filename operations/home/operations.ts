import { distinctTitle } from "@/engine/course/copies";
import { showcaseOf } from "@/engine/course/showcase";
import { latestBookmark, tally } from "@/engine/progress/course-progress";
import { describeWait } from "@/engine/review/queue";
import { sharedDisclosure } from "../courses/disclosure";
import { Presenter } from "../courses/presenter";
import { operation } from "../operation";
import { loadStudy, studyQuery } from "../review/study";
import { loadClock } from "../settings/clock";
import { nextAssignment } from "./next-assignment";

export const homePage = operation({
  route: "GET /",
  access: "reader",
  async handle({ library, isClassroom }) {
    const { courses, unserved } = await library.load();
    const [course] = courses;
    const example = course && showcaseOf(course);
    const presenter = new Presenter(library, course?.id ?? "", { disclosure: sharedDisclosure(library, isClassroom) });
    return { courses, unserved, showcase: example ? await presenter.example(example) : null };
  },
});

export const loadHome = operation({
  route: "GET /api/home",
  access: "learner",
  async handle(context) {
    const { learner, library } = context;
    const [{ courses }, clock] = await Promise.all([library.load(), loadClock(context)]);
    const { cards, unloaded, queue, isTruncated } = await loadStudy(learner, courses, clock, studyQuery.parse({}));
    const bookmark = latestBookmark(courses, await learner.positions());
    const assigned = await nextAssignment(context, courses);
    return {
      isNewcomer: !bookmark && !assigned && cards.length + unloaded.length === 0,
      courses: await Promise.all(
        courses.map(async ({ id, lessons }) => ({
          id,
          solved: tally(lessons, await learner.passedExercises(id)).solved,
        })),
      ),
      bookmark: bookmark && {
        url: bookmark.url,
        title: bookmark.lesson.title,
        courseTitle: distinctTitle(courses, bookmark.course),
      },
      assigned,
      due: {
        cards: queue.cards.length,
        isTruncated,
        isAtLimit: queue.held.has("review"),
        wait: describeWait(queue, clock.today),
      },
    };
  },
});

/** The gate shows this in place of a page that the viewer may not see. */
export const closedPage = operation({ route: "GET /closed", access: "learner", handle: async () => null });

export const icon = operation({ route: "GET /icon.svg", access: "anyone", handle: async () => null });
