import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const NO_TELEMETRY = { NEXT_TELEMETRY_DISABLED: "1", CHECKPOINT_DISABLE: "1", PRISMA_HIDE_UPDATE_MESSAGE: "1" };

/** Tests and benchmarks must never reach a database that is in use. */
const NO_DATABASE = { DATABASE_URL: "" };

/**
 * Runs a script with this Node, and ends the process if it fails. With `quiet`, its output is printed only on failure.
 * @param {string} script
 * @param {string[]} args
 * @param {{ env?: Record<string, string>, quiet?: boolean }} [options]
 */
export function runScript(script, args, { env = {}, quiet = false } = {}) {
  const { status, output } = spawnSync(process.execPath, [script, ...args], {
    cwd: ROOT,
    env: { ...process.env, ...NO_TELEMETRY, ...NO_DATABASE, ...env },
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
