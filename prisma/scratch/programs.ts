import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { fetchPackage, inside, onPath, type Package, type Programs, withLibrariesOf } from "./packages";

const OLDEST = 15;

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

const POSTGRESQL: Package = {
  name: "PostgreSQL",
  condaForge: `postgresql>=${OLDEST}`,
  debian: ["postgresql"],
  find: (root) =>
    firstUsable([join(root, "bin"), join(root, "Library/bin")]) ??
    firstUsable(debianFolders(root), withLibrariesOf(root)),
};

/** Those that EIGENCLASS_POSTGRESQL names, or that are installed, or else conda-forge's or Debian's, fetched once. */
export function postgresqlPrograms(): Programs {
  const named = process.env.EIGENCLASS_POSTGRESQL;
  const programs = named ? firstUsable([named]) : (installed() ?? fetchPackage(POSTGRESQL, ["micromamba", "apt-get"]));
  if (programs) return programs;
  throw new Error(
    named
      ? `EIGENCLASS_POSTGRESQL names ${named}, which holds no PostgreSQL ${OLDEST} or later. Set it to the folder of initdb, or unset it.`
      : `The tests need PostgreSQL ${OLDEST} or later. Install it or micromamba, or set EIGENCLASS_POSTGRESQL to the folder of initdb.`,
  );
}
