import { wasi } from "@bjorn3/browser_wasi_shim";
import { Descriptor } from "./descriptors";
import type { Disk } from "./disk";
import { fail } from "./errors";
import type { RegularFile } from "./inodes";

const ret = wasi.ERRNO_SUCCESS;

export class OpenFile extends Descriptor<RegularFile> {
  private position = 0;

  constructor(
    private readonly disk: Disk,
    file: RegularFile,
    rights: bigint,
    flags: number,
  ) {
    super(file, rights, flags);
  }

  override fd_read(size: number): { ret: number; data: Uint8Array } {
    const read = this.fd_pread(size, BigInt(this.position));
    this.position += read.data.length;
    return read;
  }

  override fd_pread(size: number, offset: bigint): { ret: number; data: Uint8Array } {
    return { ret, data: this.inode.read(Number(offset), Number(offset) + size) };
  }

  override fd_write(data: Uint8Array): { ret: number; nwritten: number } {
    if (this.flags & wasi.FDFLAGS_APPEND) this.position = this.inode.size;
    const written = this.fd_pwrite(data, BigInt(this.position));
    this.position += written.nwritten;
    return written;
  }

  override fd_pwrite(data: Uint8Array, offset: bigint): { ret: number; nwritten: number } {
    this.disk.resize(this.inode, Math.max(this.inode.size, Number(offset) + data.length));
    this.inode.data.set(data, Number(offset));
    return { ret, nwritten: data.length };
  }

  override fd_filestat_set_size(size: bigint): number {
    this.disk.resize(this.inode, Number(size));
    return ret;
  }

  override fd_seek(offset: bigint, whence: number): { ret: number; offset: bigint } {
    const origin = [0, this.position, this.inode.size][whence] ?? fail("INVAL");
    if (origin + Number(offset) < 0) fail("INVAL");
    this.position = origin + Number(offset);
    return { ret, offset: BigInt(this.position) };
  }
}
