import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import type { Undo } from "@/engine/decks/actions";
import type { DeckResult } from "@/operations/cards/operations";
import type { InputOf } from "@/operations/types";
import { pageUserKey, withStorage } from "@/ui/client/storage";
import { type RequestControl, useRequest } from "@/ui/client/use-request";
import { StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Icon } from "@/ui/kit/icons";
import styles from "./decks.module.css";

interface LastAction {
  said: string;
  undo: Undo | null;
  atMs: number;
}

const KEPT_MS = 3_600_000;
const storageKey = (): string => pageUserKey("last-card-action");

type UndoableRoute = "POST /api/decks" | "POST /api/cards";

export interface Undoable {
  request: RequestControl;
  /** Refreshes the page. Resolves to null if the request was refused. */
  act<R extends UndoableRoute>(
    route: R,
    input: InputOf<R>,
    describe: (done: DeckResult) => string,
  ): Promise<DeckResult | null>;
  /** What was done last, with its Undo button, or why it was not. */
  outcome: ReactNode;
}

export function useUndoable(): Undoable {
  const [router, request] = [useRouter(), useRequest()];
  const [isUndoing, setUndoing] = useState(false);
  const [last, showLast] = useState<LastAction | null>(null);
  // The tab keeps its Undo through a reload, another search and another page.
  useEffect(() => {
    const kept = withStorage((): LastAction | null => JSON.parse(sessionStorage.getItem(storageKey()) ?? "null"));
    if (kept && Date.now() - kept.atMs < KEPT_MS) showLast(kept);
  }, []);
  const setLast = (action: LastAction | null): void => {
    showLast(action);
    withStorage(() => {
      sessionStorage.removeItem(storageKey());
      if (action?.undo) sessionStorage.setItem(storageKey(), JSON.stringify(action));
    });
  };
  const act: Undoable["act"] = async (route, input, describe) => {
    setUndoing(false);
    const done = (await request.send(route, input)) as DeckResult | null;
    if (!done) return null;
    setLast({ said: describe(done), undo: done.undo, atMs: Date.now() });
    router.refresh();
    return done;
  };
  const undo = async (): Promise<void> => {
    setUndoing(true);
    if (!last?.undo || !(await request.send("POST /api/cards/undo", { body: last.undo }))) return;
    setLast({ said: "Undone.", undo: null, atMs: Date.now() });
    router.refresh();
    document.getElementById("content")?.focus({ preventScroll: true });
  };
  const dismiss = (): void => {
    setLast(null);
    request.setError("");
  };
  const outcome = (
    <div className={styles.floating}>
      <StatusMessage error={isUndoing ? "" : request.error}>
        {last?.said && (
          <>
            {/* An Undo that failed can be tried again. */}
            {request.error ? <span role="alert">{request.error}</span> : <span>{last.said}</span>}{" "}
            {last.undo && (
              <Button variant="quiet" onClick={undo}>
                Undo
              </Button>
            )}
            <Button variant="quiet" aria-label="Dismiss" onClick={dismiss}>
              <Icon name="cross" />
            </Button>
          </>
        )}
      </StatusMessage>
    </div>
  );
  return { request, act, outcome };
}
