import { Fsrs, initSync } from "fsrs-browser";
import { compile } from "./download";
import type { OptimiserReply, TrainingSet } from "./optimiser";

// fsrs-rs's own build for browsers. Its thread pool needs an isolated page, so that is never started, and it trains on
// this thread alone.

async function train({ ratings, gapDays, lengths }: TrainingSet): Promise<number[]> {
  initSync({ module: await compile(OPTIMISER_FILE) });
  return [...new Fsrs().computeParameters(ratings, gapDays, lengths, null, true)];
}

addEventListener("message", async ({ data }: MessageEvent<TrainingSet>) => {
  const reply: OptimiserReply = await train(data).then(
    (parameters) => ({ parameters }),
    (error: unknown) => ({ cause: String(error) }),
  );
  postMessage(reply);
});
