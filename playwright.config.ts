import { defineConfig } from "@playwright/test";
import { LEARNER_TESTS } from "./e2e/learner-tests";
import { findBrowser } from "./scripts/browser.js";

export default defineConfig<{ host: "server" | "site" }>({
  testDir: "e2e",
  projects: [
    { name: "server", testMatch: "*.test.ts", grepInvert: /@site/ },
    { name: "write the site", testMatch: "site.setup.ts" },
    {
      name: "site",
      dependencies: ["write the site"],
      testMatch: LEARNER_TESTS,
      grepInvert: /@server/,
      use: { host: "site" },
    },
    {
      name: "site alone",
      dependencies: ["write the site"],
      testMatch: "*.test.ts",
      grep: /@site/,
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
