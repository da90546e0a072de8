import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import envPaths from "env-paths";

/** The folder of a package's programs, and the environment that they need. */
export type Programs = { bin: string; env: NodeJS.ProcessEnv };

/** A package that the tests need, and that is fetched if it is not installed. */
export interface Package {
  name: string;
  condaForge: string;
  debian: string[];
  /** Finds its programs in the folder that it was unpacked in. */
  find(root: string): Programs | undefined;
}

const SUFFIX = process.platform === "win32" ? ".exe" : "";

/** Root runs PostgreSQL as another user, who cannot read root's home. */
const CACHE =
  process.getuid?.() === 0 ? "/var/cache/eigenclass-tests" : envPaths("eigenclass-tests", { suffix: "" }).cache;

export const inside = (folder: string): string[] =>
  existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];

export const onPath = (program: string): string[] =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, program + SUFFIX))
    .filter(existsSync);

/** The environment in which Debian's unpacked programs find their shared libraries. */
export function withLibrariesOf(root: string): NodeJS.ProcessEnv {
  const libraries = ["lib", "usr/lib"].flatMap((folder) => inside(join(root, folder)));
  return { ...process.env, LD_LIBRARY_PATH: libraries.join(delimiter) };
}

const run = (program: string, args: string[]): unknown =>
  execFileSync(program, args, { stdio: ["ignore", "ignore", "inherit"] });

function fetchFromCondaForge({ condaForge }: Package, root: string, downloads: string): void {
  const channel = ["--override-channels", "--channel", "conda-forge"];
  run("micromamba", [
    "create",
    "--yes",
    "--quiet",
    ...channel,
    "--root-prefix",
    downloads,
    "--prefix",
    root,
    condaForge,
  ]);
}

/** Unpacked and not installed, which needs no root, adds no user and starts no service. */
function fetchFromDebian({ debian }: Package, root: string, downloads: string): void {
  const lists = join(downloads, "lists");
  const archives = join(downloads, "packages");
  for (const folder of [lists, archives]) mkdirSync(join(folder, "partial"), { recursive: true });
  const options = [`Dir::State::Lists=${lists}`, `Dir::Cache::Archives=${archives}`, "Debug::NoLocking=true"];
  const apt = ["-qq", ...options.flatMap((option) => ["--option", option])];
  run("apt-get", [...apt, "update"]);
  run("apt-get", [...apt, "install", "--download-only", "--no-install-recommends", ...debian]);
  for (const file of inside(archives)) if (file.endsWith(".deb")) run("dpkg-deb", ["--extract", file, root]);
}

const FETCHERS = { micromamba: fetchFromCondaForge, "apt-get": fetchFromDebian };

/** Fetches a package once, with the first of `tools` that is installed and succeeds. */
export function fetchPackage(wanted: Package, tools: (keyof typeof FETCHERS)[]): Programs | undefined {
  const root = join(CACHE, wanted.name.toLowerCase());
  const downloads = `${root}-downloads`;
  const complete = join(root, "complete");
  const fetched = (): Programs | undefined => (existsSync(complete) ? wanted.find(root) : undefined);
  for (const tool of tools.filter((name) => onPath(name).length > 0)) {
    const programs = fetched();
    if (programs) return programs;
    console.log(`Fetching ${wanted.name} with ${tool}, into ${root}…`);
    rmSync(root, { recursive: true, force: true });
    try {
      FETCHERS[tool](wanted, root, downloads);
      writeFileSync(complete, "");
    } catch (error) {
      console.error(`That failed. ${error}`);
    }
    rmSync(downloads, { recursive: true, force: true });
  }
  return fetched();
}
