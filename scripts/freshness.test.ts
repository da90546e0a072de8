import { appendFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "@/cli/testing";
import { filesIn, importedFiles, runIfStale } from "./freshness.js";

/** A project that has been built once. `build` returns whether its one step ran again. */
async function builtProject() {
  const { folder } = workspace({
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
    "app/page.tsx": 'import "react"; import "@/ui/button"; import type { A } from "@/operations/types";',
    "app/page.test.ts": 'import "./page";',
    "ui/button.ts": 'import "./button.css"; new Worker(new URL("./worker.ts", import.meta.url));',
    "ui/button.css": 'a { background: url("./icon.svg") }',
    "ui/icon.svg": "<svg/>",
    "ui/worker.ts": 'import harness from "./harness.rb?raw"; console.log(harness);',
    "ui/harness.rb": "",
    "ui/unused.ts": "",
    "operations/types.ts": "export type A = 1;",
    "course/01.mdx": "",
    "README.md": "",
  });
  const path = (name) => join(folder, name);
  const build = async (work = () => {}) => {
    let ran = false;
    const inputs = [...(await importedFiles(["app/page.tsx"], folder)), ...filesIn("course", folder)];
    const run = () => {
      ran = true;
      writeFileSync(path("output"), "");
      work();
    };
    await runIfStale({ name: "step", inputs, output: "output", run }, folder);
    return ran;
  };
  expect(await build()).toBe(true);
  return { path, build };
}

test.each([
  ["app/page.tsx", true],
  ["ui/button.ts", true],
  ["ui/icon.svg", true],
  ["ui/worker.ts", true],
  ["ui/harness.rb", true],
  ["course/02.mdx", true],
  ["app/page.test.ts", false],
  ["ui/unused.ts", false],
  ["operations/types.ts", false],
  ["README.md", false],
])("writing to %s makes the step stale: %s", async (file, isStale) => {
  const { path, build } = await builtProject();
  appendFileSync(path(file), "\n");
  expect([await build(), await build()]).toEqual([isStale, false]);
});

test("a new top-level folder is an input once it is imported", async () => {
  const { path, build } = await builtProject();
  mkdirSync(path("site"));
  writeFileSync(path("site/index.ts"), "");
  expect(await build()).toBe(false);
  appendFileSync(path("ui/worker.ts"), 'import "@/site";');
  expect(await build()).toBe(true);
  appendFileSync(path("site/index.ts"), "\n");
  expect(await build()).toBe(true);
});

test("a step runs again when its output is missing, and after it has failed", async () => {
  const { path, build } = await builtProject();
  rmSync(path("output"));
  await expect(build(() => JSON.parse("{"))).rejects.toThrow(SyntaxError);
  expect(await build()).toBe(true);
});
