import { courseCardKey } from "@/engine/review/card-keys";
import { UNSTARTED } from "@/engine/review/log";
import type { LessonContext } from "@/operations/courses/lesson-context";
import type { ScheduledCard } from "../cards/lesson-card";

export function scheduledIn({ courseId, statuses, settings }: LessonContext, cardId: string): ScheduledCard {
  const cardKey = courseCardKey(courseId, cardId);
  return { cardKey, stored: statuses.get(cardKey) ?? UNSTARTED, settings };
}
