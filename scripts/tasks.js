import { ensureBrowser, FIREFOX, findBrowser } from "./browser.js";
import { buildAll, buildCommand, bundle } from "./build.js";
import { serveWithReload } from "./dev.js";
import { install } from "./install.js";
import { installed, runScript } from "./tools.js";

/**
 * In this process, so that a signal sent to it reaches the server.
 * @param {string[]} words
 */
async function serve(words) {
  // npm runs scripts from the package's root, but the paths that were typed are relative to where it was called.
  process.chdir(process.env.INIT_CWD ?? ".");
  const { main } = await import(new URL("../dist/cli/main.js", import.meta.url).href);
  await main(["serve", ...words]);
}

/**
 * The scripts of package.json. Each does the set-up that it needs, and skips what is up to date.
 * @type {Record<string, (words: string[]) => void | Promise<void>>}
 */
const TASKS = {
  build: buildAll,
  async prepare() {
    const { _PACOTE_NO_PREPARE_: isFromGit, npm_config_global: global, npm_config_install_links: copies } = process.env;
    if (isFromGit && global === "true" && copies !== "true") {
      console.error(
        "npm would install only a link to a temporary clone. Run the same command again with --install-links.",
      );
      process.exit(1);
    }
    await buildAll();
  },
  async start(words) {
    await buildAll();
    await serve(words);
  },
  dev: serveWithReload,
  async "dev-server"(words) {
    await buildCommand();
    await serve(["--dev", ...words]);
  },
  lint(words) {
    install();
    runScript(installed("@biomejs/biome/bin/biome"), ["check", "--error-on-warnings", ...words]);
  },
  async types() {
    await buildCommand();
    runScript(installed("typescript/bin/tsc"), []);
  },
  async migrations(words) {
    await buildCommand();
    runScript("dist/build/migrations.js", words);
  },
  async course() {
    await buildCommand();
    runScript("cli/bin.js", ["check", "--strict"]);
  },
  async unit(words) {
    await buildAll();
    runScript(installed("vitest/vitest.mjs"), ["run", ...words]);
  },
  async browser(words) {
    await buildAll();
    ensureBrowser();
    ensureBrowser(FIREFOX);
    runScript(installed("@playwright/test/cli.js"), ["test", ...words]);
  },
  async "release-data"() {
    await buildAll();
    await bundle(["e2e/make-release.ts"], "dist/release");
    runScript("dist/release/make-release.js", []);
  },
  async bench(words) {
    await buildAll();
    ensureBrowser();
    await bundle(["e2e/bench/main.ts"], "dist/bench");
    runScript("dist/bench/main.js", words, { env: { EIGENCLASS_BROWSER: findBrowser() ?? "" } });
  },
};

/**
 * @param {string} name
 * @param {string[]} words
 */
export async function runTask(name, words) {
  const task = TASKS[name];
  if (!task) throw new Error(`There is no task "${name}". The tasks are ${Object.keys(TASKS).join(", ")}.`);
  await task(words);
}
