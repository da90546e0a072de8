import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { installed, ROOT, runScript } from "./tools.js";

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
const packagesIn = (lockFile) => (existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, "utf8")).packages : {});

/** `npm install --global` from a git URL passes its options on to the build, so these override them. */
const INSTALL_LOCALLY = ["--global=false", "--location=project", "--dry-run=false", `--prefix=${ROOT}`];

/** Installs the locked packages unless they are all there. None of them needs its install script. */
export function install() {
  const present = packagesIn(installed(".package-lock.json"));
  const locked = Object.entries(packagesIn(join(ROOT, "package-lock.json")));
  if (locked.every(([path, { version, optional }]) => !path || optional || present[path]?.version === version)) return;

  const npm = process.env.npm_execpath;
  if (!npm) {
    console.error("The packages are not installed. Run this through npm, as in npm start.");
    process.exit(1);
  }
  console.log("Installing packages…");
  const flags = ["--ignore-scripts", "--include=dev", "--no-audit", "--no-fund", "--loglevel=error"];
  runScript(npm, ["ci", ...flags, ...INSTALL_LOCALLY], { quiet: true });
}
