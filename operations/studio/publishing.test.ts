import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import { fence, lessonText } from "@/engine/testing";
import { addVersion } from "@/prisma/store/studio/versions";
import { openStore, rate, scratchFolder } from "@/prisma/testing";
import { uploadPicture } from "./editing";
import { checkLesson, readLessonText, tryExerciseForm } from "./lessons";
import { createCourse, uploadCourse } from "./new-course";
import { publishDraft, reviewDraft } from "./publishing";
import { DOUBLE, libraryOf, openStudio, zipFile } from "./testing";

const CARD = '<Card id="fact">\n\nWhy?\n\n---\n\nBecause.\n\n</Card>\n';
const exercisesIn = async (library) => (await library.course("mine"))?.lessons[0].exercises;

test("a draft is served once it is published, by every server on the database, and until it is unpublished", async () => {
  const dataFolder = scratchFolder();
  const { studio, write, publish } = await openStudio(DOUBLE, { dataFolder });
  const other = libraryOf(await openStore(dataFolder));
  expect((await other.load()).courses).toEqual([]);

  expect(await publish()).toBe(1);
  await write("Only in the draft.");
  const served = await other.course("mine");
  expect(served.lessons[0].exercises).toMatchObject([{ id: "task" }]);
  expect(await other.course("mine")).toBe(served);

  expect(await publish()).toBe(2);
  expect(await exercisesIn(other)).toEqual([]);
  await studio.drafts.unpublish("mine");
  expect(await other.course("mine")).toBeUndefined();
  expect(await publish()).toBe(2);
});

test("the review says when nothing has changed, and a note is never dropped", async () => {
  const { studio, context, draft, publish } = await openStudio();
  const sameAs = async () => (await reviewDraft(context)).sameAs;
  expect(await sameAs()).toBeNull();
  await publish();
  expect(await sameAs()).toEqual({ version: 1, isServed: true });
  await studio.drafts.unpublish("mine");
  expect(await sameAs()).toEqual({ version: 1, isServed: false });
  await publishDraft(context, { revision: (await draft()).revision, accepted: [], note: "Back" });
  expect(await studio.versions.of("mine")).toMatchObject([{ number: 2, note: "Back" }, { number: 1 }]);
});

test("a new lesson or exercise does not reuse an id from an earlier version", async () => {
  const { studio, context, draft, edit, write, publish } = await openStudio(DOUBLE + CARD);
  await edit({ kind: "add-lesson", part: 0, title: "Second" });
  await publish();
  await write("Nothing.");
  await edit({ kind: "remove-lesson", lesson: "second" });
  await publish();

  expect((await studio.usedIds.of("mine")).blocks).toEqual(new Set(["task", "fact"]));
  await edit({ kind: "add-lesson", part: 0, title: "Second" });
  expect((await draft()).tree.paths).toContain("02-second-2.mdx");
  const checks = [{ name: "", expression: "a" }];
  const form = { title: "Task", prompt: "", starter: "", solution: "a = 1", checks, hints: [] };
  expect((await tryExerciseForm(context, form)).mdx).toContain('id="task-2"');
});

test("ids with progress stay used when a course is deleted and uploaded again", async () => {
  const { store, studio, context } = await openStudio();
  const learner = store.of(LOCAL_USER_ID);
  const attempt = { id: "a", courseId: "mine", exerciseId: "task", answer: "", variant: 0, passed: true, atMs: 1 };
  await learner.save([
    { type: "attempt", ...attempt },
    { type: "position", courseId: "mine", lessonId: "old", anchor: "", atMs: 1 },
  ]);
  await rate(learner, "mine/fact", "good");
  await studio.courses.delete("mine");
  await uploadCourse(context, zipFile({ "course.yml": "format: 1\nid: mine\ntitle: Mine" }));
  expect(await studio.usedIds.of("mine")).toEqual({ lessons: new Set(["old"]), blocks: new Set(["task", "fact"]) });
});

