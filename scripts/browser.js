import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { installed, runScript } from "./tools.js";

/** @typedef {{ title: string, variable: string, programs: string[], debian: string, playwright: string }} Browser */

/** @type {Browser} */
const CHROMIUM = {
  title: "Chrome or Chromium",
  variable: "EIGENCLASS_BROWSER",
  // The shell opens a tab in half the time, since it draws no window around it.
  programs: [
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "chrome.exe",
  ],
  debian: "chromium-headless-shell",
  playwright: "chromium",
};

/** @type {Browser} */
export const FIREFOX = {
  title: "Firefox",
  variable: "EIGENCLASS_FIREFOX",
  programs: ["firefox-esr", "firefox", "firefox.exe"],
  debian: "firefox-esr",
  playwright: "firefox",
};

/**
 * @param {string[]} names
 * @returns {string | undefined}
 */
function onPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The path in the browser's environment variable, or else its first program on the PATH. Without either, Playwright uses its own build. */
export function findBrowser(browser = CHROMIUM) {
  return process.env[browser.variable] || onPath(browser.programs);
}

export function ensureBrowser(browser = CHROMIUM) {
  const found = findBrowser(browser);
  if (found && !existsSync(found)) {
    console.error(
      `${browser.variable} names ${found}, which does not exist. Set it to the full path of ${browser.title}, or unset it.`,
    );
    process.exit(1);
  }
  if (found) return;

  if (process.getuid?.() === 0 && onPath(["apt-get"])) {
    console.log(`Installing Debian's ${browser.debian}…`);
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    for (const args of [["update"], ["install", "--yes", browser.debian]])
      spawnSync("apt-get", ["-qq", ...args], { env, stdio: ["ignore", "ignore", "inherit"] });
    if (findBrowser(browser)) return;
  }
  runScript(installed("@playwright/test/cli.js"), ["install", browser.playwright]);
}
