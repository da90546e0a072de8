import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Page } from "@playwright/test";
import { Library } from "@/engine/library/library";
import type { BrowserHost } from "@/engine/page-config";
import { loadParser, startNodeRuby } from "@/engine/ruby/hosts/node";
import { packCourses } from "@/hosts/browser/pack-courses";
import { FolderSource } from "@/hosts/server/library/folder-source";
import { readerWithParsedLessons } from "@/hosts/server/library/parsed-lessons";

declare global {
  /** In a page of a bare site. */
  var host: BrowserHost;
}

const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

/** Sends a request from a page, and returns the status with the JSON: for a job, its last line. */
export function call(
  page: Page,
  url: string,
  body?: object,
): Promise<{ status: number; json: unknown; tookMs: number }> {
  const file = body instanceof Buffer ? body.toString("base64") : undefined;
  const text = file === undefined ? JSON.stringify(body) : undefined;
  return page.evaluate(
    async ({ url, file, text }) => {
      const body = file === undefined ? text : new Blob([Uint8Array.from(atob(file), (byte) => byte.charCodeAt(0))]);
      const startMs = performance.now();
      const response = await host.fetch(url, { method: body ? "POST" : "GET", body });
      const json = JSON.parse((await response.text()).trimEnd().split("\n").at(-1) ?? "");
      return { status: response.status, json, tookMs: performance.now() - startMs };
    },
    { url, file, text },
  );
}

/** Packs the course in a folder, for a bare site. */
export async function packFolder(folder: string): Promise<Uint8Array> {
  const ruby = startNodeRuby("dist/ruby");
  const source = new FolderSource(folder, readerWithParsedLessons("dist/lessons.bin"));
  return packCourses(new Library([source], { ruby, parse: loadParser("dist/ruby") })).finally(() => ruby.close());
}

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
