import { pageUserKey, withStorage } from "./storage";

/**
 * Remembers which home page to draw, since the learner's state arrives only after the first paint. Whatever gives them
 * a card or a solved exercise calls this, and the home page corrects a wrong guess.
 */
export function markReturning(isReturning: boolean): void {
  document.documentElement.toggleAttribute("data-returning", isReturning);
  const key = pageUserKey("returning");
  withStorage((storage) => (isReturning ? storage.setItem(key, "1") : storage.removeItem(key)));
}
