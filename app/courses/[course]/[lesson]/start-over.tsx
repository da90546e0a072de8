"use client";

import { type ReactNode, useState } from "react";
import { newId } from "@/engine/new-id";
import { record } from "@/ui/client/outbox";
import { Button } from "@/ui/kit/button";
import styles from "@/ui/lesson/lesson.module.css";

interface Props {
  courseId: string;
  lessonId: string;
  exerciseIds: string[];
}

export function StartOver({ courseId, lessonId, exerciseIds }: Props): ReactNode {
  const [isConfirming, setConfirming] = useState(false);
  const startOver = (): void => {
    for (const exerciseId of exerciseIds)
      record({ type: "restart", id: newId(), courseId, exerciseId, atMs: Date.now() });
    record({ type: "position", courseId, lessonId, anchor: "", atMs: Date.now() });
    history.replaceState(history.state, "", location.pathname);
    setConfirming(false);
    scrollTo(0, 0);
    document.getElementById("content")?.focus({ preventScroll: true });
  };
  if (exerciseIds.length === 0) return null;
  return (
    <div className={styles.startOver}>
      <Button onClick={() => setConfirming(!isConfirming)}>
        {isConfirming ? "Keep my answers" : "Start this lesson over"}
      </Button>
      {isConfirming && (
        <>
          <Button variant="primary" onClick={startOver}>
            Clear them, and start over
          </Button>
          <p role="alert">
            This clears your hints and answers in this lesson, with all the code that you wrote for them. Your cards
            keep their schedule.
          </p>
        </>
      )}
    </div>
  );
}
