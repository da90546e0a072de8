import { expect, test } from "vitest";
import { feedbackOn } from "@/engine/feedback/feedback";
import { gradeCode } from "@/engine/grading/code";
import { resultsOf, storedForms } from "@/engine/grading/results";
import { ruby } from "@/engine/testing";
import { addMistake } from "./add-mistake";
import { readLessonText } from "./lessons";
import { DOUBLE, openStudio } from "./testing";

const WRONG = "def double(n) = n + 2";

async function openPublished(body = DOUBLE) {
  const opened = await openStudio(body);
  const { studio, library } = opened;
  await opened.publish();
  return {
    ...opened,
    add: (source, message = "Multiply.", exerciseId = "task") =>
      addMistake(studio, { library, courseId: "mine", exerciseId, source, message }),
    addEdited: (answer, source) =>
      addMistake(studio, { library, courseId: "mine", exerciseId: "task", answer, source, message: "Edited." }),
    async grade(answer) {
      const [exercise] = (await library.course("mine")).lessons[0].exercises;
      const verdict = await gradeCode(ruby, exercise.task, answer);
      const { mistakes } = await library.answerKey(exercise);
      const feedback = await feedbackOn(library.tools, { task: exercise.task, answer, verdict }, mistakes);
      return { verdict, feedback: feedback?.message };
    },
    served: async () => (await library.course("mine")).lessons[0].exercises[0].mistakes,
  };
}

test.each([
  ["at the margin", DOUBLE],
  ["inside a quote", DOUBLE.replace(/^/gm, "> ")],
  ["indented", DOUBLE.replace(/^(?!<)/gm, "  ")],
])("a mistake is published at once, and stays text, in an exercise %s", async (_, body) => {
  const { add, served } = await openPublished(body);
  const source = `${WRONG}\n\n=begin\n\`\`\`\n</Exercise>\n\`\`\`\`ruby solution\n{process.exit()} <script>\n=end`;
  const message = 'Use `*`, not "+" \\ {x} <b>\n```';
  expect(await add(source, message)).toEqual({ isPublished: true });
  expect(await served()).toMatchObject([{ source, message: message.replace("\n", " ") }]);
});

test("with other changes in the draft, it waits there", async () => {
  const { context, add, served, write } = await openPublished();
  await write(`Unfinished {\n\n${DOUBLE}`);
  expect(await add(WRONG)).toEqual({ isPublished: false });
  expect(await served()).toEqual([]);
  expect((await readLessonText(context, { handle: "first-lesson" })).text).toContain(`mistake="Multiply."\n${WRONG}\n`);
});

test("what cannot be a mistake is refused, and changes nothing", async () => {
  const { add, draft } = await openPublished();
  await add(WRONG);
  const { revision } = await draft();
  await expect(add("def double(n) = n + n")).rejects.toThrow("is no mistake");
  await expect(add("def double(x) = x + 3", "Again.")).rejects.toThrow("already get a message: “Multiply.”");
  await expect(add("", "Gone.", "other")).rejects.toThrow("no longer has this code exercise");
  await expect(add("#".repeat(20_001))).rejects.toThrow("the limit for a mistake");
  await expect(add("", " \n")).rejects.toThrow("Write the message");
  expect((await draft()).revision).toBe(revision);
});

test.each(["def double(n)\n  n * 2", "class A\n  def b\n    if c\n      d.each do\n        (1"])(
  "an answer with a missing end gets the message, however it ends: %j",
  async (unfinished) => {
    const { add, grade } = await openPublished();
    await add(`${unfinished}\n`, "Close it.");
    for (const ending of ["", "\n", "\n\n", "\r\n", "\n  "])
      expect((await grade(unfinished + ending)).feedback).toBe("Close it.");
  },
);

test("a mistake whose result changes with each run is known by its code", async () => {
  const { add, grade } = await openPublished();
  await add("def double(n) = Time.now.to_f", "Not the time.");
  expect((await grade("def double(x) = Time.now.to_f")).feedback).toBe("Not the time.");
});

test("a missing end that 0.1.0 stored in other words is still known", async () => {
  const { verdict } = await (await openPublished()).grade("def double(n)\n");
  const stored =
    "unexpected end-of-input, assuming it is closing the parent top level context\nexpected an `end` to close the `def` statement";
  expect(storedForms(resultsOf(verdict))).toContain(JSON.stringify([["SyntaxError", stored], [["not run"]]]));
});

test("edited code is added only if the learner's own answer will get the message", async () => {
  const { addEdited, grade, served } = await openPublished();
  const answer = `# By Ann Lee\n${WRONG}`;
  await expect(addEdited(answer, "def double(n) = n")).rejects.toThrow(/would not get your message.*got 6.*got 4/);
  await expect(addEdited(answer, "def double(n) = n * 2")).rejects.toThrow("This code passes.");
  expect(await served()).toEqual([]);

  await addEdited(answer, WRONG);
  expect(await served()).toMatchObject([{ source: WRONG }]);
  expect((await grade(answer)).feedback).toBe("Edited.");
});
