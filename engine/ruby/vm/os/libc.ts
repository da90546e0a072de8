import { wasi } from "@bjorn3/browser_wasi_shim";
import type { Pointer, Signature } from "../c-api";
import { MAX_PATH_LENGTH } from "./disk";
import { fail } from "./errors";
import { Folder, type Inode } from "./inodes";
import { openPipe } from "./streams";
import type { System } from "./system";

const LOCK = { shared: 1, exclusive: 2, unlock: 8 };
const EXECUTE_ACCESS = 1;
const AT_SYMLINK_NOFOLLOW = 1;
const SLEEP_DEADLOCKABLE = 1;
const MS_PER_TICK = 10;
/** Free memory below the C stack's spill area, with room for the longest path. */
const PATH_BUFFER: Pointer = 0x8000;

/** Sizes and offsets of wasi-libc's structures. */
const STAT = { bytes: 144, inode: 8, links: 16, mode: 24, size: 48, blockSize: 56, blocks: 64, times: 72 };
const TIMESPEC_BYTES = 16;
const TMS_BYTES = 32;

const TYPE_BITS: Record<number, number> = {
  [wasi.FILETYPE_UNKNOWN]: 0o010000,
  [wasi.FILETYPE_CHARACTER_DEVICE]: 0o020000,
  [wasi.FILETYPE_DIRECTORY]: 0o040000,
  [wasi.FILETYPE_REGULAR_FILE]: 0o100000,
  [wasi.FILETYPE_SYMBOLIC_LINK]: 0o120000,
};

/** Takes the C function's arguments. Returning nothing is returning 0, and `fail` sets errno and returns -1. */
type HostFunction = (system: System, first: number, second: number, third: number, fourth: number) => unknown;

/**
 * C functions that have no WASI call, so wasi-libc fails them or returns a dummy value.
 * The build replaces the body of each with a call to the host: see ../../image/patch-code.ts.
 */
const LIBC_REPLACEMENTS = {
  flock(system, fd, operation) {
    const descriptor = system.descriptor(fd);
    descriptor.lock = null;
    if (operation & LOCK.unlock) return;
    const wanted = operation & LOCK.exclusive ? "exclusive" : operation & LOCK.shared ? "shared" : fail("INVAL");
    const held = system.disk.openDescriptors().filter(({ inode, lock }) => lock && inode === descriptor.inode);
    // Without LOCK_NB, Ruby itself sleeps and tries again.
    if (held.some(({ lock }) => lock === "exclusive" || wanted === "exclusive")) fail("AGAIN");
    descriptor.lock = wanted;
  },
  chmod: (system, path, mode) => findFromWorkingFolder(system, path).setPermissions(mode),
  fchmod: (system, fd, mode) => system.descriptor(fd).inode.setPermissions(mode),
  chown(system, path, user, group) {
    findFromWorkingFolder(system, path);
    // The only user and group are 0, and -1 asks for no change.
    if (user > 0 || group > 0) fail("PERM");
  },
  umask(system, mask) {
    const previous = system.umask;
    system.umask = mask & 0o777;
    return previous;
  },
  dup: (system, fd) => system.addDescriptor(system.descriptor(fd)),
  dup2(system, fd, replaced) {
    system.descriptor(replaced);
    system.wasi.fds[replaced] = system.descriptor(fd);
    return replaced;
  },
  pipe(system, ends) {
    for (const [index, end] of openPipe(system.disk).entries())
      system.memory.setUint32(ends + 4 * index, system.addDescriptor(end), true);
  },
  fstat: (system, fd, result) => writeStat(system.memory, result, system.descriptor(fd).inode),
  __wasilibc_nocwd_fstatat(system, fd, path, result, flags) {
    const inode = system.disk.find(system.folderAt(fd), system.readText(path), !(flags & AT_SYMLINK_NOFOLLOW));
    writeStat(system.memory, result, inode);
  },
  __wasilibc_nocwd_faccessat(system, fd, path, access) {
    const inode = system.disk.find(system.folderAt(fd), system.readText(path), true);
    if (access & EXECUTE_ACCESS && !(inode.permissions & 0o111)) fail("ACCES");
  },
  times({ memory, clock }, result) {
    const ticks = (clockId: number): number => Math.floor(clock.readMs(clockId) / MS_PER_TICK);
    new Uint8Array(memory.buffer, result, TMS_BYTES).fill(0);
    memory.setBigInt64(result, BigInt(ticks(wasi.CLOCKID_PROCESS_CPUTIME_ID)), true);
    return ticks(wasi.CLOCKID_MONOTONIC) % 2 ** 31;
  },
} satisfies Record<string, HostFunction>;

