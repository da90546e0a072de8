import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent, useState, useSyncExternalStore } from "react";
import { Autosave, type SaveState } from "@/app/studio/unsaved/autosave";
import {
  lessonApi,
  localTextKey,
  localTexts,
  parseLocalText,
  removeLocalText,
  storeLocalText,
} from "@/app/studio/unsaved/local-texts";
import { newId } from "@/engine/new-id";
import type { LessonRef } from "@/engine/studio/renames";
import type { LessonText } from "@/operations/studio/lessons";

/** `isThisLesson` selects which unsaved texts of other tabs this tab takes over. */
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
        ...lessonApi(courseId, lesson),
        storeLocally: (edit) => storeLocalText(localTextKey(courseId, lesson, tabId), lesson, edit),
      }),
  );
  const storedTexts = useEffectEvent(() =>
    localTexts().filter((local) => local.courseId === courseId && isThisLesson(local.lesson)),
  );

  useEffect(() => {
    const ownKey = localTextKey(courseId, lesson, tabId);
    const waiting = new Set(storedTexts().map(({ key }) => key));
    waiting.delete(ownKey);
    // One at a time, since each may conflict with the one before.
    const resumeNext = (): void => {
      const next = autosave.isSaved && waiting.size > 0 && storedTexts().find(({ key }) => waiting.delete(key));
      if (!next) return;
      removeLocalText(next);
      autosave.resume(next);
    };
    const unsubscribe = autosave.subscribe(() => queueMicrotask(resumeNext));
    autosave.open();
    resumeNext();

    const controller = new AbortController();
    const { signal } = controller;
    addEventListener("focus", () => autosave.refresh(), { signal });
    addEventListener("beforeunload", (event) => autosave.isSaved || event.preventDefault(), { signal });
    document.addEventListener("visibilitychange", () => (document.hidden ? autosave.flush() : autosave.refresh()), {
      signal,
    });
    addEventListener(
      "storage",
      ({ key, oldValue, newValue }) => {
        const taken = key === ownKey && newValue === null && parseLocalText(key, oldValue);
        if (taken) autosave.markUnconfirmed(taken.text);
      },
      { signal },
    );
    return () => {
      controller.abort();
      unsubscribe();
      const wasSaved = autosave.isSaved;
      // The next page was rendered before this save, so it is stale.
      void autosave.close().then((isSaved) => isSaved && !wasSaved && router.refresh());
    };
  }, [courseId, lesson, tabId, autosave, router]);

  const state = (): SaveState => autosave.state;
  return [useSyncExternalStore(autosave.subscribe, state, state), autosave];
}
