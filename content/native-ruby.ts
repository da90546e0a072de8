import { spawnSync } from "node:child_process";
import { delimiter, dirname, join } from "node:path";
import { fetchPackage, inside, onPath, type Package, type Programs, withLibrariesOf } from "@/prisma/scratch/packages";

/** The oldest Ruby that the downloads promise to run on, which is Debian 12's. */
const VERSION = "3.1";

function firstUsable(folders: string[], env = process.env): Programs | undefined {
  const bin = folders.find((folder) => {
    const { stdout } = spawnSync(join(folder, "ruby"), ["-rminitest", "-e", "print RUBY_VERSION"], {
      env,
      encoding: "utf8",
    });
    return stdout?.startsWith(`${VERSION}.`);
  });
  return bin ? { bin, env } : undefined;
}

/** Debian's Ruby looks for its library in /usr, and not where it was unpacked. */
function unpackedEnvironment(root: string): NodeJS.ProcessEnv {
  const lib = join(root, "usr/lib");
  const libraries = [lib, ...inside(lib)].map((folder) => join(folder, `ruby/${VERSION}.0`));
  return {
    ...withLibrariesOf(root),
    RUBYLIB: [join(lib, "ruby/vendor_ruby"), ...libraries].join(delimiter),
    GEM_PATH: [join(lib, `ruby/gems/${VERSION}.0`), join(root, "usr/share/rubygems-integration/all")].join(delimiter),
  };
}

const RUBY: Package = {
  name: "Ruby",
  condaForge: `ruby=${VERSION}`,
  debian: [`ruby${VERSION}`, "ruby"],
  find: (root) => firstUsable([join(root, "bin")]) ?? firstUsable([join(root, "usr/bin")], unpackedEnvironment(root)),
};

/** The one that EIGENCLASS_RUBY names, or that is installed, or else Debian's or conda-forge's, fetched once. */
export function nativeRuby(): Programs {
  const named = process.env.EIGENCLASS_RUBY;
  const programs = named
    ? firstUsable([named])
    : (firstUsable(onPath("ruby").map(dirname)) ?? fetchPackage(RUBY, ["apt-get", "micromamba"]));
  if (programs) return programs;
  throw new Error(
    `The tests need Ruby ${VERSION} with Minitest. Install it or micromamba, or set EIGENCLASS_RUBY to the folder of its ruby.`,
  );
}
