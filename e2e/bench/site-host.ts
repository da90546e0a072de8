import { existsSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { FileHost, TYPES, writeSite } from "../site";

const BASE = "/learn/";

/** Writes the site, and serves it as a usual host does: text is gzipped, and may be cached for ten minutes. */
export async function serveSite(root: string): Promise<{ url: string; close(): Promise<void> }> {
  await writeSite(join(root, BASE), "--base", BASE);
  const host = new FileHost(root);
  const gzipped = new Map<string, Buffer>();
  host.intercept = (request, response) => {
    const { pathname } = new URL(request.url ?? "", host.url);
    const path = join(root, decodeURIComponent(pathname), pathname.endsWith("/") ? "index.html" : "");
    const type = TYPES[extname(path)];
    response.setHeader("Cache-Control", "max-age=600");
    if (!type || !existsSync(path)) return false;
    if (!gzipped.has(path)) gzipped.set(path, gzipSync(readFileSync(path)));
    response.writeHead(200, { "Content-Type": type, "Content-Encoding": "gzip" }).end(gzipped.get(path));
    return true;
  };
  await host.start();
  return { url: host.url + BASE, close: () => host.kill() };
}
