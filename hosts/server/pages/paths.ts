import type { Course } from "@/engine/course/model";
import { OPERATIONS } from "../router";

export const pathOf = (route: string, params: Record<string, string>): string =>
  route.replace("GET ", "").replace(/\[(\w+)\]/g, (_, name) => encodeURIComponent(params[name] ?? ""));

/** The path of every shared page. */
export function sharedPaths(courses: Course[]): string[] {
  const params: Record<string, string>[] = [
    {},
    ...courses.map(({ id }) => ({ course: id })),
    ...courses.flatMap(({ id, lessons }) => lessons.map(({ slug }) => ({ course: id, lesson: slug }))),
  ];
  return OPERATIONS.filter(({ access }) => access === "reader").flatMap(({ route }) =>
    params.filter((one) => Object.keys(one).length === route.split("[").length - 1).map((one) => pathOf(route, one)),
  );
}
