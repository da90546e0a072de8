import { defineConfig } from "@playwright/test";
import { findBrowser } from "./scripts/browser.js";

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.test.ts",
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  // Only bounds against hanging. Speed is measured by the benchmarks.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: { launchOptions: { executablePath: findBrowser() } },
});
