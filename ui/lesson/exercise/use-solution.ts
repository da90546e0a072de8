import { useState } from "react";
import type { ServerVerdict, Solution } from "@/operations/courses/solutions";
import { api, type Reply } from "@/ui/client/api";
import { fetchSolution } from "../course-api";
import type { ExerciseState } from "./use-exercise";

/**
 * `local` is what the page can tell by itself, which is nothing for a closed exercise. In a class, a solution may have
 * been closed since the page was loaded, so `local` is used there only when the server cannot be reached.
 */
async function localOrRequest<Result>(
  { info }: ExerciseState,
  local: Result | null,
  request: () => Promise<Reply<Result>>,
): Promise<Reply<Result>> {
  if (local && !info.isInClass) return { result: local };
  const reply = await request();
  return local && "error" in reply && reply.status === undefined ? { result: local } : reply;
}

export function fetchVerdict(
  exercise: ExerciseState,
  body: { answer: string; variant?: number },
  local: ServerVerdict | null = null,
): Promise<Reply<ServerVerdict>> {
  const params = { course: exercise.info.courseId, exercise: exercise.info.id };
  return localOrRequest(exercise, local, () =>
    api("POST /api/courses/[course]/exercises/[exercise]/verdict", { params, body }),
  );
}

export interface SolutionState {
  shown: Solution | null;
  /** Why it was not shown. */
  error: string | null;
  show(local?: Solution | null): Promise<void>;
  hide(): void;
}

export function useSolution(exercise: ExerciseState): SolutionState {
  const [answer, setAnswer] = useState<Reply<Solution> | null>(null);
  return {
    shown: answer && "result" in answer ? answer.result : null,
    error: answer && "error" in answer ? answer.error : null,
    async show(local = null) {
      const { info, drill } = exercise;
      const fetched = await localOrRequest(exercise, local, () =>
        fetchSolution(info.courseId, info.id, drill !== null),
      );
      setAnswer(fetched);
      if ("result" in fetched) exercise.noteSolutionSeen();
    },
    hide: () => setAnswer(null),
  };
}
