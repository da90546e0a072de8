/** An `# unchecked: reason` comment, which exempts a line of a solution from `check --strict`. */
export const UNCHECKED_COMMENT = /[ \t]+# unchecked(?::(.*))?$/;

/** Removes the `# unchecked` comments, which are meant for authors and not for learners. */
export function stripUncheckedComments(solution: string): string {
  return solution.replace(new RegExp(UNCHECKED_COMMENT, "gm"), "");
}
