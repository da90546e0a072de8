import type { Chunks } from "./bytes";
import type { Optimise } from "./review/fitting";

/** What differs between the server and the browser. Imports, exports, fits and backups get it as an argument. */
export interface Platform {
  files: Files;
  /** Creates the file if it is missing. `:memory:` opens a database to which any path can be attached. */
  openSqlite(path: string): Sqlite;
  openZip(path: string): Promise<ZipReader>;
  optimise: Optimise;
}

/** A path means something only to its host, so no caller builds or parses one. */
export interface Files {
  size(path: string): Promise<number>;
  /** The whole file, or its first `maxBytes`. */
  read(path: string, maxBytes?: number): AsyncIterable<Uint8Array>;
  /** The file appears whole or not at all. A backup is also flushed to disk, and only its owner may read it. */
  write(path: string, chunks: Chunks, options?: { isBackup: boolean }): Promise<void>;
  remove(path: string): Promise<void>;
  /** Lends an unused path, and removes the file afterwards. */
  withScratch<Result>(use: (path: string) => Promise<Result>): Promise<Result>;
  /** Provided by the host because CompressionStream cannot be set to a fast level. */
  gzip(chunks: Chunks): AsyncIterable<Uint8Array>;
  gunzip(chunks: Chunks): AsyncIterable<Uint8Array>;
}

/** The part of libsql's synchronous API that is used here. */
export interface Sqlite {
  readonly inTransaction: boolean;
  exec(sql: string): unknown;
  prepare(sql: string): {
    run(values: unknown[]): unknown;
    /** Returns each row as an array. */
    raw(): { all(values: unknown[]): unknown[]; iterate(values: unknown[]): Iterable<unknown> };
  };
  close(): unknown;
}

/** Only decodes. `openZip` in decks/anki/zip.ts applies the limits and explains the errors. */
export interface ZipReader {
  entryCount: number;
  /** Throws at a name that is absolute or contains `..`. */
  entries(): AsyncIterable<{
    name: string;
    /** The declared unpacked size. */
    bytes: number;
    isEncrypted: boolean;
    isSupported: boolean;
    /** Throws if the data does not match the declared size or checksum. */
    chunks(): AsyncIterable<Uint8Array>;
  }>;
  close(): void;
}
