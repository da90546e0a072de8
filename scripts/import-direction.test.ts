import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { workspace } from "@/cli/testing";

test("the linter refuses imports that point the wrong way", () => {
  const wrong = {
    "engine/a.ts": "@/prisma/store/store",
    "engine/b.ts": "react",
    "prisma/a.ts": "../app/backend",
    "app/a.ts": "@/cli/main",
    "cli/a.ts": "@prisma/client",
  };
  const sources = Object.entries({ ...wrong, "app/right.ts": "@/prisma/store/store" }).map(([path, name]) => [
    path,
    `import { a } from "${name}";\n\na();\n`,
  ]);
  const { folder } = workspace({
    ...Object.fromEntries(sources),
    "biome.json": readFileSync("biome.json"),
    ".gitignore": "dist\n",
  });
  const biome = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
  const { stdout } = spawnSync(process.execPath, [biome, "lint", "--reporter=github"], {
    cwd: folder,
    encoding: "utf8",
  });
  const refused = [...stdout.matchAll(/noRestrictedImports,file=.*?(\w+[/\\]\w+\.ts)/g)].map(([, path]) =>
    path.replace("\\", "/"),
  );
  expect(refused.sort()).toEqual(Object.keys(wrong).sort());
});
