import type { RubyLocation, ToBrowserWorker } from "./protocol";

export interface EarlyStart {
  worker: Worker;
  scriptUrl: string;
  /** Resolves if the worker breaks, which may be before anything else listens to it. */
  failure: Promise<null>;
}

declare global {
  /** `startBrowserRuby` takes it over. */
  var earlyRuby: Promise<EarlyStart | undefined> | undefined;
}

/**
 * On a return visit to a lesson or the playground, starts Ruby from the cache while the page's scripts are still
 * loading. It is inlined as source text, so it cannot refer to anything outside itself.
 */
export function startRubyEarly(workerPath: string): void {
  const config: RubyLocation = JSON.parse(document.documentElement.dataset.config ?? "");
  if (!/^(courses\/[^/]+\/.|playground)/.test(location.pathname.slice(config.base.length))) return;
  const start = async (): Promise<EarlyStart | undefined> => {
    const script = await (await caches.match(config.base + workerPath, { ignoreVary: true }))?.blob();
    if (script?.size !== config.ruby.worker.bytes) return undefined;
    const scriptUrl = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    const worker = new Worker(scriptUrl, { name: "ruby" });
    // A blob URL is no base for a path.
    const absolute = { ...config, base: location.origin + config.base };
    worker.postMessage({ type: "load-cached", location: absolute } satisfies ToBrowserWorker);
    const failure = new Promise<null>((resolve) => worker.addEventListener("error", () => resolve(null)));
    return { worker, scriptUrl, failure };
  };
  globalThis.earlyRuby = start().catch(() => undefined);
}
