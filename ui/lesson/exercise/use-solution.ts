import { useState } from "react";
import type { Solution } from "@/engine/course/block-data";
import type { ServerVerdict } from "@/operations/courses/solutions";
import { api, type Reply } from "@/ui/client/api";
import { fetchSolution } from "../course-api";

export interface ExerciseRef {
  courseId: string;
  id: string;
  /** In a class, the server decides whether a solution is open, and help that is opened in a drill counts as seen. */
  isInClass: boolean;
  /** Null unless the page was sent it. */
  solution: Solution | null;
}

/**
 * `local` is the result that the page computed itself, or null for a closed exercise. In a class, a solution may have
 * been closed since the page was loaded, so `local` is used there only when offline.
 */
async function localOrRequest<Result>(
  { isInClass }: ExerciseRef,
  local: Result | null,
  request: () => Promise<Reply<Result>>,
): Promise<Reply<Result>> {
  if (local && !isInClass) return { result: local };
  const reply = await request();
  return local && "error" in reply && reply.status === undefined ? { result: local } : reply;
}

export function fetchVerdict(
  exercise: ExerciseRef,
  body: { answer: string; variant?: number },
  local: ServerVerdict | null = null,
): Promise<Reply<ServerVerdict>> {
  const params = { course: exercise.courseId, exercise: exercise.id };
  return localOrRequest(exercise, local, () =>
    api("POST /api/courses/[course]/exercises/[exercise]/verdict", { params, body }),
  );
}

export interface SolutionState {
  shown: Solution | null;
  /** Why the solution could not be shown. */
  error: string | null;
  show(local?: Solution | null): Promise<void>;
  hide(): void;
}

export function useSolution(exercise: ExerciseRef, isDrill: boolean, onShown: () => void): SolutionState {
  const [reply, setReply] = useState<Reply<Solution> | null>(null);
  return {
    shown: reply && "result" in reply ? reply.result : null,
    error: reply && "error" in reply ? reply.error : null,
    async show(local = exercise.solution) {
      const fetched = await localOrRequest(exercise, local, () =>
        fetchSolution(exercise.courseId, exercise.id, isDrill),
      );
      setReply(fetched);
      if ("result" in fetched) onShown();
    },
    hide: () => setReply(null),
  };
}
