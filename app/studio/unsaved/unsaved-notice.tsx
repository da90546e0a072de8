"use client";

import { type ReactNode, useEffect, useState } from "react";
import { localTexts, type UnsavedText } from "./local-texts";
import { UnsavedList } from "./unsaved-list";
import { useLocalTexts } from "./use-local-texts";

interface Props {
  courseId: string;
  revision?: number;
  onChange?(): void;
}

/** Saves a course's local texts at each new `revision` and each return to the tab, and lists those that failed. */
export function UnsavedNotice({ courseId, revision, onChange }: Props): ReactNode {
  const { unsaved, save } = useLocalTexts(courseId);
  // biome-ignore lint/correctness/useExhaustiveDependencies: an undo may have brought a text's lesson back
  useEffect(() => {
    const controller = new AbortController();
    void save();
    for (const event of ["focus", "online"]) addEventListener(event, save, { signal: controller.signal });
    return () => controller.abort();
  }, [save, revision]);
  return unsaved?.length ? <UnsavedList texts={unsaved} onChange={onChange ?? save} /> : null;
}

const ofOtherCourses = (courseIds: string[]): UnsavedText[] =>
  localTexts()
    .filter(({ courseId }) => !courseIds.includes(courseId))
    .map((text) => ({ ...text, cause: "error", error: "Its course is no longer in the studio." }));

/** Lists the local texts of deleted courses. */
export function OrphanNotice({ courseIds }: { courseIds: string[] }): ReactNode {
  const [texts, setTexts] = useState<UnsavedText[]>([]);
  useEffect(() => setTexts(ofOtherCourses(courseIds)), [courseIds]);
  return texts.length > 0 && <UnsavedList texts={texts} onChange={() => setTexts(ofOtherCourses(courseIds))} />;
}
