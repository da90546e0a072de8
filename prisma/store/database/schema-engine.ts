import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import type { SchemaEngine } from "@prisma/schema-engine-wasm";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import { modelsFor } from "../../models.js";
import type { Dialect } from "./connection";
import { openSqliteDriver } from "./libsql";
import { type Migration, migrate } from "./migrate";
import { openPostgresqlDriver } from "./postgresql-driver";
import { OneConnectionAdapter } from "./sqlite";

// For developers. `prisma migrate` downloads a native engine; this one comes from the npm registry.

/** An empty database to work in: a file's path, or a URL. */
interface Scratch {
  dialect: Dialect;
  location: string;
}

const filters = { externalTables: [], externalEnums: [] };
const asFiles = (schema: string, { dialect }: Scratch): { path: string; content: string }[] => [
  { path: "schema.prisma", content: modelsFor(schema, dialect) },
];
let isLoaded = false;

function startEngine(schema: string, { dialect, location }: Scratch): Promise<SchemaEngine> {
  const glue = bindings as unknown as { SchemaEngine: typeof SchemaEngine; __wbg_set_wasm(exports: unknown): void };
  if (!isLoaded) {
    const folder = dirname(createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm"));
    const module = new WebAssembly.Module(readFileSync(join(folder, "schema_engine_bg.wasm")));
    const { exports } = new WebAssembly.Instance(module, {
      "./schema_engine_bg.js": bindings as unknown as WebAssembly.ModuleImports,
    });
    glue.__wbg_set_wasm(exports);
    (exports.__wbindgen_start as () => void)();
    isLoaded = true;
  }
  const adapter =
    dialect === "sqlite"
      ? new OneConnectionAdapter(location)
      : new PrismaPg({ connectionString: location, allowExitOnIdle: true });
  return glue.SchemaEngine.new(
    { datamodels: [["schema.prisma", modelsFor(schema, dialect)]] },
    () => {},
    bindMigrationAwareSqlAdapterFactory(adapter),
  );
}

/** How many differences lie between what the migrations make and what the models say. */
export async function countDrift(schema: string, migrations: Migration[], scratch: Scratch): Promise<number> {
  if (scratch.dialect === "sqlite") {
    const driver = openSqliteDriver(scratch.location);
    await migrate(driver, migrations).finally(driver.close);
    const engine = await startEngine(schema, scratch);
    return (await engine.schemaPush({ schema: { files: asFiles(schema, scratch) }, force: true, filters }))
      .executedSteps;
  }
  // This engine cannot read PostgreSQL's catalogue, so both sides are built and compared.
  const migrated = await catalogueAfter(migrations, scratch.location);
  const modelled = await catalogueAfter(
    [{ name: "all", sql: await migrationSql(null, schema, scratch) }],
    scratch.location,
  );
  return [...migrated, ...modelled].filter((line) => !(migrated.includes(line) && modelled.includes(line))).length;
}

async function catalogueAfter(migrations: Migration[], url: string): Promise<string[]> {
  const driver = await openPostgresqlDriver(url);
  try {
    await driver.script("DROP SCHEMA public CASCADE; CREATE SCHEMA public");
    await migrate(driver, migrations);
    const rows = await driver.rows(`
      SELECT concat_ws(' ', table_name, column_name, udt_name, is_nullable, column_default)
        FROM information_schema.columns WHERE table_schema = 'public'
      UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
      UNION ALL SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f'
      UNION ALL SELECT enumtypid::regtype || ' ' || enumlabel FROM pg_enum`);
    return rows.map(String);
  } finally {
    await driver.close();
  }
}

export async function migrationSql(previous: string | null, schema: string, scratch: Scratch): Promise<string> {
  const engine = await startEngine(schema, scratch);
  const { stdout } = await engine.diff({
    from: previous ? { tag: "schemaDatamodel", files: asFiles(previous, scratch) } : { tag: "empty" },
    to: { tag: "schemaDatamodel", files: asFiles(schema, scratch) },
    script: true,
    exitCode: null,
    filters,
  });
  // The URL chooses the schema, and its user may not be allowed to create one.
  return (stdout ?? "").replace(/-- CreateSchema\n.*\n\n/, "").replaceAll('"public".', "");
}
