import { type Fd, WASI, wasi } from "@bjorn3/browser_wasi_shim";
import { FILE_COUNT } from "../../limits";
import type { Pointer } from "../c-api";
import type { Library } from "../library";
import { Clock } from "./clock";
import { Descriptor, Device, OpenRoot } from "./descriptors";
import { Disk, WORKING_FOLDER } from "./disk";
import { errnoOf, fail } from "./errors";
import { Folder } from "./inodes";
import { HostStream } from "./streams";

const ENVIRONMENT = ["LANG=C.UTF-8", `HOME=${WORKING_FOLDER}`, "TMPDIR=/tmp"];
const DEVICE_READ_BYTES = 4096;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The whole operating system of one VM: three streams, a disk in memory and a clock. */
export class System {
  readonly stdin = new HostStream();
  readonly stdout = new HostStream();
  readonly stderr = new HostStream();
  readonly clock = new Clock();
  readonly disk: Disk;
  readonly wasi: WASI;
  workingFolder: Folder;
  umask = 0o022;
  /** The mode that Ruby requested for the file or folder that it is about to make. */
  requestedMode: number | null = null;
  private hasTranscodingTables = false;

  constructor(private readonly library: Library) {
    this.disk = new Disk(library, () => this.wasi.fds.filter((fd) => fd instanceof Descriptor));
    this.workingFolder = this.disk.folder(WORKING_FOLDER);
    this.addDevices();
    const descriptors: Fd[] = [this.stdin, this.stdout, this.stderr, new OpenRoot(this.disk.root)];
    this.wasi = new WASI([], ENVIRONMENT, descriptors, { debug: false });
  }

  /** Makes a WASI call, and returns its errno. */
  call(name: string, args: unknown[]): unknown {
    try {
      return this.wasi.wasiImport[name]?.(...args) ?? wasi.ERRNO_SUCCESS;
    } catch (thrown) {
      return errnoOf(thrown);
    }
  }

  get memory(): DataView {
    return new DataView(this.wasi.inst.exports.memory.buffer);
  }

  loadTranscodingTables(): void {
    if (!this.hasTranscodingTables) this.library.copyTablesTo(this.memory.buffer);
    this.hasTranscodingTables = true;
  }

  /** Without a length, it reads a C string. */
  readText(start: Pointer, length?: number): string {
    const bytes = new Uint8Array(this.wasi.inst.exports.memory.buffer, start);
    return decoder.decode(bytes.subarray(0, length ?? bytes.indexOf(0)));
  }

  /** The permissions for a new file or folder. A requested mode is for one call only. */
  takeCreationMode(): number {
    const mode = this.requestedMode ?? 0o666;
    this.requestedMode = null;
    return mode & 0o7777 & ~this.umask;
  }

  descriptor(fd: number): Descriptor {
    const found = this.wasi.fds[fd];
    return found instanceof Descriptor ? found : fail("BADF");
  }

  folderAt(fd: number): Folder {
    const { inode } = this.descriptor(fd);
    return inode instanceof Folder ? inode : fail("NOTDIR");
  }

  /** Returns the new file descriptor, which is the lowest free one. */
  addDescriptor(descriptor: Descriptor): number {
    const fds: (Fd | undefined)[] = this.wasi.fds;
    const free = fds.indexOf(undefined);
    const fd = free < 0 ? fds.length : free;
    if (fd >= FILE_COUNT) fail("MFILE");
    fds[fd] = descriptor;
    return fd;
  }

  private addDevices(): void {
    const block = (): Uint8Array<ArrayBuffer> => new Uint8Array(DEVICE_READ_BYTES);
    const devices = {
      null: () => new HostStream(),
      zero: () => new HostStream(block),
      urandom: () => new HostStream(() => crypto.getRandomValues(block())),
      stdin: () => this.descriptor(0),
      stdout: () => this.descriptor(1),
      stderr: () => this.descriptor(2),
    };
    for (const [name, open] of Object.entries(devices)) this.disk.folder("/dev").add(name, new Device(open));
  }
}
