import { build } from "esbuild";
import { expect, test } from "vitest";

const SHARED_BY_HOSTS = [
  "engine/library/library.ts",
  "operations/transfer/course-notes.ts",
  "operations/transfer/perform-job.ts",
  "prisma/store/backup/restore.ts",
  "prisma/store/user-store.ts",
];

test("the jobs, backups, the user's store and the library use nothing from Node", async () => {
  // The build fails at an import of a Node module. Packages are left out of the search for globals.
  const options = { entryPoints: SHARED_BY_HOSTS, bundle: true, write: false, outdir: "unused", format: "esm" };
  // iconv-lite needs the npm packages of these names in a browser.
  await build({ ...options, platform: "browser", conditions: ["worker"], external: ["buffer", "string_decoder"] });

  const define = { Buffer: "NODE_GLOBAL", process: "NODE_GLOBAL" };
  const { outputFiles } = await build({ ...options, packages: "external", define });
  expect(outputFiles.filter(({ text }) => text.includes("NODE_GLOBAL")).map(({ path }) => path)).toEqual([]);
});
