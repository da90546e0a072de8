/** localStorage can be full or forbidden. Everything must then go on working without it. */
export function withStorage<Result>(work: (storage: Storage) => Result): Result | undefined {
  try {
    return work(localStorage);
  } catch {
    return undefined;
  }
}

/** Whom this page was loaded for. The root layout writes it. */
export const pageUserId = (): string => document.documentElement.dataset.user ?? "";

/** People share computers, so what waits in the browser is kept under its owner's id. */
export const userKey = (userId: string, name: string): string => `eigenclass:${userId}:${name}`;
export const pageUserKey = (name: string): string => userKey(pageUserId(), name);
