import { courseCardKey } from "@/engine/review/card-keys";
import { UNMET } from "@/engine/review/log";
import type { LessonContext } from "@/operations/courses/lesson-context";
import type { Scheduled } from "../cards/lesson-card";

export function scheduledIn({ courseId, standings, settings }: LessonContext, cardId: string): Scheduled {
  const cardKey = courseCardKey(courseId, cardId);
  return { cardKey, stored: standings.get(cardKey) ?? UNMET, settings };
}
