import { readdirSync, readFileSync } from "node:fs";
import { extname, join, relative } from "node:path";
import { ROOT } from "./paths";

// Reads the built app's files, for the server and for a site.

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
