/** One site's Web Locks. Everything that was requested with a signal is given up when that aborts. */
export class SiteLocks {
  constructor(private readonly site: string) {}

  /** Resolves to true once the lock is held, and to false if the signal aborts first. */
  hold(name: string, signal: AbortSignal, mode: LockMode = "exclusive"): Promise<boolean> {
    return new Promise((resolve) => {
      const keep = async (): Promise<void> => {
        resolve(!signal.aborted);
        if (!signal.aborted) await new Promise((release) => signal.addEventListener("abort", release));
      };
      navigator.locks.request(`${this.site} ${name}`, { mode, signal }, keep).catch(() => resolve(false));
    });
  }

  /** The browser frees a lock however its tab ends, so this also reports a crash. */
  onFreed(name: string, signal: AbortSignal, listener: () => void): void {
    navigator.locks.request(`${this.site} ${name}`, { mode: "shared", signal }, listener).catch(() => {});
  }

  /** For each held lock whose name begins with `start`, the rest of its name. */
  async held(start: string): Promise<string[]> {
    const prefix = `${this.site} ${start} `;
    const { held = [] } = await navigator.locks.query();
    return held.flatMap(({ name = "" }) => (name.startsWith(prefix) ? name.slice(prefix.length) : []));
  }

  /** False over plain HTTP, and where the browser denies a site all storage. */
  async areAvailable(): Promise<boolean> {
    return this.held("").then(
      () => true,
      () => false,
    );
  }
}
