import { strToU8, zipSync } from "fflate";
import type { Course } from "@/engine/course/model";
import { notFound } from "@/engine/request-error";

export function projectZip(course: Course | undefined, name: string): Uint8Array {
  const { files } =
    course?.lessons.flatMap(({ projects }) => projects).find((project) => project.name === name) ??
    notFound("There is no such project.");
  return zipSync(Object.fromEntries(files.map(({ path, content }) => [`${name}/${path}`, strToU8(content)])));
}
