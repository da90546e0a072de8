import { join } from "node:path";
import { connectSqlite } from "@/prisma/store/database/libsql";
import { review } from "../reviewing";
import { Server } from "../server";
import { administratorOf, type Client, joined, newClass } from "./class";
import { median, reportGrowth } from "./figures";

const WRITERS = 20;
/** Enough for the reader's request count to be written down twice. */
const READS = 120;

async function timeReads(reader: Client): Promise<number[]> {
  const times: number[] = [];
  const endMs = Date.now() + 20_000;
  while (times.length < READS && Date.now() < endMs)
    times.push((await reader.send(times.length % 6 ? "/api/decks" : "/api/health")).tookMs);
  return times;
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Reading while another program holds SQLite's write lock, with writes waiting and the reader's session due for renewal. */
export async function measureWriteLock(scratch: string): Promise<void> {
  const dataFolder = join(scratch, "write-lock");
  const server = new Server(["--classroom", "--data", dataFolder]);
  try {
    await server.start();
    const reader = await administratorOf(server);
    const writer = await joined(server.url, (await newClass(reader, "singleton-methods")).code, "writer");
    await timeReads(reader);
    const free = await timeReads(reader);

    const database = connectSqlite(join(dataFolder, "eigenclass.db"));
    database.prepare("UPDATE Session SET expiresAt = ?").run(new Date(Date.now() + 86_400_000).toISOString());
    database.exec("BEGIN IMMEDIATE");
    const writes = Promise.allSettled(
      Array.from({ length: WRITERS }, (_, at) => writer.send("/api/changes", { changes: [review(`note:${at}/0`)] })),
    );
    const locked = await timeReads(reader);
    database.exec("ROLLBACK");
    database.close();
    await writes;

    reportGrowth("Reading under the write lock: median", [median(free), median(locked)], 2);
    // One stall of seconds shows in the mean, and not in the median.
    reportGrowth("  mean", [mean(free), mean(locked)], 2);
    for (const client of [reader, writer]) client.close();
  } finally {
    await server.kill();
  }
}
