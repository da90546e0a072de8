import { execFile } from "node:child_process";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { promisify } from "node:util";

/** Runs `eigenclass site`, and returns what it printed. */
export async function writeSite(folder: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(process.execPath, ["cli/bin.js", "site", folder, ...args])).stdout;
}

export const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
};

/** The least that a file host does: it knows five types, compresses nothing, and sets no other header. */
export class FileHost {
  url = "";
  /** Gets a request before the files do, and returns true if it answers it. */
  intercept: ((request: IncomingMessage, response: ServerResponse) => boolean) | undefined;
  private readonly server = createServer((request, response) => {
    if (!this.intercept?.(request, response)) this.serve(request, response);
  });

  constructor(readonly root: string) {}

  /** After a stop, it comes back on the same port. */
  async start(): Promise<void> {
    await once(this.server.listen(this.url ? Number(new URL(this.url).port) : 0, "127.0.0.1"), "listening");
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  async kill(): Promise<void> {
    const closed = new Promise((done) => this.server.close(done));
    this.server.closeAllConnections();
    await closed;
  }

  private readonly serve: RequestListener = (request, response) => {
    const { pathname, search } = new URL(request.url ?? "", this.url);
    const path = join(this.root, decodeURIComponent(pathname), pathname.endsWith("/") ? "index.html" : "");
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return response.writeHead(301, { Location: `${pathname}/${search}` }).end();
    if (stats)
      return response
        .writeHead(200, { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream" })
        .end(readFileSync(path));
    const page = [join(this.root, pathname.split("/")[1] ?? "", "404.html"), join(this.root, "404.html")].find(
      (candidate) => statSync(candidate, { throwIfNoEntry: false }),
    );
    return response.writeHead(404, { "Content-Type": "text/html" }).end(page && readFileSync(page));
  };
}

/** Hosts sites that are written from the course in a test's folder. */
export class SampleSite extends FileHost {
  constructor(private readonly folder: string) {
    super(join(folder, "www"));
  }

  /** Writes a site for this base path, or replaces the one there. Returns its URL. */
  async publish(base: string): Promise<string> {
    await writeSite(join(this.root, base), "--course", join(this.folder, "course"), "--no-bundled", "--base", base);
    return this.url + base;
  }
}
