import { strToU8, zipSync } from "fflate";
import type { Course } from "@/engine/course/model";
import { notFound } from "@/engine/request-error";
import { FileResult } from "../operation";

export function projectZip(course: Course | undefined, name: string): FileResult {
  const { files } =
    course?.lessons.flatMap(({ projects }) => projects).find((project) => project.name === name) ??
    notFound("There is no such project.");
  const bytes = zipSync(Object.fromEntries(files.map(({ path, content }) => [`${name}/${path}`, strToU8(content)])));
  return new FileResult({ name: `${name}.zip`, type: "application/zip", bytes });
}
