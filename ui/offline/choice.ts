import { pageConfig } from "../client/config";
import { pageUserId, withStorage } from "../client/storage";

// Whether Keep offline is on. Every page reads this, and only then loads the rest of this folder.

export const choiceKey = (): string => `eigenclass-offline:${pageConfig().base}`;

/** The id of the user who turned it on. A browser has at most one copy. */
export const copyOwner = (): string | null => withStorage((storage) => storage.getItem(choiceKey())) ?? null;

export const isKeptOffline = (): boolean => copyOwner() === pageUserId();

/** False if the browser would not store it. */
export function setCopyOwner(userId: string | null): boolean {
  withStorage((storage) => (userId === null ? storage.removeItem(choiceKey()) : storage.setItem(choiceKey(), userId)));
  return copyOwner() === userId;
}
