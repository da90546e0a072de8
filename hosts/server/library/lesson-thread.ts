import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { STUDIO_LIMITS } from "@/engine/studio/limits";
import type { LessonParser } from "@/engine/studio/reader";
import { LESSON_WORKER } from "../paths";

const HEAP_MB = 1000;

/** A lesson within the limits can take seconds to parse, so a draft is read in a thread that can be terminated. */
export function lessonThread(timeoutMs = STUDIO_LIMITS.readingSeconds * 1000): LessonParser {
  let worker: Worker | undefined;
  return async (path, bytes) => {
    worker ??= new Worker(LESSON_WORKER, { execArgv: [], resourceLimits: { maxOldGenerationSizeMb: HEAP_MB } });
    const thread = worker;
    const abort = new AbortController();
    const timer = setTimeout(() => abort.abort(), timeoutMs);
    // A syntax tree can be too deep to be cloned back to this thread.
    thread.removeAllListeners("messageerror").once("messageerror", () => abort.abort());
    thread.postMessage({ path, bytes });
    try {
      const [lesson] = await once(thread, "message", { signal: abort.signal });
      return lesson;
    } catch (error) {
      worker = undefined;
      void thread.on("error", () => {}).terminate();
      const { code } = error as NodeJS.ErrnoException;
      if (code === "ABORT_ERR" || code === "ERR_WORKER_OUT_OF_MEMORY" || error instanceof RangeError) return null;
      throw error;
    } finally {
      clearTimeout(timer);
      thread.unref();
    }
  };
}
