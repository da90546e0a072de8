import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import { cardsOfCourses } from "@/engine/course/cards";
import { readCourse } from "@/engine/course/read/course";
import { openCourseFolder } from "@/hosts/server/library/folder";
import { ScratchPostgresql } from "@/prisma/scratch/postgresql";
import { Store } from "@/prisma/store/store";
import { review } from "../reviewing";
import { Server } from "../server";
import { administratorOf, type Client, COURSE_ID, joined, newClass } from "./class";
import { databaseBytes, usageOf } from "./costs";
import { median, megabytes, ms, quantile, report } from "./figures";

const LEARNERS = 600;
const PAUSE_MS = 5000;
const SECONDS = { warming: 30, measured: 60, draining: 60 };
const LONE_REVIEWS = 200;
const MAX_SERVER_BYTES = 600e6;
/** A learner pauses only once an action is answered, so a slow server is sent fewer. */
const MIN_ACTIONS_A_SECOND = (0.95 * LEARNERS * 1000) / PAUSE_MS;
/** The answers of five seconds. */
const MAX_BACKLOG = LEARNERS / 5;
/** Of every ten actions. */
const MIX = ["read", "review", "review", "submit", "review", "review", "review", "submit", "review", "review"] as const;

type Action = (typeof MIX)[number];

const { course } = readCourse(openCourseFolder(join("content", COURSE_ID)));
const cardKeys = cardsOfCourses([course]).map(({ key }) => key);
const answers = course.lessons
  .flatMap(({ exercises }) => exercises)
  .flatMap((one) =>
    one.kind === "code"
      ? [one.solution, one.starter].map(({ source }) => ({ exerciseId: one.id, answer: source }))
      : [],
  );

let seed = 1;
const random = (): number => {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed / 2_147_483_647;
};
const pick = <Item>(items: Item[]): Item | undefined => items[Math.floor(random() * items.length)];

/** Gives how long it took. What the server acknowledges is added to `stored`. */
async function act(client: Client, action: Action, stored: Set<string>): Promise<number> {
  if (action === "read") {
    const slug = pick(course.lessons)?.slug;
    const page = await client.send(`/courses/${COURSE_ID}/${slug}`, undefined, "gzip");
    const state = await client.send(`/api/courses/${COURSE_ID}/lessons/${slug}/state`, undefined, "gzip");
    return page.tookMs + state.tookMs;
  }
  const attempt = {
    type: "attempt",
    id: randomUUID(),
    atMs: Date.now(),
    courseId: COURSE_ID,
    variant: 0,
    passed: false,
  };
  const change = action === "review" ? review(pick(cardKeys) ?? "") : { ...attempt, ...pick(answers) };
  const { tookMs } = await client.send("/api/changes", { changes: [change] });
  stored.add(change.id);
  return tookMs;
}

async function crowd(
  learners: Client[],
  seconds: number,
  stored: Set<string>,
  failures: unknown[],
): Promise<Record<Action, number[]>> {
  const times: Record<Action, number[]> = { read: [], review: [], submit: [] };
  const endMs = Date.now() + seconds * 1000;
  const keepActing = async (client: Client, turn: number): Promise<void> => {
    for (let pauseMs = random() * PAUSE_MS; Date.now() + pauseMs < endMs; pauseMs = (0.5 + random()) * PAUSE_MS) {
      await sleep(pauseMs);
      const action = MIX[turn++ % MIX.length] ?? "review";
      await act(client, action, stored).then(
        (tookMs) => times[action].push(tookMs),
        (error) => failures.push(error),
      );
    }
  };
  await Promise.all(learners.map(keepActing));
  return times;
}

