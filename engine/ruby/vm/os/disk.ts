import { FILE_BYTES, FILE_COUNT, LimitReached } from "../../limits";
import type { Library } from "../library";
import type { Descriptor } from "./descriptors";
import { errnoOf, fail } from "./errors";
import { Folder, type Inode, LibraryFile, LibraryFolder, RegularFile, SymbolicLink } from "./inodes";

export const WORKING_FOLDER = "/app";

/** Linux's limits. */
const MAX_LINKS_FOLLOWED = 40;
const MAX_NAME_LENGTH = 255;
export const MAX_PATH_LENGTH = 4095;

/** A resolved path. `inode` is undefined when its last component does not exist. */
export interface Entry {
  folder: Folder;
  name: string;
  inode: Inode | undefined;
}

const isShared = (inode: Inode): boolean => inode instanceof LibraryFile;

/** One VM's files, all in memory. */
export class Disk {
  readonly root: Folder;
  private usage = { bytes: 0, count: 0 };

  constructor(
    library: Library,
    readonly openDescriptors: () => Descriptor[],
  ) {
    this.root = new LibraryFolder(library, library.tree);
    this.root.links = 1;
    this.folder(WORKING_FOLDER);
    this.folder("/tmp").permissions = 0o1777;
  }

  /** Like `mkdir -p`. */
  folder(path: string): Folder {
    let folder = this.root;
    for (const name of path.split("/").filter(Boolean)) {
      const existing = folder.entries.get(name);
      const next = existing instanceof Folder ? existing : new Folder(0o755);
      if (next !== existing) folder.add(name, next);
      folder = next;
    }
    return folder;
  }

  write(path: string, content: string | Uint8Array): void {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content.slice();
    this.reserve(bytes.length, 1);
    const slash = path.lastIndexOf("/");
    const file = new RegularFile(0o644);
    file.data = bytes;
    this.folder(path.slice(0, slash)).add(path.slice(slash + 1), file);
  }

  /** Null if there is no such file. A relative path starts at the working folder. */
  read(path: string): Uint8Array | null {
    try {
      const { inode } = this.locate(this.root, path.startsWith("/") ? path : `${WORKING_FOLDER}/${path}`, true);
      return inode instanceof RegularFile ? inode.read(0, inode.size) : null;
    } catch (thrown) {
      // Throws again unless the path is at fault.
      errnoOf(thrown);
      return null;
    }
  }

  /** A symbolic link in the last component is followed only if `follows`, or if the path ends in a slash. */
  locate(start: Folder, path: string, follows: boolean): Entry {
    const wantsFolder = path.endsWith("/");
    const names: string[] = [];
    let entry: Entry = { folder: start, name: ".", inode: start };
    let linksFollowed = 0;
    const enter = (folder: Folder, rest: string): void => {
      if (rest.length > MAX_PATH_LENGTH) fail("NAMETOOLONG");
      names.push(...rest.split("/").filter(Boolean).reverse());
      entry = { folder, name: ".", inode: rest.startsWith("/") ? this.root : folder };
    };

    enter(start, path);
    for (let name = names.pop(); name !== undefined; name = names.pop()) {
      const folder = entry.inode instanceof Folder ? entry.inode : fail(entry.inode ? "NOTDIR" : "NOENT");
      if (name.length > MAX_NAME_LENGTH) fail("NAMETOOLONG");
      const inode = name === "." ? folder : name === ".." ? folder.parent : folder.entries.get(name);
      entry = { folder, name, inode };
      if (!(inode instanceof SymbolicLink && (follows || wantsFolder || names.length > 0))) continue;
      if (++linksFollowed > MAX_LINKS_FOLLOWED) fail("LOOP");
      enter(folder, inode.target);
    }
    if (wantsFolder && entry.inode && !(entry.inode instanceof Folder)) fail("NOTDIR");
    return entry;
  }

  find(start: Folder, path: string, follows: boolean): Inode {
    return this.locate(start, path, follows).inode ?? fail("NOENT");
  }

  /** Links `inode` under a name that must not exist yet. */
  create<Created extends Inode>({ folder, name, inode: existing }: Entry, inode: Created): Created {
    if (existing) fail("EXIST");
    this.reserve(inode instanceof SymbolicLink ? inode.size : 0, 1);
    folder.add(name, inode);
    folder.markModified();
    return inode;
  }

  remove({ folder, name }: Entry): void {
    folder.remove(name);
    folder.markModified();
  }

  /** Allocates extra capacity, so that a file written in small chunks is not copied for each one. */
  resize(file: Inode & { data: Uint8Array }, size: number): void {
    if (isShared(file)) fail("PERM");
    const { data } = file;
    file.markModified();
    if (size < data.length) {
      file.data = data.slice(0, size);
      return;
    }
    this.reserve(size - data.length, 0);
    if (size <= data.buffer.byteLength) {
      file.data = new Uint8Array(data.buffer, 0, size);
      return;
    }
    file.data = new Uint8Array(new ArrayBuffer(Math.ceil(size * 1.5)), 0, size);
    file.data.set(data);
  }

  /** Usage only counts up. Near the limit it is measured again, which accounts for deleted files. */
  private reserve(bytes: number, count: number): void {
    const fits = (): boolean => this.usage.bytes + bytes <= FILE_BYTES && this.usage.count + count <= FILE_COUNT;
    if (!fits()) this.usage = this.measure();
    if (!fits()) throw new LimitReached("files");
    this.usage.bytes += bytes;
    this.usage.count += count;
  }

  private measure(): { bytes: number; count: number } {
    const usage = { bytes: 0, count: 0 };
    const found = new Set<Inode>([this.root, ...this.openDescriptors().map(({ inode }) => inode)]);
    for (const inode of found) {
      if (!isShared(inode)) usage.bytes += inode.size;
      if (!(inode instanceof Folder)) continue;
      for (const child of inode.entries.values()) {
        if (!isShared(child) || found.has(child)) usage.count++;
        found.add(child);
      }
    }
    return usage;
  }
}
