import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installed, ROOT } from "./tools.js";

/** Bundled without an import in our sources: Ruby itself, and what Next adds to every page. */
const IMPLICIT_PACKAGES = ["@ruby/4.0-wasm-wasi", "react-dom", "@swc/helpers"];
const IMPORT = /(?:from |import\(|node_modules\/)"?((?:@[\w.-]+\/)?\w[\w.-]*)["/]/g;

/**
 * Writes the licence of every package that may be bundled from these sources into the pages or Ruby's image.
 * @param {string[]} sources
 * @param {string} target
 */
export function writeNotices(sources, target) {
  const imported = sources.flatMap((path) =>
    [...readFileSync(join(ROOT, path), "utf8").matchAll(IMPORT)].map(([, name = ""]) => name),
  );
  const folders = new Set(
    [...imported, ...IMPLICIT_PACKAGES].map(installed).filter((folder) => existsSync(join(folder, "package.json"))),
  );
  const notices = [];
  for (const folder of folders) {
    const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const { name, version, license, licenses, author, dependencies = {} } = manifest;
    // Next's other dependencies are installed, not bundled.
    const bundled = name === "next" ? [] : Object.keys(dependencies);
    for (const other of bundled.filter((dependency) => !dependency.startsWith("@types/"))) {
      const nested = join(folder, "node_modules", other);
      folders.add(existsSync(nested) ? nested : installed(other));
    }
    const texts = [folder, join(folder, "dist")].filter(existsSync).flatMap((directory) =>
      readdirSync(directory)
        .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
        .map((file) => readFileSync(join(directory, file), "utf8").trim()),
    );
    const text =
      texts.join("\n\n") ||
      `By ${author?.name ?? author ?? "its contributors"}. The package names its licence, and holds no copy of it.`;
    notices.push(`${name} ${version} (${license ?? licenses?.[0]?.type})\n\n${text}`);
  }
  const gems = readFileSync(join(ROOT, "dist/ruby/NOTICES.txt"), "utf8");
  const heading = "Eigenclass bundles work by others, under the terms below.";
  writeFileSync(target, `${[heading, ...notices.sort(), gems].join(`\n\n${"=".repeat(79)}\n\n`)}\n`);
}
