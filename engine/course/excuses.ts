/** An `# unchecked: reason` comment, which exempts a line of a solution from `check --strict`. */
export const EXCUSE = /[ \t]+# unchecked(?::(.*))?$/;

/** Removes the `# unchecked` comments, which are meant for authors and not for learners. */
export function withoutExcuses(solution: string): string {
  return solution.replace(new RegExp(EXCUSE, "gm"), "");
}
