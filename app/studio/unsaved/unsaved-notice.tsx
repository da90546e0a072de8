"use client";

import { type ReactNode, useEffect, useState } from "react";
import { keptTexts, type StuckText } from "./kept-texts";
import { StuckTexts } from "./stuck-texts";
import { useKeptTexts } from "./use-kept-texts";

/** Saves what this browser still holds of a course, at each `revision` and return to the tab, and lists the rest. */
export function UnsavedNotice({
  courseId,
  revision,
  onChange,
}: {
  courseId: string;
  revision?: number;
  onChange?(): void;
}): ReactNode {
  const { stuck, save } = useKeptTexts(courseId);
  // biome-ignore lint/correctness/useExhaustiveDependencies: an undo may have brought a text's lesson back
  useEffect(() => {
    const leaving = new AbortController();
    void save();
    for (const event of ["focus", "online"]) addEventListener(event, save, { signal: leaving.signal });
    return () => leaving.abort();
  }, [save, revision]);
  return stuck?.length ? <StuckTexts texts={stuck} onChange={onChange ?? save} /> : null;
}

const ofOtherCourses = (courseIds: string[]): StuckText[] =>
  keptTexts()
    .filter(({ courseId }) => !courseIds.includes(courseId))
    .map((text) => ({ ...text, cause: "error", error: "Its course is no longer in the studio." }));

/** What this browser still holds of courses that have been deleted. */
export function OrphanNotice({ courseIds }: { courseIds: string[] }): ReactNode {
  const [texts, setTexts] = useState<StuckText[]>([]);
  useEffect(() => setTexts(ofOtherCourses(courseIds)), [courseIds]);
  return texts.length > 0 && <StuckTexts texts={texts} onChange={() => setTexts(ofOtherCourses(courseIds))} />;
}
