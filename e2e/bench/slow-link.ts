import { once } from "node:events";
import { type AddressInfo, connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const BYTES_PER_MS = 10e6 / 8 / 1000;
const PACKET_BYTES = 8192;
/** Timers fire late, so the link may catch up by this much. */
const SLACK_MS = 10;

interface SlowLink {
  url: string;
  /** What the browser has been sent so far, headers included. */
  bytes(): number;
  close(): void;
}

/**
 * A proxy to a local server, whose connections share 10 Mbit/s towards the browser. DevTools' throttling is for one
 * target, and would miss the workers' requests.
 */
export async function openSlowLink(target: string): Promise<SlowLink> {
  const url = new URL(target);
  const { hostname, port } = url;
  let freeAtMs = 0;
  let bytes = 0;
  const proxy = createServer({ noDelay: true }, async (browser) => {
    const server = connect(Number(port), hostname);
    browser.on("error", () => {}).on("close", () => server.destroy());
    browser.pipe(server);
    try {
      for await (const chunk of server as AsyncIterable<Buffer>) {
        for (let start = 0; start < chunk.length && !browser.destroyed; start += PACKET_BYTES) {
          const packet = chunk.subarray(start, start + PACKET_BYTES);
          freeAtMs = Math.max(freeAtMs, performance.now() - SLACK_MS) + packet.length / BYTES_PER_MS;
          if (freeAtMs > performance.now()) await sleep(freeAtMs - performance.now());
          bytes += packet.length;
          browser.write(packet);
        }
      }
      browser.end();
    } catch {
      browser.destroy();
    }
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  url.host = `127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  return { url: url.href, bytes: () => bytes, close: () => void proxy.close() };
}
