import type { z } from "zod";
import { COURSE_FILE } from "../course/read/course";
import { isTextFile } from "../course/read/names";
import { readSettings } from "../course/read/settings";
import { courseFile } from "../course/schema";
import { withSettings } from "../course/write/settings";
import { RequestError } from "../request-error";
import { requireWithinLimits } from "./limits";
import type { CourseTree } from "./tree";

type CourseSettings = z.output<typeof courseFile>;

export async function settingsOf(tree: CourseTree): Promise<CourseSettings> {
  let firstError = "";
  const settings = readSettings(courseFile, await tree.text(COURSE_FILE), 1, (line, message) => {
    firstError ||= `${COURSE_FILE}:${line}: ${message}`;
  });
  if (!settings) throw new RequestError(firstError);
  return settings;
}

/** Updates course.yml. The file is untouched if it already has these values. */
export async function changeSettings(tree: CourseTree, values: Partial<CourseSettings>): Promise<void> {
  const current: Record<string, string | undefined> = tree.file(COURSE_FILE) ? await settingsOf(tree) : {};
  if (Object.entries(values).every(([name, value]) => (value ?? current[name] ?? "") === (current[name] ?? ""))) return;
  tree.put(COURSE_FILE, withSettings(await tree.text(COURSE_FILE), values) ?? "");
}

/** Throws if the studio cannot open the course. Any other problem can be fixed in the studio. */
export async function requireReadable(tree: CourseTree): Promise<CourseSettings> {
  requireWithinLimits(tree.files);
  for (const path of tree.paths.filter(isTextFile)) await tree.text(path);
  return settingsOf(tree);
}
