"use client";

import { createContext, type ReactNode, use, useMemo } from "react";
import type { ProjectData, Spoilers } from "@/engine/course/block-data";
import type { ExerciseProgress } from "@/engine/progress/progress";
import { courseCardKey } from "@/engine/review/card-keys";
import { type CardStatus, UNSTARTED } from "@/engine/review/log";
import { DEFAULT_SETTINGS } from "@/engine/review/settings";
import type { LessonState } from "@/operations/courses/lesson-state";
import type { ScheduledCard } from "../cards/lesson-card";
import { pageConfig } from "../client/config";
import type { Loaded } from "../client/use-data";

/** What a lesson's blocks are shown with, besides their own content. It is blank until `isLoaded`. */
interface LessonContextValue
  extends Pick<LessonState, "isInClass" | "settings" | "position" | "dueMs" | "comments">,
    Pick<Loaded<unknown>, "failure"> {
  courseId: string;
  isLoaded: boolean;
  exercises: Map<string, ExerciseProgress>;
  statuses: Map<string, CardStatus>;
  spoilers: Map<string, Spoilers>;
  projects: Map<string, ProjectData["content"]>;
}

const LessonContext = createContext<LessonContextValue | null>(null);

/** Apart from the rest, because it does not change when the state arrives. */
const CourseIdContext = createContext("");

export const useCourseId = (): string => use(CourseIdContext);

export function useLesson(): LessonContextValue {
  const context = use(LessonContext);
  if (!context) throw new Error("A course's content must be inside a LessonProvider.");
  return context;
}

export function useScheduled(cardId: string): ScheduledCard {
  const { courseId, statuses, settings, isLoaded } = useLesson();
  const cardKey = courseCardKey(courseId, cardId);
  return { cardKey, stored: statuses.get(cardKey) ?? UNSTARTED, settings, isLoaded };
}

interface Props extends Partial<Loaded<Partial<LessonState>>> {
  courseId: string;
  children: ReactNode;
}

const NO_STATE = {};

/** Without `data`, the content is shown with no progress. With null, its progress is still loading. */
export function LessonProvider({ courseId, data = NO_STATE, failure = null, children }: Props): ReactNode {
  const value = useMemo(
    (): LessonContextValue => ({
      courseId,
      failure,
      isLoaded: data !== null,
      isInClass: data?.isInClass ?? pageConfig().isClassroom,
      settings: data?.settings ?? DEFAULT_SETTINGS,
      position: data?.position ?? null,
      dueMs: data?.dueMs ?? null,
      comments: data?.comments ?? [],
      exercises: new Map(data?.exercises),
      statuses: new Map(data?.statuses),
      spoilers: new Map(data?.spoilers),
      projects: new Map(data?.projects),
    }),
    [courseId, data, failure],
  );
  return (
    <CourseIdContext value={courseId}>
      <LessonContext value={value}>{children}</LessonContext>
    </CourseIdContext>
  );
}
