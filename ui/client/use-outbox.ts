import { useRef, useSyncExternalStore } from "react";
import type { Change } from "@/engine/progress/changes";
import { cardEventsOf } from "@/engine/progress/progress";
import { EMPTY_OUTBOX, type OutboxState, outboxState, subscribeToOutbox } from "./outbox";

export function useOutbox(): OutboxState {
  return useSyncExternalStore(subscribeToOutbox, outboxState, () => EMPTY_OUTBOX);
}

/** Re-renders only for matching changes, so that typing in one exercise does not re-render the whole page. */
export function useChanges(matches: (change: Change) => boolean): readonly Change[] {
  const last = useRef({ matches, revision: EMPTY_OUTBOX.revision, picked: EMPTY_OUTBOX.changes });
  const pick = (): readonly Change[] => {
    const state = outboxState();
    const before = last.current;
    const steps = state.revision - before.revision;
    // Thousands of changes may wait, so they are searched only when one that matches has come or gone.
    const isCurrent = matches === before.matches && (steps === 0 || (steps === 1 && !state.touched.some(matches)));
    const picked = isCurrent ? before.picked : state.changes.filter(matches);
    last.current = {
      matches,
      revision: state.revision,
      picked: isSame(picked, before.picked) ? before.picked : picked,
    };
    return last.current.picked;
  };
  return useSyncExternalStore(subscribeToOutbox, pick, () => EMPTY_OUTBOX.changes);
}

const isSame = (a: readonly Change[], b: readonly Change[]): boolean =>
  a === b || (a.length === b.length && a.every((change, index) => change === b[index]));

const affectsCard = (change: Change): boolean => change.type === "card" || cardEventsOf(change).length > 0;

export const useCardChanges = (): readonly Change[] => useChanges(affectsCard);
