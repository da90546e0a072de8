import { useRouter } from "next/navigation";
import { useState, useTransition } from "react";
import type { ActionResult } from "@/operations/operation";
import type { ApiRoute, InputOf } from "@/operations/types";
import type { Input } from "./api";
import { useRequest } from "./use-request";

export interface ActionControl {
  isBusy: boolean;
  error: string;
  clearError(): void;
  /** `then` takes effect together with the fresh page, so that nothing shows the state in between. */
  run(body: object, then?: (result: ActionResult) => void): Promise<void>;
}

/** A change that is made on the server, after which the page shows the new state. */
export function useAction(route: ApiRoute, params: Input["params"]): ActionControl {
  const { isBusy, error, setError, send } = useRequest();
  const [isRefreshing, startRefresh] = useTransition();
  const [isLeaving, setLeaving] = useState(false);
  const router = useRouter();
  return {
    isBusy: isBusy || isRefreshing || isLeaving,
    error,
    clearError: () => setError(""),
    async run(body, then) {
      const result =
        isRefreshing || isLeaving
          ? null
          : ((await send(route, { params, body } as InputOf<ApiRoute>)) as ActionResult | null);
      if (!result) return;
      if (result.next) {
        // This page takes clicks until the next has loaded, and again if Back brings it out of the browser's cache.
        setLeaving(true);
        addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
        return location.assign(result.next);
      }
      startRefresh(() => {
        router.refresh();
        then?.(result);
      });
    },
  };
}
