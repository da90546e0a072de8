import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { writeCourseZip } from "@/engine/studio/archive";
import { scratchFolder } from "@/prisma/testing";
import { replaceDraft } from "./editing";
import { readLessonText } from "./lessons";
import { copyCourse, uploadCourse } from "./new-course";
import { openStudio, zipFile } from "./testing";

const FILES = {
  "course.yml": Buffer.from("\uFEFF# A comment\r\nformat: 1\r\nid: zipped\r\ntitle: Zipped\r\n"),
  "01-café/01-a.mdx": Buffer.from("\uFEFF---\r\ntitle: Crème\r\n---\r\n", "utf16le"),
  "notes/README.txt": Buffer.from([0, 255, 13]),
};
const renamed = (rename: (path: string) => string) =>
  Object.fromEntries(Object.entries(FILES).map(([path, bytes]) => [rename(path), bytes]));

/** As macOS writes names: in UTF-8, without the flag that says so. */
function unflagged(path: string) {
  const zip = readFileSync(path);
  for (let at = zip.indexOf("PK\x01\x02"); at >= 0; at = zip.indexOf("PK\x01\x02", at + 4)) zip[at + 9] &= ~8;
  writeFileSync(path, zip);
  return path;
}

test.each([
  ["with no top folder", () => zipFile(FILES)],
  ["from tar or zip, with ./", () => zipFile(renamed((path) => `./${path}`))],
  ["from Windows", () => zipFile(renamed((path) => `My course/${path}`.replaceAll("/", "\\")))],
  [
    "from macOS",
    () =>
      unflagged(
        zipFile({
          ...renamed((path) => `course/${path}`.normalize("NFD")),
          "__MACOSX/course/._course.yml": "x",
          "course/.DS_Store": "x",
          "course/._01-a.mdx": "x",
          "course/.git/config": "x",
        }),
      ),
  ],
])("a ZIP %s is downloaded again with every byte of the course", async (_, make) => {
  const { context, library, draft } = await openStudio();
  expect(await uploadCourse(context, make())).toBe("zipped");
  const { tree } = await draft("zipped");
  expect(await library.authoring.reader.readDraft("zipped", tree)).toMatchObject({
    problems: [],
    course: { parts: [{ title: "Café", lessons: [{ title: "Crème" }] }] },
  });
  const downloaded = Object.entries(unzipSync(await writeCourseZip(tree, "zipped")));
  expect(Object.fromEntries(downloaded.map(([path, bytes]) => [path, Buffer.from(bytes)]))).toEqual(
    renamed((path) => `zipped/${path}`),
  );
});

test("a ZIP that is not a valid course is refused with the cause, and nothing is stored", async () => {
  const { studio, context } = await openStudio();
  const many = Object.fromEntries(Array.from({ length: 2000 }, (_, number) => [`${number}.txt`, ""]));
  const refusals = [
    [{ ...FILES, "../outside.mdx": "x" }, "a path that leads outside it"],
    [{ ...FILES, "a\\..\\..\\outside.mdx": "x" }, "a path that leads outside it"],
    [{ ...FILES, "/etc/outside": "x" }, "a path that leads outside it"],
    [{ "a.mdx": "x" }, "There is no course.yml"],
    [{ "a/course.yml": "x", "b/course.yml": "x" }, "more than one course"],
    [{ "course.yml": "format: 2\nid: a\ntitle: A" }, 'course.yml:1: "format" must be 1'],
    [{ ...FILES, "b.mdx": Buffer.from("---\ntitle: Crème", "latin1") }, "b.mdx:2: This file is not in UTF-8"],
    [{ ...FILES, "é.txt": "x", "e\u0301.txt": "y" }, "is in the ZIP twice"],
    [{ ...FILES, "big.mdx": " ".repeat(1_000_001) }, "larger than 1 MB"],
    [{ ...FILES, ...many }, "more than 2,000 files"],
    [{ "course.yml": "format: 1\nid: mine\ntitle: A" }, 'A course in the studio already has the id "mine"'],
  ];
  for (const [files, message] of refusals) await expect(uploadCourse(context, zipFile(files))).rejects.toThrow(message);
  await expect(uploadCourse(context, "package.json")).rejects.toThrow("not a ZIP archive");
  expect(await studio.courses.list()).toHaveLength(1);
});

test("a ZIP replaces only the draft of its own course, and that can be undone", async () => {
  const { context, draft, edit } = await openStudio();
  const { revision, files } = await draft();
  await expect(replaceDraft(context, revision, zipFile(FILES))).rejects.toThrow('holds the course "zipped"');
  await replaceDraft(context, revision, zipFile({ ...FILES, "course.yml": "format: 1\nid: mine\ntitle: New" }));
  expect((await draft()).title).toBe("New");
  await edit({ kind: "undo" });
  expect(await draft()).toMatchObject({ title: "Mine", files });
  expect((await readLessonText(context, { handle: "first-lesson" })).text).toContain("double");
});

test("a copy has its own id and only the course's files, and a course on disk keeps its id", async () => {
  const folder = join(scratchFolder(), "course");
  cpSync("e2e/course", folder, { recursive: true });
  writeFileSync(join(folder, "marks.csv"), "private");
  const { studio, context, draft, publish } = await openStudio("Served.", { folders: [folder] });
  const id = await copyCourse(context, "sample", "Sample");
  expect(id).toBe("sample-2");
  expect((await draft(id)).tree.paths).toEqual([
    ...["01-examples.mdx", "02-exercises.mdx", "03-questions.mdx", "04-diagrams.mdx", "06-sources.mdx"],
    ...["course.yml", "dot.svg"],
  ]);

  const clashing = zipFile({ "course.yml": "format: 1\nid: sample\ntitle: A" });
  await expect(uploadCourse(context, clashing)).rejects.toThrow("on the server's disk already has the id");
  expect(await uploadCourse(context, clashing, { isCopy: true })).toBe("sample-3");

  await expect(copyCourse(context, "mine", "")).rejects.toThrow("no longer served");
  await publish();
  expect(await draft(await copyCourse(context, "mine", ""))).toMatchObject({
    id: "mine-copy",
    title: "Mine (copy)",
  });
  expect(await studio.courses.list("somebody")).toEqual([]);
});
