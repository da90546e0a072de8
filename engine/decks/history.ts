import { type FSRSState, fsrs } from "ts-fsrs";
import { type CardAction, type CardEvent, type CardStatus, liveEvents, replay } from "../review/log";
import { DAY_MS, intervalMsOf, RATINGS, type Schedule } from "../review/schedule";
import type { LocalSettings } from "../review/settings";
import { studyDayOf, studyDayStartMs } from "../review/study-day";
import type { FileCard, FileSchedule, LogEntry } from "./deck-file";

// Converts between a card's history in a deck file and its event log.

/** Anki uses a review's time as its id, so an export shifts simultaneous reviews by a few milliseconds. */
export const TOLERANCE_MS = 1000;
const DEFAULT_DIFFICULTY = 5;

const countSteps = ({ state }: Pick<Schedule, "state">, settings: LocalSettings): number =>
  (state === "relearning" ? settings.relearningSteps : settings.learningSteps).length;

/** Returns a function that finds the events of an imported card that are missing from its stored log. */
export function historyReader(
  settings: LocalSettings,
): (cardKey: string, card: FileCard, log: CardEvent[]) => CardEvent[] {
  const algorithm = fsrs(settings.parameters ? { w: settings.parameters } : {});

  /** Files do not record the memory state after each review, so FSRS recomputes it. */
  const toEvents = (cardKey: string, entries: LogEntry[]): CardEvent[] => {
    let previous: (Schedule & { day: number }) | null = null;
    return entries.map((entry): CardEvent => {
      const { atMs } = entry;
      const base = { id: `${entry.kind}:${atMs}`, cardKey, atMs };
      if (entry.kind === "reset") {
        previous = null;
        return { ...base, kind: "reset" };
      }
      const { rating, durationMs, state, intervalMs } = entry;
      const day = Math.max(studyDayOf(atMs, settings), 0);
      const memory: FSRSState = algorithm.next_state(
        previous,
        Math.max(day - (previous?.day ?? day), 0),
        RATINGS.indexOf(rating) + 1,
      );
      const intervalDays = state === "review" ? Math.max(Math.round(intervalMs / DAY_MS), 1) : 0;
      const schedule = {
        state,
        dueMs: state === "review" ? studyDayStartMs(day + intervalDays, settings) : atMs + intervalMs,
        reviewedMs: atMs,
        intervalDays,
        ...memory,
        step: 0,
        reviews: (previous?.reviews ?? 0) + 1,
        lapses: (previous?.lapses ?? 0) + Number(rating === "again" && previous?.state === "review"),
      };
      previous = { ...schedule, day };
      return { ...base, kind: "review", rating, durationMs, day, schedule };
    });
  };

  const importedSchedule = (fromFile: FileSchedule, computed: Schedule | null, modifiedMs: number): Schedule => {
    const { state, dueMs, intervalDays, reviews, lapses, stepsLeft, memory } = fromFile;
    // At the default retention, stability equals the interval.
    const { stability, difficulty } = memory ??
      computed ?? { stability: Math.min(Math.max(intervalDays, 0.5), 36_500), difficulty: DEFAULT_DIFFICULTY };
    const reviewedMs =
      computed?.reviewedMs ??
      Math.max(state === "review" ? dueMs - intervalDays * DAY_MS : Math.min(modifiedMs, dueMs), 0);
    const steps = countSteps(fromFile, settings);
    const step = state === "review" ? 0 : Math.max(Math.min(steps - stepsLeft, steps - 1), 0);
    return { state, dueMs, reviewedMs, intervalDays, stability, difficulty, step, reviews, lapses };
  };

  return (cardKey, card, log) => {
    if (card.modifiedMs === null) return [];
    const history = toEvents(cardKey, card.log);
    const isStored = (event: CardEvent): boolean =>
      log.some(({ kind, atMs }) => kind === event.kind && Math.abs(atMs - event.atMs) < TOLERANCE_MS);
    const events = history.filter((event) => !isStored(event));
    const lastInFileMs = history.at(-1)?.atMs ?? 0;
    const atMs = Math.max(card.modifiedMs, lastInFileMs + 1);
    if (log.some((event) => event.atMs + TOLERANCE_MS > atMs)) return events;

    // The file is newer than every stored event, but its schedule applies only if it includes the last review.
    const current = replay([...log, ...events]);
    const isStale = liveEvents(log).some(
      (event) => event.kind === "review" && event.atMs > lastInFileMs + TOLERANCE_MS,
    );
    const actions: CardAction[] = [];
    if (!isStale && card.schedule) {
      const schedule = importedSchedule(card.schedule, replay(history).schedule, card.modifiedMs);
      if (JSON.stringify(schedule) !== JSON.stringify(current.schedule)) actions.push({ kind: "import", schedule });
    } else if (!isStale && current.schedule) actions.push({ kind: "reset" });
    if (card.isSuspended !== current.isSuspended && (card.isSuspended || !isStale))
      actions.push({ kind: card.isSuspended ? "suspend" : "unsuspend" });
    return [...events, ...actions.map((action) => ({ id: `${action.kind}:${atMs}`, cardKey, atMs, ...action }))];
  };
}

export function fileHistory(
  { schedule, isSuspended, lastEventMs }: CardStatus,
  log: CardEvent[],
  settings: LocalSettings,
): Pick<FileCard, "schedule" | "isSuspended" | "modifiedMs" | "log"> {
  const entries = liveEvents(log).flatMap((event): LogEntry[] => {
    if (event.kind === "reset") return [{ kind: "reset", atMs: event.atMs }];
    if (event.kind !== "review") return [];
    const { atMs, rating, durationMs, schedule: after } = event;
    return [{ kind: "review", atMs, rating, durationMs, state: after.state, intervalMs: intervalMsOf(after) }];
  });
  return {
    isSuspended,
    modifiedMs: lastEventMs,
    log: entries,
    schedule: schedule && {
      state: schedule.state,
      dueMs: schedule.dueMs,
      intervalDays: schedule.intervalDays,
      stepsLeft: schedule.state === "review" ? 0 : Math.max(countSteps(schedule, settings) - schedule.step, 1),
      reviews: schedule.reviews,
      lapses: schedule.lapses,
      memory: { stability: schedule.stability, difficulty: schedule.difficulty },
    },
  };
}
