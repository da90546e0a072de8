import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readCourse } from "@/engine/course/read/course";
import { openCourseFolder } from "./folder";
import { readerWithParsedLessons } from "./parsed-lessons";

const files = openCourseFolder("content/ruby-metaprogramming");

test("the lessons that the build has parsed are what parsing gives now", () => {
  const read = readerWithParsedLessons("dist/lessons.bin");
  expect(readCourse(files, (file) => read(file, files.read(file)))).toEqual(readCourse(files));
});

test.each(["dist/lessons.bin", "package.json"])("with %s, an edited lesson is parsed afresh", (path) => {
  const file = files.paths.find((name) => name.endsWith(".mdx"));
  const edited = readFileSync(`content/ruby-metaprogramming/${file}`, "utf8").replace(/^title:.*/m, "title: Edited");
  expect(readerWithParsedLessons(path)(file, Buffer.from(edited)).title).toBe("Edited");
});
