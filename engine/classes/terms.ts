import { RequestError } from "../request-error";

/** What an instructor sets on an assignment. */
export interface Terms {
  dueMs: number;
  showsSolutions: boolean;
}

export const stale = (what: string): RequestError =>
  new RequestError(`${what} after this page was loaded, so nothing was changed. Reload the page, and look again.`, 409);

/** The form shows no seconds. */
const isSameMinute = (a: number, b: number): boolean => Math.floor(a / 60_000) === Math.floor(b / 60_000);

/** Takes from `asked` only what its sender changed from `base`, so that a newer change to the other term stays. */
export function mergeTerms(base: Terms | null, current: Terms | null, asked: Terms): Terms {
  if (!current) {
    if (base) throw stale("This assignment was removed");
    return asked;
  }
  if (!base) {
    if (current.dueMs === asked.dueMs && current.showsSolutions === asked.showsSolutions) return asked;
    throw stale("This lesson was assigned");
  }
  const movesDueDate = !isSameMinute(asked.dueMs, base.dueMs);
  if (movesDueDate && current.dueMs !== base.dueMs && current.dueMs !== asked.dueMs)
    throw stale("The due date was changed");
  return {
    dueMs: (movesDueDate ? asked : current).dueMs,
    showsSolutions: (asked.showsSolutions === base.showsSolutions ? current : asked).showsSolutions,
  };
}

export interface Assignment extends Terms {
  id: string;
  courseId: string;
  lessonId: string;
}
