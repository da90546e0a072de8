import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseDocument } from "yaml";
import { BUNDLED_COURSE, COURSE_TEMPLATE } from "@/hosts/server/paths";
import { CommandError, USAGE_ERROR } from "./command-error";

export function newCourse(folder: string): number {
  if (
    existsSync(folder) &&
    (!statSync(folder).isDirectory() || readdirSync(folder).some((name) => !name.startsWith(".")))
  ) {
    throw new CommandError(
      `${folder} already exists and is not an empty folder. Choose a new name; nothing was written.`,
      USAGE_ERROR,
    );
  }
  const name = basename(resolve(folder)).slice(0, 100);
  const words = name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g) ?? ["my", "course"];
  const id = words.join("-");

  const settings = parseDocument(readFileSync(join(COURSE_TEMPLATE, "course.yml"), "utf8"));
  settings.set("id", id === basename(BUNDLED_COURSE) ? `my-${id}` : id);
  const title = name.replace(/[-_]+/g, " ").trim();
  settings.set("title", title.replace(/^./, (letter) => letter.toUpperCase()) || "My course");
  try {
    cpSync(COURSE_TEMPLATE, folder, { recursive: true });
    writeFileSync(join(folder, "course.yml"), settings.toString());
  } catch (error) {
    throw new CommandError(
      `Cannot write to ${folder} (${(error as NodeJS.ErrnoException).code}). Choose a folder that you may write to.`,
    );
  }

  const quoted = /^[\w./\\:-]+$/.test(folder) ? folder : `"${folder}"`;
  console.log(
    `Wrote a course in ${folder}. Next:\n\n  npx eigenclass serve --course ${quoted}\n  npx eigenclass check --strict ${quoted}`,
  );
  return 0;
}
