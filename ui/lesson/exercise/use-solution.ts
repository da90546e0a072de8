import { useState } from "react";
import type { Token } from "@/engine/highlight/token";
import { exerciseApi } from "@/engine/urls";
import { type Answer, post } from "@/ui/client/fetch-json";
import type { ExerciseState } from "./use-exercise";

/** Each kind of exercise has one of these. */
export interface Solution {
  /** The code, or the lines in order. */
  tokens?: Token[];
  /** What each variant of a prediction prints. */
  outputs?: string[];
  /** The positions of the right options. */
  right?: number[];
}

export interface ServerVerdict {
  passed: boolean;
  /** The author's, on the option that was picked. */
  feedback: string;
  /** What the predicted code prints. Null while that is closed. */
  printed: string | null;
}

/**
 * `local` is what the page can tell by itself, which is nothing for a closed exercise. In a class, a solution may have
 * been closed since the page was loaded, so `local` is used there only when the server cannot be reached.
 */
async function ask<Body>(
  { info }: ExerciseState,
  route: "solution" | "verdict",
  body: object,
  local: Body | null,
): Promise<Answer<Body>> {
  if (local && !info.isInClass) return { result: local };
  const answer = await post<Body>(exerciseApi(info.courseId, info.id, route), body);
  return local && "error" in answer && answer.status === undefined ? { result: local } : answer;
}

export function askForVerdict(
  exercise: ExerciseState,
  guess: { answer: string; variant?: number },
  local: ServerVerdict | null = null,
): Promise<Answer<ServerVerdict>> {
  return ask(exercise, "verdict", guess, local);
}

export interface SolutionState {
  shown: Solution | null;
  /** Why it was not shown. */
  error: string | null;
  show(local?: Solution | null): Promise<void>;
  hide(): void;
}

export function useSolution(exercise: ExerciseState): SolutionState {
  const [answer, setAnswer] = useState<Answer<Solution> | null>(null);
  return {
    shown: answer && "result" in answer ? answer.result : null,
    error: answer && "error" in answer ? answer.error : null,
    async show(local = null) {
      const fetched = await ask(exercise, "solution", { isDrill: exercise.drill !== null }, local);
      setAnswer(fetched);
      if ("result" in fetched) exercise.noteSolutionSeen();
    },
    hide: () => setAnswer(null),
  };
}
