import type { AssignedLesson } from "../classes/assigned";
import { describeWait } from "../review/queue";
import type { Selection } from "../review/select-cards";
import type { Today } from "../review/study-day";
import type { Change } from "./changes";
import type { Bookmark, Onward } from "./course-progress";

export type NextAssignment = Pick<AssignedLesson, "url" | "title" | "courseTitle" | "dueMs">;

export interface PracticeOverview {
  canPractise: boolean;
  /** Of those that a set can be drawn from. */
  weakTopics: number;
}

interface LessonProgress {
  courses: { id: string; solved: number }[];
  bookmark: Bookmark | null;
  onward: Onward | null;
  assigned: NextAssignment | null;
  practice: PracticeOverview;
}

interface HomeState extends LessonProgress {
  /** Has no solved exercise, card or assignment. Reading alone does not end the welcome. */
  isNewcomer: boolean;
  due: { cards: number; isTruncated: boolean; isAtLimit: boolean; wait: string | null };
}

/** Whether the learner is no newcomer once this is saved. */
export const endsWelcome = (change: Change): boolean =>
  change.type === "card" || (change.type === "attempt" && change.passed);

/** What the home page shows of a learner, from a host or from the offline copy. */
export function homeState(
  progress: LessonProgress,
  { cards, unloaded, queue, isTruncated }: Selection<unknown>,
  today: Today,
): HomeState {
  return {
    ...progress,
    isNewcomer:
      !progress.assigned &&
      progress.courses.every(({ solved }) => solved === 0) &&
      cards.length + unloaded.length === 0,
    due: {
      cards: queue.cards.length,
      isTruncated,
      isAtLimit: queue.held.has("review"),
      wait: describeWait(queue, today),
    },
  };
}
