import { useSyncExternalStore } from "react";

const never = (): (() => void) => () => {};

/** False until the page's script has taken over from the server's HTML. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
