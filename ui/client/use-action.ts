import { useState, useTransition } from "react";
import type { ActionResult } from "@/operations/operation";
import type { ActionRoute, InputOf } from "@/operations/types";
import type { Input } from "./api";
import { useRouter } from "./navigation";
import { useRequest } from "./use-request";

/** Runs an operation, and then refreshes the page or loads the one that the result names. */
export function useAction(route: ActionRoute, params: Input["params"]) {
  const { isBusy, error, setError, send } = useRequest();
  const [isRefreshing, startRefresh] = useTransition();
  const [isLeaving, setLeaving] = useState(false);
  const router = useRouter();
  return {
    isBusy: isBusy || isRefreshing || isLeaving,
    error,
    clearError: () => setError(""),
    /** `onSuccess` is applied together with the refresh, so that no intermediate state is shown. */
    async run(body: object, onSuccess: (result: ActionResult) => void): Promise<void> {
      if (isRefreshing || isLeaving) return;
      const result = (await send(route, { params, body } as InputOf<ActionRoute>)) as ActionResult | null;
      if (!result) return;
      if (result.next) {
        // This page accepts clicks until the next has loaded, and again if it is restored from the back/forward cache.
        setLeaving(true);
        addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
        return location.assign(result.next);
      }
      startRefresh(() => {
        router.refresh();
        onSuccess(result);
      });
    },
  };
}
