import type { Course, Lesson, Project } from "@/engine/course/model";
import { zipFolder } from "@/engine/gem/zip";
import { notFound } from "@/engine/request-error";

/** The projects whose download a host serves. One that is the learner's own is made in the page instead. */
export const servedProjects = ({ projects }: Lesson): Project[] => projects.filter(({ from }) => !from);

export function projectZip(course: Course | undefined, name: string): Uint8Array {
  const { files } =
    course?.lessons.flatMap(servedProjects).find((project) => project.name === name) ??
    notFound("There is no such project.");
  return zipFolder(name, files);
}
