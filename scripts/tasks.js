import { ensureBrowser, FIREFOX, findBrowser } from "./browser.js";
import { buildAll, buildCommand, runTypeScript } from "./build.js";
import { serveWithReload } from "./dev.js";
import { install } from "./install.js";
import { installed, runScript } from "./tools.js";

/**
 * Runs the server in this process, so that signals reach it.
 * @param {string[]} args
 */
async function serve(args) {
  // npm runs scripts from the package's root, but paths in the arguments are relative to where npm was called.
  process.chdir(process.env.INIT_CWD ?? ".");
  const { main } = await import(new URL("../dist/cli/main.js", import.meta.url).href);
  await main(["serve", ...args]);
}

/**
 * The scripts of package.json. Each does the set-up that it needs, and skips what is up to date.
 * @type {Record<string, (args: string[]) => void | Promise<void>>}
 */
const TASKS = {
  build: buildAll,
  async prepare() {
    const {
      _PACOTE_NO_PREPARE_: isFromGit,
      npm_config_global: global,
      npm_config_install_links: installLinks,
    } = process.env;
    if (isFromGit && global === "true" && installLinks !== "true") {
      console.error(
        "npm would install only a link to a temporary clone. Run the same command again with --install-links.",
      );
      process.exit(1);
    }
    await buildAll();
  },
  async start(args) {
    await buildAll();
    await serve(args);
  },
  dev: serveWithReload,
  async "dev-server"(args) {
    await buildCommand();
    await serve(["--dev", ...args]);
  },
  lint(args) {
    install();
    runScript(installed("@biomejs/biome/bin/biome"), ["check", "--error-on-warnings", ...args]);
  },
  async types() {
    await buildCommand();
    runScript(installed("typescript/bin/tsc"), []);
  },
  async migrations(args) {
    await buildCommand();
    await runTypeScript("scripts/build/migrations.ts", args);
  },
  async course() {
    await buildCommand();
    runScript("cli/bin.js", ["check", "--strict"]);
  },
  async unit(args) {
    await buildCommand();
    runScript(installed("vitest/vitest.mjs"), ["run", ...args]);
  },
  async browser(args) {
    await buildAll();
    ensureBrowser();
    ensureBrowser(FIREFOX);
    runScript(installed("@playwright/test/cli.js"), ["test", ...args]);
  },
  async "release-data"() {
    await buildAll();
    await runTypeScript("e2e/make-release.ts");
  },
  async bench(args) {
    await buildAll();
    ensureBrowser();
    await runTypeScript("e2e/bench/main.ts", args, { env: { EIGENCLASS_BROWSER: findBrowser() ?? "" } });
  },
};

/**
 * @param {string} name
 * @param {string[]} args
 */
export async function runTask(name, args) {
  const task = TASKS[name];
  if (!task) throw new Error(`There is no task "${name}". The tasks are ${Object.keys(TASKS).join(", ")}.`);
  await task(args);
}
