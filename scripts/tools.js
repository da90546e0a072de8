import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const QUIET = { NEXT_TELEMETRY_DISABLED: "1", CHECKPOINT_DISABLE: "1", PRISMA_HIDE_UPDATE_MESSAGE: "1" };

/** Tests and benchmarks must never reach a database that is in use. */
const APART = { DATABASE_URL: "" };

/**
 * Runs a script with this Node, and ends the process if it fails. A quiet one is heard only then.
 * @param {string} script
 * @param {string[]} words
 * @param {{ env?: Record<string, string>, quiet?: boolean }} [options]
 */
export function runScript(script, words, { env = {}, quiet = false } = {}) {
  const { status, output } = spawnSync(process.execPath, [script, ...words], {
    cwd: ROOT,
    env: { ...process.env, ...QUIET, ...APART, ...env },
    stdio: quiet ? ["ignore", "pipe", "pipe"] : "inherit",
    encoding: "utf8",
    maxBuffer: 100_000_000,
  });
  if (status === 0) return;
  if (quiet) console.error(output?.join(""));
  process.exit(status ?? 1);
}

/** @param {string} path */
export const installed = (path) => join(ROOT, "node_modules", path);
