import { wasi } from "@bjorn3/browser_wasi_shim";
import type { Library, LibraryTree } from "../library";
import { nanoseconds } from "./clock";

const NO_BYTES: Uint8Array = new Uint8Array();

let lastNumber = 0;

const nowNs = (): bigint => nanoseconds(Date.now());

/** What a name in a folder, or an open descriptor, refers to. */
export abstract class Inode {
  abstract readonly filetype: number;
  readonly number = ++lastNumber;
  /** The number of hard links. */
  links = 0;
  accessedNs: bigint;
  modifiedNs: bigint;
  changedNs: bigint;

  constructor(
    /** Stored and reported, but never enforced: programs run as root. */
    public permissions: number,
    createdNs = nowNs(),
  ) {
    this.accessedNs = this.modifiedNs = this.changedNs = createdNs;
  }

  get size(): number {
    return 0;
  }

  markModified(): void {
    this.modifiedNs = this.changedNs = nowNs();
  }

  setPermissions(mode: number): void {
    this.permissions = mode & 0o7777;
    this.changedNs = nowNs();
  }

  setTimes(accessedNs: bigint, modifiedNs: bigint, flags: number): void {
    this.changedNs = nowNs();
    if (flags & wasi.FSTFLAGS_ATIM) this.accessedNs = accessedNs;
    if (flags & wasi.FSTFLAGS_ATIM_NOW) this.accessedNs = this.changedNs;
    if (flags & wasi.FSTFLAGS_MTIM) this.modifiedNs = modifiedNs;
    if (flags & wasi.FSTFLAGS_MTIM_NOW) this.modifiedNs = this.changedNs;
  }

  filestat(): wasi.Filestat {
    return new wasi.Filestat(BigInt(this.number), this.filetype, BigInt(this.size));
  }
}

export class RegularFile extends Inode {
  readonly filetype = wasi.FILETYPE_REGULAR_FILE;
  data = NO_BYTES;

  override get size(): number {
    return this.data.length;
  }

  read(start: number, end: number): Uint8Array {
    return this.data.subarray(start, end);
  }
}

/** A file of the standard library. Its bytes are shared between VMs, and may not have arrived yet. */
export class LibraryFile extends RegularFile {
  constructor(
    private readonly library: Library,
    private readonly position: number,
  ) {
    super(0o644, 0n);
  }

  override get size(): number {
    return this.library.sizeAt(this.position);
  }

  override read(start: number, end: number): Uint8Array {
    return this.library.read(this.position).subarray(start, end);
  }
}

export class Folder extends Inode {
  readonly filetype = wasi.FILETYPE_DIRECTORY;
  parent: Folder = this;
  private readonly children = new Map<string, Inode>();

  get entries(): Map<string, Inode> {
    return this.children;
  }

  /** Replaces whatever had that name. */
  add(name: string, inode: Inode): void {
    this.remove(name);
    this.entries.set(name, inode);
    inode.links++;
    if (inode instanceof Folder) inode.parent = this;
  }

  remove(name: string): void {
    const inode = this.entries.get(name);
    if (inode) inode.links--;
    this.entries.delete(name);
  }

  isWithin(other: Folder): boolean {
    let folder: Folder = this;
    while (folder !== other && folder !== folder.parent) folder = folder.parent;
    return folder === other;
  }

  get path(): string {
    const names: string[] = [];
    for (let folder: Folder = this; folder !== folder.parent; folder = folder.parent)
      names.unshift([...folder.parent.entries].find(([, inode]) => inode === folder)?.[0] ?? "");
    return `/${names.join("/")}`;
  }
}

/** Makes its entries when they are first looked at, since every run has a new disk and most read little of it. */
export class LibraryFolder extends Folder {
  constructor(
    private readonly library: Library,
    private unread: LibraryTree | null,
  ) {
    super(0o755, 0n);
  }

  override get entries(): Map<string, Inode> {
    const { library, unread } = this;
    this.unread = null;
    for (const [name, child] of unread ?? [])
      this.add(name, child instanceof Map ? new LibraryFolder(library, child) : new LibraryFile(library, child));
    return super.entries;
  }
}

export class SymbolicLink extends Inode {
  readonly filetype = wasi.FILETYPE_SYMBOLIC_LINK;

  constructor(readonly target: string) {
    super(0o777);
  }

  override get size(): number {
    return new TextEncoder().encode(this.target).length;
  }
}

export class Fifo extends Inode {
  /** WASI has no type for a pipe. */
  readonly filetype = wasi.FILETYPE_UNKNOWN;
}
