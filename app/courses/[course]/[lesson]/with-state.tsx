"use client";

import { type ReactNode, useEffect, useLayoutEffect, useRef } from "react";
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
  useKeepTargetInPlace(loaded.data !== null);
  return (
    <LessonProvider courseId={params.course} {...loaded}>
      {children}
    </LessonProvider>
  );
}

/** Saved answers and opened hints make room for themselves, which would push a link's target out of view. */
function useKeepTargetInPlace(isLoaded: boolean): void {
  const hasMoved = useRef(false);
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ["wheel", "touchmove", "keydown", "pointerdown"])
      addEventListener(type, () => (hasMoved.current = true), { passive: true, signal: listening.signal });
    return () => listening.abort();
  }, []);
  useLayoutEffect(() => {
    // Where the browser anchors scrolling, it does this itself.
    if (isLoaded && !hasMoved.current && !CSS.supports("overflow-anchor", "auto"))
      document.getElementById(decodeSegment(location.hash.slice(1)))?.scrollIntoView();
  }, [isLoaded]);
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
