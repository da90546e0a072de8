import { Fd, wasi } from "@bjorn3/browser_wasi_shim";
import { fail } from "./errors";
import { type Folder, Inode } from "./inodes";

const ALL_RIGHTS = (1n << 30n) - 1n;
export const READ_RIGHT = BigInt(wasi.RIGHTS_FD_READ);
export const WRITE_RIGHT = BigInt(wasi.RIGHTS_FD_WRITE);
const ret = wasi.ERRNO_SUCCESS;

/** An open file description. The file descriptors that `dup` makes share one, with its position and its lock. */
export abstract class Descriptor<Target extends Inode = Inode> extends Fd {
  lock: "shared" | "exclusive" | null = null;

  constructor(
    readonly inode: Target,
    readonly rights: bigint,
    protected flags = 0,
  ) {
    super();
  }

  /** Whether a read would return without waiting. */
  get isReadable(): boolean {
    return true;
  }

  override fd_fdstat_get(): { ret: number; fdstat: wasi.Fdstat } {
    const fdstat = new wasi.Fdstat(this.inode.filetype, this.flags);
    fdstat.fs_rights_base = this.rights;
    fdstat.fs_rights_inherited = ALL_RIGHTS;
    return { ret, fdstat };
  }

  override fd_fdstat_set_flags(flags: number): number {
    this.flags = flags;
    return ret;
  }

  override fd_filestat_get(): { ret: number; filestat: wasi.Filestat } {
    return { ret, filestat: this.inode.filestat() };
  }

  override fd_seek(_offset: bigint, _whence: number): { ret: number; offset: bigint } {
    return fail("SPIPE");
  }

  override fd_tell(): { ret: number; offset: bigint } {
    return this.fd_seek(0n, wasi.WHENCE_CUR);
  }
}

export class OpenFolder extends Descriptor<Folder> {
  /** The names at the time when reading began, so that deleting one does not shift the rest. */
  private names: string[] = [];

  constructor(folder: Folder) {
    super(folder, ALL_RIGHTS & ~WRITE_RIGHT);
  }

  override fd_readdir_single(cookie: bigint): { ret: number; dirent: wasi.Dirent | null } {
    const folder = this.inode;
    if (cookie === 0n) this.names = [".", "..", ...folder.entries.keys()];
    for (let index = Number(cookie); index < this.names.length; index++) {
      const name = this.names[index] ?? "";
      const inode = [folder, folder.parent][index] ?? folder.entries.get(name);
      if (inode) return { ret, dirent: new wasi.Dirent(BigInt(index + 1), BigInt(inode.number), name, inode.filetype) };
    }
    return { ret, dirent: null };
  }

  override fd_read(): never {
    return fail("ISDIR");
  }
}

/** libc finds the file system through this descriptor, and resolves every path from it. */
export class OpenRoot extends OpenFolder {
  override fd_prestat_get(): { ret: number; prestat: wasi.Prestat } {
    return { ret, prestat: wasi.Prestat.dir("/") };
  }
}

export class Device extends Inode {
  readonly filetype = wasi.FILETYPE_CHARACTER_DEVICE;

  constructor(readonly open: () => Descriptor) {
    super(0o666);
  }
}
