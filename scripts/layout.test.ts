import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { posix } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { workspace } from "@/cli/testing";

test("the linter refuses imports that point the wrong way, and a fetch outside the client", () => {
  const wrong = {
    "engine/a.ts": "@/prisma/store/store",
    "engine/b.ts": "react",
    "engine/c.ts": "../hosts/server/gate",
    "prisma/a.ts": "../app/page",
    "prisma/b.ts": "@/operations/all",
    "operations/a.ts": "next/navigation",
    "operations/b.ts": "@/hosts/server/gate",
    "hosts/a.ts": "@/cli/main",
    "cli/a.ts": "@prisma/client",
    "cli/b.ts": "@/prisma/store/store",
    "ui/a.ts": "@/app/page",
    "ui/b.ts": "@/operations/all",
    "app/a.ts": "@/cli/main",
    "app/b.ts": "@/prisma/store/store",
  };
  const sources = Object.entries({ ...wrong, "operations/right.ts": "@/prisma/store/store" }).map(([path, name]) => [
    path,
    `import { a } from "${name}";\n\na();\n`,
  ]);
  const { folder } = workspace({
    ...Object.fromEntries(sources),
    "biome.json": readFileSync("biome.json"),
    "scripts/only-types.grit": readFileSync("scripts/only-types.grit"),
    "ui/right.ts": 'import type { A } from "@/operations/types";\n\nexport type B = A;\n',
    "ui/fetch.ts": 'fetch("/api/health");\n',
    ".gitignore": "dist\n",
  });
  const biome = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
  const { stdout } = spawnSync(process.execPath, [biome, "lint", "--reporter=github"], {
    cwd: folder,
    encoding: "utf8",
  });
  const refused = [...stdout.matchAll(/(?:noRestricted\w+|plugin),file=.*?(\w+[/\\]\w+\.ts)/g)].map(([, path]) =>
    path.replace("\\", "/"),
  );
  expect(refused.sort()).toEqual([...Object.keys(wrong), "ui/fetch.ts"].sort());
});

const SOURCES = ["app", "cli", "engine", "hosts", "operations", "prisma", "scripts", "ui"]
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`.replaceAll("\\", "/")),
  )
  .filter((path) => /\.(tsx?|js)$/.test(path) && !/generated|\.test\.|testing\.ts$/.test(path));

/** Every import within the project, of types too, as [importer, imported]. */
const IMPORTS = SOURCES.flatMap((file) =>
  [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"(@\/|\.)([^"]*)"/g)].map(([, start, rest]) => {
    const path = start === "@/" ? rest : posix.join(posix.dirname(file), `.${rest}`);
    return [file, [`${path}.ts`, `${path}.tsx`].find(existsSync) ?? path];
  }),
);

test("the files and folders within any folder import each other without a cycle", () => {
  const edges = new Map();
  for (const pair of IMPORTS) {
    const [from, to] = pair.map((path) => path.split("/"));
    const depth = from.findIndex((name, index) => name !== to[index]) + 1;
    const [importer, imported] = [from, to].map((names) => names.slice(0, depth).join("/"));
    edges.set(importer, new Set(edges.get(importer)).add(imported));
  }
  const acyclic = new Set();
  const visit = (node, trail) => {
    if (trail.includes(node)) expect.fail([...trail.slice(trail.indexOf(node)), node].join(" imports "));
    if (!acyclic.has(node)) for (const next of edges.get(node) ?? []) visit(next, [...trail, node]);
    acyclic.add(node);
  };
  for (const node of edges.keys()) visit(node, []);
  expect(acyclic).toContain("operations");
});

test("routes share code through ui/, and not with each other", () => {
  const section = (path) => /^app\/([^/]+)\//.exec(path)?.[1];
  expect(IMPORTS.filter(([from, to]) => section(from) && section(to) && section(from) !== section(to))).toEqual([]);
});

// iconv-lite runs in a browser with the `buffer` and `string_decoder` packages, which are installed for that alone.
test("the learner's operations, their jobs and their store bundle for a browser, and use nothing from Node", async () => {
  const options = {
    entryPoints: [
      "operations/learner.ts",
      "operations/run.ts",
      "operations/transfer/perform-job.ts",
      "engine/library/library.ts",
      "prisma/store/base-store.ts",
    ],
    format: "esm",
    bundle: true,
    write: false,
    outdir: "unused",
    logLevel: "silent",
  };
  // The build fails at any import of a Node module.
  const { metafile } = await build({ ...options, platform: "browser", conditions: ["worker"], metafile: true });
  const own = Object.keys(metafile.inputs).filter((path) => !path.includes("node_modules"));
  expect(own).toContain("engine/decks/anki/read-package.ts");
  expect(own.filter((path) => path.includes("generated"))).toEqual([]);

  const define = { Buffer: "NODE_GLOBAL", process: "NODE_GLOBAL" };
  const { outputFiles } = await build({ ...options, packages: "external", define });
  expect(outputFiles.filter(({ text }) => text.includes("NODE_GLOBAL")).map(({ path }) => path)).toEqual([]);
});