async function measureOn(
  title: string,
  count: number,
  dataFolder: string,
  postgresql?: ScratchPostgresql,
): Promise<void> {
  const postgresqlUrl = postgresql?.url;
  const servers = Array.from(
    { length: count },
    () => new Server(["--classroom", "--data", dataFolder], { env: { DATABASE_URL: postgresqlUrl ?? "" } }),
  );
  const learners: Client[] = [];
  try {
    await Promise.all(servers.map((server) => server.start()));
    const { code } = await newClass(await administratorOf(servers[0] as Server), "singleton-methods");
    while (learners.length < LEARNERS) {
      const next = [0, 1, 2, 3].map((more) => learners.length + more);
      learners.push(
        ...(await Promise.all(next.map((at) => joined(servers[at % count]?.url ?? "", code, `learner${at}`)))),
      );
    }
    const store = await Store.open({ dataFolder, migrationsFolder: "prisma/migrations", postgresqlUrl });
    const { db } = store.of(LOCAL_USER_ID).scope;
    const ungraded = (): Promise<number> => db.attempt.count({ where: { grading: { in: ["waiting", "slow"] } } });
    const drain = async (): Promise<void> => {
      for (let waited = 0; waited < SECONDS.draining && (await ungraded()) > 0; waited++) await sleep(1000);
    };

    const stored = new Set<string>();
    const failures: string[] = [];
    await crowd(learners, SECONDS.warming, stored, failures);
    await drain();
    const alone = [];
    while (alone.length < LONE_REVIEWS)
      alone.push(await sleep(100).then(() => act(learners[0] as Client, "review", stored)));
    const pids = servers.map(({ pid = -1 }) => pid);
    const costs = async (): Promise<Record<"serversMs" | "databaseMs" | "disk", number>> => ({
      serversMs: usageOf(pids).processorMs,
      databaseMs: postgresql ? usageOf([postgresql.pid]).processorMs : 0,
      disk: await databaseBytes(db, Boolean(postgresql)),
    });
    const before = await costs();
    let peakBytes = 0;
    const sampler = setInterval(() => {
      peakBytes = Math.max(peakBytes, ...pids.map((pid) => usageOf([pid]).residentBytes));
    }, 1000);
    const times = await crowd(learners, SECONDS.measured, stored, failures);
    clearInterval(sampler);
    const after = await costs();
    const backlog = await ungraded();
    await drain();

    const ids = [
      ...(await db.attempt.findMany({ select: { id: true } })),
      ...(await db.cardEvent.findMany({ select: { id: true } })),
    ].map(({ id }) => id);
    const isExact = ids.length === stored.size && new Set(ids).size === ids.length && ids.every((id) => stored.has(id));
    const lone = quantile(alone, 0.95);
    const loaded = quantile(times.review, 0.95);
    const actions = Object.values(times).flat().length;
    console.log(`\n${title}, ${LEARNERS} learners`);
    const rate = actions / SECONDS.measured;
    report("Actions a second", rate.toFixed(0), `${MIN_ACTIONS_A_SECOND}`, rate >= MIN_ACTIONS_A_SECOND);
    report("Requests that failed", `${failures.length} ${failures[0] ?? ""}`, "none", failures.length === 0);
    report("Writes acknowledged, and rows stored", `${stored.size} and ${ids.length}`, "each once", isExact);
    report(
      "Saving a review, 95th percentile",
      `${ms(loaded)} against ${ms(lone)}, ${(loaded / lone).toFixed(1)} times`,
      "5 times",
      loaded / lone <= 5,
    );
    for (const [action, own] of Object.entries(times))
      report(`To ${action}: median, 95th percentile`, `${ms(median(own))}, ${ms(quantile(own, 0.95))}`);
    report(
      "Ungraded as the load ends, and after",
      `${backlog} and ${await ungraded()}`,
      `${MAX_BACKLOG}, and none after`,
      backlog <= MAX_BACKLOG && (await ungraded()) === 0,
    );
    const each = (cost: keyof typeof after): number => (after[cost] - before[cost]) / actions;
    report("Processor time an action: servers, database", `${ms(each("serversMs"))}, ${ms(each("databaseMs"))}`);
    report("A server's memory, at its largest", megabytes(peakBytes), "600 MB", peakBytes < MAX_SERVER_BYTES);
    report("Disk an action", `${each("disk").toFixed(0)} bytes`);
    await store.close();
  } finally {
    for (const learner of learners) learner.close();
    await Promise.all(servers.map((server) => server.kill("SIGTERM")));
  }
}

export async function measureLoad(scratch: string, wants: (part: string) => boolean): Promise<void> {
  if (wants("sqlite")) await measureOn("One server on SQLite", 1, join(scratch, "load"));
  if (!wants("postgresql")) return;
  const postgresql = await ScratchPostgresql.create();
  await measureOn("Two servers on PostgreSQL", 2, join(scratch, "unused"), postgresql).finally(postgresql.remove);
}
