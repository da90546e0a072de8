import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { DIALECTS, modelsFor, modelsForBrowser } from "../prisma/models.js";
import { filesIn, importedFiles, runIfStale } from "./freshness.js";
import { install } from "./install.js";
import { writeNotices } from "./notices.js";
import { installed, ROOT, runScript } from "./tools.js";

/** The command, and each process or thread that it starts. */
const COMMAND = ["cli/main.ts", "hosts/server/jobs/job-process.ts", "hosts/server/library/lesson-worker.ts"];
const RUBY_SCRIPT = "scripts/build/ruby-image.ts";
const LESSONS_SCRIPT = "scripts/build/lessons.ts";
const SITE_SCRIPT = "scripts/build/site-host.ts";
const OFFLINE_SCRIPT = "scripts/build/offline.ts";
/** What that script bundles: the page's side of a site's host, and its Workers. */
const SITE_HOST = [
  "hosts/browser/index.ts",
  "hosts/browser/worker/main.ts",
  "hosts/browser/worker/optimiser-worker.ts",
];
const PRISMA_SCHEMA = "prisma/schema.prisma";

/** Next finds these by their names, without an import. */
const NEXT_CONVENTIONS = [
  "app",
  "public",
  "next.config.js",
  "proxy.ts",
  "instrumentation.ts",
  "instrumentation-client.ts",
];
const TEST_OR_DOC = /(\.test\.tsx?|testing\.tsx?|\.md)$/;

/**
 * @param {string} name
 * @param {{ message: string, inputs: string[], output: string, run(): void | Promise<void> }} step
 */
function step(name, { message, inputs, output, run }) {
  return runIfStale({
    name,
    inputs: ["package-lock.json", "tsconfig.json", "scripts/build.js", ...inputs],
    output,
    run() {
      console.log(`${message}…`);
      return run();
    },
  });
}

/**
 * @param {string[]} entryPoints
 * @param {string} outdir
 */
async function bundle(entryPoints, outdir) {
  const esbuild = await import("esbuild");
  rmSync(join(ROOT, outdir), { recursive: true, force: true });
  await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints,
    outdir,
    entryNames: "[name]",
    bundle: true,
    splitting: true,
    platform: "node",
    format: "esm",
    target: "node20",
    packages: "external",
    loader: { ".rb": "text" },
    logLevel: "error",
  });
}

/**
 * Bundles a TypeScript file and runs it. The bundle is two folders below the root, as hosts/server/paths.ts expects.
 * @param {string} script
 * @param {string[]} [args]
 * @param {Parameters<typeof runScript>[2]} [options]
 */
export async function runTypeScript(script, args = [], options = {}) {
  const name = basename(script, ".ts");
  await bundle([script], `dist/script-${name}`);
  runScript(`dist/script-${name}/${name}.js`, args, options);
}

function generateClients() {
  mkdirSync(join(ROOT, "prisma/generated"), { recursive: true });
  const models = readFileSync(join(ROOT, PRISMA_SCHEMA), "utf8");
  for (const client of [...DIALECTS, /** @type {const} */ ("browser")]) {
    const schema = join(ROOT, "prisma/generated", `${client}.prisma`);
    writeFileSync(schema, client === "browser" ? modelsForBrowser(models) : modelsFor(models, client));
    // `generate` never runs the schema engine. Pointing the variable at any existing file skips its download.
    runScript(installed("prisma/build/index.js"), ["generate", "--schema", schema], {
      quiet: true,
      env: { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath },
    });
  }
}

/** The files that a running server cannot reload. */
export const serverInputs = async () => [PRISMA_SCHEMA, ...(await importedFiles([...COMMAND, RUBY_SCRIPT]))];

/** Builds everything that the `eigenclass` command needs, except the pages. */
export async function buildCommand() {
  install();
  await step("prisma", {
    message: "Generating the database client",
    inputs: [PRISMA_SCHEMA, "prisma/models.js"],
    output: "prisma/generated",
    run: generateClients,
  });
  await step("cli", {
    message: "Building the command",
    inputs: await importedFiles(COMMAND),
    output: "dist/cli",
    run: () => bundle(COMMAND, "dist/cli"),
  });
  await step("ruby", {
    message: "Preparing Ruby",
    inputs: await importedFiles([RUBY_SCRIPT]),
    output: "dist/ruby",
    run: () => runTypeScript(RUBY_SCRIPT),
  });
  await step("offline", {
    message: "Building the service worker",
    inputs: [
      ...(await importedFiles([OFFLINE_SCRIPT, "hosts/browser/offline/service-worker.ts"])),
      ...filesIn("hosts/browser/offline/icons"),
    ],
    output: "dist/offline/service-worker.js",
    run: () => runTypeScript(OFFLINE_SCRIPT),
  });
  await step("lessons", {
    message: "Reading the course",
    inputs: [...(await importedFiles([LESSONS_SCRIPT])), ...filesIn("content/ruby-metaprogramming")],
    output: "dist/lessons.bin",
    run: () => runTypeScript(LESSONS_SCRIPT),
  });
}

/** Returns the sources that it bundles. */
async function buildSiteHost() {
  const sources = await importedFiles(SITE_HOST);
  await step("site", {
    message: "Building the browser's host",
    inputs: [...sources, ...(await importedFiles([SITE_SCRIPT])), ...filesIn("prisma/migrations/sqlite")],
    output: "dist/site/manifest.json",
    run: () => runTypeScript(SITE_SCRIPT),
  });
  return sources;
}

export async function buildAll() {
  await buildCommand();
  const siteHost = await buildSiteHost();
  const pages = await importedFiles(
    NEXT_CONVENTIONS.flatMap((path) => filesIn(path)).filter((path) => !TEST_OR_DOC.test(path)),
  );
  await step("app", {
    message: "Building the pages",
    inputs: pages,
    output: ".next/BUILD_ID",
    run: () => runScript(installed("next/dist/bin/next"), ["build"], { quiet: true, env: { NODE_ENV: "production" } }),
  });

  // Only the pages, a site's host and Ruby's workers have packages bundled in. The command loads its own from node_modules.
  const bundled = [
    ...pages,
    ...siteHost,
    ...(await importedFiles([RUBY_SCRIPT])).filter((path) => path !== RUBY_SCRIPT),
  ];
  await step("notices", {
    message: "Collecting the licences",
    inputs: [...bundled, "scripts/notices.js"],
    output: "dist/NOTICES.txt",
    run: () => writeNotices(bundled, join(ROOT, "dist/NOTICES.txt")),
  });
}
