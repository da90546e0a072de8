import { useRef, useSyncExternalStore } from "react";
import type { Change } from "@/engine/progress/changes";
import { cardEventsOf } from "@/engine/progress/progress";
import { EMPTY_OUTBOX, type OutboxState, outboxState, subscribeToOutbox } from "./outbox";

export function useOutbox(): OutboxState {
  return useSyncExternalStore(subscribeToOutbox, outboxState, () => EMPTY_OUTBOX);
}

/** Redraws only for the changes that matter, so that a key pressed in one exercise leaves the rest of the page alone. */
export function useChanges(matters: (change: Change) => boolean): readonly Change[] {
  const last = useRef(EMPTY_OUTBOX.changes);
  const pick = (): readonly Change[] => {
    const picked = outboxState().changes.filter(matters);
    if (picked.length !== last.current.length || picked.some((change, at) => change !== last.current[at]))
      last.current = picked;
    return last.current;
  };
  return useSyncExternalStore(subscribeToOutbox, pick, () => EMPTY_OUTBOX.changes);
}

export const useCardChanges = (): readonly Change[] => useChanges((change) => cardEventsOf(change).length > 0);
