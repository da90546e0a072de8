import { courseCardKey } from "../review/card-keys";
import { type CardEvent, type CardStatus, replay } from "../review/log";
import type { Change } from "./changes";
import { currentVersions, type Version, versionOf } from "./versions";

// Pages use these reducers to apply the outbox's changes to the state that the server sent.

export interface Draft extends Version {
  answer: string;
  variant: number;
}

export interface ExerciseProgress {
  /** The latest version of the answer. */
  draft: Draft | null;
  /** Versions that conflict with it, the latest first. */
  otherDrafts: Draft[];
  tried: boolean;
  passed: boolean;
  hintsOpened: number;
  sawSolution: boolean;
  /** When its lesson was last started over. Nothing from before counts. */
  restartedMs: number;
}

export interface Position {
  courseId: string;
  lessonId: string;
  anchor: string;
  atMs: number;
}

export const NO_PROGRESS: ExerciseProgress = {
  draft: null,
  otherDrafts: [],
  tried: false,
  passed: false,
  hintsOpened: 0,
  sawSolution: false,
  restartedMs: 0,
};

export const draftsOf = ({ draft, otherDrafts }: ExerciseProgress): Draft[] => (draft ? [draft, ...otherDrafts] : []);

export function exerciseAfter(
  stored: ExerciseProgress,
  courseId: string,
  exerciseId: string,
  changes: readonly Change[],
): ExerciseProgress {
  const own = changes
    .filter((change) => "exerciseId" in change)
    .filter((change) => change.courseId === courseId && change.exerciseId === exerciseId);
  const restartedMs = Math.max(stored.restartedMs, ...own.map(({ type, atMs }) => (type === "restart" ? atMs : 0)));
  const progress = { ...(restartedMs > stored.restartedMs ? NO_PROGRESS : stored), restartedMs };
  const drafts = draftsOf(progress);
  for (const change of own) {
    if (change.type === "restart" || change.type === "practice" || change.atMs <= restartedMs) continue;
    if (change.type === "help") {
      progress.sawSolution ||= change.kind === "solution";
      progress.hintsOpened = Math.max(progress.hintsOpened, change.number);
      continue;
    }
    if (change.type === "draft" || !change.leavesDraft)
      drafts.push({ answer: change.answer, variant: change.variant, ...versionOf(change) });
    progress.tried ||= change.type === "attempt";
    progress.passed ||= change.type === "attempt" && change.passed;
  }
  const [draft = null, ...otherDrafts] = currentVersions(drafts);
  return { ...progress, draft, otherDrafts };
}

export function cardEventsOf(change: Change): CardEvent[] {
  if (change.type === "card") return [{ id: change.id, cardKey: change.cardKey, atMs: change.atMs, ...change.action }];
  // An exercise that needed its solution shown comes back as a card.
  if (change.type !== "help" || change.kind !== "solution" || change.isDrill) return [];
  return [
    { id: change.id, cardKey: courseCardKey(change.courseId, change.exerciseId), atMs: change.atMs, kind: "add" },
  ];
}

/** The card's events that `stored` does not include yet. */
function eventsSince(stored: CardStatus, cardKey: string, changes: readonly Change[]): CardEvent[] {
  return changes.flatMap(cardEventsOf).filter((event) => event.cardKey === cardKey && event.atMs > stored.lastEventMs);
}

export function cardAfter(stored: CardStatus, cardKey: string, changes: readonly Change[]): CardStatus {
  return replay(eventsSince(stored, cardKey, changes), stored);
}

export function positionAfter(stored: Position, changes: readonly Change[]): Position {
  return changes
    .filter((change) => change.type === "position")
    .filter(({ courseId, lessonId }) => courseId === stored.courseId && lessonId === stored.lessonId)
    .reduce<Position>((latest, change) => (change.atMs >= latest.atMs ? change : latest), stored);
}
