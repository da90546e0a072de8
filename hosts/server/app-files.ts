import { readdirSync, readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join, relative } from "node:path";
import { APP_MANIFEST_FILE } from "@/engine/offline/inventory";
import { OFFLINE_FILES, ROOT } from "./paths";

// The files that a site and the server have in common.

export const NEXT_STATIC = join(ROOT, ".next", "static");

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".webmanifest": "application/manifest+json",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

export const typeOf = (path: string): string => TYPES[extname(path)] ?? "application/octet-stream";

/** Each file's name, which starts with `prefix` and has `/` as the separator, and its path on disk. */
export function pathsIn(folder: string, prefix: string): [name: string, path: string][] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.endsWith(".map"))
    .map(({ parentPath, name }) => join(parentPath, name))
    .sort()
    .map((path) => [prefix + relative(folder, path).replaceAll("\\", "/"), path]);
}

export const filesIn = (folder: string, prefix: string): [string, Buffer][] =>
  pathsIn(folder, prefix).map(([name, path]) => [name, readFileSync(path)]);

export const readBuildId = (dev: boolean): string =>
  dev ? "development" : readFileSync(join(ROOT, ".next", "BUILD_ID"), "utf8").trim();

/** The service worker, and what a browser needs to put the app on a home screen. */
export function installFiles(base: string): [string, Buffer][] {
  const icon = (name: string, size: number, purpose: string): object => ({
    src: `${base}icons/${name}.png`,
    sizes: `${size}x${size}`,
    type: "image/png",
    purpose,
  });
  const manifest = {
    id: base,
    name: "Eigenclass",
    short_name: "Eigenclass",
    description: "An interactive course and flashcards for Ruby metaprogramming",
    start_url: base,
    scope: base,
    display: "standalone",
    background_color: "#fcfaf6",
    theme_color: "#fcfaf6",
    icons: [icon("192", 192, "any"), icon("512", 512, "any"), icon("maskable", 512, "maskable")],
  };
  return [...filesIn(OFFLINE_FILES, ""), [APP_MANIFEST_FILE, Buffer.from(JSON.stringify(manifest))]];
}

/** They need no sign-in, since browsers send no cookie for a manifest. The handler reports whether it answered. */
export function serveInstallFiles(): (request: IncomingMessage, response: ServerResponse) => boolean {
  const files = new Map(installFiles("/"));
  return ({ url = "" }, response) => {
    const name = url.slice(1).replace(/\?.*/, "");
    const file = files.get(name);
    if (file) response.writeHead(200, { "Content-Type": typeOf(name), "Cache-Control": "no-cache" }).end(file);
    return file !== undefined;
  };
}
