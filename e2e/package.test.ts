import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Server } from "./server";
import { FileHost } from "./site";
import { addNote, allSaved, button, expect, LESSON, testWithoutServer as test } from "./testing";

const { version, dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const npm = (cwd, ...args) =>
  execFileSync(process.execPath, [process.env.npm_execpath, ...args], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, CC: "false", CXX: "false" },
  });
const listing = (folder) =>
  readdirSync(folder, { recursive: true }).map(
    (path) => `${path.replaceAll("\\", "/")} ${statSync(join(folder, path)).mtimeMs}`,
  );

test("the package depends on what its command loads, and on nothing else", () => {
  const code = readdirSync("dist/cli").map((name) => readFileSync(join("dist/cli", name), "utf8"));
  const loaded = [...code.join().matchAll(/(?:^import.*|^\} from |import\()"((?:@[\w.-]+\/)?[\w-][\w.-]*)["/]/gm)].map(
    ([, name]) => name,
  );
  expect([...new Set([...loaded, "react", "react-dom"])].sort()).toEqual(Object.keys(dependencies).sort());
  // Pages would reach a package through a link there, which npm does not pack. From the store they import no database code.
  expect(existsSync(".next/node_modules") ? readdirSync(".next/node_modules") : []).toEqual([]);
});

test("the tarball installs elsewhere, and writes a site, serves, stores, checks and grades without writing into itself", async ({
  browser,
  folder,
}) => {
  test.slow();
  const home = join(folder, "home");
  mkdirSync(home);
  writeFileSync(join(home, "package.json"), "{}");
  npm(".", "pack", "--ignore-scripts", "--silent", "--pack-destination", folder);
  npm(home, "install", "--prefer-offline", "--no-audit", "--no-fund", join(folder, `eigenclass-${version}.tgz`));
  const installed = join(home, "node_modules/eigenclass");
  const before = listing(installed);
  expect(before.filter((line) => /\.(tsx?|map|db) |^(app|e2e|engine|\.next\/cache)\b/.test(line))).toEqual([]);
  expect(readFileSync(join(installed, "dist/NOTICES.txt"), "utf8")).toMatch(
    /@codemirror\/view.*SIL OPEN FONT LICENSE.*Yukihiro Matsumoto.*minitest [\d.]+ \(MIT\)[^=]*== LICENSE/is,
  );

  const command = [process.execPath, join(installed, "cli/bin.js")];
  const eigenclass = (...args) => spawnSync(command[0], [command[1], ...args], { cwd: home, encoding: "utf8" });
  expect(npm(home, "exec", "--no", "--", "eigenclass", "--version").trim()).toBe(version);
  expect(eigenclass("new", "mine").status).toBe(0);
  expect(eigenclass("check", "--strict", "mine")).toMatchObject({ status: 0 });
  writeFileSync(join(home, "answer.rb"), "def double(n) = n * 2");
  expect(eigenclass("grade", "double", "answer.rb", "--course", join(folder, "course"))).toMatchObject({ status: 0 });

  expect(eigenclass("site", "site", "--course", "mine", "--no-bundled")).toMatchObject({ status: 0 });
  const host = new FileHost(join(home, "site"));
  await host.start();
  try {
    const page = await browser.newPage({ baseURL: host.url });
    await page.goto("/playground");
    await button(page, "Run").click();
    await expect(page.getByRole("figure").first()).toContainText("REX SAYS WOOF");
    await page.getByRole("link", { name: "Decks" }).click();
    await expect(page.getByRole("heading", { name: "Mine" })).toBeVisible();
    await page.close();
  } finally {
    await host.kill();
  }

  const server = new Server(["--data", "data"], { command, cwd: home });
  await server.start();
  try {
    const page = await browser.newPage({ baseURL: server.url });
    await page.goto(LESSON);
    await expect(page.getByText("Two doors are made")).toBeVisible();
    await page.goto("/playground");
    await button(page, "Run").click();
    await expect(page.getByRole("figure").first()).toContainText("REX SAYS WOOF");
    await addNote(page.request, ["front", "back"]);
    await page.goto("/review");
    await button(page, "Show answer").click();
    await page.getByRole("button", { name: "Easy" }).click();
    await allSaved(page);
    for (const url of ["/", "/decks/cards", "/api/stats", "/studio", "/api/export?format=apkg"])
      await expect(await page.request.get(url)).toBeOK();
    await page.close();
  } finally {
    await server.kill("SIGTERM");
  }
  expect(eigenclass("export", "cards.apkg", "--data", "data").status).toBe(0);
  expect(JSON.parse(eigenclass("import", "cards.apkg", "--data", "other", "--json").stdout)).toMatchObject({
    cards: 1,
    reviews: 1,
  });
  expect(listing(installed)).toEqual(before);
});