test("the review advises in the studio's terms, and speaks of no files", async () => {
  const { context } = await openStudio();
  const messages = async (id, files) => {
    await uploadCourse(context, zipFile({ "course.yml": `format: 1\nid: ${id}\ntitle: T`, ...files }));
    return (await reviewDraft({ ...context, courseId: id })).problems.map(({ message }) => message);
  };
  expect(await messages("empty", {})).toEqual([expect.stringContaining("Press “Add a lesson”")]);
  const pictures = "![a](gone.png)\n\n![b](https://example.com/b.png)";
  expect(await messages("twins", { "1-a.mdx": lessonText(""), "2-a.mdx": lessonText(pictures) })).toEqual([
    expect.stringContaining("already used in “Test”, line 1. Rename or remove one of the two lessons"),
    expect.stringContaining("gone.png is not in the course. Press “Picture”"),
    "A picture must be part of the course. Press “Picture” to upload it.",
  ]);
});

test("warnings are shown with the lesson and in the review, and do not stop a publication", async () => {
  const { studio, context, write, publish } = await openStudio();
  const path = await uploadPicture(studio, "mine", "cut.png", Buffer.from("\x89PNG\r\n\x1a\n", "latin1"));
  await write(`![Cut](/${path})\n\n> [!NOTE]\n> An aside of another tool.`);
  const warnings = [
    { line: 5, message: expect.stringContaining("is cut short") },
    { line: 7, message: expect.stringContaining("<Note>") },
  ];
  expect(await checkLesson(context, { handle: "first-lesson" })).toMatchObject({ problems: [], warnings });
  expect(await reviewDraft(context)).toMatchObject({ problems: [], warnings });
  expect(await publish()).toBe(1);
});

test("a false claim, or a draft that has changed since its review, publishes nothing", async () => {
  const { studio, context, library, write, publish } = await openStudio(fence("ruby", "1 + 1 # => 3"));
  await expect(publish()).rejects.toThrow("01-first-lesson.mdx:6: The claim says 3, but Ruby gives 2. Correct it.");
  await write("Sound.");
  const { revision } = await reviewDraft(context);
  await write("Sound too.");
  await expect(publishDraft(context, { revision, accepted: [], note: "" })).rejects.toThrow("has changed");
  expect(await library.course("mine")).toBeUndefined();
  expect(await studio.versions.of("mine")).toEqual([]);
});

test("a publication that fails after its last write is rolled back", async () => {
  const { studio, library, draft, publish } = await openStudio();
  await publish();
  const before = await draft();
  const publishing = studio.drafts.with("mine", (opened) => {
    opened.tree.put("02-more.mdx", "More.");
    return studio.drafts.save(opened, {
      async also(transaction) {
        await addVersion(transaction, "mine", opened.tree.files, "");
        throw new Error("Cut off");
      },
    });
  });
  await expect(publishing).rejects.toThrow("Cut off");
  expect(await draft()).toMatchObject({ files: before.files, publishedId: before.publishedId });
  expect(await studio.versions.of("mine")).toHaveLength(1);
  expect((await library.course("mine")).lessons).toHaveLength(1);
});

test("removing what has progress needs the author's confirmation, and the progress is there again after a restore", async () => {
  const { store, context, library, write, edit, publish } = await openStudio(
    DOUBLE + CARD + CARD.replace("fact", "unseen"),
  );
  await publish();
  const learner = store.of(LOCAL_USER_ID);
  const place = { courseId: "mine", exerciseId: "task", atMs: 1 };
  await learner.save([{ type: "attempt", id: "a", ...place, answer: "", variant: 0, passed: true }]);
  await rate(learner, "mine/fact", "good");

  await write("Nothing.");
  expect((await reviewDraft(context)).atStake).toMatchObject([
    { key: "exercise:task", title: "Task", learners: 1 },
    { key: "card:fact", title: "Why?", learners: 1 },
  ]);
  await expect(publish(["card:fact"])).rejects.toThrow("It would remove “Task”");
  await publish(["card:fact", "exercise:task"]);

  await edit({ kind: "restore", version: 1 });
  expect(await publish()).toBe(3);
  expect(await exercisesIn(library)).toHaveLength(1);
  expect((await learner.exercises("mine", ["task"])).get("task").passed).toBe(true);
});

