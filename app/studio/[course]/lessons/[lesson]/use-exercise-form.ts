import { useEffect, useRef, useState } from "react";
import { newId } from "@/engine/new-id";
import type { CheckOutcome, ExerciseForm, Trial } from "@/engine/studio/exercise-form";
import type { LessonRef } from "@/engine/studio/renames";
import { useRequest } from "@/ui/client/use-request";
import { BLANK, type CheckRow, type FormValues, type StoredForm, storedFormKey, storeForm } from "./stored-forms";

export interface FormControl {
  values: FormValues;
  change(change: Partial<FormValues> | ((values: FormValues) => Partial<FormValues>)): void;
  /** The last run's result, even if the code has changed since. */
  trial: Trial | null;
  isFresh: boolean;
  isBusy: boolean;
  error: string;
  outcomeOf(check: CheckRow): CheckOutcome | undefined;
  run(change?: Partial<FormValues>): Promise<unknown>;
  /** Returns the MDX and discards the form, if the exercise passes and all of its results are confirmed. */
  finish(): Promise<string | null>;
  discard(): void;
}

/** What “That is right” confirms. It has to be ticked again when any result changes. */
export const claimOf = ({ expression }: CheckRow, { results }: CheckOutcome): string =>
  [
    expression,
    ...results.map(({ kind, text, printed }) => `${kind} ${text}${printed ? ` prints ${printed}` : ""}`),
  ].join(" ");

export const nextKey = (rows: { key: number }[]): number => Math.max(-1, ...rows.map(({ key }) => key)) + 1;

const filled = ({ checks }: FormValues): CheckRow[] => checks.filter(({ expression }) => expression.trim() !== "");

const codeOf = (values: FormValues): string =>
  JSON.stringify([
    values.starter,
    values.solution,
    values.checksOutput,
    filled(values).map(({ expression }) => expression),
  ]);

/** The values stay in localStorage until the exercise is added, so that closing the form loses nothing. */
export function useExerciseForm(
  courseId: string,
  lesson: LessonRef,
  stored: StoredForm | undefined,
  prepare: () => Promise<unknown>,
): FormControl {
  const [key] = useState(() => storedFormKey(courseId, lesson, newId()));
  const [values, setValues] = useState(stored?.values ?? BLANK);
  const replaced = useRef(stored?.key);
  const [last, setLast] = useState<{ trial: Trial; code: string } | null>(null);
  const { send, isBusy, error, setError } = useRequest();
  useEffect(() => {
    storeForm({ key, lesson, values }, replaced.current);
    replaced.current = undefined;
    // Another tab that opens this form removes its key. From then on there are two forms.
    const storeAgain = (event: StorageEvent): unknown => event.key === key && storeForm({ key, lesson, values });
    addEventListener("storage", storeAgain);
    return () => removeEventListener("storage", storeAgain);
  }, [key, lesson, values]);
  const discard = (): void => storeForm({ key, lesson, values: BLANK });

  const run = async (change: Partial<FormValues> = {}): Promise<Trial | null> => {
    const sent = { ...values, ...change };
    if (Object.keys(change).length > 0) setValues(sent);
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
  const isFresh = last?.code === codeOf(values);

  return {
    values,
    isFresh,
    isBusy,
    error,
    run,
    discard,
    trial: last?.trial ?? null,
    change(change) {
      setError("");
      setValues((before) => ({ ...before, ...(typeof change === "function" ? change(before) : change) }));
    },
    outcomeOf: (check) => (isFresh ? last.trial.outcomes[filled(values).indexOf(check)] : undefined),
    async finish() {
      const trial = await run();
      if (!trial) return null;
      const isConfirmed = filled(values).every((check, at) => {
        const outcome = trial.outcomes[at];
        return outcome && values.confirmed.includes(claimOf(check, outcome));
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
