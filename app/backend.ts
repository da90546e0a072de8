import { cookies, headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import { VISIT_HEADER, type Viewer, type Visit } from "@/engine/accounts/viewer";
import type { Course, Exercise } from "@/engine/course/model";
import { decodeSegment } from "@/engine/decode-url";
import type { Served } from "@/engine/library/library";
import {
  DEFAULT_SETTINGS,
  deviceTimeZone,
  type LocalSettings,
  localSettings,
  type Settings,
} from "@/engine/review/settings";
import { type Today, todayAt } from "@/engine/review/study-day";
import { type Backend, providedBackend } from "@/hosts/server/backend";
import type { UserStore } from "@/prisma/store/user-store";

const UNSEEN: Visit = { viewer: null, isClassroom: true, address: "", isSecure: false };

/** For what a visitor may see too. It keeps pages and routes from being rendered at build time. */
export const openVisit = cache(async (): Promise<Backend & Visit> => {
  const found = (await headers()).get(VISIT_HEADER);
  return { ...providedBackend(), ...(found ? (JSON.parse(decodeURIComponent(found)) as Visit) : UNSEEN) };
});

export type Opened = Backend & Visit & Served & { viewer: Viewer; learner: UserStore };

/** The way in for every other page and route. The gate has already decided that the viewer may be here. */
export const openBackend = cache(async (): Promise<Opened> => {
  const visit = await openVisit();
  const viewer = visit.viewer ?? redirect("/sign-in");
  return { ...visit, ...(await visit.library.look()), viewer, learner: visit.store.of(viewer.id) };
});

export interface Clock {
  /** As they are stored, perhaps with no time zone. */
  chosen: Settings;
  settings: LocalSettings;
  today: Today;
}

export async function assumedZone(): Promise<string> {
  return (await cookies()).get("zone")?.value ?? deviceTimeZone();
}

/** The same, but sure to be one that this server knows. */
export const viewerZone = cache(
  async (): Promise<string> => localSettings(DEFAULT_SETTINGS, await assumedZone()).timeZone,
);

/** The learner's own day. */
export async function openClock(): Promise<Clock> {
  const chosen = await (await openBackend()).learner.settings();
  const settings = localSettings(chosen, await assumedZone());
  return { chosen, settings, today: todayAt(Date.now(), settings) };
}

export interface QueryProps {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export interface CourseProps {
  params: Promise<{ course: string }>;
}

export async function findCourse({ params }: CourseProps): Promise<Course> {
  const [{ courses }, { course }] = await Promise.all([openBackend(), params]);
  return courses.find(({ id }) => id === decodeSegment(course)) ?? notFound();
}

export interface ExerciseRoute {
  params: Promise<{ course: string; exercise: string }>;
}

export async function findExercise({ params }: ExerciseRoute): Promise<Exercise | undefined> {
  const [{ courses }, ids] = await Promise.all([openBackend(), params]);
  return courses
    .find(({ id }) => id === ids.course)
    ?.lessons.flatMap(({ exercises }) => exercises)
    .find(({ id }) => id === ids.exercise);
}
