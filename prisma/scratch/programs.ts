import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import envPaths from "env-paths";

/** The folder of PostgreSQL's programs, and the environment that they need. */
export type Programs = { bin: string; env: NodeJS.ProcessEnv };

const OLDEST = 15;
const SUFFIX = process.platform === "win32" ? ".exe" : "";

/** Root runs PostgreSQL as another user, who cannot read root's home. */
const CACHE =
  process.getuid?.() === 0 ? "/var/cache/eigenclass-tests" : envPaths("eigenclass-tests", { suffix: "" }).cache;
const FETCHED = join(CACHE, "postgresql");
const COMPLETE = join(FETCHED, "complete");

const inside = (folder: string): string[] =>
  existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];

const onPath = (program: string): string[] =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, program + SUFFIX))
    .filter(existsSync);

/** Debian keeps a folder for each version, off the PATH. */
const debianFolders = (root: string): string[] =>
  inside(join(root, "usr/lib/postgresql"))
    .map((version) => join(version, "bin"))
    .reverse();

function firstUsable(folders: string[], env = process.env): Programs | undefined {
  const bin = folders.find((folder) => {
    const { stdout } = spawnSync(join(folder, "postgres"), ["--version"], { env, encoding: "utf8" });
    return Number(stdout?.match(/\d+/)) >= OLDEST;
  });
  return bin ? { bin, env } : undefined;
}

const installed = (): Programs | undefined =>
  firstUsable([...onPath("initdb").map((program) => dirname(realpathSync(program))), ...debianFolders("/")]);

function fetched(): Programs | undefined {
  if (!existsSync(COMPLETE)) return undefined;
  const libraries = ["lib", "usr/lib"].flatMap((folder) => inside(join(FETCHED, folder)));
  return (
    firstUsable([join(FETCHED, "bin"), join(FETCHED, "Library/bin")]) ??
    firstUsable(debianFolders(FETCHED), { ...process.env, LD_LIBRARY_PATH: libraries.join(delimiter) })
  );
}

const run = (program: string, args: string[]): unknown =>
  execFileSync(program, args, { stdio: ["ignore", "ignore", "inherit"] });

function fetchFromCondaForge(): void {
  const channel = ["--override-channels", "--channel", "conda-forge"];
  const prefixes = ["--root-prefix", join(CACHE, "downloads"), "--prefix", FETCHED];
  run("micromamba", ["create", "--yes", "--quiet", ...channel, ...prefixes, `postgresql>=${OLDEST}`]);
}

/** Unpacked and not installed, which needs no root, adds no user and starts no service. */
function fetchFromDebian(): void {
  const lists = join(CACHE, "downloads/lists");
  const downloads = join(CACHE, "downloads/packages");
  for (const folder of [lists, downloads]) mkdirSync(join(folder, "partial"), { recursive: true });
  const options = [`Dir::State::Lists=${lists}`, `Dir::Cache::Archives=${downloads}`, "Debug::NoLocking=true"];
  const apt = ["-qq", ...options.flatMap((option) => ["--option", option])];
  run("apt-get", [...apt, "update"]);
  run("apt-get", [...apt, "install", "--download-only", "--no-install-recommends", "postgresql"]);
  for (const file of inside(downloads)) if (file.endsWith(".deb")) run("dpkg-deb", ["--extract", file, FETCHED]);
}

function fetchAny(): Programs | undefined {
  for (const [tool, fetchWith] of Object.entries({ micromamba: fetchFromCondaForge, "apt-get": fetchFromDebian })) {
    if (onPath(tool).length === 0) continue;
    console.log(`Fetching PostgreSQL with ${tool}, into ${FETCHED}…`);
    rmSync(CACHE, { recursive: true, force: true });
    try {
      fetchWith();
      writeFileSync(COMPLETE, "");
    } catch (error) {
      console.error(`That failed. ${error}`);
    }
    rmSync(join(CACHE, "downloads"), { recursive: true, force: true });
    const programs = fetched();
    if (programs) return programs;
  }
  return undefined;
}

/** Those that EIGENCLASS_POSTGRESQL names, or that are installed, or else conda-forge's or Debian's, fetched once. */
export function postgresqlPrograms(): Programs {
  const named = process.env.EIGENCLASS_POSTGRESQL;
  const programs = named ? firstUsable([named]) : (installed() ?? fetched() ?? fetchAny());
  if (programs) return programs;
  throw new Error(
    named
      ? `EIGENCLASS_POSTGRESQL names ${named}, which holds no PostgreSQL ${OLDEST} or later. Set it to the folder of initdb, or unset it.`
      : `The tests need PostgreSQL ${OLDEST} or later. Install it or micromamba, or set EIGENCLASS_POSTGRESQL to the folder of initdb.`,
  );
}
