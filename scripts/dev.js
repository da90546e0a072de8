import { spawn } from "node:child_process";
import { watch } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./tools.js";

const SETTLE_MS = 200;

/**
 * Next reloads the pages, and lessons are read again by themselves. An edit to anything else restarts the server.
 * @param {string[]} words
 */
export function serveWithReload(words) {
  const start = () =>
    spawn(process.execPath, [join(ROOT, "scripts/index.js"), "dev-server", ...words], { stdio: "inherit" });
  let server = start();
  /** @type {NodeJS.Timeout | undefined} */
  let pending;
  const restart = () => {
    const replace = () => {
      server = start();
    };
    if (server.exitCode !== null || server.signalCode !== null) replace();
    else if (!server.killed) server.once("exit", replace).kill();
  };

  for (const folder of ["cli", "engine", "hosts", "operations", "prisma"]) {
    watch(join(ROOT, folder), { recursive: true }, (_event, file) => {
      if (/generated|\.test\./.test(file ?? "")) return;
      clearTimeout(pending);
      pending = setTimeout(restart, SETTLE_MS);
    });
  }
  process.once("SIGTERM", () => {
    server.kill();
    process.exit();
  });
}
