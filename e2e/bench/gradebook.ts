import { join } from "node:path";
import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import { readCourse } from "@/engine/course/read/course";
import { openCourseFolder } from "@/hosts/server/library/folder";
import { Store } from "@/prisma/store/store";
import { Server } from "../server";
import { administratorOf, COURSE_ID, newClass } from "./class";
import { median, reportGrowth } from "./figures";

const SIZES = [200, 2000];
const LESSON_ID = "singleton-methods";
const ROUNDS = 9;

/** Each learner has three tries at each exercise, and a hint. They are written as rows, since only the reading is measured. */
async function fill(store: Store, classId: string, size: number): Promise<void> {
  const { db } = store.of(LOCAL_USER_ID).scope;
  const { exercises = [] } =
    readCourse(openCourseFolder(join("content", COURSE_ID))).course.lessons.find(({ id }) => id === LESSON_ID) ?? {};
  const userIds = Array.from({ length: size }, (_, at) => `${size}-${at}`);
  const work = userIds.flatMap((userId) =>
    exercises.map(({ id }) => ({ userId, courseId: COURSE_ID, exerciseId: id, at: new Date() })),
  );
  await db.user.createMany({ data: userIds.map((id) => ({ id, name: `Learner ${id}`, username: id })) });
  await db.member.createMany({ data: userIds.map((userId) => ({ userId, classId })) });
  await db.help.createMany({ data: work.map((row) => ({ ...row, id: row.exerciseId, kind: "hint", number: 1 })) });
  for (const [turn, grading] of (["failed", "failed", "passed"] as const).entries()) {
    const attempt = {
      grading,
      answer: "def answer = 42\n".repeat(10),
      variant: 0,
      passed: false,
      receivedMs: Date.now(),
    };
    await db.attempt.createMany({
      data: work.map((row, at) => ({ ...row, ...attempt, id: `${row.exerciseId}/${turn}`, failureKey: `${at % 13}` })),
    });
  }
}

export async function measureGradebook(scratch: string): Promise<void> {
  const dataFolder = join(scratch, "gradebook");
  const server = new Server(["--classroom", "--data", dataFolder]);
  await server.start();
  try {
    const teacher = await administratorOf(server);
    const store = await Store.open({ dataFolder, migrationsFolder: "prisma/migrations" });
    const classIds = [];
    for (const size of SIZES) {
      const { id } = await newClass(teacher, LESSON_ID);
      await fill(store, id, size);
      classIds.push(id);
    }
    await store.close();
    const views = {
      "The gradebook": "/classes/ID",
      "Its wrong answers": "/classes/ID/answers",
      "Its CSV": "/api/classes/ID/gradebook",
    };
    for (const [view, url] of Object.entries(views)) {
      const times = classIds.map((): number[] => []);
      for (let round = 0; round < ROUNDS; round++)
        for (const [at, id] of classIds.entries()) times[at]?.push((await teacher.send(url.replace("ID", id))).tookMs);
      reportGrowth(`${view}, 2,000 learners against 200`, times.map(median), 12);
    }
    teacher.close();
  } finally {
    await server.kill();
  }
}
