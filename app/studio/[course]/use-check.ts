import { useEffect, useState } from "react";
import type { CheckProgress } from "@/engine/studio/checker";
import type { InputOf, ResultOf } from "@/operations/types";
import { api } from "@/ui/client/api";

const RETRY_MS = 3000;

type CheckRoute = "POST /api/studio/[course]/review" | "POST /api/studio/[course]/lessons/[lesson]/check";

/** Polls a check on the server until it ends. It restarts whenever `restartKey` changes, and waits while that is null. */
export function useCheck<R extends CheckRoute>(
  route: R,
  input: InputOf<R>,
  restartKey: string | null,
): { result: ResultOf<R> | null; error: string } {
  const [state, setState] = useState<{ result: ResultOf<R> | null; error: string }>({ result: null, error: "" });
  // Compared as JSON, so that an equal input does not restart the check.
  const inputJson = JSON.stringify(input);
  useEffect(() => {
    if (restartKey === null) return;
    const controller = new AbortController();
    const poll = async (): Promise<void> => {
      const reply = await api(route, JSON.parse(inputJson), { signal: controller.signal });
      if (controller.signal.aborted) return;
      if ("error" in reply) {
        setState(({ result }) => ({ result, error: reply.error }));
        setTimeout(poll, RETRY_MS);
        return;
      }
      setState({ result: reply.result, error: "" });
      const { done, total } = reply.result as CheckProgress;
      if (done < total) void poll();
    };
    void poll();
    return () => controller.abort();
  }, [route, inputJson, restartKey]);
  return state;
}
