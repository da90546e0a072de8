import { type ReactNode, useEffect, useState } from "react";
import type { Undo } from "@/engine/decks/actions";
import type { DeckResult } from "@/operations/cards/operations";
import type { InputOf } from "@/operations/types";
import { useRouter } from "@/ui/client/navigation";
import { pageUserKey, withStorage } from "@/ui/client/storage";
import { type RequestControl, useRequest } from "@/ui/client/use-request";
import { StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Icon } from "@/ui/kit/icons";
import styles from "./decks.module.css";

/** Stored in sessionStorage. `said` is the message. */
interface LastAction {
  said: string;
  undo: Undo | null;
  atMs: number;
}

const UNDO_EXPIRY_MS = 3_600_000;
const storageKey = (): string => pageUserKey("last-card-action");

type UndoableRoute = "POST /api/decks" | "POST /api/cards";

export interface Undoable {
  request: RequestControl;
  /** Refreshes the page. Resolves to null if the request was refused. */
  act<R extends UndoableRoute>(
    route: R,
    input: InputOf<R>,
    describe: (result: DeckResult) => string,
  ): Promise<DeckResult | null>;
  /** The last action's message with its Undo button, or its error. */
  toast: ReactNode;
}

export function useUndoable(): Undoable {
  const router = useRouter();
  const request = useRequest();
  const [isUndoing, setUndoing] = useState(false);
  const [last, setLast] = useState<LastAction | null>(null);
  // Undo survives a reload or a navigation in this tab.
  useEffect(() => {
    const stored = withStorage((): LastAction | null => JSON.parse(sessionStorage.getItem(storageKey()) ?? "null"));
    if (stored && Date.now() - stored.atMs < UNDO_EXPIRY_MS) setLast(stored);
  }, []);
  const saveLast = (action: LastAction | null): void => {
    setLast(action);
    withStorage(() => {
      sessionStorage.removeItem(storageKey());
      if (action?.undo) sessionStorage.setItem(storageKey(), JSON.stringify(action));
    });
  };
  const act: Undoable["act"] = async (route, input, describe) => {
    setUndoing(false);
    const result = (await request.send(route, input)) as DeckResult | null;
    if (!result) return null;
    saveLast({ said: describe(result), undo: result.undo, atMs: Date.now() });
    router.refresh();
    return result;
  };
  const undo = async (): Promise<void> => {
    setUndoing(true);
    if (!last?.undo || !(await request.send("POST /api/cards/undo", { body: last.undo }))) return;
    saveLast({ said: "Undone.", undo: null, atMs: Date.now() });
    router.refresh();
    document.getElementById("content")?.focus({ preventScroll: true });
  };
  const dismiss = (): void => {
    saveLast(null);
    request.setError("");
  };
  const toast = (
    <div className={styles.floating}>
      <StatusMessage error={isUndoing ? "" : request.error}>
        {last?.said && (
          <>
            {/* A failed Undo keeps its button, so that it can be retried. */}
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
  return { request, act, toast };
}
