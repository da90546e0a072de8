import { type Archive, unpackArchive } from "./archive";

/**
 * What most programs never read, and a browser therefore fetches last: the standard library's files, by path, and the
 * tables of `String#encode`, by their address in memory.
 */
export type LibraryArchive = Archive<string | number>;

/** The labels and sizes of a `LibraryArchive`. With it, files can be listed and searched for before they arrive. */
export type LibraryIndex = [label: string | number, size: number][];

export const indexOf = (archive: LibraryArchive): LibraryIndex =>
  archive.map(([label, bytes]) => [label, bytes.length]);

/** A folder of the library. A file is its position in the index. */
export type LibraryTree = Map<string, LibraryTree | number>;

function treeOf(index: LibraryIndex): LibraryTree {
  const root: LibraryTree = new Map();
  for (const [position, [label]] of index.entries()) {
    if (typeof label !== "string") continue;
    const names = label.split("/").filter(Boolean);
    let folder = root;
    for (const name of names.slice(0, -1)) {
      const existing = folder.get(name);
      const next = existing instanceof Map ? existing : new Map();
      folder.set(name, next);
      folder = next;
    }
    folder.set(names.at(-1) ?? "", position);
  }
  return root;
}

/** Thrown through the VM, which is then lost. Ruby cannot rescue it, so a program never sees a false LoadError. */
export class LibraryMissing extends Error {}

export class Library {
  private entries: LibraryArchive | undefined;
  private readPacked: (() => Uint8Array) | undefined;
  readonly tree: LibraryTree;

  constructor(private readonly index: LibraryIndex) {
    this.tree = treeOf(index);
  }

  static of(archive: LibraryArchive): Library {
    const library = new Library(indexOf(archive));
    library.entries = archive;
    return library;
  }

  get hasArrived(): boolean {
    return Boolean(this.entries ?? this.readPacked);
  }

  /** `readPacked` is not called until a program reads from the library. */
  provide(readPacked: () => Uint8Array): void {
    this.readPacked = readPacked;
  }

  sizeAt(position: number): number {
    return this.index[position]?.[1] ?? 0;
  }

  /** The bytes of the entry at this position of the index. */
  read(position: number): Uint8Array {
    if (!this.entries && !this.readPacked) throw new LibraryMissing();
    this.entries ??= this.readPacked && unpackArchive(this.readPacked());
    const [, bytes] = this.entries?.[position] ?? [];
    if (!bytes) throw new Error("Ruby's library does not match its index");
    return bytes;
  }

  copyTablesTo(memory: ArrayBufferLike): void {
    for (const [position, [label]] of this.index.entries()) {
      if (typeof label === "number") new Uint8Array(memory).set(this.read(position), label);
    }
  }
}
