import { expect, test } from "vitest";
import { lessonText } from "@/engine/testing";
import { lessonThread } from "./lesson-thread";

test("a lesson is read in a thread, and abandoned at the timeout", async () => {
  const bytes = Buffer.from(lessonText("A paragraph.\n\n".repeat(1000)));
  expect(await lessonThread()("a.mdx", bytes)).toMatchObject({ file: "a.mdx", problems: [] });
  expect(await lessonThread(1)("a.mdx", bytes)).toBeNull();
});
