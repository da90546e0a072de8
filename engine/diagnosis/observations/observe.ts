import type { Cause } from "../cause";
import type { Scene } from "../scene";
import { capitalize } from "../suspicion";
import { readEpisode } from "./episode";
import { intercepted, nothingRaised, raisedBelow, raisedHere } from "./errors";
import { raisedInGenerated, returnedByGenerated } from "./generated";
import { calledOnNil, ghostAccepted, methodAbsent, neverCalled, respondsWrongly } from "./lookup";
import { differsAfter, divergedHere, returnedHere, storedHere } from "./results";
import { calledTooOften, leftEarly } from "./state";

const OBSERVERS = [
  ghostAccepted,
  respondsWrongly,
  intercepted,
  nothingRaised,
  methodAbsent,
  calledOnNil,
  raisedInGenerated,
  raisedBelow,
  raisedHere,
  calledTooOften,
  divergedHere,
  returnedHere,
  returnedByGenerated,
  storedHere,
  differsAfter,
  leftEarly,
  neverCalled,
];

/** What the trace shows about the first failure, for when no cause is known. The most telling observer goes first. */
export function observe(scene: Scene): Cause | null {
  const episode = readEpisode(scene);
  for (const observer of OBSERVERS) {
    const seen = observer(scene, episode);
    if (seen) return { ...seen, message: capitalize(seen.message), certainty: "observed" };
  }
  return null;
}
