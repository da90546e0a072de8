import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** This file always runs from a bundle two folders below the package's root. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const BUNDLED_COURSE = join(ROOT, "content", "ruby-metaprogramming");
export const RUBY_IMAGE = join(ROOT, "dist", "ruby");
/** What a static site runs in place of the server. Its manifest.json has `hostScript` and `files`. */
export const SITE_HOST = join(ROOT, "dist", "site");
/** The service worker and the icons. */
export const OFFLINE_FILES = join(ROOT, "dist", "offline");
export const MIGRATIONS = join(ROOT, "prisma", "migrations");
export const COURSE_TEMPLATE = join(ROOT, "content", "template");
export const JOB_PROCESS = join(ROOT, "dist", "cli", "job-process.js");
export const LESSON_WORKER = join(ROOT, "dist", "cli", "lesson-worker.js");
export const PARSED_LESSONS = join(ROOT, "dist", "lessons.bin");
