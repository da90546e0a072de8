"use client";

import { type ReactNode, useId, useState } from "react";
import { gradeChoice, readPicks } from "@/engine/grading/choice";
import { Button } from "@/ui/kit/button";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import { useHydrated } from "@/ui/kit/use-hydrated";
import styles from "./choice.module.css";
import { ExerciseFrame, Remark, type Status } from "./frame";
import { type ExerciseInfo, useExercise } from "./use-exercise";
import { askForVerdict, useSolution } from "./use-solution";

interface Props {
  info: ExerciseInfo;
  options: { label: ReactNode; feedback: ReactNode }[];
  takesSeveral: boolean;
  /** The positions of the right options. Null while the solution is closed. */
  right: number[] | null;
}

export function ChoiceExercise({ info, options, takesSeveral, right }: Props): ReactNode {
  const exercise = useExercise(info);
  const solution = useSolution(exercise);
  const group = useId();
  const [checked, setChecked] = useState<(Status & { answer: string; feedback?: string }) | null>(null);
  const [error, setError] = useState<string | null>(null);
  const { answer } = exercise;
  const status = checked?.answer === answer ? checked : null;
  const picked = readPicks(answer, options.length);

  const toggle = (position: number): void => {
    const others = takesSeveral ? picked.filter((other) => other !== position) : [];
    setChecked(null);
    exercise.saveDraft((takesSeveral && picked.includes(position) ? others : [...others, position]).join());
  };

  const check = async (): Promise<void> => {
    if (picked.length === 0) return setChecked({ answer, passed: false, detail: "Pick an option first." });
    const atMs = exercise.nextMs();
    const verdict = right
      ? { result: { passed: gradeChoice(right, picked).passed, feedback: "" } }
      : await askForVerdict(exercise, { answer });
    setError("error" in verdict ? verdict.error : null);
    if ("error" in verdict) return;
    const { passed, feedback } = verdict.result;
    const isIncomplete = picked.every((position) => right?.includes(position));
    const whenWrong = isIncomplete ? "That is part of it, and there is more." : "Think again, and pick another.";
    setChecked({ answer, passed, feedback, detail: passed ? "That is right." : whenWrong });
    exercise.saveAttempt(answer, passed, atMs);
  };

  /** Undefined for an option that is not judged. A closed verdict on several picks does not say which was wrong. */
  const isRightAt = (position: number): boolean | undefined => {
    if (solution.shown?.right) return solution.shown.right.includes(position);
    if (!status || !picked.includes(position)) return undefined;
    if (right) return right.includes(position);
    return status.passed || !takesSeveral ? status.passed : undefined;
  };

  return (
    <ExerciseFrame
      exercise={exercise}
      kind="Question"
      hidesOtherDrafts
      mainActions={
        <Button variant="primary" onClick={check}>
          <Icon name="check" /> Check
        </Button>
      }
      onShowSolution={() => solution.show(right && { right })}
      solutionError={solution.error}
      notices={error && <Remark isTrouble>{error}</Remark>}
      status={status}
    >
      <fieldset className={styles.options} disabled={!useHydrated()}>
        <legend>{takesSeveral ? "Pick all that apply." : "Pick one."}</legend>
        {options.map(({ label, feedback }, position) => {
          const isRight = isRightAt(position);
          return (
            // biome-ignore lint/suspicious/noArrayIndexKey: an option is known by its position
            <div key={position} className={styles.option} data-right={isRight}>
              <label>
                <input
                  type={takesSeveral ? "checkbox" : "radio"}
                  name={group}
                  checked={picked.includes(position)}
                  onChange={() => toggle(position)}
                />
                {label}
              </label>
              <div aria-live="polite">
                {isRight !== undefined && (
                  <div className={styles.feedback}>
                    <strong>{isRight ? "Right." : "Wrong."}</strong>
                    {feedback ||
                      (picked.includes(position) && status?.feedback && (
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
