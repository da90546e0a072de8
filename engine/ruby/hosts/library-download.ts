import { download } from "./download";
import { LibraryUnavailable, type RubyLocation } from "./protocol";

/** The library's one download, which all of a page's workers share. */
export class LibraryDownload {
  blob: Blob | undefined;
  private pending: Promise<void> | undefined;
  private bytes = 0;
  private readonly waiting = new Set<AbortSignal>();

  constructor(
    private readonly location: RubyLocation,
    private readonly onProgress: (fraction: number) => void,
  ) {}

  /** After a failure, the next call tries again. */
  start(): Promise<void> {
    this.pending ??= download(this.location, this.location.ruby.library, (bytes) => {
      this.bytes += bytes;
      if (this.waiting.size > 0) this.report();
    }).then(
      (blob) => {
        this.blob = blob;
      },
      (cause: unknown) => {
        this.pending = undefined;
        this.bytes = 0;
        throw new LibraryUnavailable("Ruby's standard library could not be downloaded", { cause });
      },
    );
    return this.pending;
  }

  /** Reports the download's progress until `signal` says that the run has stopped waiting. */
  waitFor(signal: AbortSignal): Promise<void> {
    this.waiting.add(signal);
    signal.addEventListener("abort", () => {
      this.waiting.delete(signal);
      this.report();
    });
    this.report();
    return this.start();
  }

  private report(): void {
    this.onProgress(this.waiting.size > 0 ? this.bytes / this.location.ruby.library.bytes : 1);
  }
}
