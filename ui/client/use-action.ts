import { useRouter } from "next/navigation";
import { useState, useTransition } from "react";
import { useRequest } from "./use-request";

/** What a route can ask of the page that called it. */
export interface ActionResult {
  /** A page to load afresh, with nothing kept from this one. */
  next?: string;
  /** Something to tell. */
  said?: string;
  /** A one-time link to hand on. */
  link?: string;
}

export interface ActionControl {
  isBusy: boolean;
  error: string;
  clearError(): void;
  /** `then` takes effect together with the fresh page, so that nothing shows the state in between. */
  act(body: object, then?: (sequel: ActionResult) => void): Promise<void>;
}

/** A change that is made on the server, after which the page shows the new state. */
export function useAction(address: string): ActionControl {
  const { isBusy, error, setError, send } = useRequest();
  const [isRefreshing, startRefresh] = useTransition();
  const [isLeaving, setLeaving] = useState(false);
  const router = useRouter();
  return {
    isBusy: isBusy || isRefreshing || isLeaving,
    error,
    clearError: () => setError(""),
    async act(body, then) {
      const sequel = isRefreshing || isLeaving ? null : await send<ActionResult>(address, body);
      if (!sequel) return;
      if (sequel.next) {
        // This page takes clicks until the next has loaded, and again if Back brings it out of the browser's cache.
        setLeaving(true);
        addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
        return location.assign(sequel.next);
      }
      startRefresh(() => {
        router.refresh();
        then?.(sequel);
      });
    },
  };
}
