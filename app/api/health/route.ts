import { setTimeout as sleep } from "node:timers/promises";
import { explainFailure } from "@/prisma/store/failures";
import { openVisit } from "../../backend";

const PATIENCE_MS = 5000;

export async function GET(): Promise<Response> {
  const { store } = await openVisit();
  const silence = sleep(PATIENCE_MS, null, { ref: false }).then(() => Promise.reject(new Error("ETIMEDOUT")));
  return Promise.race([store.ping(), silence]).then(
    (fault) => Response.json({ ok: true, warning: fault ?? undefined }),
    (error) =>
      Response.json(
        { ok: false, error: explainFailure(error)?.message ?? "The database does not answer." },
        { status: 503 },
      ),
  );
}
