import { notFound } from "next/navigation";
import { cache } from "react";
import { openBackend } from "@/app/backend";
import { type Assigned, withLesson } from "@/engine/classes/assigned";
import { decodeSegment } from "@/engine/decode-url";
import type { TaughtClass } from "@/prisma/store/classes/taught-class";

export interface ClassProps {
  params: Promise<{ class: string }>;
}

export interface OpenClass {
  taught: TaughtClass;
  assignments: Assigned[];
}

export const findClass = cache(async (id: string): Promise<OpenClass | null> => {
  const { store, courses } = await openBackend();
  const taught = await store.classes.open(id);
  return taught && { taught, assignments: (await taught.assignments()).map((terms) => withLesson(courses, terms)) };
});

export async function openClass({ params }: ClassProps): Promise<OpenClass> {
  return (await findClass(decodeSegment((await params).class))) ?? notFound();
}

/** The one that is asked for, or else the one with exercises that is due next. */
export function chosenAssignment(assignments: Assigned[], id: unknown): Assigned | undefined {
  const graded = assignments.filter(({ exercises }) => exercises.length > 0);
  return (
    assignments.find((one) => one.id === id) ??
    graded.find(({ dueMs }) => dueMs > Date.now()) ??
    graded.at(-1) ??
    assignments.at(-1)
  );
}

/** From 1, and never past the last. */
export function chosenPage(asked: unknown, total: number, size: number): number {
  return Math.max(1, Math.min(Math.floor(Number(asked)) || 1, Math.ceil(total / size)));
}
