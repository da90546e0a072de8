import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readLesson } from "@/engine/course/read/lesson";
import { FolderSource } from "./folder-source";

test("a lesson that is written while the course is being read shows at the next load", () => {
  const folder = mkdtempSync(join(tmpdir(), "eigenclass-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const write = (name, title) => writeFileSync(join(folder, name), `---\ntitle: ${title}\n---\n\nText.\n`);
  writeFileSync(join(folder, "course.yml"), "format: 1\nid: mine\ntitle: Mine\n");
  write("01-first.mdx", "First");
  const source = new FolderSource(folder, (path, bytes) => {
    if (path === "01-first.mdx") write("02-second.mdx", "Second");
    return readLesson(path, bytes);
  });
  const titles = () => source.load().course.lessons.map(({ title }) => title);
  expect(titles()).toEqual(["First"]);
  expect(titles()).toEqual(["First", "Second"]);
});
