import { readdirSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { isFolder } from "./files";

/** Where a gem keeps the files that need its `lib`. */
const PROJECT_FOLDERS = ["lib", "test", "spec", "bin", "exe", "examples"];

/** Large, and not the project's own work. */
const LEFT_OUT = ["node_modules", "vendor", "log", "tmp"];

export interface Project {
  /** The program's path from the project's folder. */
  path: string;
  /** The project's files and folders, to copy. */
  entries: string[];
}

const entriesOf = (root: string): string[] =>
  readdirSync(root)
    .filter((name) => !name.startsWith(".") && !LEFT_OUT.includes(name))
    .map((name) => join(root, name));

/**
 * The project that a program belongs to, if it has a `require_relative` that the `copied` paths do not satisfy. Any
 * other program runs alone.
 */
export function findProject(file: string, source: string, copied: string[]): Project | null {
  const wanted = [...source.matchAll(/^[ \t]*require_relative[ (]+["']([^"'#\n]+)["']/gm)].map(([, name = ""]) =>
    join(name.endsWith(".rb") ? name : `${name}.rb`),
  );
  if (wanted.every((name) => copied.includes(name.split(sep).join("/")))) return null;

  const folder = dirname(resolve(file));
  for (let root = folder; root !== dirname(root); root = dirname(root)) {
    const lib = join(root, "lib");
    const [top = "", ...below] = relative(root, resolve(file)).split(sep);
    const requiresLib = wanted.some((name) => join(folder, name).startsWith(lib + sep));
    if (isFolder(lib) && (requiresLib || PROJECT_FOLDERS.includes(top)))
      return { path: [top, ...below].join("/"), entries: entriesOf(root) };
  }
  return null;
}
