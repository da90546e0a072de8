import { plural } from "../plural";

export const NO_CAUSES = { failedTries: 0, hints: 0, solutions: 0, lapses: 0, misses: 0, helped: 0 };

/** What a topic's weakness came from. `misses` and `helped` count results of practice. */
export type Causes = typeof NO_CAUSES;

/** Such as "3 failed checks, 1 hint". */
export function describeCauses({ failedTries, hints, solutions, lapses, misses, helped }: Causes): string {
  return [
    failedTries && plural(failedTries, "failed check"),
    hints && plural(hints, "hint"),
    solutions && `${plural(solutions, "solution")} shown`,
    lapses && plural(lapses, "card lapse"),
    misses && `${misses} missed in practice`,
    helped && `${helped} with a hint or a retry in practice`,
  ]
    .filter(Boolean)
    .join(", ");
}
