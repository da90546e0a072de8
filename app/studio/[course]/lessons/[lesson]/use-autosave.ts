import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent, useState, useSyncExternalStore } from "react";
import { Autosave, type SaveState } from "@/app/studio/unsaved/autosave";
import {
  forgetText,
  keepText,
  keptTextKey,
  keptTexts,
  parseKeptText,
  serverLine,
} from "@/app/studio/unsaved/kept-texts";
import type { LessonRef } from "@/engine/studio/renames";
import type { LessonText } from "@/operations/studio/lessons";
import { newId } from "@/ui/client/new-id";

/** `isThisLesson` tells which of the texts that other tabs have left unsaved this one takes over. */
export function useAutosave(
  courseId: string,
  lesson: LessonRef,
  stored: LessonText,
  isThisLesson: (other: LessonRef) => boolean,
): [SaveState, Autosave] {
  const router = useRouter();
  const [tabId] = useState(newId);
  const [autosave] = useState(
    () =>
      new Autosave(stored, {
        ...serverLine(courseId, lesson),
        keep: (unsaved) => keepText(keptTextKey(courseId, lesson, tabId), lesson, unsaved),
      }),
  );
  const leftByOthers = useEffectEvent(() =>
    keptTexts().filter((kept) => kept.courseId === courseId && isThisLesson(kept.lesson)),
  );

  useEffect(() => {
    const pageUserKey = keptTextKey(courseId, lesson, tabId);
    const waiting = new Set(leftByOthers().map(({ key }) => key));
    waiting.delete(pageUserKey);
    // One at a time, since each may clash with the one before.
    const takeNext = (): void => {
      const next = autosave.isSaved && waiting.size > 0 && leftByOthers().find(({ key }) => waiting.delete(key));
      if (!next) return;
      forgetText(next);
      autosave.resume(next);
    };
    const unsubscribe = autosave.subscribe(() => queueMicrotask(takeNext));
    autosave.open();
    takeNext();

    const leaving = new AbortController();
    const { signal } = leaving;
    addEventListener("focus", () => autosave.catchUp(), { signal });
    addEventListener("beforeunload", (event) => autosave.isSaved || event.preventDefault(), { signal });
    document.addEventListener("visibilitychange", () => (document.hidden ? autosave.flush() : autosave.catchUp()), {
      signal,
    });
    addEventListener(
      "storage",
      ({ key, oldValue, newValue }) => {
        const taken = key === pageUserKey && newValue === null && parseKeptText(key, oldValue);
        if (taken) autosave.mayBeStored(taken.text);
      },
      { signal },
    );
    return () => {
      leaving.abort();
      unsubscribe();
      const wasSaved = autosave.isSaved;
      // The page that follows was drawn before this save.
      void autosave.close().then((isSaved) => isSaved && !wasSaved && router.refresh());
    };
  }, [courseId, lesson, tabId, autosave, router]);

  const state = (): SaveState => autosave.state;
  return [useSyncExternalStore(autosave.subscribe, state, state), autosave];
}
