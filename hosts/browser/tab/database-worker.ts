import type { FromWorker, Reply, ToWorker, WorkerSetup } from "../protocol";

/** The page's handle on its Worker. */
export class DatabaseWorker {
  /** Rejects if the Worker's files cannot be downloaded. */
  readonly loaded: Promise<unknown>;
  onReply: (reply: Reply) => void = () => {};
  private readonly worker = new Worker(new URL(WORKER_FILE, import.meta.url), { type: "module" });
  private readonly steps: { resolve(isTemporary: boolean): void; reject(error: Error): void }[] = [];

  constructor(setup: WorkerSetup) {
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data.kind === "reply") this.onReply(data.reply);
      else if (data.kind === "done") this.steps.shift()?.resolve(data.isTemporary);
      else this.steps.shift()?.reject(new TypeError(data.cause));
    };
    this.worker.onerror = () => this.steps.shift()?.reject(new TypeError("The site's Worker could not be loaded"));
    this.loaded = this.step({ kind: "load", setup });
    void this.loaded.then(
      () => (this.worker.onerror = null),
      () => this.terminate(),
    );
  }

  /** Resolves to true if the database is in memory. */
  async open(): Promise<boolean> {
    await this.loaded;
    return this.step({ kind: "open" });
  }

  /** Waits for the calls in progress. The Worker stays loaded, since its files may be gone when it is next needed. */
  close(): Promise<unknown> {
    return this.step({ kind: "close" });
  }

  post(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  terminate(): void {
    this.worker.terminate();
  }

  private step(message: ToWorker): Promise<boolean> {
    this.post(message);
    return new Promise((resolve, reject) => this.steps.push({ resolve, reject }));
  }
}
