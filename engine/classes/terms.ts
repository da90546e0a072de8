import { RequestError } from "../request-error";

/** What an instructor sets on an assignment. */
export interface Terms {
  dueMs: number;
  showsSolutions: boolean;
}

export interface Assignment extends Terms {
  id: string;
  courseId: string;
  lessonId: string;
}

export const staleError = (what: string): RequestError =>
  new RequestError(`${what} after this page was loaded, so nothing was changed. Reload the page, and look again.`, 409);

/** The form shows no seconds. */
const isSameMinute = (a: number, b: number): boolean => Math.floor(a / 60_000) === Math.floor(b / 60_000);

/** Applies only the terms that the sender changed from `base`, so that a newer change to the other term stays. */
export function mergeTerms(base: Terms | null, current: Terms | null, requested: Terms): Terms {
  if (!current) {
    if (base) throw staleError("This assignment was removed");
    return requested;
  }
  if (!base) {
    if (current.dueMs === requested.dueMs && current.showsSolutions === requested.showsSolutions) return requested;
    throw staleError("This lesson was assigned");
  }
  const movesDueDate = !isSameMinute(requested.dueMs, base.dueMs);
  if (movesDueDate && current.dueMs !== base.dueMs && current.dueMs !== requested.dueMs)
    throw staleError("The due date was changed");
  return {
    dueMs: (movesDueDate ? requested : current).dueMs,
    showsSolutions: (requested.showsSolutions === base.showsSolutions ? current : requested).showsSolutions,
  };
}

/** Throws unless a learner's due date can move from `currentMs` to `requestedMs`. Null removes the extension. */
export function checkExtension(
  { dueMs }: Terms,
  currentMs: number,
  requestedMs: number | null,
  base?: { dueMs: number },
): void {
  if (requestedMs !== null && requestedMs <= dueMs)
    throw new RequestError("An extension must end after the class's own due date. Choose a later one.");
  if (base && currentMs > dueMs && currentMs !== base.dueMs && currentMs !== requestedMs)
    throw staleError("This learner was given another extension");
}
