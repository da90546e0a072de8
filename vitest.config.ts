import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    maxWorkers: "100%",
    isolate: false,
    setupFiles: ["scripts/vitest-setup.ts"],
    restoreMocks: true,
    // These only catch a hang. The benchmarks measure speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: "sqlite",
          include: ["**/*.test.ts"],
          exclude: ["**/*postgresql.test.ts", "e2e", "node_modules"],
        },
      },
      {
        extends: true,
        test: {
          name: "postgresql",
          include: ["{operations,prisma}/**/*.test.ts"],
          exclude: ["**/{sqlite,migrate,postgresql-url}.test.ts"],
          globalSetup: "prisma/postgresql-testing.ts",
        },
      },
    ],
  },
});
