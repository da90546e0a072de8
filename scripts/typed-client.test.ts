import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "@/cli/testing";

const MISUSES = [
  'operation({ route: "GET /api/a", handle: async () => 1 });',
  'operation({ route: "GET /api/a", access: "learner", handle: async ({ store }) => store });',
  'api("GET /api/no-such-route", {});',
  'api("POST /api/join", { body: { classCode: "" } });',
  'api("GET /api/studio/[course]/used-ids", { params: { id: "" } });',
  'api("GET /api/notes", { query: { note: "" } });',
  'api("POST /api/media", { query: { name: "" } });',
  'apiOrNull("GET /api/health", {}).then((health) => health?.isOk);',
  'load("GET /decks").then(({ decks }) => decks);',
  '<ActionButton route="POST /api/account" body={{ kind: "rename", title: "" }} label="" verb="" />;',
  '<ActionForm route="POST /api/account" body={{ kind: "rename" }} verb="">{(field) => field("password")}</ActionForm>;',
  '<ActionForm route="POST /api/studio/[course]/review" params={{ course: "" }} verb="" />;',
];

test("the compiler refuses an operation with no rule, and each use of a field that an operation lacks", () => {
  const header = [
    'import { operation } from "@/operations/operation";',
    'import { ActionButton, ActionForm } from "@/ui/actions/actions";',
    'import { api, apiOrNull } from "@/ui/client/api";',
    'import { load } from "@/ui/client/load";',
    '<ActionForm route="POST /api/account" body={{ kind: "rename" }} verb="">{(field) => field("name")}</ActionForm>;',
  ];
  const compilerOptions = { jsx: "preserve", typeRoots: [resolve("node_modules/@types"), resolve("node_modules")] };
  const { folder } = workspace({
    "misuses.tsx": [...header, ...MISUSES].join("\n"),
    "tsconfig.json": JSON.stringify({
      extends: resolve("tsconfig.json"),
      compilerOptions,
      files: ["misuses.tsx"],
      include: [],
    }),
  });
  const tsc = resolve("node_modules/typescript/bin/tsc");
  const { stdout } = spawnSync(process.execPath, [tsc, "-p", join(folder, "tsconfig.json")], { encoding: "utf8" });
  const refused = [...stdout.matchAll(/misuses\.tsx\((\d+),/g)].map(([, line]) => [...header, ...MISUSES][line - 1]);
  expect([...new Set(refused)], stdout).toEqual(MISUSES);
});
