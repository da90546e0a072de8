import { exerciseAfter, NO_PROGRESS } from "@/engine/progress/progress";
import { useChanges } from "@/ui/client/use-outbox";
import { useLesson } from "../lesson-context";

/** The draft of a milestone that was reset, and follows the one before it again. It is stored: never change it. */
export const FOLLOWING = "# The answer to the milestone before";

interface OwnAnswer {
  /** Null if the learner has written nothing in any of the milestones. */
  answer: string | null;
  /** Whether the first of `ids` is solved. */
  isSolved: boolean;
}

/** The learner's answer to the first of these milestones that has one. It follows what is typed there. */
export function useOwnAnswer(ids: string[]): OwnAnswer {
  const { courseId, exercises } = useLesson();
  const changes = useChanges((change) => "exerciseId" in change && ids.includes(change.exerciseId));
  const progress = ids.map((id) => exerciseAfter(exercises.get(id) ?? NO_PROGRESS, courseId, id, changes));
  return {
    answer: progress.find(({ draft }) => draft && draft.answer !== FOLLOWING)?.draft?.answer ?? null,
    isSolved: progress[0]?.passed ?? false,
  };
}
