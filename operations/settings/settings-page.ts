import type { Context } from "../operation";

export const loadSettingsPage = async ({ learner, viewer, isClassroom }: Context<"learner">) => ({
  viewer,
  isClassroom,
  settings: await learner.settings(),
  wasInstructor: viewer.role === "learner" && (await learner.enrolments.ownsClassesOrCourses()),
});
