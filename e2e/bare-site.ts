import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { BrowserHost } from "@/engine/page-config";

declare global {
  /** In a page of a bare site. */
  var host: BrowserHost;
}

const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

/**
 * The browser's host with no pages around it, on a file server that compresses nothing and knows only two types.
 * Any path that ends in a slash is a site, and `?version=N` gives its age. Run from the package's root.
 */
export class BareSite {
  url = "";
  /** Files whose path matches are answered with 404. */
  missing: RegExp | null = null;
  private readonly server = createServer(({ url = "" }, response) => {
    const path = url.replace(/\?.*/, "");
    const name = path.slice(path.lastIndexOf("/") + 1);
    const type = name === "" ? "text/html" : name.endsWith(".js") ? "text/javascript" : "text/plain";
    const body = this.missing?.test(path) ? undefined : this.files.get(name);
    response.writeHead(body ? 200 : 404, { "Content-Type": type, "Content-Security-Policy": POLICY }).end(body);
  });
  private readonly files = new Map<string, string | Uint8Array>();

  constructor(courses: Uint8Array) {
    const { hostScript, files } = JSON.parse(readFileSync("dist/site/manifest.json", "utf8"));
    for (const name of files) this.files.set(name, readFileSync(`dist/site/${name}`));
    this.files.set("courses.bin", courses);
    this.files.set(
      "",
      '<!doctype html><link rel="icon" href="courses.bin"><script type="module" src="page.js"></script>',
    );
    this.files.set(
      "page.js",
      `import { openBrowserHost } from "./host/${hostScript}";
      const writtenMs = Number(new URLSearchParams(location.search).get("version"));
      globalThis.host = openBrowserHost({ base: location.pathname, writtenMs, courses: "courses.bin" });`,
    );
  }

  async start(): Promise<void> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }
}