test("a course on disk with the same id is served, and publishing says why it cannot", async () => {
  const folder = join(scratchFolder(), "course");
  const { store, context, draft, publish } = await openStudio();
  await publish();
  mkdirSync(folder);
  writeFileSync(join(folder, "course.yml"), "format: 1\nid: mine\ntitle: On disk\n");
  const library = libraryOf(store, [folder]);
  expect(await library.load()).toMatchObject({
    courses: [{ title: "On disk" }],
    unserved: [{ folder: "studio/mine" }],
  });
  const publication = { revision: (await draft()).revision, accepted: [], note: "" };
  await expect(publishDraft({ ...context, library }, publication)).rejects.toThrow("A course on disk has");
});

test("an author's own download restores with their courses, and erasing them keeps only what was published", async () => {
  const { store, studio, context, library, publish } = await openStudio();
  await publish();
  await createCourse(context, { title: "Private", summary: "" });
  const path = join(scratchFolder(), "own.jsonl.gz");
  await store.backUp(path, LOCAL_USER_ID);
  const home = await openStore();
  await home.restore(path);
  expect(await exercisesIn(libraryOf(home))).toHaveLength(1);
  expect(
    (await readLessonText({ studio: home.studio, courseId: "private" }, { handle: "first-lesson" })).text,
  ).toContain("First lesson");

  await store.accounts.erase(LOCAL_USER_ID);
  expect(await exercisesIn(library)).toHaveLength(1);
  expect([await studio.ownerOf("mine"), await studio.ownerOf("private")]).toEqual([LOCAL_USER_ID, undefined]);
});

test("a new course does not take the id of a deleted one that has progress", async () => {
  const { store, studio, context } = await openStudio();
  await store.of(LOCAL_USER_ID).save([{ type: "position", courseId: "mine", lessonId: "a", anchor: "", atMs: 1 }]);
  await studio.courses.delete("mine");
  expect(await createCourse(context, { title: "Mine", summary: "" })).toBe("mine-2");
});

test("the id of a deleted course that is assigned stays its author's", async () => {
  const { store, studio, context } = await openStudio();
  const instructor = async (username) => {
    await store.accounts.createByLink(await store.links.create("invitation"), {
      name: "A",
      username,
      password: "12345678",
    });
    return { ...context, viewer: await store.accounts.findByUsername(username) };
  };
  const author = await instructor("author");
  const other = await instructor("other");
  const zip = zipFile({ "course.yml": "format: 1\nid: shared\ntitle: Shared" });
  await studio.courses.delete(await uploadCourse(other, zip));
  await uploadCourse(author, zip);
  const taught = await store.classes.open(await store.classes.create(other.viewer.id, "Class"));
  await taught.assign({ courseId: "shared", lessonId: "a", dueMs: 1, showsSolutions: false });

  await studio.courses.delete("shared");
  expect(await studio.courses.list(author.viewer.id)).toEqual([]);
  await expect(readLessonText({ studio, courseId: "shared" }, { handle: "a" })).rejects.toThrow(
    "may have been deleted",
  );
  await expect(uploadCourse(other, zip)).rejects.toThrow("somebody else's earlier course");
  expect(await uploadCourse(author, zip)).toBe("shared");

  await store.accounts.erase(author.viewer.id);
  await expect(uploadCourse(other, zip)).rejects.toThrow("somebody else's earlier course");
  expect(await uploadCourse(context, zip)).toBe("shared");
});

test("an answer that arrived while its course was not served is graded once it is", async () => {
  const { store, publish } = await openStudio();
  const attempt = { id: "a", courseId: "mine", exerciseId: "task", answer: "1", variant: 0, passed: false, atMs: 1 };
  await store.of(LOCAL_USER_ID).save([{ type: "attempt", ...attempt }]);
  await store.gradingQueue.settle(await store.gradingQueue.lease("waiting", LOCAL_USER_ID, 0), "unknown");
  expect(await store.gradingQueue.waitingUsers("waiting")).toEqual([]);
  await publish();
  expect(await store.gradingQueue.waitingUsers("waiting")).toEqual([LOCAL_USER_ID]);
});

test("the review warns when an id comes back that has progress on it", async () => {
  const { store, context, write, publish } = await openStudio(CARD);
  await publish();
  await write("Nothing.");
  await publish();
  await rate(store.of(LOCAL_USER_ID), "mine/fact", "good");
  await write(DOUBLE + CARD);
  expect((await reviewDraft(context)).warnings).toMatchObject([
    { message: expect.stringContaining("`fact` was used before, and the progress of 1 learner") },
  ]);
});
