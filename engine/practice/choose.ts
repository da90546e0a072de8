import { groupBy } from "../group";
import { sha1Hex } from "../hash";
import type { History } from "./history";
import type { Topic } from "./topics";
import { isWeak, type RatedCandidate, type RatedTopic, rateTopics } from "./weakness";

export const SET_LIMITS = { items: 7, minutes: 11, weakTopics: 4, minTopics: 3 };

/** What counts against an exercise. Chance adds up to 1, and the trouble that it gave takes off up to `trouble`. */
const COST = { minuteOver: 2, justPractised: 6, unrun: 3, telling: 2, sameKind: 1.2, trouble: 1.5 };
/** The share of `justPractised` that is left after each later exercise in practice. */
const FADING = 0.9;
/** Kept free for each place that is still to fill. */
const QUICK_MINUTES = 0.75;

/** All that a set is chosen from. */
export interface PracticeSource {
  topics: Topic[];
  history: History;
  /** The keys of the exercises that count in a gradebook. */
  assigned: string[];
}

/** The topics that have something to ask, the weakest first. */
export function practiceTopics({ topics, history, assigned }: PracticeSource): RatedTopic[] {
  // Practice earns no mark, so an assigned exercise has to be solved in its lesson first.
  const graded = new Set(assigned);
  return rateTopics(topics, history).flatMap((topic) => {
    const open = topic.candidates.filter(({ key, isSolved }) => isSolved || !graded.has(key));
    const standalone = open.filter(({ isStep }) => !isStep);
    return open.length > 0 ? { ...topic, candidates: standalone.length > 0 ? standalone : open } : [];
  });
}

/** From 0 to 1, and always the same for the same arguments. */
const chance = (seed: string, name: string): number =>
  Number.parseInt(sha1Hex(`${seed}/${name}`).slice(0, 8), 16) / 2 ** 32;

const lowest = <Item>(items: Item[], costOf: (item: Item) => number): Item | undefined =>
  items.map((item) => ({ item, cost: costOf(item) })).sort((a, b) => a.cost - b.cost)[0]?.item;

/** The weakest, and then as many others as make the set mixed and full. Those take turns from set to set. */
function chooseTopics(topics: RatedTopic[], seed: string): RatedTopic[] {
  const lastPractisedMs = ({ candidates }: RatedTopic): number =>
    Math.max(0, ...candidates.flatMap(({ practisedMs }) => practisedMs.at(-1) ?? []));
  const weak = topics.filter(isWeak);
  const others = topics
    .filter((topic) => !isWeak(topic))
    .map((topic) => ({ topic, atMs: lastPractisedMs(topic), draw: chance(seed, topic.url) }))
    .sort((a, b) => a.atMs - b.atMs || b.topic.weakness - a.topic.weakness || a.draw - b.draw)
    .map(({ topic }) => topic);
  const chosen = weak.slice(0, SET_LIMITS.weakTopics);
  for (const topic of [...weak.slice(SET_LIMITS.weakTopics), ...others]) {
    const available = chosen.flatMap(({ candidates }) => candidates).length;
    if (chosen.length < SET_LIMITS.minTopics || available < SET_LIMITS.items) chosen.push(topic);
  }
  return chosen;
}

interface Choice {
  topic: RatedTopic;
  candidate: RatedCandidate;
}

/** The topics take turns, so the weakest get any places that are left over. */
function chooseExercises(topics: RatedTopic[], practisedMs: number[], seed: string): Choice[] {
  const chosen: Choice[] = [];
  const costOf = ({ key, kind, minutes, isTelling, trouble, practisedMs: own }: RatedCandidate): number => {
    const spent = chosen.reduce((total, { candidate }) => total + candidate.minutes, 0);
    const spare = SET_LIMITS.minutes - spent - (SET_LIMITS.items - chosen.length - 1) * QUICK_MINUTES;
    const lastMs = own.at(-1);
    return (
      chance(seed, key) -
      trouble * COST.trouble +
      Math.max(minutes - Math.max(spare, QUICK_MINUTES), 0) * COST.minuteOver +
      (lastMs === undefined ? 0 : COST.justPractised * FADING ** practisedMs.filter((ms) => ms > lastMs).length) +
      (kind === "choice" || kind === "order" ? COST.unrun : 0) +
      (isTelling ? COST.telling : 0) +
      (kind === chosen.at(-1)?.candidate.kind ? COST.sameKind : 0)
    );
  };
  for (let round = 0; round < SET_LIMITS.items; round++)
    for (const topic of topics) {
      if (chosen.length === SET_LIMITS.items) return chosen;
      const left = topic.candidates.filter((candidate) => !chosen.some((choice) => choice.candidate === candidate));
      const candidate = lowest(left, costOf);
      if (candidate) chosen.push({ topic, candidate });
    }
  return chosen;
}

/** In an order that says nothing, with no two of a topic in a row unless it has most of the set. */
function interleave(choices: Choice[], seed: string): Choice[] {
  const ordered: Choice[] = [];
  for (let left = choices; ; left = left.filter((choice) => !ordered.includes(choice))) {
    const byTopic = groupBy(left, ({ topic }) => topic);
    const next = lowest(left, ({ topic, candidate }) => {
      const isRepeat = topic === ordered.at(-1)?.topic;
      const hasMost = (byTopic.get(topic)?.length ?? 0) > left.length / 2;
      return chance(seed, `order/${candidate.key}`) + (isRepeat ? 2 : 0) - (hasMost ? 1 : 0);
    });
    if (!next) return ordered;
    ordered.push(next);
  }
}

/** The keys of a set's exercises, in the order in which to ask them. `topics` come from `practiceTopics`. */
export function chooseSet(topics: RatedTopic[], seed: string): string[] {
  const practisedMs = topics.flatMap(({ candidates }) => candidates.flatMap((candidate) => candidate.practisedMs));
  const choices = chooseExercises(chooseTopics(topics, seed), practisedMs, seed);
  return interleave(choices, seed).map(({ candidate }) => candidate.key);
}
