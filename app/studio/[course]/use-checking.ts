import { useEffect, useState } from "react";
import type { Checking } from "@/engine/studio/checker";
import { post } from "@/ui/client/fetch-json";

const RETRY_MS = 3000;

/** Follows a check on the server to its end. It starts anew whenever `round` changes, and waits while that is null. */
export function useChecking<Result extends Checking>(
  address: string,
  round: string | null,
): { result: Result | null; error: string } {
  const [state, setState] = useState<{ result: Result | null; error: string }>({ result: null, error: "" });
  useEffect(() => {
    if (round === null) return;
    const leaving = new AbortController();
    const ask = async (): Promise<void> => {
      const answer = await post<Result>(address, {}, leaving.signal);
      if (leaving.signal.aborted) return;
      if ("error" in answer) {
        setState(({ result }) => ({ result, error: answer.error }));
        setTimeout(ask, RETRY_MS);
        return;
      }
      setState({ result: answer.result, error: "" });
      if (answer.result.done < answer.result.total) void ask();
    };
    void ask();
    return () => leaving.abort();
  }, [address, round]);
  return state;
}
