/** One learner's result on one exercise, by the server's verdicts. */
export interface Mark {
  tries: number;
  /** When the first passing attempt reached the server. */
  passedMs: number | null;
  isBeingGraded: boolean;
  hints: number;
  solutionMs: number | null;
}

export const NO_MARK: Mark = { tries: 0, passedMs: null, isBeingGraded: false, hints: 0, solutionMs: null };

export interface ExerciseSet {
  courseId: string;
  exerciseIds: string[];
  /** The same exercises in other courses. A hint or a solution that was opened there counts for `copyOf`. */
  copies?: { courseId: string; exerciseId: string; copyOf: string }[];
}

export type MarkLookup = (userId: string, exerciseId: string) => Mark;

export const STUCK_AFTER_TRIES = 3;

export const isStuck = ({ tries, passedMs, isBeingGraded }: Mark): boolean =>
  passedMs === null && !isBeingGraded && tries >= STUCK_AFTER_TRIES;

export const isLate = ({ passedMs }: Mark, dueMs: number, nowMs: number): boolean => (passedMs ?? nowMs) > dueMs;

export function solutionSeen({ solutionMs, passedMs }: Mark): "" | "solution seen" | "solution seen after passing" {
  if (solutionMs === null) return "";
  return passedMs !== null && solutionMs > passedMs ? "solution seen after passing" : "solution seen";
}
