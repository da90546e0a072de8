import type { CauseKind } from "./cause";
import type { Scene } from "./scene";
import type { Node } from "./syntax/code";
import type { Edit } from "./syntax/edit";

/** One changed version of the answer. */
export type Fix = Edit | Edit[];

/** A possible cause, with the experiments that would confirm it. */
export interface Suspicion {
  kind: CauseKind;
  node: Node;
  /** It must be true whenever one of the fixes helps. */
  message: string;
  fixes: Fix[];
  /** An edit that must not help. Moving a method can help merely by getting it out of the way, as deleting it would. */
  control?: Fix;
  /** The run has already shown this to be true, so it may be said even if no fix helps. */
  isEvident?: boolean;
}

export type Suspicions = Iterable<Suspicion>;
export type Rule = (scene: Scene) => Suspicions;

export function suspect(kind: CauseKind, node: Node, message: string, ...fixes: Fix[]): Suspicion {
  return { kind, node, message: capitalize(message), fixes };
}

export const evidentIf = (isEvident: boolean, suspicion: Suspicion): Suspicion => ({ ...suspicion, isEvident });

export const capitalize = (text: string): string => text.replace(/^[a-z]/, (letter) => letter.toUpperCase());
