import { RequestError } from "@/engine/request-error";
import type { Sample } from "@/engine/review/fitting";

/** Each sample's answers, end to end. */
export interface TrainingSet {
  ratings: Uint32Array;
  gapDays: Uint32Array;
  lengths: Uint32Array;
}

export type OptimiserReply = { parameters: number[] } | { cause: string };

const FAILED =
  "The optimiser could not run in this browser, and nothing was changed. Check your connection and reload the page, or fit on a server with a backup of your data.";

/** Trains in a Worker of its own, so that the database stays free, and a cancelled fit can be stopped. */
export async function optimise(samples: Sample[], signal: AbortSignal): Promise<number[]> {
  signal.throwIfAborted();
  const answers = samples.flatMap(({ history, end }) => history.slice(0, end + 1));
  const set: TrainingSet = {
    ratings: Uint32Array.from(answers, ({ grade }) => grade),
    gapDays: Uint32Array.from(answers, ({ gapDays }) => gapDays),
    lengths: Uint32Array.from(samples, ({ end }) => end + 1),
  };
  const worker = new Worker(new URL(OPTIMISER_WORKER_FILE, import.meta.url), { type: "module" });
  const reply = await new Promise<OptimiserReply>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = () => resolve({ cause: "The optimiser's Worker could not be loaded" });
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.postMessage(set);
  }).finally(() => worker.terminate());
  if ("parameters" in reply) return reply.parameters;
  console.error(reply.cause);
  throw new RequestError(FAILED);
}
