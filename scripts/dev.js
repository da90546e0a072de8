import { spawn } from "node:child_process";
import { readdirSync, readFileSync, watch } from "node:fs";
import { join } from "node:path";
import { serverInputs } from "./build.js";
import { hashFiles } from "./freshness.js";
import { install } from "./install.js";
import { ROOT } from "./tools.js";

const DEBOUNCE_MS = 200;

/** The top-level folders, except the hidden ones and those in .gitignore. */
function sourceFolders() {
  const ignored = readFileSync(join(ROOT, ".gitignore"), "utf8")
    .replace(/^\/|\/$/gm, "")
    .split(/\r?\n/);
  return readdirSync(ROOT, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith(".") && !ignored.includes(entry.name))
    .map(({ name }) => name);
}

/** While a source does not parse, the error stands in for the hash. The server's build then prints it. */
const hashServer = () => serverInputs().then(hashFiles).catch(String);

/**
 * Restarts the server when a file that it is built from changes. Next reloads the pages, and the server its lessons.
 * @param {string[]} args
 */
export async function serveWithReload(args) {
  install();
  const start = () =>
    spawn(process.execPath, [join(ROOT, "scripts/index.js"), "dev-server", ...args], { stdio: "inherit" });
  let hash = await hashServer();
  let server = start();
  const replace = () => {
    server = start();
  };
  const restartIfChanged = async () => {
    watchNewFolders();
    const latest = await hashServer();
    if (latest === hash) return;
    hash = latest;
    if (server.exitCode !== null || server.signalCode !== null) replace();
    else if (!server.killed) server.once("exit", replace).kill();
  };

  /** @type {NodeJS.Timeout | undefined} */
  let pending;
  /** @type {import("node:fs").WatchListener<string>} */
  const onChange = (_event, file) => {
    if (file?.includes("generated")) return;
    clearTimeout(pending);
    pending = setTimeout(restartIfChanged, DEBOUNCE_MS);
  };
  const watched = new Set();
  const watchNewFolders = () => {
    for (const folder of sourceFolders().filter((name) => !watched.has(name))) {
      watched.add(folder);
      watch(join(ROOT, folder), { recursive: true }, onChange);
    }
  };
  watchNewFolders();
  process.once("SIGTERM", () => {
    server.kill();
    process.exit();
  });
}
