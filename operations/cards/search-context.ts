import { cardsOfCourses } from "@/engine/course/cards";
import type { Course } from "@/engine/course/model";
import { blockText } from "@/engine/course/plain-text";
import type { SearchContext } from "@/prisma/store/cards/browser";
import type { Clock } from "../settings/clock";

export function searchContext(courses: Course[], { settings, today }: Clock): SearchContext {
  const texts = cardsOfCourses(courses).map(
    ({ key, content }) => [key, `${"title" in content ? content.title : ""}\n${blockText(content)}`] as const,
  );
  return { today, leechLapses: settings.leechLapses, courseCards: new Map(texts) };
}
