import init, { type Database, type Sqlite3Static } from "@sqlite.org/sqlite-wasm";
import type { QueryingSqlite } from "@/prisma/store/database/browser";
import type { QueryResult } from "@/prisma/store/database/connection";

export async function startSqlite(module: WebAssembly.Module): Promise<Sqlite3Static> {
  // These need an isolated page, or localStorage. Each would be probed at every start.
  const disable = { vfs: { kvvfs: true, opfs: true, "opfs-vfs": true, "opfs-wl": true } };
  // Every failure is also thrown, and reported from there.
  Object.assign(globalThis, { sqlite3ApiConfig: { disable, warn: () => {}, error: () => {} } });
  const instance = Promise.withResolvers<never>();
  const instantiateWasm = (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): void =>
    void WebAssembly.instantiate(module, imports).then(done, instance.reject);
  return Promise.race([(init as (options: object) => Promise<Sqlite3Static>)({ instantiateWasm }), instance.promise]);
}

/** SQLite's C functions, without the library's wrappers, which take longer than a column takes to read. */
type Exports = Record<
  `sqlite3_${"step" | "finalize" | "column_type" | "column_double" | "column_blob" | "column_bytes" | "bind_double"}`,
  (...values: number[]) => number
>;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Gives a database of the WebAssembly build the behaviour of libsql, which the store was written for. */
export function wrapDatabase({ capi, wasm }: Sqlite3Static, database: Database): QueryingSqlite {
  const c = wasm.exports as unknown as Exports;
  const pointer = database.pointer ?? 0;

  function failure(): Error {
    const rawCode = capi.sqlite3_extended_errcode(pointer);
    const code = capi.sqlite3_js_rc_str(rawCode);
    return Object.assign(new Error(`${code}: ${capi.sqlite3_errmsg(pointer)}`), { code, rawCode });
  }

  function read(statement: number, column: number): unknown {
    const type = c.sqlite3_column_type(statement, column);
    if (type === capi.SQLITE_NULL) return null;
    if (type === capi.SQLITE_INTEGER || type === capi.SQLITE_FLOAT) return c.sqlite3_column_double(statement, column);
    const start = c.sqlite3_column_blob(statement, column) >>> 0;
    const bytes = wasm.heap8u().subarray(start, start + c.sqlite3_column_bytes(statement, column));
    return type === capi.SQLITE_TEXT ? decoder.decode(bytes) : bytes.slice().buffer;
  }

  function* rowsOf(sql: string, values: unknown[], header?: Omit<QueryResult, "rows">): Generator<unknown[]> {
    const prepared = database.prepare(sql);
    const statement = prepared.pointer ?? 0;
    try {
      for (const [index, value] of values.entries()) {
        if (typeof value === "number") c.sqlite3_bind_double(statement, index + 1, value);
        else prepared.bind(index + 1, value as string);
      }
      const width = prepared.columnCount;
      for (let column = 0; header && column < width; column++) {
        header.columns.push(capi.sqlite3_column_name(statement, column));
        header.columnTypes.push(capi.sqlite3_column_decltype(statement, column) ?? "");
      }
      for (let code = c.sqlite3_step(statement); code !== capi.SQLITE_DONE; code = c.sqlite3_step(statement)) {
        if (code !== capi.SQLITE_ROW) throw failure();
        const row: unknown[] = [];
        for (let column = 0; column < width; column++) row.push(read(statement, column));
        yield row;
      }
      if (header && width === 0) header.rowsAffected = capi.sqlite3_changes(pointer);
    } finally {
      prepared.finalize();
    }
  }

  return {
    get inTransaction() {
      return capi.sqlite3_get_autocommit(pointer) === 0;
    },
    exec: (sql) => database.exec(sql),
    close: () => database.close(),
    prepare: (sql) => ({
      run: (values) => [...rowsOf(sql, values)],
      raw: () => ({ all: (values) => [...rowsOf(sql, values)], iterate: (values) => rowsOf(sql, values) }),
    }),
    query(sql, values) {
      const header = { columns: [], columnTypes: [], rowsAffected: 0 };
      const rows = [...rowsOf(sql, values, header)];
      return { ...header, rows };
    },
  };
}
