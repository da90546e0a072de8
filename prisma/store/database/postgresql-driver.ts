import pg from "pg";
import { RequestError } from "@/engine/request-error";
import { quoted } from "./bulk";
import { type Column, type Driver, parentsFirst } from "./connection";
import { connectPostgresql } from "./postgresql-connect";

/** Every write shares this advisory lock, and a migration or a restore takes it alone. */
export const WHOLE_DATABASE_LOCK = 0x45_69_67_65_6e;

const KINDS: Record<string, Column["kind"]> = { bool: "boolean", timestamp: "instant", bytea: "bytes" };

export interface PostgresqlDriver extends Driver {
  /** The settings that the connection succeeded with. */
  settings: pg.ClientConfig;
}

export async function openPostgresqlDriver(url: string): Promise<PostgresqlDriver> {
  const { client, settings } = await connectPostgresql(url);
  // Prisma stores instants in UTC with no zone, which the driver would read as local time.
  client.setTypeParser(pg.types.builtins.TIMESTAMP, String);
  client.setTypeParser(pg.types.builtins.INT8, Number);

  const rows = async (text: string, values: unknown[] = []): Promise<unknown[][]> => {
    const sent = values.map((value) => (value instanceof Date ? value.toISOString() : value));
    return (await client.query({ text, values: sent, rowMode: "array" })).rows;
  };
  const script = async (sql: string): Promise<void> => void (await client.query(sql));

  const driver: PostgresqlDriver = {
    dialect: "postgresql",
    settings,
    rows,
    script,
    close: () => client.end(),

    async *stream(sql, values, batchSize) {
      await rows(`DECLARE streamed NO SCROLL CURSOR FOR ${sql}`, values);
      for (let isFull = true; isFull; ) {
        const batch = await rows(`FETCH ${batchSize} FROM streamed`);
        isFull = batch.length === batchSize;
        yield* batch;
      }
      await script("CLOSE streamed");
    },

    async transaction(mode, work) {
      await script(mode === "read" ? "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY" : "BEGIN");
      try {
        if (mode !== "read") await script(`SELECT pg_advisory_xact_lock(${WHOLE_DATABASE_LOCK})`);
        // A write of one statement takes no advisory lock. This mode still lets everybody read.
        const names = mode === "read" ? [] : (await driver.tables()).map(({ name }) => quoted(name));
        if (names.length > 0) await script(`LOCK TABLE ${names} IN EXCLUSIVE MODE`);
        const result = await work();
        await script("COMMIT");
        return result;
      } catch (error) {
        await script("ROLLBACK").catch(() => {});
        throw error;
      }
    },

    async tables() {
      const own = `t.relnamespace = to_regnamespace(quote_ident(current_schema())) AND t.relkind = 'r' AND t.relname <> '_prisma_migrations'`;
      const columns = await rows(`SELECT t.relname, c.attname, k.typname
        FROM pg_class t JOIN pg_attribute c ON c.attrelid = t.oid JOIN pg_type k ON k.oid = c.atttypid
        WHERE ${own} AND c.attnum > 0 AND NOT c.attisdropped ORDER BY c.attnum`);
      const parents = await rows(`SELECT t.relname, parent.relname
        FROM pg_constraint k JOIN pg_class t ON t.oid = k.conrelid JOIN pg_class parent ON parent.oid = k.confrelid WHERE ${own}`);
      return parentsFirst(columns, KINDS, parents);
    },
  };
  return driver;
}

/** Returns the schema's name. */
export async function requireUsable(driver: Driver): Promise<string> {
  const [[schema, encoding] = []] = await driver.rows("SELECT current_schema(), current_setting('server_encoding')");
  if (schema === null) throw new RequestError("its schema does not exist. Create it, or leave ?schema= out");
  if (encoding !== "UTF8")
    throw new RequestError(`its encoding is ${encoding}. Create a database with the encoding UTF8`);
  return String(schema);
}
