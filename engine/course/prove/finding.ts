import type { RubyTools } from "../../ruby/tools";

/** An edit that `check --fix` would make. */
export type Repair =
  | { kind: "claim"; line: number; commentLength: number; value: string }
  | { kind: "output"; line: number; lastLine: number; text: string };

export interface Finding {
  line: number;
  message: string;
  repair?: Repair;
}

export const oneFinding = (line: number, message: string): Finding[] => [{ line, message }];

/** For the studio and for exercises, where `check --fix` does not apply. */
export const withoutFixAdvice = (message: string): string => message.replace(", or run check --fix", "");

export interface Prover extends RubyTools {
  strict: boolean;
}