/** C functions that keep their body. The hook runs first, and its result replaces the first argument. */
export const LIBC_HOOKS = {
  /** libc drops the mode of a new file before it calls WASI. */
  rb_cloexec_open(system, path, _flags, mode) {
    system.requestedMode = mode;
    return path;
  },
  mkdir(system, path, mode) {
    system.requestedMode = mode;
    return path;
  },
  /** libc only appends to the path that it has, so Dir.pwd would show every `..`. */
  chdir(system, path) {
    const folder = findFromWorkingFolder(system, path);
    if (!(folder instanceof Folder)) fail("NOTDIR");
    if (folder.links === 0) fail("NOENT");
    const resolved = new TextEncoder().encode(`${folder.path}\0`);
    if (resolved.length > MAX_PATH_LENGTH) fail("NAMETOOLONG");
    new Uint8Array(system.memory.buffer).set(resolved, PATH_BUFFER);
    system.workingFolder = folder;
    return PATH_BUFFER;
  },
  /** CRuby's loop for a `sleep` with no duration polls without waiting. Only a deadlock error could end it here. */
  sleep_forever(system, thread, flags) {
    if (!(flags & SLEEP_DEADLOCKABLE)) system.clock.sleep(Number.POSITIVE_INFINITY);
    return thread;
  },
  /** Every conversion between encodings goes through this function, and nothing else reads the tables. */
  transcode_restartable0(system, input) {
    system.loadTranscodingTables();
    return input;
  },
  /** libc treats an empty path as the working folder. */
  __wasilibc_find_relpath_alloc: (system, path) => (system.memory.getUint8(path) === 0 ? fail("NOENT") : path),
} satisfies Record<string, HostFunction>;

export const LIBC_SIGNATURES: Record<keyof typeof LIBC_REPLACEMENTS | keyof typeof LIBC_HOOKS, Signature> = {
  flock: "ii:i",
  chmod: "ii:i",
  fchmod: "ii:i",
  chown: "iii:i",
  umask: "i:i",
  dup: "i:i",
  dup2: "ii:i",
  pipe: "i:i",
  fstat: "ii:i",
  __wasilibc_nocwd_fstatat: "iiii:i",
  __wasilibc_nocwd_faccessat: "iiii:i",
  times: "i:I",
  rb_cloexec_open: "iii:i",
  mkdir: "ii:i",
  chdir: "i:i",
  sleep_forever: "ii:",
  transcode_restartable0: "iiiiii:i",
  __wasilibc_find_relpath_alloc: "iiiii:i",
};

/** The patched code calls a function by its index in this list. */
export const HOST_FUNCTIONS: [symbol: string, body: HostFunction][] = Object.entries({
  ...LIBC_REPLACEMENTS,
  ...LIBC_HOOKS,
});

function findFromWorkingFolder(system: System, path: Pointer): Inode {
  return system.disk.find(system.workingFolder, system.readText(path) || fail("NOENT"), true);
}

function writeStat(memory: DataView, address: Pointer, inode: Inode): void {
  const write = (offset: number, value: number | bigint): void =>
    memory.setBigInt64(address + offset, BigInt(value), true);
  new Uint8Array(memory.buffer, address, STAT.bytes).fill(0);
  write(STAT.inode, inode.number);
  write(STAT.links, inode.links);
  write(STAT.mode, (TYPE_BITS[inode.filetype] ?? 0) | inode.permissions);
  write(STAT.size, inode.size);
  write(STAT.blockSize, 4096);
  write(STAT.blocks, Math.ceil(inode.size / 512));
  for (const [index, ns] of [inode.accessedNs, inode.modifiedNs, inode.changedNs].entries()) {
    write(STAT.times + index * TIMESPEC_BYTES, ns / 1_000_000_000n);
    write(STAT.times + index * TIMESPEC_BYTES + 8, ns % 1_000_000_000n);
  }
}
