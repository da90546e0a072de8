"use client";

import { type ReactNode, useId, useState } from "react";
import { gradeChoice, readPicks } from "@/engine/grading/choice";
import { Button } from "../../shell/button";
import { Icon } from "../../shell/icons";
import { useHydrated } from "../../shell/use-hydrated";
import styles from "./choice.module.css";
import { ExerciseFrame, type Status } from "./frame";
import { type ExerciseInfo, useExercise } from "./use-exercise";

interface Option {
  label: ReactNode;
  feedback: ReactNode;
  isRight: boolean;
}

export function ChoiceExercise({ info, options }: { info: ExerciseInfo; options: Option[] }): ReactNode {
  const exercise = useExercise(info);
  const group = useId();
  const [checked, setChecked] = useState<(Status & { answer: string }) | null>(null);
  const [showsAll, setShowsAll] = useState(false);
  const { answer } = exercise;
  const status = checked?.answer === answer ? checked : null;
  const picked = readPicks(answer, options.length);
  const right = options.flatMap(({ isRight }, position) => (isRight ? [position] : []));
  const takesSeveral = right.length > 1;

  const toggle = (position: number): void => {
    const others = takesSeveral ? picked.filter((other) => other !== position) : [];
    setChecked(null);
    exercise.saveDraft((takesSeveral && picked.includes(position) ? others : [...others, position]).join());
  };

  const check = (): void => {
    const { passed } = gradeChoice(right, picked);
    const isIncomplete = picked.every((position) => right.includes(position));
    const whenWrong = isIncomplete ? "That is part of it, and there is more." : "Think again, and pick another.";
    setChecked({
      answer,
      passed,
      detail: passed ? "That is right." : picked.length === 0 ? "Pick an option first." : whenWrong,
    });
    if (picked.length > 0) exercise.saveAttempt(answer, passed, exercise.nextMs());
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
      onShowSolution={() => {
        setShowsAll(true);
        exercise.noteSolutionSeen();
      }}
      status={status}
    >
      <fieldset className={styles.options} disabled={!useHydrated()}>
        <legend>{takesSeveral ? "Pick all that apply." : "Pick one."}</legend>
        {options.map(({ label, feedback, isRight }, position) => {
          const isJudged = showsAll || (status !== null && picked.includes(position));
          return (
            // biome-ignore lint/suspicious/noArrayIndexKey: an option is known by its position
            <div key={position} className={styles.option} data-right={isJudged ? isRight : undefined}>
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
                {isJudged && (
                  <div className={styles.feedback}>
                    <strong>{isRight ? "Right." : "Wrong."}</strong>
                    {feedback}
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
