import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, join, relative } from "node:path";
import { ROOT } from "./tools.js";

// Decides which build steps must run. All paths are relative to `root`.

/** @type {Record<string, import("esbuild").Loader>} */
const LOADERS = { ".ts": "ts", ".tsx": "tsx", ".js": "js", ".mjs": "js", ".css": "css" };

/** The way that a source names a Worker's script or an asset. esbuild does not follow it by itself. */
const FILE_URL = /new URL\(\s*"(\.[^"]*\w)",\s*import\.meta\.url/g;

/**
 * Every file at or below a path, which need not exist.
 * @param {string} path
 * @returns {string[]}
 */
export function filesIn(path, root = ROOT) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  return readdirSync(join(root, path)).flatMap((name) => filesIn(`${path}/${name}`, root));
}

/**
 * The entry points, and every file that they import at run time. Packages and `import type` are not followed.
 * @param {string[]} entryPoints
 */
export async function importedFiles(entryPoints, root = ROOT) {
  const esbuild = await import("esbuild");
  /** @type {Set<string>} */
  const files = new Set();
  /** @param {string[]} paths */
  const importsOf = (paths) => paths.map((path) => `\nimport ${JSON.stringify(path)};`).join("");
  /** @param {{ path: string }} file */
  const load = ({ path }) => {
    files.add(relative(root, path).replaceAll("\\", "/"));
    const loader = LOADERS[extname(path)];
    if (!loader) return /** @type {const} */ ({ loader: "empty", contents: "" });
    const source = readFileSync(path, "utf8");
    const urls = [...source.matchAll(FILE_URL)].map(([, url = ""]) => url);
    const isFile = (url = "") => statSync(join(dirname(path), url), { throwIfNoEntry: false })?.isFile();
    return { loader, contents: source + importsOf(urls.filter(isFile)) };
  };
  await esbuild.build({
    absWorkingDir: root,
    stdin: { contents: importsOf(entryPoints.map((path) => `./${path}`)), resolveDir: root },
    plugins: [{ name: "inputs", setup: (build) => build.onLoad({ filter: /./, namespace: "file" }, load) }],
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
    outdir: "unused",
    write: false,
    logLevel: "silent",
  });
  return [...files];
}

/** @param {string[]} files */
export function hashFiles(files, root = ROOT) {
  const hash = createHash("sha256");
  for (const path of [...new Set(files)].sort()) hash.update(`${path}\0`).update(readFileSync(join(root, path)));
  return hash.digest("hex");
}

/**
 * Runs a step, unless its output exists and was last built from the same inputs.
 * @param {{ name: string, inputs: string[], output: string, run(): void | Promise<void> }} step
 */
export async function runIfStale({ name, inputs, output, run }, root = ROOT) {
  const hash = hashFiles(inputs, root);
  const stamp = join(root, "dist", "stamps", name);
  if (existsSync(join(root, output)) && existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;

  rmSync(stamp, { force: true });
  await run();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, hash);
}
