import type { Example, Exercise } from "../course/model";
import { proofKey } from "./proof-key";

/** Changes when a block in a preview must start afresh: with its code or its right answer, and not with its prose. */
export function resetKey(block: Example | Exercise): string {
  if (block.kind === "example") return `${proofKey(block)}/${block.opensInSteps}`;
  if (block.kind === "choice") return `${proofKey(block)}/${block.options.map(({ isRight }) => isRight)}`;
  return proofKey(block);
}
