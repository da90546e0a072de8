import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DIALECTS, modelsFor } from "../prisma/models.js";
import { install } from "./install.js";
import { writeNotices } from "./notices.js";
import { installed, ROOT, runScript } from "./tools.js";

/**
 * @param {string} path
 * @returns {string[]}
 */
function sourcesIn(path) {
  if (/(\.test\.ts|testing\.ts|generated)$/.test(path)) return [];
  if (!statSync(join(ROOT, path)).isDirectory()) return [path];
  return readdirSync(join(ROOT, path))
    .sort()
    .flatMap((name) => sourcesIn(`${path}/${name}`));
}

/**
 * Does the work unless its output is there and was made from these very inputs.
 * @param {{ name: string, doing: string, inputs: string[], output: string }} step
 * @param {() => void | Promise<void>} work
 */
async function unlessFresh({ name, doing, inputs, output }, work) {
  const hash = createHash("sha256");
  for (const path of ["package-lock.json", "scripts/build.js", ...inputs].flatMap(sourcesIn))
    hash.update(path).update(readFileSync(join(ROOT, path)));
  const digest = hash.digest("hex");
  const stamp = join(ROOT, "dist", "stamps", name);
  if (existsSync(join(ROOT, output)) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;

  console.log(`${doing}…`);
  rmSync(stamp, { force: true });
  await work();
  mkdirSync(join(stamp, ".."), { recursive: true });
  writeFileSync(stamp, digest);
}

/**
 * @param {string[]} entryPoints
 * @param {string} outdir
 */
export async function bundle(entryPoints, outdir) {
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
    logLevel: "error",
  });
}

function generateClients() {
  mkdirSync(join(ROOT, "prisma/generated"), { recursive: true });
  for (const dialect of DIALECTS) {
    const schema = join(ROOT, "prisma/generated", `${dialect}.prisma`);
    writeFileSync(schema, modelsFor(readFileSync(join(ROOT, "prisma/schema.prisma"), "utf8"), dialect));
    // Told of any file that exists, Prisma does not download the engine, which `generate` never runs.
    runScript(installed("prisma/build/index.js"), ["generate", "--schema", schema], {
      quiet: true,
      env: { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath },
    });
  }
}

/** Everything that the `eigenclass` command needs, but for the pages. */
export async function buildCommand() {
  install();
  await unlessFresh(
    {
      name: "prisma",
      doing: "Generating the database client",
      inputs: ["prisma/schema.prisma", "prisma/models.js"],
      output: "prisma/generated",
    },
    generateClients,
  );
  await unlessFresh(
    {
      name: "cli",
      doing: "Building the command",
      inputs: ["cli", "engine", "hosts", "operations", "prisma", "scripts"],
      output: "dist/cli",
    },
    async () => {
      await bundle(
        [
          "cli/main.ts",
          "hosts/server/jobs/job-process.ts",
          "hosts/server/library/lesson-worker.ts",
          "hosts/server/front-thread.ts",
        ],
        "dist/cli",
      );
      await bundle(
        ["scripts/build/ruby-image.ts", "scripts/build/lessons.ts", "scripts/build/migrations.ts"],
        "dist/build",
      );
    },
  );
  await unlessFresh(
    {
      name: "ruby",
      doing: "Preparing Ruby",
      inputs: ["engine/ruby", "scripts/build/ruby-image.ts"],
      output: "dist/ruby",
    },
    () => runScript("dist/build/ruby-image.js", []),
  );
  await unlessFresh(
    {
      name: "lessons",
      doing: "Reading the course",
      inputs: ["content", "engine", "hosts/server/library"],
      output: "dist/lessons.bin",
    },
    () => runScript("dist/build/lessons.js", []),
  );
}

export async function buildAll() {
  await buildCommand();
  await unlessFresh(
    {
      name: "app",
      doing: "Building the pages",
      inputs: ["app", "ui", "operations", "hosts", "engine", "prisma", "next.config.js", "scripts/notices.js"],
      output: ".next/BUILD_ID",
    },
    () => {
      runScript(installed("next/dist/bin/next"), ["build"], { quiet: true, env: { NODE_ENV: "production" } });
      writeNotices(["app", "ui", "engine"].flatMap(sourcesIn), join(ROOT, "dist", "NOTICES.txt"));
    },
  );
}
