import { useRef, useSyncExternalStore } from "react";
import type { Change } from "@/engine/progress/changes";
import { cardEventsOf } from "@/engine/progress/progress";
import { EMPTY_OUTBOX, type OutboxState, outboxState, subscribeToOutbox } from "./outbox";

export function useOutbox(): OutboxState {
  return useSyncExternalStore(subscribeToOutbox, outboxState, () => EMPTY_OUTBOX);
}

/** Re-renders only for matching changes, so that typing in one exercise does not re-render the whole page. */
export function useChanges(matches: (change: Change) => boolean): readonly Change[] {
  const last = useRef(EMPTY_OUTBOX.changes);
  const pick = (): readonly Change[] => {
    const picked = outboxState().changes.filter(matches);
    if (picked.length !== last.current.length || picked.some((change, index) => change !== last.current[index]))
      last.current = picked;
    return last.current;
  };
  return useSyncExternalStore(subscribeToOutbox, pick, () => EMPTY_OUTBOX.changes);
}

export const useCardChanges = (): readonly Change[] => useChanges((change) => cardEventsOf(change).length > 0);
