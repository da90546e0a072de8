import { sha256Hex } from "../hash";
import { RequestError } from "../request-error";
import { decodeText } from "../text";

export interface StoredFile {
  /** Relative to the course's folder. */
  path: string;
  /** The hash of its bytes, which is also their storage key. */
  hash: string;
  size: number;
}

type LoadContents = (hashes: string[]) => Promise<Map<string, Uint8Array>>;

/** A stored course's files. Contents are loaded on demand, and edits stay in memory until the tree is saved. */
export class CourseTree {
  private readonly byPath: Map<string, StoredFile>;

  constructor(
    files: StoredFile[] = [],
    private readonly loadContents: LoadContents = async () => new Map(),
    private readonly contents = new Map<string, Uint8Array>(),
  ) {
    this.byPath = new Map(files.map((file) => [file.path, file]));
  }

  /** Another version of the same course, which shares the loaded contents. */
  withFiles(files: StoredFile[]): CourseTree {
    return new CourseTree(files, this.loadContents, this.contents);
  }

  /** Sorted by path, so that equal trees have equal lists. */
  get files(): StoredFile[] {
    return [...this.byPath.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  get paths(): string[] {
    return this.files.map(({ path }) => path);
  }

  file(path: string): StoredFile | undefined {
    return this.byPath.get(path);
  }

  sizeOf(path: string): number {
    return this.file(path)?.size ?? 0;
  }

  stampOf(path: string): string {
    return this.file(path)?.hash ?? "";
  }

  /** Loads the contents of these files in one query. */
  async load(paths: string[]): Promise<void> {
    const missing = paths.flatMap((path) => this.file(path)?.hash ?? []).filter((hash) => !this.contents.has(hash));
    if (missing.length === 0) return;
    for (const [hash, bytes] of await this.loadContents([...new Set(missing)])) this.contents.set(hash, bytes);
  }

  /** The bytes of a file that has already been loaded or put. */
  loaded(path: string): Uint8Array {
    const bytes = this.contents.get(this.file(path)?.hash ?? "");
    if (!bytes) throw new Error(`${path} has not been loaded`);
    return bytes;
  }

  async read(path: string): Promise<Uint8Array> {
    await this.load([path]);
    return this.loaded(path);
  }

  /** Empty if there is no such file. */
  async text(path: string): Promise<string> {
    if (!this.file(path)) return "";
    const decoded = decodeText(await this.read(path));
    if ("message" in decoded) throw new RequestError(`${path}:${decoded.line}: ${decoded.message}`);
    return decoded.text;
  }

  put(path: string, content: Uint8Array | string): void {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    const hash = sha256Hex(bytes);
    this.contents.set(hash, bytes);
    this.byPath.set(path, { path, hash, size: bytes.length });
  }

  remove(path: string): void {
    this.byPath.delete(path);
  }

  /** The files' contents must already be stored, or have been put. */
  replaceAll(files: StoredFile[]): void {
    this.byPath.clear();
    for (const file of files) this.byPath.set(file.path, file);
  }
}

/** The files that are missing from `others`, or have different contents there. */
export function filesNotIn(files: StoredFile[], others: StoredFile[]): StoredFile[] {
  const hashes = new Map(others.map(({ path, hash }) => [path, hash]));
  return files.filter(({ path, hash }) => hashes.get(path) !== hash);
}

export const areSameFiles = (a: StoredFile[], b: StoredFile[]): boolean =>
  a.length === b.length && filesNotIn(a, b).length === 0;
