import { useEffect, useRef, useState } from "react";
import type { ExerciseForm, Outcome, Trial } from "@/engine/studio/exercise-form";
import type { LessonRef } from "@/engine/studio/renames";
import { newId } from "@/ui/client/new-id";
import { useRequest } from "@/ui/client/use-request";
import { BLANK, type CheckRow, type KeptForm, keepForm, keptFormKey, type Typed } from "./kept-forms";

export interface FormControl {
  typed: Typed;
  change(change: Partial<Typed> | ((typed: Typed) => Partial<Typed>)): void;
  /** The last one, even if the code has been changed since. */
  trial: Trial | null;
  isFresh: boolean;
  isBusy: boolean;
  error: string;
  outcomeOf(check: CheckRow): Outcome | undefined;
  run(change?: Partial<Typed>): Promise<unknown>;
  /** Gives the MDX, and forgets the form, if it is sound and all of its values are confirmed. */
  finish(): Promise<string | null>;
  discard(): void;
}

/** What “That is right” confirms. It has to be ticked again when any result changes. */
export const claimOf = ({ expression }: CheckRow, { results }: Outcome): string =>
  [
    expression,
    ...results.map(({ kind, text, printed }) => `${kind} ${text}${printed ? ` prints ${printed}` : ""}`),
  ].join(" ");

export const nextKey = (rows: { key: number }[]): number => Math.max(-1, ...rows.map(({ key }) => key)) + 1;

const filled = ({ checks }: Typed): CheckRow[] => checks.filter(({ expression }) => expression.trim() !== "");

const codeOf = (typed: Typed): string =>
  JSON.stringify([
    typed.starter,
    typed.solution,
    typed.checksOutput,
    filled(typed).map(({ expression }) => expression),
  ]);

/** What is typed stays on this device until the exercise is added, so that closing the form loses nothing. */
export function useExerciseForm(
  courseId: string,
  lesson: LessonRef,
  kept: KeptForm | undefined,
  prepare: () => Promise<unknown>,
): FormControl {
  const [key] = useState(() => keptFormKey(courseId, lesson, newId()));
  const [typed, setTyped] = useState(kept?.typed ?? BLANK);
  const replaced = useRef(kept?.key);
  const [last, setLast] = useState<{ trial: Trial; code: string } | null>(null);
  const { send, isBusy, error, setError } = useRequest();
  useEffect(() => {
    keepForm({ key, lesson, typed }, replaced.current);
    replaced.current = undefined;
    // Another tab that opens this form takes its key away. From then on there are two forms.
    const keepAgain = (event: StorageEvent): unknown => event.key === key && keepForm({ key, lesson, typed });
    addEventListener("storage", keepAgain);
    return () => removeEventListener("storage", keepAgain);
  }, [key, lesson, typed]);
  const discard = (): void => keepForm({ key, lesson, typed: BLANK });

  const run = async (change: Partial<Typed> = {}): Promise<Trial | null> => {
    const sent = { ...typed, ...change };
    if (Object.keys(change).length > 0) setTyped(sent);
    await prepare();
    const form: ExerciseForm = {
      ...sent,
      title: sent.title.trim() || "Untitled",
      checks: filled(sent),
      hints: sent.hints.map(({ text }) => text),
    };
    const trial = await send("POST /api/studio/[course]/exercise", { params: { course: courseId }, body: form });
    if (trial) setLast({ trial, code: codeOf(sent) });
    return trial;
  };
  const isFresh = last?.code === codeOf(typed);

  return {
    typed,
    isFresh,
    isBusy,
    error,
    run,
    discard,
    trial: last?.trial ?? null,
    change(change) {
      setError("");
      setTyped((before) => ({ ...before, ...(typeof change === "function" ? change(before) : change) }));
    },
    outcomeOf: (check) => (isFresh ? last.trial.outcomes[filled(typed).indexOf(check)] : undefined),
    async finish() {
      const trial = await run();
      if (!trial) return null;
      const isConfirmed = filled(typed).every((check, at) => {
        const outcome = trial.outcomes[at];
        return outcome && typed.confirmed.includes(claimOf(check, outcome));
      });
      if (!trial.mdx || !isConfirmed) {
        setError(
          trial.mdx
            ? "Look at what each check gives, and tick “That is right”."
            : "It was not added. Fix what is marked above.",
        );
        return null;
      }
      discard();
      return trial.mdx;
    },
  };
}
