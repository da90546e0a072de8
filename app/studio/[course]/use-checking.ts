import { useEffect, useState } from "react";
import type { CheckProgress } from "@/engine/studio/checker";
import type { InputOf, ResultOf } from "@/operations/types";
import { api } from "@/ui/client/api";

const RETRY_MS = 3000;

type CheckRoute = "POST /api/studio/[course]/review" | "POST /api/studio/[course]/lessons/[lesson]/check";

/** Polls a check on the server until it ends. It restarts whenever `round` changes, and waits while that is null. */
export function useChecking<R extends CheckRoute>(
  route: R,
  input: InputOf<R>,
  round: string | null,
): { result: ResultOf<R> | null; error: string } {
  const [state, setState] = useState<{ result: ResultOf<R> | null; error: string }>({ result: null, error: "" });
  // As text, so that an equal input does not restart the check.
  const inputJson = JSON.stringify(input);
  useEffect(() => {
    if (round === null) return;
    const leaving = new AbortController();
    const ask = async (): Promise<void> => {
      const answer = await api(route, JSON.parse(inputJson), { signal: leaving.signal });
      if (leaving.signal.aborted) return;
      if ("error" in answer) {
        setState(({ result }) => ({ result, error: answer.error }));
        setTimeout(ask, RETRY_MS);
        return;
      }
      setState({ result: answer.result, error: "" });
      const { done, total } = answer.result as CheckProgress;
      if (done < total) void ask();
    };
    void ask();
    return () => leaving.abort();
  }, [route, inputJson, round]);
  return state;
}
