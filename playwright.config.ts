import { defineConfig } from "@playwright/test";
import { findBrowser } from "./scripts/browser.js";

/** A lone learner's tests, which run on both hosts unless they are tagged `@server`. */
const LEARNER =
  /[/\\](around-lessons|card-edits|cards|drills|examples|exercises|firefox|importing|keyboard|look|objects|own-cards|rounds|unsaved-work)\.test\.ts$/;

export default defineConfig<{ host: "server" | "site" }>({
  testDir: "e2e",
  projects: [
    { name: "server", testMatch: "*.test.ts" },
    { name: "write the site", testMatch: "site.setup.ts" },
    {
      name: "site",
      dependencies: ["write the site"],
      testMatch: LEARNER,
      grepInvert: /@server/,
      use: { host: "site" },
    },
  ],
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  // Only bounds against hanging. Speed is measured by the benchmarks.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: { launchOptions: { executablePath: findBrowser() } },
});
