import type { Inventory, OfflineFile } from "./inventory";

/** The version that is served, and those that open tabs may still need. */
export interface Versions {
  current: Inventory;
  earlier: (Inventory & { replacedMs: number })[];
}

const RECORDS = "offline-record/";

/**
 * The offline copy, in one cache for each base path. A file is stored under its URL and stamp, so versions share what
 * has not changed, and writing one record switches from one to the next.
 */
export class FileStore {
  /** Also names the copy's locks and its channel. */
  readonly name: string;
  private readonly openLock: string;
  private readonly root: string;

  constructor(origin: string, base: string) {
    this.name = `eigenclass-offline:${base}`;
    this.openLock = `${this.name} open`;
    this.root = origin + base;
  }

  urlOf({ url }: Pick<OfflineFile, "url">): string {
    return new URL(this.root + url).href;
  }

  create(): Promise<unknown> {
    return caches.open(this.name);
  }

  exists(): Promise<boolean> {
    return caches.has(this.name);
  }

  async delete(): Promise<void> {
    await navigator.locks.request(this.openLock, () => caches.delete(this.name));
  }

  match(file: OfflineFile): Promise<Response | undefined> {
    return caches.match(this.keyOf(file), { cacheName: this.name });
  }

  /** Throws once the copy has been deleted, so that a late write does not bring it back. */
  async put(file: OfflineFile, response: Response): Promise<void> {
    const cache = await this.open();
    if (!cache) throw new Error("The offline copy was deleted.");
    await cache.put(this.keyOf(file), response);
  }

  async read<Value>(record: string): Promise<Value | null> {
    return (await (await this.match(recordFile(record)))?.json()) ?? null;
  }

  write(record: string, value: unknown): Promise<void> {
    return this.put(recordFile(record), Response.json(value));
  }

  async forget(record: string): Promise<void> {
    await (await this.open())?.delete(this.keyOf(recordFile(record)));
  }

  versions(): Promise<Versions | null> {
    return this.read("versions");
  }

  async missing(files: OfflineFile[]): Promise<OfflineFile[]> {
    const stored = new Set(await storedKeys(await this.open()));
    return files.filter((file) => !stored.has(this.keyOf(file)));
  }

  /** Call it only when every file is stored. */
  async switchTo(current: Inventory, nowMs: number): Promise<void> {
    const before = await this.versions();
    if (JSON.stringify(before?.current) === JSON.stringify(current)) return;
    const earlier = before ? [...before.earlier, { ...before.current, replacedMs: nowMs }] : [];
    await this.write("versions", { current, earlier } satisfies Versions);
  }

  /** Deletes the files that neither `wanted`, the current version, nor a tab that was loaded at one of these times needs. */
  async prune(wanted: Inventory, tabsLoadedMs: number[]): Promise<void> {
    const versions = await this.versions();
    const inUse = tabsLoadedMs.map((loadedMs) => versions?.earlier.find(({ replacedMs }) => replacedMs > loadedMs));
    const earlier = versions?.earlier.filter((version) => inUse.includes(version)) ?? [];
    const files = [wanted, ...earlier, ...(versions ? [versions.current] : [])].flatMap((version) => version.files);
    const needed = new Set(files.map((file) => this.keyOf(file)));
    const cache = await this.open();
    for (const key of await storedKeys(cache))
      if (!needed.has(key) && !key.startsWith(this.root + RECORDS)) await cache?.delete(key);
    if (versions && earlier.length < versions.earlier.length) await this.write("versions", { ...versions, earlier });
  }

  /** `caches.open` creates what is not there, so the lock keeps a deletion from coming between the two calls. */
  private async open(): Promise<Cache | null> {
    return navigator.locks.request(this.openLock, { mode: "shared" }, async () =>
      (await this.exists()) ? caches.open(this.name) : null,
    );
  }

  /** Ruby's loader looks for its files by their plain URLs. */
  private keyOf({ url, stamp }: OfflineFile): string {
    return this.urlOf({ url: stamp ? `${url}${url.includes("?") ? "&" : "?"}stamp=${stamp}` : url });
  }
}

const storedKeys = async (cache: Cache | null): Promise<string[]> => (await cache?.keys())?.map(({ url }) => url) ?? [];

const recordFile = (name: string): OfflineFile => ({ url: RECORDS + name, stamp: "", bytes: 0 });
