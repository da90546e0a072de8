import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { connectSqlite } from "@/prisma/store/database/libsql";
import { Server } from "../server";
import { administratorOf, type Client, joined, newClass } from "./class";
import { median, ms, quantile, report, reportGrowth } from "./figures";

const LEARNERS = 20;
const RUNAWAYS = 5;
const PAUSE_MS = 1500;
const POLL_MS = 5;
const SECONDS = { warming: 4, alone: 8, crowded: 12 };
const RIGHT = "def double(n) = n * 2";
const ENDLESS = ["loop {}", "sleep", "a = []; loop { a << 'x' * 100_000 }", "loop { puts 1 }", `sleep 0.8; ${RIGHT}`];

/** What the runaway learners send. Each scenario gets a new server, to which they are all strangers. */
const SCENARIOS: Record<string, (turn: number) => string> = {
  "loop {}": () => "loop {}",
  // Every third answer is right, and no two are the same text.
  "mixed runaways": (turn) => `${turn % 3 === 2 ? RIGHT : ENDLESS[turn % ENDLESS.length]} # ${turn}`,
};

async function submit(learner: Client, answer: string): Promise<string> {
  const id = randomUUID();
  const attempt = { type: "attempt", id, atMs: Date.now(), courseId: "sample", exerciseId: "double", variant: 0 };
  await learner.send("/api/changes", { changes: [{ ...attempt, answer, passed: false }] });
  return id;
}

/** Each learner acts every `PAUSE_MS`, evenly spread. Gives what the actions gave. */
async function paced<Result>(
  learners: Client[],
  seconds: number,
  act: (learner: Client, turn: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Promise<Result>[] = [];
  for (let turn = 0; (turn * PAUSE_MS) / learners.length < seconds * 1000; turn++) {
    results.push(act(learners[turn % learners.length] as Client, turn));
    await sleep(PAUSE_MS / learners.length);
  }
  return Promise.all(results);
}

async function measureScenario(dataFolder: string, name: string, runaway: (turn: number) => string): Promise<void> {
  const server = new Server(["--classroom", "--data", dataFolder, "--course", "e2e/course"]);
  const learners: Client[] = [];
  try {
    await server.start();
    const { code } = await newClass(await administratorOf(server), "singleton-methods");
    while (learners.length < LEARNERS) learners.push(await joined(server.url, code, `learner${learners.length}`));
    const runaways = learners.slice(0, RUNAWAYS);
    const others = learners.slice(RUNAWAYS);

    const database = connectSqlite(join(dataFolder, "eigenclass.db"));
    const passed = database.prepare("SELECT 1 FROM Attempt WHERE grading = 'passed' AND id = ?");
    const timeToPass = async (learner: Client, answer = RIGHT): Promise<number> => {
      const startMs = performance.now();
      const id = await submit(learner, answer);
      // A verdict that never comes counts as a minute.
      while (!passed.get(id) && performance.now() - startMs < 60_000) await sleep(POLL_MS);
      return performance.now() - startMs;
    };
    const othersFor = (seconds: number): Promise<number[]> => paced(others, seconds, (one) => timeToPass(one));

    await othersFor(SECONDS.warming);
    const alone = await othersFor(SECONDS.alone);
    // They all begin at the same moment, which is the worst case.
    await Promise.all(runaways.map((one, turn) => submit(one, runaway(turn))));
    const [crowded] = await Promise.all([
      othersFor(SECONDS.crowded),
      paced(runaways, SECONDS.crowded, (one, turn) => submit(one, runaway(RUNAWAYS + turn))),
    ]);
    database.close();

    reportGrowth(`Grading beside ${name}: median`, [median(alone), median(crowded)], 3);
    report("  95th percentile", `${ms(quantile(crowded, 0.95))} against ${ms(quantile(alone, 0.95))}`);
    report("  slowest", `${ms(Math.max(...crowded))} against ${ms(Math.max(...alone))}`);
  } finally {
    for (const learner of learners) learner.close();
    await server.kill();
  }
}

/** From sending a right answer until its verdict is stored, with and without classmates whose answers never end. */
export async function measureRunaways(scratch: string): Promise<void> {
  for (const [at, [name, runaway]] of Object.entries(SCENARIOS).entries())
    await measureScenario(join(scratch, `runaways${at}`), name, runaway);
}
