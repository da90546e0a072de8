"use client";

import { type ReactNode, useId, useState } from "react";
import { gradeChoice, readPicks } from "@/engine/grading/choice";
import { InlineCode } from "@/ui/kit/inline-code";
import { useHydrated } from "@/ui/kit/use-hydrated";
import styles from "./choice.module.css";
import { ExerciseFrame, type Status } from "./frame";
import { type ExerciseInfo, useExercise } from "./use-exercise";
import { fetchVerdict } from "./use-solution";

interface Props {
  info: ExerciseInfo;
  options: { label: ReactNode; feedback: ReactNode }[];
  isMultiple: boolean;
}

export function ChoiceExercise({ info, options, isMultiple }: Props): ReactNode {
  /** Undefined while the solution is closed. */
  const right = info.solution?.right;
  const exercise = useExercise(info);
  const group = useId();
  const [checked, setChecked] = useState<(Status & { answer: string; feedback?: string }) | null>(null);
  const [error, setError] = useState<string | null>(null);
  const { answer, solution } = exercise;
  const status = checked?.answer === answer ? checked : null;
  const picked = readPicks(answer, options.length);

  const toggle = (index: number): void => {
    const others = isMultiple ? picked.filter((other) => other !== index) : [];
    setChecked(null);
    exercise.saveDraft((isMultiple && picked.includes(index) ? others : [...others, index]).join());
  };

  const check = async (): Promise<void> => {
    if (picked.length === 0) return setChecked({ answer, passed: false, detail: "Pick an option first." });
    const atMs = exercise.nextMs();
    const verdict = right
      ? { result: { passed: gradeChoice(right, picked).passed, feedback: "" } }
      : await fetchVerdict(info, { answer });
    setError("error" in verdict ? verdict.error : null);
    if ("error" in verdict) return;
    const { passed, feedback } = verdict.result;
    const isIncomplete = picked.every((index) => right?.includes(index));
    const whenWrong = isIncomplete ? "That is part of it, and there is more." : "Think again, and pick another.";
    setChecked({ answer, passed, feedback, detail: passed ? "That is right." : whenWrong });
    exercise.saveAttempt(answer, passed, atMs);
  };

  /** Undefined if not known. While the solution is closed, a verdict on several picks doesn't say which was wrong. */
  const isRightAt = (index: number): boolean | undefined => {
    if (solution.shown?.right) return solution.shown.right.includes(index);
    if (!status || !picked.includes(index)) return undefined;
    if (right) return right.includes(index);
    return status.passed || !isMultiple ? status.passed : undefined;
  };

  return (
    <ExerciseFrame exercise={exercise} onCheck={check} onShowSolution={solution.show} error={error} status={status}>
      <fieldset className={styles.options} disabled={!useHydrated()}>
        <legend>{isMultiple ? "Pick all that apply." : "Pick one."}</legend>
        {options.map(({ label, feedback }, index) => {
          const isRight = isRightAt(index);
          return (
            // biome-ignore lint/suspicious/noArrayIndexKey: an option is known by its index
            <div key={index} className={styles.option} data-right={isRight}>
              <label>
                <input
                  type={isMultiple ? "checkbox" : "radio"}
                  name={group}
                  checked={picked.includes(index)}
                  onChange={() => toggle(index)}
                />
                {label}
              </label>
              <div aria-live="polite">
                {isRight !== undefined && (
                  <div className={styles.feedback}>
                    <strong>{isRight ? "Right." : "Wrong."}</strong>
                    {feedback ||
                      (picked.includes(index) && status?.feedback && (
                        <p>
                          <InlineCode text={status.feedback} />
                        </p>
                      ))}
                  </div>
                )}
              </div>
            </div>
          );
        })}
      </fieldset>
    </ExerciseFrame>
  );
}
