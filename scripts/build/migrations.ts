import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MIGRATIONS, ROOT } from "@/hosts/server/paths";
import { DIALECTS } from "@/prisma/models.js";
import { ScratchPostgresql } from "@/prisma/scratch/postgresql";
import { readMigrations } from "@/prisma/store/database/open";
import { countDrift, migrationSql } from "@/prisma/store/database/schema-engine";

// With a name, writes the migrations from the committed models to the edited ones. Then checks that migrations and models agree.

const git = (...args: string[]): string => spawnSync("git", args, { cwd: ROOT, encoding: "utf8" }).stdout;

const [name] = process.argv.slice(2);
// A second migration from the same committed models would repeat the first.
const uncommitted = name && git("status", "--short", "--untracked-files=all", "--", MIGRATIONS);
if (uncommitted) {
  console.error(
    `These migrations are not committed. Commit them, or delete their folders to redo them.\n${uncommitted}`,
  );
  process.exit(1);
}

const schema = readFileSync(join(ROOT, "prisma", "schema.prisma"), "utf8");
const folder = mkdtempSync(join(tmpdir(), "eigenclass-"));
const locations = { sqlite: join(folder, "scratch.db"), postgresql: (await ScratchPostgresql.create()).url };

for (const dialect of DIALECTS) {
  const scratch = { dialect, location: locations[dialect] };
  if (name) {
    const committed = git("show", "HEAD:prisma/schema.prisma");
    const existing = readMigrations(MIGRATIONS, dialect).length;
    const target = join(MIGRATIONS, dialect, `${String(existing + 1).padStart(4, "0")}_${name.replace(/\W+/g, "_")}`);
    const sql = await migrationSql(existing > 0 ? committed : null, schema, scratch);
    mkdirSync(target);
    writeFileSync(join(target, "migration.sql"), sql);
  }
  if ((await countDrift(schema, readMigrations(MIGRATIONS, dialect), scratch)) === 0) {
    console.log(`The ${dialect} migrations match the models.`);
  } else {
    console.error(
      `prisma/schema.prisma differs from what the ${dialect} migrations make. Run npm run migration -- NAME to write the missing one.`,
    );
    process.exitCode = 1;
  }
}
rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
// Prisma's engine leaves a one-minute timer running.
process.exit();
