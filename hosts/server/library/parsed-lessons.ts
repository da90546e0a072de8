import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import type { Lesson } from "@/engine/course/model";
import { readCourse } from "@/engine/course/read/course";
import { readLesson } from "@/engine/course/read/lesson";
import { openCourseFolder } from "./folder";

// Parsing the bundled course takes seconds, so the build does it. The cache is keyed by content: it is never stale.

const keyOf = (file: string, bytes: Uint8Array): string =>
  createHash("sha256").update(`${file}\n`).update(bytes).digest("hex");

export function writeParsedLessons(folder: string, target: string): void {
  const files = openCourseFolder(folder);
  const cache = new Map<string, Uint8Array>();
  readCourse(files, (file) => {
    const lesson = readLesson(file, files.read(file));
    cache.set(keyOf(file, files.read(file)), serialize(lesson));
    return lesson;
  });
  writeFileSync(target, serialize(cache));
}

export function readerWithParsedLessons(path: string): typeof readLesson {
  let cache = new Map<string, Uint8Array>();
  try {
    cache = deserialize(readFileSync(path));
  } catch {
    // A cache that a newer Node serialized may be unreadable here.
  }
  return (file, bytes): Lesson => {
    const found = cache.get(keyOf(file, bytes));
    return found ? deserialize(found) : readLesson(file, bytes);
  };
}
