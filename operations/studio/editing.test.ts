import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compareTrees } from "@/engine/studio/compare";
import { handlesOf, outlineOf } from "@/engine/studio/outline";
import { lessonText } from "@/engine/testing";
import { editDraft, replaceDraft, uploadPicture } from "./editing";
import { readLessonText, saveLesson } from "./lessons";
import { uploadCourse } from "./new-course";
import { openStudio, zipFile } from "./testing";

const SVG = readFileSync("e2e/course/dot.svg");
const lesson = (title, body = "") => `---\ntitle: ${title}\n---\n\n${body}`;

const FILES = {
  "course.yml": "format: 1\nid: parts\ntitle: Parts\n",
  "00-intro.mdx": lesson("Intro", "![a](10-one/dot.svg)"),
  "10-one/part.yml": "title: The first\n",
  "10-one/dot.svg": SVG,
  "10-one/my dot.svg": SVG,
  "10-one/1-a.mdx": lesson("A", '![a](dot.svg "A dot") ![b](<my dot.svg>) [c](c)'),
  "10-one/2-inner/1-b.mdx": lesson("B", "![a][dot]\n\n[dot]: ../dot.svg"),
  "10-one/3-c.mdx": lesson("C"),
  "20-two/1-d.mdx": lesson("D", "![a](/10-one/dot.svg)"),
};

async function openParts() {
  const opened = await openStudio();
  const { context, library } = opened;
  await uploadCourse(context, zipFile(FILES));
  const read = async () => library.authoring.reader.readDraft("parts", (await opened.draft("parts")).tree);
  return {
    ...opened,
    read,
    draft: () => opened.draft("parts"),
    edit: (edit) => opened.edit(edit, "parts"),
    outline: async () =>
      (await read()).course.parts.map(({ title, lessons }) => `${title}: ${lessons.map(({ slug }) => slug)}`),
  };
}

test("parts and lessons are added, renamed, moved and removed", async () => {
  const { edit, outline, read } = await openParts();
  await edit({ kind: "add-part", title: "Last: things" });
  await edit({ kind: "add-lesson", part: 5, title: "A" });
  await edit({ kind: "move-lesson", lesson: "d", part: 5, position: 1 });
  await edit({ kind: "move-part", part: 5, to: 1 });
  await edit({ kind: "rename-part", part: 3, title: "Deep" });
  await edit({ kind: "rename-lesson", lesson: "b", title: "Bees" });
  await edit({ kind: "rename-lesson", lesson: "c", title: "Linked to" });
  expect(await outline()).toEqual(["null: intro", "Last: things: a-2,d", "The first: a", "Deep: bees", "The first: c"]);
  await edit({ kind: "remove-part", part: 2 });
  await edit({ kind: "remove-lesson", lesson: "intro" });
  expect(await outline()).toEqual(["Last: things: a-2,d", "Deep: bees", "The first: c"]);
  expect((await read()).problems).toEqual([]);
});

test("no series of moves loses a lesson or breaks a picture, and each can be undone", async () => {
  const { edit, draft, read } = await openParts();
  for (const [isPart, from, to] of fc.sample(fc.tuple(fc.boolean(), fc.nat(9), fc.nat(9)), { seed: 3, numRuns: 25 })) {
    const { tree, files } = await draft();
    const parts = outlineOf(tree.paths).length;
    const handles = [...handlesOf(tree.paths).values()];
    const move = isPart
      ? { kind: "move-part", part: from % parts, to: to % parts }
      : { kind: "move-lesson", lesson: handles[from % 5], part: to % parts, position: from % 2 };
    await edit(move);
    await edit({ kind: "undo" });
    expect((await draft()).files).toEqual(files);
    await edit(move);
    const { course, problems } = await read();
    expect(problems).toEqual([]);
    expect(course.lessons.map(({ id }) => id).sort()).toEqual(["a", "b", "c", "d", "intro"]);
  }
});

test("once published, a renamed lesson keeps its URL and its id", async () => {
  const { library, edit, publish } = await openStudio();
  await publish();
  await edit({ kind: "rename-lesson", lesson: "first-lesson", title: "Doubling" });
  await publish();
  expect((await library.course("mine")).lessons).toMatchObject([
    { title: "Doubling", slug: "first-lesson", id: "first-lesson" },
  ]);
});

test("a removal can be undone after typing elsewhere, but an undo never takes typing away", async () => {
  const { context, edit, write } = await openStudio("Kept.");
  await edit({ kind: "add-lesson", part: 0, title: "Second" });
  await write("Precious.", "second");
  await expect(edit({ kind: "undo" })).rejects.toThrow("has been edited since");
  await edit({ kind: "remove-lesson", lesson: "second" });
  await write("Typed.");
  await edit({ kind: "undo" });
  expect((await readLessonText(context, { handle: "second" })).text).toBe(lessonText("Precious."));
  expect((await readLessonText(context, { handle: "first-lesson" })).text).toBe(lessonText("Typed."));
});

