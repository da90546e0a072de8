import type { StorageStatus } from "@/engine/storage-status";
import { SITE_LIMITS } from "../limits";
import { chunksOf } from "./files";

/** Safari has had `createWritable` only since version 26. TypeScript declares this one for Workers alone. */
interface WorkerFileHandle {
  createSyncAccessHandle(): Promise<{ write(bytes: Uint8Array): number; flush(): void; close(): void }>;
}

type Listing = NonNullable<StorageStatus["copies"]>;

/** The backups that are made before an upgrade or a restore. */
export class Copies {
  private readonly inMemory = new Map<string, File>();

  /** Without a directory in OPFS, they last as long as the Worker. */
  constructor(private readonly directory: string | null) {}

  async add(name: string, blob: Blob): Promise<void> {
    const folder = await this.folder(true);
    if (!folder) return void this.inMemory.set(name, new File([blob], name));
    try {
      const handle = await folder.getFileHandle(name, { create: true });
      const file = await (handle as unknown as WorkerFileHandle).createSyncAccessHandle();
      try {
        for await (const chunk of chunksOf(blob.stream()))
          if (file.write(chunk) !== chunk.length) throw new DOMException("A write fell short", "QuotaExceededError");
        file.flush();
      } finally {
        file.close();
      }
    } catch (error) {
      await this.remove(name);
      throw error;
    }
  }

  async remove(name: string): Promise<void> {
    this.inMemory.delete(name);
    await (await this.folder())?.removeEntry(name).catch(() => {});
  }

  /** Call it once the upgrade or restore has succeeded, so that a failed one costs no older copy. */
  async prune(): Promise<void> {
    for (const { name } of (await this.files()).slice(SITE_LIMITS.copies)) await this.remove(name);
  }

  async list(): Promise<Listing> {
    return (await this.files()).map(({ name, size, lastModified }) => ({ name, bytes: size, madeMs: lastModified }));
  }

  async find(name: string): Promise<Blob | undefined> {
    return (await this.files()).find((file) => file.name === name);
  }

  /** Newest first. */
  private async files(): Promise<File[]> {
    const files = [...this.inMemory.values()];
    for await (const handle of (await this.folder())?.values() ?? [])
      files.push(await (handle as FileSystemFileHandle).getFile());
    return files.sort((a, b) => b.lastModified - a.lastModified);
  }

  private async folder(create = false): Promise<FileSystemDirectoryHandle | null> {
    if (!this.directory) return null;
    const site = await (await navigator.storage.getDirectory()).getDirectoryHandle(this.directory);
    const folder = site.getDirectoryHandle("copies", { create });
    return create ? folder : folder.catch(() => null);
  }
}
