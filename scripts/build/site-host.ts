import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build, type Plugin } from "esbuild";
import { MIGRATIONS, ROOT, SITE_HOST } from "@/hosts/server/paths";
import { readMigrations } from "@/prisma/store/database/open";

// Writes a static site's stand-in for the server. Every name but the manifest's holds a hash of the file.

const PRISMA_CLIENT = join(ROOT, "prisma/generated/browser/internal");
const BYTES_MODULE = JSON.stringify(join(ROOT, "engine/bytes.ts"));
const COMPILER_MODULE = JSON.stringify(join(ROOT, "prisma/store/database/browser-compiler.ts"));

/** Edits to other people's code, as [file, text, replacement]. */
const PATCHES: [RegExp, string, string][] = [
  // Both would be downloads of their own, one after the other, before the first query.
  [/internal.class\.ts$/, 'await import("./query_compiler_small_bg.js")', 'require("./query_compiler_small_bg.js")'],
  [/internal.class\.ts$/, 'await import("./query_compiler_small_bg.wasm?module")', `require(${COMPILER_MODULE})`],
  // The adapter is given its client, and never needs libsql's own, nor Node's Buffer.
  [/adapter-libsql.dist.index-web\.mjs$/, 'Buffer.from(arg, "base64")', "fromBase64(arg)"],
  [
    /adapter-libsql.dist.index-web\.mjs$/,
    'import { createClient } from "@libsql/client/web";',
    `import { fromBase64 } from ${BYTES_MODULE};`,
  ],
  // Zod's translations are half of its size.
  [/zod.v4.(classic.external|core.index)\.js$/, 'export * as locales from "../locales/index.js";', ""],
  // This check for browsers of 2022 creates a file, so with storage full it would keep the database from being read.
  [/sqlite3-bundler-friendly-\w+\.mjs$/, "= apiVersionCheck().then(", "= Promise.resolve().then("],
];

const patches: Plugin = {
  name: "patches",
  setup(bundler) {
    for (const filter of new Map(PATCHES.map(([file]) => [file.source, file])).values())
      bundler.onLoad({ filter }, ({ path }) => {
        let contents = readFileSync(path, "utf8");
        for (const [, text, replacement] of PATCHES.filter(([file]) => file.test(path))) {
          if (!contents.includes(text))
            throw new Error(`${path} no longer has ${text}. Fix scripts/build/site-host.ts.`);
          contents = contents.replace(text, () => replacement);
        }
        return { contents, loader: path.endsWith(".ts") ? "ts" : "js" };
      });
  },
};

/** The name must not end in `.gz`, or some hosts would have the browser unpack it first. */
function writeGzipped(name: string, source: string): string {
  const bytes = readFileSync(source);
  const file = `${name}-${createHash("sha256").update(bytes).digest("hex").slice(0, 10)}.bin`;
  writeFileSync(join(SITE_HOST, file), gzipSync(bytes, { level: 9 }));
  return file;
}

/** Returns the name of the entry point's file. */
async function bundle(name: string, entryPoint: string, constants: Record<string, unknown>): Promise<string> {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: { [name]: entryPoint },
    outdir: SITE_HOST,
    entryNames: "[name]-[hash]",
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    target: "es2022",
    // Without it, a dependency of the Markdown parser reaches for `document`.
    conditions: ["worker"],
    define: Object.fromEntries(Object.entries(constants).map(([key, value]) => [key, JSON.stringify(value)])),
    plugins: [patches],
    legalComments: "none",
    metafile: true,
    logLevel: "error",
  });
  const [file = ""] = Object.entries(metafile.outputs).find(([, output]) => output.entryPoint === entryPoint) ?? [];
  return basename(file);
}

rmSync(SITE_HOST, { recursive: true, force: true });
mkdirSync(SITE_HOST, { recursive: true });
const optimiser = await bundle("optimiser", "hosts/browser/worker/optimiser-worker.ts", {
  OPTIMISER_FILE: writeGzipped("optimiser", join(ROOT, "node_modules/fsrs-browser/fsrs_browser_bg.wasm")),
});
const worker = await bundle("worker", "hosts/browser/worker/main.ts", {
  OPTIMISER_WORKER_FILE: optimiser,
  SQLITE_FILE: writeGzipped("sqlite", join(ROOT, "node_modules/@sqlite.org/sqlite-wasm/dist/sqlite3.wasm")),
  PRISMA_COMPILER_FILE: writeGzipped("prisma", join(PRISMA_CLIENT, "query_compiler_small_bg.wasm")),
  SQLITE_MIGRATIONS: readMigrations(MIGRATIONS, "sqlite"),
});
const hostScript = await bundle("host", "hosts/browser/index.ts", { WORKER_FILE: worker });
writeFileSync(join(SITE_HOST, "manifest.json"), JSON.stringify({ hostScript, files: readdirSync(SITE_HOST).sort() }));
