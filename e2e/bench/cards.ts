import { spawnSync } from "node:child_process";
import { join } from "node:path";
import type { Browser, Page } from "@playwright/test";
import { Server } from "../server";
import { writeCollection } from "./collection";
import { median, megabytes, ms, report, reportGrowth } from "./figures";
import { reportKeys, timeKeys } from "./next-card";

const SIZES = [10_000, 100_000];
/** The pages themselves are the same for everyone, so their work is in these. */
const PAGE_DATA = {
  "The deck list": "/api/decks",
  "The browser": "/api/cards",
  "A search": "/api/cards?q=thing+3100",
  "The charts": "/api/stats",
};
const PEAK = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

async function timed(work: () => Promise<Response>): Promise<number> {
  const startMs = performance.now();
  const response = await work();
  await response.arrayBuffer();
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
  return performance.now() - startMs;
}

/** By turns, so that a busy moment falls on both. */
async function compare(
  servers: Server[],
  rounds: number,
  work: (url: string, round: number) => Promise<Response>,
): Promise<number[]> {
  const times = servers.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [at, { url }] of servers.entries()) times[at]?.push(await timed(() => work(url, round)));
  return times.map(median);
}

export async function measureCards(browser: Browser, scratch: string): Promise<void> {
  const imports = [];
  for (const size of SIZES) {
    const file = join(scratch, `${size}.apkg`);
    await writeCollection(file, size);
    const startMs = performance.now();
    const args = ["--import", PEAK, "cli/bin.js", "import", file, "--data", join(scratch, `${size}`)];
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    if (status !== 0) throw new Error(stderr);
    imports.push({ tookMs: performance.now() - startMs, peakBytes: Number(stderr) * 1024 });
  }
  reportGrowth(
    "Importing 100,000 cards, against 10,000",
    imports.map(({ tookMs }) => tookMs),
    12,
  );
  report(
    "Their peak memory",
    imports
      .map(({ peakBytes }) => megabytes(peakBytes))
      .reverse()
      .join(" against "),
  );

  const servers = SIZES.map((size) => new Server(["--data", join(scratch, `${size}`)]));
  try {
    for (const server of servers) await server.start();
    reportGrowth("Building the queue", await compare(servers, 21, (url) => fetch(`${url}/api/review`)), 2);

    const pages = await Promise.all(servers.map(({ url }) => browser.newPage({ baseURL: url })));
    const drills: Awaited<ReturnType<typeof drill>>[] = [];
    for (const page of pages) drills.push(await drill(page));
    const saves = await compare(servers, 100, (url, round) => {
      const sent = drills[servers.findIndex((server) => server.url === url)]?.changes[round];
      return fetch(`${url}/api/changes`, { method: "POST", body: JSON.stringify({ changes: [sent] }) });
    });
    reportGrowth("Saving a review", saves, 2);
    reportKeys("Server", drills[1]?.keyMs ?? []);

    for (const [name, path] of Object.entries(PAGE_DATA)) {
      const [small = 0, large = 0] = await compare(servers, 7, (url) => fetch(url + path));
      report(name, `${ms(large)} against ${ms(small)}`, "1 second", large <= 1000);
    }
  } finally {
    await Promise.all(servers.map((server) => server.kill()));
  }
}

/** What the page would save is caught, to be sent one at a time. */
async function drill(page: Page): Promise<{ keyMs: number[]; changes: unknown[] }> {
  const changes: unknown[] = [];
  await page.route("**/api/changes", (route) => {
    const sent = route.request().postDataJSON().changes;
    changes.push(...sent);
    return route.fulfill({ json: { stored: sent.length } });
  });
  await page.goto("/review");
  const keyMs = await timeKeys(page);
  await page.close();
  return { keyMs, changes };
}
