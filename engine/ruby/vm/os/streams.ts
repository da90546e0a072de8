import { wasi } from "@bjorn3/browser_wasi_shim";
import { concatBytes } from "../../../bytes";
import { Descriptor, READ_RIGHT, WRITE_RIGHT } from "./descriptors";
import type { Disk } from "./disk";
import { fail } from "./errors";
import { Fifo } from "./inodes";

const ret = wasi.ERRNO_SUCCESS;

/** A stream to or from the host. It is not a terminal, so Ruby writes no colour codes to it. */
export class HostStream extends Descriptor {
  write: (bytes: Uint8Array) => void = () => {};
  private unread: Uint8Array = new Uint8Array();
  private unsent: Uint8Array[] = [];

  /** `read` returns the next bytes of input, or none at the end. */
  constructor(public read: () => Uint8Array = () => new Uint8Array()) {
    super(new Fifo(0o600), READ_RIGHT | WRITE_RIGHT);
  }

  flush(): void {
    if (this.unsent.length > 0) this.write(concatBytes(this.unsent.splice(0)));
  }

  override fd_read(size: number): { ret: number; data: Uint8Array } {
    if (this.unread.length === 0) this.unread = this.read();
    const data = this.unread.subarray(0, size);
    this.unread = this.unread.subarray(size);
    return { ret, data };
  }

  override fd_write(data: Uint8Array): { ret: number; nwritten: number } {
    if (data.length > 0) this.unsent.push(data);
    return { ret, nwritten: data.length };
  }
}

/** The bytes in a pipe. It is never full, as no other thread could empty it, so they count towards the disk's limit. */
class PipeBuffer extends Fifo {
  data: Uint8Array = new Uint8Array();
  readCount = 0;

  override get size(): number {
    return this.data.length;
  }
}

class PipeEnd extends Descriptor<PipeBuffer> {
  constructor(
    private readonly disk: Disk,
    buffer: PipeBuffer,
    rights: bigint,
  ) {
    super(buffer, rights);
  }

  private get isOtherEndOpen(): boolean {
    return this.disk.openDescriptors().some((other) => other.inode === this.inode && other !== this);
  }

  override get isReadable(): boolean {
    return this.inode.readCount < this.inode.size || !this.isOtherEndOpen;
  }

  override fd_read(size: number): { ret: number; data: Uint8Array } {
    if (!this.isReadable) fail("AGAIN");
    const buffer = this.inode;
    const data = buffer.data.subarray(buffer.readCount, buffer.readCount + size);
    buffer.readCount += data.length;
    if (buffer.readCount === buffer.size) {
      buffer.data = new Uint8Array();
      buffer.readCount = 0;
    }
    return { ret, data };
  }

  override fd_write(data: Uint8Array): { ret: number; nwritten: number } {
    if (!this.isOtherEndOpen) fail("PIPE");
    const end = this.inode.size;
    this.disk.resize(this.inode, end + data.length);
    this.inode.data.set(data, end);
    return { ret, nwritten: data.length };
  }
}

export function openPipe(disk: Disk): [reader: Descriptor, writer: Descriptor] {
  const buffer = new PipeBuffer(0o600);
  return [new PipeEnd(disk, buffer, READ_RIGHT), new PipeEnd(disk, buffer, WRITE_RIGHT)];
}
