import type { Course } from "@/engine/course/model";
import { zipFolder } from "@/engine/gem/zip";
import { notFound } from "@/engine/request-error";

/** A project that is the learner's own is made in the page instead. */
export function projectZip(course: Course | undefined, name: string): Uint8Array {
  const { files } =
    course?.lessons.flatMap(({ projects }) => projects).find((project) => project.name === name && !project.from) ??
    notFound("There is no such project.");
  return zipFolder(name, files);
}
