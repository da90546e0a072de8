import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Browser } from "@playwright/test";
import { build } from "esbuild";
import { COMPRESSORS, type Encoding } from "@/engine/ruby/image/compress";
import { median, megabytes, ms, report } from "./figures";
import { openSlowLink } from "./slow-link";

export interface Baseline {
  compileAndBootMs: number;
  bootMs: number;
}

const WASM = "node_modules/@ruby/4.0-wasm-wasi/dist/ruby+stdlib.wasm";
const RUNS = 15;
const COMPILATIONS = 5;
export const FIRST_VISITS = 3;

/** Serves the baseline's worker and its Ruby while `work` runs. Any other path is an empty page. */
async function serving<Result>(encoding: Encoding | null, work: (url: string) => Promise<Result>): Promise<Result> {
  const entryPoints = ["e2e/bench/baseline-worker.ts"];
  const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, write: false });
  const wasm = encoding ? await COMPRESSORS[encoding](readFileSync(WASM)) : readFileSync(WASM);
  const wasmHeaders = { "Content-Type": "application/wasm", ...(encoding && { "Content-Encoding": encoding }) };
  const server = createServer(({ url }, response) => {
    if (url === "/ruby.wasm") response.writeHead(200, wasmHeaders).end(wasm);
    else if (url === "/worker.js")
      response.writeHead(200, { "Content-Type": "text/javascript" }).end(outputFiles[0]?.text);
    else response.writeHead(200, { "Content-Type": "text/html" }).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    return await work(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  } finally {
    server.close();
  }
}

/**
 * In a new browser profile. The first of `times` includes the compilation, and `runs` more follow it. `endMs` counts
 * from the navigation. A streamed module is compiled while it downloads.
 */
async function boot(
  browser: Browser,
  url: string,
  runs: number,
  isStreamed = false,
): Promise<{ times: number[]; endMs: number }> {
  const page = await browser.newPage();
  await page.goto(url);
  const result = await page.evaluate(
    async ({ runs, isStreamed }) => {
      const worker = new Worker("/worker.js");
      worker.postMessage({ bytes: isStreamed ? null : await (await fetch("/ruby.wasm")).arrayBuffer(), runs });
      const times = await new Promise<number[]>((resolve) =>
        worker.addEventListener("message", ({ data }) => resolve(data)),
      );
      return { times, endMs: performance.now() };
    },
    { runs, isStreamed },
  );
  await page.close();
  return result;
}

export function measureBaseline(browser: Browser): Promise<Baseline> {
  return serving(null, async (url) => {
    const [first = 0, ...boots] = (await boot(browser, url, RUNS)).times;
    const firsts = [first];
    while (firsts.length < COMPILATIONS) firsts.push(...(await boot(browser, url, 0)).times);
    report("Baseline: boot a VM and run, median", ms(median(boots)));
    report("Baseline: compile, boot and run, median", ms(median(firsts)));
    return { compileAndBootMs: median(firsts), bootMs: median(boots) };
  });
}

/** The time from the navigation to the end of the first run, at 10 Mbit/s. */
export function measureBaselineDownload(browser: Browser, encoding: Encoding): Promise<number> {
  return serving(encoding, async (url) => {
    const link = await openSlowLink(url);
    const times: number[] = [];
    while (times.length < FIRST_VISITS) times.push((await boot(browser, link.url, 0, true)).endMs);
    link.close();
    report(
      `Baseline: fetch (${encoding}) and boot, median`,
      `${ms(median(times))}, ${megabytes(link.bytes() / FIRST_VISITS)}`,
    );
    return median(times);
  });
}
