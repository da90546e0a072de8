import { join } from "node:path";
import { Server } from "../server";
import { median, ms, report } from "./figures";

const CLOZES = 500;
const ROUNDS = 5;
/** The note is about 70 times as long as the short one. */
const MOST_TIMES = 5;

const draftOf = (words: number) => ({
  id: "note",
  typeId: "cloze",
  format: "markdown",
  fields: [Array.from({ length: CLOZES }, (_, at) => `{{c${at + 1}::x${at}}} ${"word ".repeat(words)}`).join("")],
  tags: [],
  deck: "Long",
  editedFromMs: null,
});

async function load(url: string, body?: unknown): Promise<void> {
  const response = await fetch(url, body ? { method: "POST", body: JSON.stringify(body) } : {});
  await response.arrayBuffer();
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
}

/** The longest that another user waits for an answer while `work` runs. */
async function longestWaitMs(url: string, work: Promise<void>): Promise<number> {
  let isDone = false;
  const done = work.finally(() => {
    isDone = true;
  });
  let longestMs = 0;
  const ask = async (): Promise<void> => {
    while (!isDone) {
      const startMs = performance.now();
      await load(`${url}/api/health`);
      longestMs = Math.max(longestMs, performance.now() - startMs);
    }
  };
  await Promise.all([done, ask()]);
  return longestMs;
}

/** One note with 500 clozes and 488 kB, against one with the same clozes and no text between them. */
export async function measureLongNote(scratch: string): Promise<void> {
  const sides = [0, 192].map((words) => ({
    draft: draftOf(words),
    server: new Server(["--data", join(scratch, `note-${words}`)]),
  }));
  const requests: Record<string, (url: string, draft: unknown) => Promise<void>> = {
    "saving it": (url, draft) => load(`${url}/api/notes`, draft),
    "its preview": (url, draft) => load(`${url}/api/notes/preview`, draft),
    "the editor": (url) => load(`${url}/api/notes/editor?note=note`),
    "the browser": (url) => load(`${url}/api/cards`),
    "a round": (url) => load(`${url}/api/review`),
    practice: (url) => load(`${url}/api/review?practise=1`),
  };
  try {
    for (const { server } of sides) {
      await server.start();
      // A round then holds as many of its cards as it can.
      await load(`${server.url}/api/settings`, { burySiblings: false });
    }
    for (const [name, send] of Object.entries(requests)) {
      const waits = sides.map((): number[] => []);
      for (let round = 0; round < ROUNDS; round++)
        for (const [at, { server, draft }] of sides.entries())
          waits[at]?.push(await longestWaitMs(server.url, send(server.url, draft)));
      const [shortMs = 0, longMs = 0] = waits.map(median);
      const figure = `${ms(longMs)} against ${ms(shortMs)}, ${(longMs / shortMs).toFixed(2)} times`;
      report(`Others' wait, long note: ${name}`, figure, `${MOST_TIMES} times`, longMs / shortMs <= MOST_TIMES);
    }
  } finally {
    await Promise.all(sides.map(({ server }) => server.kill()));
  }
}
