"use client";

import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import type { Heading } from "@/engine/course/model";
import { positionAfter } from "@/engine/progress/progress";
import { outboxState, record } from "@/ui/client/outbox";
import styles from "@/ui/lesson/lesson.module.css";
import { useLesson } from "@/ui/lesson/lesson-context";

interface Props {
  headings: Heading[];
  /** The ids of all elements that can be a reading position. */
  anchors: string[];
  lessonId: string;
}

const DEBOUNCE_MS = 250;
/** An element counts as reached once its top is within this fraction of the window's height. */
const READING_LINE = 0.4;

/** The last of these elements that the reader has reached, or "" for none. */
function lastReached(ids: string[]): string {
  const elements = ids.map((id) => ({
    id,
    top: document.getElementById(id)?.getBoundingClientRect().top ?? Number.POSITIVE_INFINITY,
  }));
  return elements.filter(({ top }) => top < innerHeight * READING_LINE).sort((a, b) => b.top - a.top)[0]?.id ?? "";
}

/** Shows where the reader is, and stores it. */
export function Outline({ headings, anchors, lessonId }: Props): ReactNode {
  const { courseId, position, isLoaded } = useLesson();
  const stored = position ?? { courseId, lessonId, anchor: "", atMs: 0 };
  const [section, setSection] = useState("");
  const save = useEffectEvent((anchor: string) => record({ ...stored, type: "position", anchor, atMs: Date.now() }));
  const measure = useEffectEvent((): string => {
    setSection(lastReached(headings.map(({ id }) => id)));
    return lastReached(anchors);
  });
  const saved = useEffectEvent((): string => positionAfter(stored, outboxState().changes).anchor);

  // Opening a lesson at its top makes it the latest one, and keeps its saved position.
  // Until that has loaded, only turning to an exercise does: it shows that this is the learner's place now.
  useEffect(() => {
    const saveHere = (): void => save(measure() || saved());
    if (isLoaded) return saveHere();
    const article = document.querySelector("article");
    article?.addEventListener("focusin", saveHere, { once: true });
    return () => article?.removeEventListener("focusin", saveHere);
  }, [isLoaded]);

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const onScrollEnd = (): void => {
      const anchor = measure();
      if (anchor && anchor !== saved()) save(anchor);
    };
    const onScroll = (): void => {
      clearTimeout(timer);
      timer = setTimeout(onScrollEnd, DEBOUNCE_MS);
    };
    addEventListener("scroll", onScroll, { passive: true });
    return () => {
      clearTimeout(timer);
      removeEventListener("scroll", onScroll);
    };
  }, []);

  if (headings.length < 2) return null;
  return (
    <div className={styles.rail}>
      <nav aria-label="In this lesson">
        <p className="eyebrow">In this lesson</p>
        {headings.map(({ id, text }) => (
          <a key={id} href={`#${id}`} aria-current={id === section ? "location" : undefined}>
            {text}
          </a>
        ))}
      </nav>
    </div>
  );
}
