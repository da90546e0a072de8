import { useEffect, useEffectEvent, useState } from "react";
import type { ApiRoute, InputOf, ParamsOf, ResultOf } from "@/operations/types";
import { api, apiUrl } from "./api";
import { outboxState, sendUnsent, subscribeToOutbox } from "./outbox";
import { pageUserHeaders } from "./storage";

export interface Loaded<Data> {
  /** Null until the first result. After that it is the latest one, also while another is loading or has failed. */
  data: Data | null;
  /** `status` is undefined when offline. */
  failure: { error: string; status?: number } | null;
}

interface Options {
  /**
   * The page lists or counts what other pages change. It shows its last result at once, so that Back keeps its place,
   * and loads again whenever the learner returns to it.
   */
  isOverview?: boolean;
  isEnabled?: boolean;
}

const RETRY_MS = 3000;

const loaders = new Set<() => void>();
/** By route. */
const lastOverviews = new Map<string, { url: string; data: unknown }>();

/** Loads all of the page's data again. False if it has none. */
export function reloadData(): boolean {
  for (const load of loaders) load();
  return loaders.size > 0;
}

/** Calls `listener` when the learner comes back to this tab, or when work that was held up has been saved. */
function onReturn(listener: () => void): () => void {
  const onVisible = (): void => void (document.hidden || listener());
  let wasHeld = false;
  const unsubscribe = subscribeToOutbox(() => {
    const { unsent, error } = outboxState();
    if (wasHeld && unsent === 0) listener();
    wasHeld = unsent > 0 && (wasHeld || error !== null);
  });
  document.addEventListener("visibilitychange", onVisible);
  return () => {
    unsubscribe();
    document.removeEventListener("visibilitychange", onVisible);
  };
}

/** Loads the learner's data for a shared page, and retries until the host answers. */
export function useData<R extends ApiRoute>(
  route: R,
  given: ParamsOf<R> & { query?: Record<string, string> },
  { isOverview = false, isEnabled = true }: Options = {},
): Loaded<ResultOf<R>> {
  // The query is the page's own, as it was typed. The operation's schema parses it.
  const input = given as InputOf<R>;
  const url = apiUrl(route, input);
  const [loaded, setLoaded] = useState<Loaded<ResultOf<R>>>(() => {
    const last = lastOverviews.get(route);
    return { data: last?.url === url ? (last.data as ResultOf<R>) : null, failure: null };
  });
  const request = useEffectEvent(() => api(route, input, { headers: pageUserHeaders() }));

  useEffect(() => {
    if (!isEnabled) return;
    let latest = 0;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const load = async (): Promise<void> => {
      const turn = ++latest;
      clearTimeout(timer);
      // What was just done should be counted.
      await sendUnsent();
      const reply = turn === latest && (await request());
      if (!reply || turn !== latest) return;
      if ("result" in reply) {
        if (isOverview) lastOverviews.set(route, { url, data: reply.result });
        return setLoaded({ data: reply.result, failure: null });
      }
      setLoaded(({ data }) => ({ data, failure: reply }));
      if (reply.status !== 400 && reply.status !== 404) timer = setTimeout(load, RETRY_MS);
    };
    // Subscribing also reads the outbox from storage.
    const unsubscribe = isOverview ? onReturn(load) : subscribeToOutbox(() => {});
    loaders.add(load);
    void load();
    return () => {
      latest++;
      clearTimeout(timer);
      unsubscribe();
      loaders.delete(load);
    };
  }, [route, url, isOverview, isEnabled]);
  return loaded;
}
