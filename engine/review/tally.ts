import { type CardEvent, type CardStatus, liveEvents, statusAfter, UNSTARTED } from "./log";
import { MATURE_DAYS } from "./schedule";

/** A study day's answers, by the state that each card was in when it was asked. */
export interface Tally {
  newCards: number;
  learning: number;
  relearning: number;
  young: number;
  mature: number;
  youngRecalled: number;
  matureRecalled: number;
  agains: number;
  durationMs: number;
}

export const NO_ANSWERS: Tally = {
  newCards: 0,
  learning: 0,
  relearning: 0,
  young: 0,
  mature: 0,
  youngRecalled: 0,
  matureRecalled: 0,
  agains: 0,
  durationMs: 0,
};

const TALLY_COUNTS = Object.keys(NO_ANSWERS) as (keyof Tally)[];

export const answersIn = ({ newCards, learning, relearning, young, mature }: Tally): number =>
  newCards + learning + relearning + young + mature;

export function sumOf(tallies: Tally[]): Tally {
  const sum = { ...NO_ANSWERS };
  for (const tally of tallies) for (const count of TALLY_COUNTS) sum[count] += tally[count];
  return sum;
}

/** Adds one card's reviews to their days or, with a sign of -1, subtracts them. */
export function addLog(
  days: Map<number, Tally>,
  log: readonly CardEvent[],
  sign = 1,
  from: CardStatus = UNSTARTED,
): void {
  let status = from;
  for (const event of liveEvents(log)) {
    if (event.kind === "review") {
      const tally = days.get(event.day) ?? { ...NO_ANSWERS };
      days.set(event.day, tally);
      const stage = stageOf(status, event.day);
      tally[stage] += sign;
      tally.durationMs += sign * event.durationMs;
      if (event.rating === "again") tally.agains += sign;
      else if (stage === "young" || stage === "mature") tally[`${stage}Recalled`] += sign;
    }
    status = statusAfter(status, event);
  }
}

function stageOf(
  { schedule, reviewedDay }: CardStatus,
  day: number,
): "newCards" | "learning" | "relearning" | "young" | "mature" {
  if (!schedule) return "newCards";
  if (schedule.state !== "review") return schedule.state;
  // Only a day's first answer tests the memory.
  if (reviewedDay === day) return "learning";
  return schedule.intervalDays >= MATURE_DAYS ? "mature" : "young";
}
