import type { BrowserRuby } from "@/engine/ruby/hosts/browser";
import type { Runner } from "@/engine/ruby/hosts/runner";
import { LESSON_LIMITS } from "@/engine/ruby/limits";
import { pageConfig } from "../client/config";
import { letRubyGoFirst } from "../client/first-download";
import { createListeners } from "../client/listeners";
import { reportMissingFile } from "../client/missing-files";
import { withStorage } from "../client/storage";

/** The one Ruby that every example and exercise in this tab shares. */

type Results = typeof import("./results");

const listeners = createListeners();
let loading: Promise<Runner> | undefined;
let loaded: BrowserRuby | undefined;
let results: Results | undefined;
let percentLoaded = 0;
let current: AbortController | undefined;

/** Each site on an origin has its own marker. */
const markerKey = (): string => `eigenclass:ruby${pageConfig().base.slice(0, -1)}`;
const manifest = (): string => JSON.stringify(pageConfig().ruby);

export const loadedRuby = (): Runner | undefined => loaded?.runner;
export const loadedParser = (): WebAssembly.Module | undefined => loaded?.parser;

/** Only for code that runs once Ruby has loaded. */
export function loadedResults(): Results {
  if (!results) throw new Error("Ruby has not been loaded");
  return results;
}

export const rubyPercentLoaded = (): number => percentLoaded;
export const subscribeToLoading = listeners.subscribe;

function setPercent(percent: number): void {
  if (percent === percentLoaded) return;
  percentLoaded = percent;
  listeners.notify();
}

/** Any program but a console line ends the session, so this runs an empty one. */
export function endConsoleSession(): void {
  void loaded?.runner.run({ role: "example", path: "main.rb", source: "", stdin: "", limits: LESSON_LIMITS });
}

async function start(): Promise<BrowserRuby> {
  const [{ startBrowserRuby }, module] = await Promise.all([
    import("@/engine/ruby/hosts/browser"),
    import("./results"),
  ]);
  results = module;
  return startBrowserRuby(pageConfig(), (fraction) =>
    setPercent(Math.min(Math.floor(fraction * 100), loaded ? 100 : 99)),
  );
}

/** After a failure, the next call tries again. */
export function loadRuby(): Promise<Runner> {
  loading ??= start().then(
    (started) => {
      const { runner } = started;
      loaded = started;
      if (!current) runner.warmUp();
      withStorage((storage) => storage.setItem(markerKey(), manifest()));
      setPercent(100);
      return runner;
    },
    (error: unknown) => {
      loading = undefined;
      setPercent(0);
      reportMissingFile();
      throw error;
    },
  );
  letRubyGoFirst(loading);
  return loading;
}

/** A new run stops the one before it, so that nobody waits behind a forgotten loop. */
export function beginRun(): AbortController {
  current?.abort();
  current = new AbortController();
  return current;
}

// Preload Ruby for someone who has run it before: they will again, and their browser has it cached.
if (typeof document !== "undefined" && withStorage((storage) => storage.getItem(markerKey())) === manifest())
  loadRuby().catch(() => {});
