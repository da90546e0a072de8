import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { Server } from "../server";
import { administratorOf, type Client, COURSE_ID, joined, newClass } from "./class";
import { usageOf } from "./costs";
import { median, report } from "./figures";

const LESSON = "singleton-methods";
const STATIC_FOLDER = ".next/static/chunks";
const LEARNERS = 8;
/** Together they keep each learner under the rate limit. */
const ROUNDS = 7;
const REQUESTS_EACH = 60;
const MAX_RATIO = 3;

interface Cost {
  processorMs: number;
  wallMs: number;
}

function staticFileNearest(size: number): string {
  const distance = (name: string): number => Math.abs(statSync(join(STATIC_FOLDER, name)).size - size);
  const [nearest] = readdirSync(STATIC_FOLDER).sort((a, b) => distance(a) - distance(b));
  return `/_next/static/chunks/${nearest}`;
}

/** The cost of one request, while all the learners ask at once. */
async function costOf({ pid = -1 }: Server, learners: Client[], path: string, encoding: string): Promise<Cost> {
  const before = usageOf([pid]).processorMs;
  const startMs = performance.now();
  await Promise.all(
    learners.map(async (learner) => {
      for (let count = 0; count < REQUESTS_EACH; count++) await learner.send(path, undefined, encoding);
    }),
  );
  const requests = learners.length * REQUESTS_EACH;
  const wallMs = (performance.now() - startMs) / requests;
  return { wallMs, processorMs: (usageOf([pid]).processorMs - before) / requests };
}

/** A lesson behind a classroom's sign-in, against a script of the same size from the same server, which needs none. */
export async function measurePages(scratch: string): Promise<void> {
  const server = new Server(["--classroom", "--data", join(scratch, "pages")]);
  const learners: Client[] = [];
  try {
    await server.start();
    const admin = await administratorOf(server);
    const { code } = await newClass(admin, LESSON);
    while (learners.length < LEARNERS) learners.push(await joined(server.url, code, `learner${learners.length}`));
    const lesson = `/courses/${COURSE_ID}/${LESSON}`;
    const lessonSize = (await admin.send(lesson, undefined, "gzip")).size;
    const file = staticFileNearest(lessonSize);
    const fileSize = (await admin.send(file)).size;

    // The file is sent as it is stored, since compressing it for each request would flatter the lesson.
    const rounds: { lesson: Cost; file: Cost }[] = [];
    while (rounds.length < ROUNDS) {
      rounds.push({
        lesson: await costOf(server, learners, lesson, "gzip"),
        file: await costOf(server, learners, file, "identity"),
      });
    }
    report("A served lesson, against a static file", `${lessonSize} bytes against ${fileSize}`);
    for (const [measure, cost] of [
      ["  time for each", "wallMs"],
      ["  the server's processor time for each", "processorMs"],
    ] as const) {
      const lessonMs = median(rounds.map((round) => round.lesson[cost]));
      const fileMs = median(rounds.map((round) => round.file[cost]));
      const figure = `${lessonMs.toFixed(2)} ms against ${fileMs.toFixed(2)}, ${(lessonMs / fileMs).toFixed(2)} times`;
      report(measure, figure, `${MAX_RATIO} times`, lessonMs <= MAX_RATIO * fileMs);
    }
  } finally {
    for (const learner of learners) learner.close();
    await server.kill();
  }
}
