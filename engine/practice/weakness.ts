import { groupBy } from "../group";
import { courseCardKey } from "../review/card-keys";
import { type CardEvent, liveEvents } from "../review/log";
import { type Causes, NO_CAUSES } from "./causes";
import type { ExerciseEvent, History } from "./history";
import type { Candidate, Topic } from "./topics";

// A topic's weakness is the weighted mean of the trouble that its exercises, cards and practice gave, each from 0 to 1.

const TROUBLE = { failedTry: 0.25, hint: 0.2, unsolved: 0.3, helped: 0.5 };
/** A right answer in practice leaves this share of the weight of all before it. So does a recall, of a lapse's trouble. */
const EASING = 0.6;
/** Every topic starts with one exercise that gave no trouble, so that a single slip is not the weakest of all. */
const PRIOR_WEIGHT = 1;
const CARD_WEIGHT = { neverLapsed: 0.25, max: 2 };
const WEAK_FROM = 0.1;

interface Observation {
  key: string;
  trouble: number;
  weight: number;
  atMs: number;
  causes: Partial<Causes>;
}

export interface RatedCandidate extends Candidate {
  /** From 0 to 1. */
  trouble: number;
  isSolved: boolean;
  /** When it was served in practice. */
  practisedMs: number[];
}

export interface RatedTopic extends Topic {
  /** From 0 to 1. */
  weakness: number;
  causes: Causes;
  /** Only those that the learner has read as far as. */
  candidates: RatedCandidate[];
}

export const isWeak = ({ weakness }: RatedTopic): boolean => weakness >= WEAK_FROM;

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);
const latestMs = (events: { atMs: number }[]): number => events.reduce((last, { atMs }) => Math.max(last, atMs), 0);

function sinceRestart(events: ExerciseEvent[]): ExerciseEvent[] {
  const restartedMs = latestMs(events.filter(({ type }) => type === "restart"));
  return events.filter(({ atMs }) => atMs > restartedMs).sort((a, b) => a.atMs - b.atMs);
}

const isPass = (event: ExerciseEvent): boolean => event.type === "attempt" && event.passed;

/** What it took to solve an exercise in its lesson. What follows the first pass is curiosity, and does not count. */
function observeExercise(key: string, events: ExerciseEvent[]): Observation[] {
  const pass = events.find(isPass);
  const before = events.filter(({ type, atMs }) => type !== "practice" && (!pass || atMs < pass.atMs));
  if (!pass && before.length === 0) return [];
  const helps = before.filter((event) => event.type === "help");
  const failedTries = before.length - helps.length;
  const hints = helps.reduce((most, { number }) => Math.max(most, number), 0);
  const solutions = Number(helps.some(({ kind }) => kind === "solution"));
  const trouble = failedTries * TROUBLE.failedTry + hints * TROUBLE.hint + solutions + (pass ? 0 : TROUBLE.unsolved);
  const atMs = latestMs(before) || (pass?.atMs ?? 0);
  return [{ key, trouble: Math.min(trouble, 1), weight: 1, atMs, causes: { failedTries, hints, solutions } }];
}

function observePractice(key: string, events: ExerciseEvent[]): Observation[] {
  return events.flatMap((event) => {
    if (event.type !== "practice" || event.result === "skipped") return [];
    const trouble = { right: 0, helped: TROUBLE.helped, missed: 1 }[event.result];
    const causes = { misses: Number(event.result === "missed"), helped: Number(event.result === "helped") };
    return { key, trouble, weight: 1, atMs: event.atMs, causes };
  });
}

function observeCard(key: string, log: CardEvent[]): Observation {
  const reviews = liveEvents(log).filter((event) => event.kind === "review");
  const last = reviews.findLast(({ rating, schedule }) => rating === "again" && schedule.lapses > 0);
  if (!last) return { key, trouble: 0, weight: CARD_WEIGHT.neverLapsed, atMs: 0, causes: {} };
  const { lapses } = last.schedule;
  const trouble = EASING ** (reviews.length - 1 - reviews.indexOf(last));
  return { key, trouble, weight: Math.min(lapses, CARD_WEIGHT.max), atMs: last.atMs, causes: { lapses } };
}

function meanTrouble(observations: Observation[], rightMs: number[], priorWeight: number): number {
  const weighted = observations.map(({ trouble, weight, atMs }) => ({
    trouble,
    weight: weight * EASING ** rightMs.filter((ms) => ms > atMs).length,
  }));
  const total = sum(weighted.map(({ weight }) => weight)) + priorWeight;
  return total && sum(weighted.map(({ trouble, weight }) => trouble * weight)) / total;
}

function causesOf(observations: Observation[]): Causes {
  const total = { ...NO_CAUSES };
  for (const name of Object.keys(total) as (keyof Causes)[])
    total[name] = sum(observations.map(({ causes }) => causes[name] ?? 0));
  return total;
}

/** The topics that the learner has worked on, the weakest first. */
export function rateTopics(topics: Topic[], history: History): RatedTopic[] {
  const byExercise = groupBy(history.events, ({ courseId, exerciseId }) => courseCardKey(courseId, exerciseId));
  const eventsOf = (key: string): ExerciseEvent[] => sinceRestart(byExercise.get(key) ?? []);
  const logs = groupBy(history.cardEvents, ({ cardKey }) => cardKey);
  const reviewed = new Set(history.reviewed);

  const rate = (topic: Topic): RatedTopic[] => {
    const worked = topic.keys.flatMap((key) => [
      ...observeExercise(key, eventsOf(key)),
      ...(reviewed.has(key) ? [observeCard(key, logs.get(key) ?? [])] : []),
    ]);
    const furthest = worked.at(-1);
    if (!furthest) return [];
    const reached = topic.keys.slice(0, topic.keys.indexOf(furthest.key) + 1);
    const practised = topic.keys.flatMap((key) => observePractice(key, eventsOf(key)));
    const all = [...worked, ...practised];
    const rightMs = practised.flatMap(({ trouble, atMs }) => (trouble === 0 ? atMs : []));
    const candidates = topic.candidates
      .filter(({ key }) => reached.includes(key))
      .map((candidate) => {
        const events = eventsOf(candidate.key);
        const own = all.filter(({ key }) => key === candidate.key);
        return {
          ...candidate,
          trouble: meanTrouble(own, rightMs, 0),
          isSolved: events.some(isPass),
          practisedMs: events.flatMap(({ type, atMs }) => (type === "practice" ? atMs : [])),
        };
      });
    return [{ ...topic, weakness: meanTrouble(all, rightMs, PRIOR_WEIGHT), causes: causesOf(all), candidates }];
  };
  return topics.flatMap(rate).sort((a, b) => b.weakness - a.weakness);
}
