import { createContext, type ReactNode, use, useRef, useState } from "react";
import type { AnswerKey } from "@/engine/course/answer-key";
import type { Exercise } from "@/engine/course/model";
import { newId } from "@/engine/new-id";
import type { Change } from "@/engine/progress/changes";
import { type Draft, draftsOf, type ExerciseProgress, exerciseAfter, NO_PROGRESS } from "@/engine/progress/progress";
import { ownFirst, timeAfter } from "@/engine/progress/versions";
import type { ScheduledCard } from "@/ui/cards/lesson-card";
import { nextVersion } from "@/ui/client/next-version";
import { record } from "@/ui/client/outbox";
import { useChanges } from "@/ui/client/use-outbox";
import { fetchAnswerKey } from "../course-api";
import { type ExerciseRef, type SolutionState, useSolution } from "./use-solution";

export interface ExerciseInfo extends ExerciseRef {
  kind: Exercise["kind"];
  anchor: string;
  title: string;
  prompt: ReactNode;
  hints: ReactNode[];
  explanation: ReactNode;
  stored: ExerciseProgress;
  card: ScheduledCard | null;
  /** Null unless the page was sent it. */
  answerKey: AnswerKey | null;
  /** The instructor's comments. */
  comments: ReactNode;
}

/** Present when an exercise is served as a card. It then starts blank, and leaves the lesson's answer alone. */
export interface Drill {
  /** How often the card has been reviewed, which picks the variant. */
  turn: number;
  onProgress(progress: ExerciseProgress, failedTries: number): void;
}

export const DrillContext = createContext<Drill | null>(null);

export interface ExerciseState {
  info: ExerciseInfo;
  progress: ExerciseProgress;
  drill: Drill | null;
  /** The draft that is shown, or the starter. */
  answer: string;
  isStarter: boolean;
  /** Other answers, kept after a conflict or a Reset, latest first. */
  otherDrafts: Draft[];
  saveDraft(answer: string, variant?: number): void;
  /** Brings back the starter, and keeps the answer among the other drafts. */
  reset(): void;
  /** Keeps the answer that was shown among the other drafts. */
  switchTo(other: Pick<Draft, "answer" | "variant">): void;
  discard(other: Draft): void;
  saveAttempt(answer: string, passed: boolean, atMs: number, variant?: number): void;
  /** A time for a new change: now, unless this device's clock is behind the last one. */
  nextMs(): number;
  openHint(): void;
  solution: SolutionState;
  /** Cached. Null when offline. */
  fetchKey(): Promise<AnswerKey | null>;
  /** Bypasses the cache, since an instructor may have added a message. */
  refreshKey(): Promise<AnswerKey | null>;
}

/** `storedStarter` is the draft that stands for a starter that can change. */
export function useExercise(info: ExerciseInfo, starter = "", storedStarter = starter): ExerciseState {
  const { courseId, id: exerciseId } = info;
  const drill = use(DrillContext);
  const recent = useChanges((change) => "exerciseId" in change && change.exerciseId === exerciseId);
  const [drillChanges, setDrillChanges] = useState<Change[]>([]);
  const latestDrillChanges = useRef(drillChanges);
  const key = useRef<Promise<AnswerKey | null>>(null);
  const [ownEditId, setOwnEditId] = useState<string | null>(null);
  const saved = exerciseAfter(drill ? NO_PROGRESS : info.stored, courseId, exerciseId, drill ? drillChanges : recent);
  const drafts = ownFirst(draftsOf(saved), ownEditId);
  const progress = { ...saved, draft: drafts[0] ?? null, otherDrafts: drafts.slice(1) };

  const save = (change: Change): void => {
    if (!drill) {
      record(change);
      return;
    }
    if (change.type === "help" && info.isInClass) record({ ...change, isDrill: true });
    const changes = [
      ...latestDrillChanges.current.filter(
        (other) => other.type !== "draft" || change.type !== "draft" || other.editId !== change.editId,
      ),
      change,
    ];
    latestDrillChanges.current = changes;
    setDrillChanges(changes);
    const failedTries = changes.filter((other) => other.type === "attempt" && !other.passed).length;
    drill.onProgress(exerciseAfter(NO_PROGRESS, courseId, exerciseId, changes), failedTries);
  };
  const nextMs = (): number => timeAfter([saved.draft?.atMs ?? saved.restartedMs], Date.now());
  const saveHelp = (kind: "hint" | "solution", number: number): void =>
    save({ type: "help", id: newId(), courseId, exerciseId, kind, number, atMs: nextMs() });
  const solution = useSolution(info, drill !== null, () => saveHelp("solution", 0));

  const { answer: drafted = storedStarter, variant: shownVariant = 0 } = progress.draft ?? {};
  const answer = drafted === storedStarter ? starter : drafted;
  /** Replaces the drafts that hold one of `answers`, and also those that equal `next` or the starter: no work is lost. */
  const replace = (answers: string[], next: string, variant: number): void => {
    const bases = drafts.filter((draft) => [...answers, next, starter, storedStarter].includes(draft.answer));
    const version = nextVersion(bases, nextMs());
    setOwnEditId(version.editId);
    save({ type: "draft", courseId, exerciseId, answer: next, variant, ...version });
  };

  const fetchKey = async (): Promise<AnswerKey | null> => {
    key.current ??= info.answerKey ? Promise.resolve(info.answerKey) : fetchAnswerKey(courseId, exerciseId);
    const fetched = await key.current;
    if (!fetched) key.current = null;
    return fetched;
  };

  return {
    info,
    progress,
    drill,
    answer,
    isStarter: answer === starter,
    otherDrafts: drafts.filter(
      (draft, index) =>
        ![answer, starter, storedStarter].includes(draft.answer) &&
        drafts.findIndex((first) => first.answer === draft.answer) === index,
    ),
    nextMs,
    saveDraft: (next, variant = 0) => replace([answer], next, variant),
    reset: () => replace([], storedStarter, 0),
    switchTo: (other) => replace([], other.answer, other.variant),
    discard: (other) => replace([other.answer], drafted, shownVariant),
    saveAttempt: (tried, passed, atMs, variant = 0) =>
      save({
        type: "attempt",
        id: newId(),
        courseId,
        exerciseId,
        answer: tried,
        variant,
        passed,
        atMs,
        leavesDraft: true,
      }),
    openHint: () => saveHelp("hint", progress.hintsOpened + 1),
    solution,
    fetchKey,
    async refreshKey() {
      const fetched = await fetchAnswerKey(courseId, exerciseId);
      if (fetched) key.current = Promise.resolve(fetched);
      return fetchKey();
    },
  };
}
