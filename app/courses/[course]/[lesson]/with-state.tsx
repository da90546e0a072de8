"use client";

import { type ReactNode, useEffect } from "react";
import { decodeSegment } from "@/engine/decode-url";
import { LocalTime } from "@/ui/classes/local-time";
import { useData } from "@/ui/client/use-data";
import { Aside } from "@/ui/kit/blocks";
import { Link } from "@/ui/kit/link";
import { LoadFailure } from "@/ui/kit/loading";
import { LessonProvider, useLesson } from "@/ui/lesson/lesson-context";

interface Props {
  course: string;
  lesson: string;
  children: ReactNode;
}

/** Loads the learner's state, and hands it to the lesson's blocks. */
export function WithState({ children, ...params }: Props): ReactNode {
  const loaded = useData("GET /api/courses/[course]/lessons/[lesson]/state", { params });
  useKeepTargetInPlace();
  return (
    <LessonProvider courseId={params.course} {...loaded}>
      {children}
    </LessonProvider>
  );
}

/**
 * Saved answers, hints and explanations make room for themselves, which would push a link's target out of view. Not
 * every browser anchors scrolling, and Chromium does not after the router has scrolled.
 */
function useKeepTargetInPlace(): void {
  useEffect(() => {
    const target = document.getElementById(decodeSegment(location.hash.slice(1)));
    const top = target?.getBoundingClientRect().top ?? -1;
    // Back and a reload restore the reader's own position, which may be elsewhere.
    if (!target || top < 0 || top > innerHeight) return;
    let keptY = scrollY;
    const observer = new ResizeObserver(() => {
      if (scrollY !== keptY) return observer.disconnect();
      scrollBy(0, target.getBoundingClientRect().top - top);
      keptY = scrollY;
    });
    observer.observe(document.body);
    const listening = new AbortController();
    const stop = (): void => {
      observer.disconnect();
      listening.abort();
    };
    for (const type of ["wheel", "touchmove", "keydown", "pointerdown"])
      addEventListener(type, stop, { passive: true, signal: listening.signal });
    return stop;
  }, []);
}

export function StateNotices(): ReactNode {
  const { dueMs, failure } = useLesson();
  return (
    <>
      <LoadFailure failure={failure} />
      {dueMs !== null && (
        <Aside>
          <Link href="/classes">Assigned</Link>, and due <LocalTime ms={dueMs} />. Your instructor sees the answers that
          you check here.
        </Aside>
      )}
    </>
  );
}