test("undoing a removal keeps what was typed since into the lessons that it renumbered, or into the one put back", async () => {
  const { context, draft, edit, write } = await openStudio("Old.");
  await edit({ kind: "add-lesson", part: 0, title: "Second" });
  const texts = async () => {
    const { tree } = await draft();
    return Promise.all(["01-first-lesson.mdx", "02-second.mdx"].map((path) => tree.text(path)));
  };
  await edit({ kind: "remove-lesson", lesson: "first-lesson" });
  await write("Typed.", "second");
  await edit({ kind: "describe", title: "Mine", summary: "" });
  expect((await draft()).undo.summary).toBe("Removed “Test”.");
  await edit({ kind: "undo" });
  expect(await texts()).toEqual([lessonText("Old."), lessonText("Typed.")]);

  await edit({ kind: "remove-lesson", lesson: "first-lesson" });
  await saveLesson(context, { handle: "first-lesson" }, { text: "Back.", base: "old", putBack: true });
  await edit({ kind: "undo" });
  expect(await texts()).toEqual(["Back.", lessonText("Typed.")]);
  expect((await draft()).files).toHaveLength(3);
  await expect(saveLesson(context, { handle: "../a" }, { text: "", base: "a", putBack: true })).rejects.toThrow(
    "that name",
  );
});

test("a lesson is found by its old handle after renames, an undo, a ZIP, and a swap with a lesson of the same slug", async () => {
  const { context, draft, edit } = await openStudio("Mine.");
  const { revision } = await draft();
  const read = async (since) => (await readLessonText(context, { handle: "first-lesson", revision: since })).text;
  await edit({ kind: "rename-lesson", lesson: "first-lesson", title: "B" });
  await edit({ kind: "rename-lesson", lesson: "b", title: "C" });
  await edit({ kind: "undo" });
  expect([await read(revision), await read(undefined)]).toEqual([lesson("B", "Mine."), lesson("B", "Mine.")]);

  const files = {
    "course.yml": "format: 1\nid: mine\ntitle: Mine",
    "1-d.mdx": lesson("D", "Mine."),
    "2-d.mdx": lesson("E", "Twin."),
  };
  await replaceDraft(context, (await draft()).revision, zipFile(files));
  await edit({ kind: "move-lesson", lesson: "d", part: 0, position: 1 });
  await edit({ kind: "add-lesson", part: 0, title: "First lesson" });
  expect([await read(revision), await read(undefined)]).toEqual([lesson("D", "Mine."), lesson("First lesson")]);
});

test("of two saves from the same text one is refused, while saves of different lessons both succeed", async () => {
  const { context, draft, edit } = await openStudio();
  await edit({ kind: "add-lesson", part: 0, title: "Second" });
  const { revision } = await draft();
  const first = await readLessonText(context, { handle: "first-lesson" });
  const second = await readLessonText(context, { handle: "second" });
  const saves = await Promise.allSettled([
    saveLesson(context, { handle: "first-lesson" }, { text: "one tab", base: first.hash }),
    saveLesson(context, { handle: "first-lesson" }, { text: "another", base: first.hash }),
    saveLesson(context, { handle: "second" }, { text: "a third", base: second.hash }),
  ]);
  expect(saves.filter(({ status }) => status === "rejected")).toMatchObject([{ reason: { status: 409 } }]);
  expect((await readLessonText(context, { handle: "first-lesson" })).text).toBe(saves[0].value ? "one tab" : "another");
  expect((await readLessonText(context, { handle: "second" })).text).toBe("a third");
  await expect(editDraft(context, revision, { kind: "remove-lesson", lesson: "second" })).rejects.toThrow(
    "another tab",
  );
});

test("typing leaves no old texts behind, and those of versions stay", async () => {
  const { studio, write, publish } = await openStudio("Published.");
  await publish();
  for (const text of ["a", "ab", "abc"]) await write(text);
  expect(await studio.drafts.connection.db.courseContent.count()).toBe(3);
  expect(await (await studio.versions.find("mine", 1)).tree.text("01-first-lesson.mdx")).toContain("Published.");
  await expect(write("é".repeat(500_000))).rejects.toThrow("larger than 1 MB, the limit");
});

test("a comparison tells a move from a change", async () => {
  const { studio, draft, edit, write, publish } = await openStudio("Old.\n");
  await edit({ kind: "add-lesson", part: 0, title: "Second" });
  await publish();
  await edit({ kind: "move-lesson", lesson: "second", part: 0, position: 0 });
  await write("New.\n");
  const changes = await compareTrees((await studio.versions.find("mine")).tree, (await draft()).tree);
  expect(changes).toMatchObject([
    { kind: "changed", path: "02-first-lesson.mdx", from: "01-first-lesson.mdx" },
    { kind: "moved", path: "01-second.mdx", lines: [] },
  ]);
  expect(changes[0].lines.slice(-2)).toEqual([
    { kind: "removed", text: "Old." },
    { kind: "added", text: "New." },
  ]);
});

test("a picture is named safely, by its content, and is served once a published lesson shows it", async () => {
  const { studio, library, write, publish } = await openStudio();
  const path = await uploadPicture(studio, "mine", "../My Dot (1).PNG", SVG);
  expect(path).toBe("pictures/my-dot-1.svg");
  expect(await uploadPicture(studio, "mine", "again.svg", SVG)).toBe(path);
  await expect(uploadPicture(studio, "mine", "a.png", Buffer.from("<html>"))).rejects.toThrow("is not a picture");
  await publish();
  expect(await library.picture("mine", path)).toBeNull();
  await write(`![A dot](/${path})`);
  await publish();
  expect(await library.picture("mine", path)).toEqual({ type: "image/svg+xml", bytes: new Uint8Array(SVG) });
});
