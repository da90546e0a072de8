import { wasi } from "@bjorn3/browser_wasi_shim";
import type { Pointer } from "../c-api";
import { type Descriptor, Device, OpenFolder, WRITE_RIGHT } from "./descriptors";
import { type Entry, MAX_PATH_LENGTH } from "./disk";
import { fail } from "./errors";
import { Folder, type Inode, LibraryFile, RegularFile, SymbolicLink } from "./inodes";
import { OpenFile } from "./open-file";
import type { System } from "./system";

const FOLLOW_LINKS = 1;

/** The WASI calls that take a path. They replace the shim's, whose files have no links, times or permissions. */
export function pathCalls(system: System): System["wasi"]["wasiImport"] {
  const { disk } = system;
  const locate = (fd: number, path: Pointer, length: number, lookup = 0): Entry =>
    disk.locate(system.folderAt(fd), system.readText(path, length), (lookup & FOLLOW_LINKS) !== 0);
  const find = (...where: Parameters<typeof locate>): Inode => locate(...where).inode ?? fail("NOENT");

  const open = (inode: Inode, openFlags: number, rights: bigint, flags: number): Descriptor => {
    const writes = (rights & WRITE_RIGHT) !== 0n;
    if (inode instanceof Folder) return writes ? fail("ISDIR") : new OpenFolder(inode);
    if (openFlags & wasi.OFLAGS_DIRECTORY) fail("NOTDIR");
    if (inode instanceof Device) return inode.open();
    if (!(inode instanceof RegularFile)) fail("LOOP");
    if (writes && inode instanceof LibraryFile) fail("PERM");
    if (openFlags & wasi.OFLAGS_TRUNC) disk.resize(inode, 0);
    return new OpenFile(disk, inode, rights, flags);
  };

  return {
    path_open(fd, lookup, path, length, openFlags, rights, _inheritedRights, flags, result) {
      const mode = system.takeCreationMode();
      const entry = locate(fd, path, length, lookup);
      const creates = openFlags & wasi.OFLAGS_CREAT && (!entry.inode || openFlags & wasi.OFLAGS_EXCL);
      if (creates && system.readText(path, length).endsWith("/")) fail("ISDIR");
      const inode = creates ? disk.create(entry, new RegularFile(mode)) : entry.inode;
      const opened = system.addDescriptor(open(inode ?? fail("NOENT"), openFlags, rights, flags));
      system.memory.setUint32(result, opened, true);
    },
    path_create_directory(fd, path, length) {
      const folder = new Folder(system.takeCreationMode());
      disk.create(locate(fd, path, length), folder);
    },
    path_symlink(target, targetLength, fd, path, length) {
      if (targetLength === 0) fail("NOENT");
      if (targetLength > MAX_PATH_LENGTH) fail("NAMETOOLONG");
      disk.create(locate(fd, path, length), new SymbolicLink(system.readText(target, targetLength)));
    },
    path_readlink(fd, path, length, buffer, capacity, result) {
      const link = find(fd, path, length);
      if (!(link instanceof SymbolicLink)) fail("INVAL");
      const target = new TextEncoder().encode(link.target).subarray(0, capacity);
      new Uint8Array(system.memory.buffer).set(target, buffer);
      system.memory.setUint32(result, target.length, true);
    },
    path_link(fd, lookup, path, length, newFd, newPath, newLength) {
      const inode = find(fd, path, length, lookup);
      if (inode instanceof Folder) fail("PERM");
      disk.create(locate(newFd, newPath, newLength), inode);
    },
    path_rename(fd, path, length, newFd, newPath, newLength) {
      const from = locate(fd, path, length);
      const to = locate(newFd, newPath, newLength);
      const moved = from.inode ?? fail("NOENT");
      if (moved === to.inode) return;
      if (isDots(from) || isDots(to)) fail("BUSY");
      if (moved instanceof Folder && to.folder.isWithin(moved)) fail("INVAL");
      if (to.inode) checkRemovable(to.inode, moved instanceof Folder);
      disk.remove(from);
      to.folder.add(to.name, moved);
      to.folder.markModified();
    },
    path_unlink_file(fd, path, length) {
      const entry = locate(fd, path, length);
      checkRemovable(entry.inode ?? fail("NOENT"), false);
      disk.remove(entry);
    },
    path_remove_directory(fd, path, length) {
      const entry = locate(fd, path, length);
      checkRemovable(entry.inode ?? fail("NOENT"), true);
      if (isDots(entry)) fail("INVAL");
      disk.remove(entry);
    },
    path_filestat_get(fd, lookup, path, length, result) {
      find(fd, path, length, lookup).filestat().write_bytes(system.memory, result);
    },
    path_filestat_set_times(fd, lookup, path, length, accessedNs, modifiedNs, flags) {
      find(fd, path, length, lookup).setTimes(accessedNs, modifiedNs, flags);
    },
  };
}

function isDots({ name }: Entry): boolean {
  return name === "." || name === "..";
}

function checkRemovable(inode: Inode, asFolder: boolean): void {
  if (inode instanceof Folder !== asFolder) fail(asFolder ? "NOTDIR" : "ISDIR");
  if (inode instanceof Folder && inode.entries.size > 0) fail("NOTEMPTY");
}
