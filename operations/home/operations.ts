import { showcaseOf } from "@/engine/course/showcase";
import { practiceOverview } from "@/engine/practice/plan";
import { latestBookmark, onwardFrom, tally } from "@/engine/progress/course-progress";
import { homeState } from "@/engine/progress/home";
import { sharedDisclosure } from "../courses/disclosure";
import { Presenter } from "../courses/presenter";
import { openSolutionGate } from "../courses/solution-gate";
import { operation } from "../operation";
import { loadPracticeSource } from "../practice/source";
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
    const study = await loadStudy(learner, courses, clock, studyQuery.parse({}));
    const positions = await learner.positions();
    const withPasses = await Promise.all(
      courses.map(async ({ id, title, lessons }) => ({
        id,
        title,
        lessons: lessons.map((lesson) => ({ ...lesson, exerciseIds: lesson.exercises.map((one) => one.id) })),
        passed: await learner.passedExercises(id),
      })),
    );
    const gate = await openSolutionGate(context, courses);
    const progress = {
      courses: withPasses.map(({ id, lessons, passed }) => ({ id, solved: tally(lessons, passed).solved })),
      bookmark: latestBookmark(courses, positions),
      onward: onwardFrom(withPasses, positions),
      assigned: await nextAssignment(context, courses),
      practice: practiceOverview(await loadPracticeSource(context, gate, courses)),
    };
    return homeState(progress, study, clock.today);
  },
});

/** The gate shows this in place of a page that the viewer may not see. */
export const closedPage = operation({ route: "GET /closed", access: "learner", handle: async () => null });

export const icon = operation({ route: "GET /icon.svg", access: "anyone", handle: async () => null });
