"use client";

import { type ReactNode, useState } from "react";
import { gradePrediction } from "@/engine/grading/predict";
import { answerProgram, type Task } from "@/engine/grading/task";
import { type Token, textOf } from "@/engine/highlight/token";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import type { ServerVerdict } from "@/operations/courses/solutions";
import { OFFLINE, type Reply } from "@/ui/client/api";
import { Listing } from "@/ui/code/listing";
import { Button } from "@/ui/kit/button";
import { useHydrated } from "@/ui/kit/use-hydrated";
import { taskLink } from "@/ui/objects/playground-link";
import { Steps, StepThroughButton } from "@/ui/steps/steps";
import { useSteps } from "@/ui/steps/use-steps";
import styles from "./exercise.module.css";
import { ExerciseFrame } from "./frame";
import { type ExerciseInfo, type ExerciseState, useExercise } from "./use-exercise";
import { fetchVerdict } from "./use-solution";
import { OutputDiff } from "./verdict";

interface Props {
  info: ExerciseInfo;
  task: Task;
  variants: Token[][];
}

/** The key has no outputs while the solution is closed. */
async function gradeAnswer(exercise: ExerciseState, answer: string, variant: number): Promise<Reply<ServerVerdict>> {
  const key = await exercise.fetchKey();
  if (!key) return { error: OFFLINE };
  const printed = key.outputs[variant];
  const local =
    printed === undefined ? null : { passed: gradePrediction(printed, answer).passed, feedback: "", printed };
  return fetchVerdict(exercise.info, { answer, variant }, local);
}

export function PredictExercise({ info, task, variants }: Props): ReactNode {
  const exercise = useExercise(info);
  const [checked, setChecked] = useState<(ServerVerdict & { typed: string; variant: number }) | null>(null);
  const { solution } = exercise;
  const [solvedVariant, setSolvedVariant] = useState(0);
  const [error, setError] = useState<string | null>(null);
  const { draft, tried, sawSolution } = exercise.progress;
  const variant = (draft?.variant ?? exercise.drill?.turn ?? 0) % variants.length;
  const tokens = variants[variant] ?? [];
  const canTryAnother = variants.length > 1 && (tried || sawSolution) && !exercise.drill;
  const typed = draft?.answer ?? "";
  const steps = useSteps(answerProgram(task, textOf(tokens)));
  /** The variant whose output a verdict has shown or confirmed. */
  const [knownVariant, setKnownVariant] = useState<number | null>(null);

  const check = async (): Promise<void> => {
    setChecked(null);
    const atMs = exercise.nextMs();
    const graded = await gradeAnswer(exercise, typed, variant);
    setError("error" in graded ? graded.error : null);
    if ("error" in graded) return;
    setChecked({ ...graded.result, typed, variant });
    if (!typed.trim()) return;
    exercise.saveAttempt(typed, graded.result.passed, atMs, variant);
    if (graded.result.passed || graded.result.printed !== null) setKnownVariant(variant);
  };

  const showSolution = async (): Promise<void> => {
    const key = await exercise.fetchKey();
    setError(key ? null : OFFLINE);
    setSolvedVariant(variant);
    if (key) await solution.show(key.outputs.length > 0 ? key : null);
  };

  const nextVariant = (): void => {
    setChecked(null);
    setError(null);
    solution.hide();
    steps.close();
    exercise.saveDraft("", (variant + 1) % variants.length);
  };

  // A verdict is about one answer to one variant. Either can change, also while it is awaited or from another tab.
  const verdict = checked?.typed === typed && checked.variant === variant ? checked : null;
  const output = solvedVariant === variant ? solution.shown?.outputs?.[variant] : undefined;
  // A blank answer does not count as an attempt, and must not reveal the output.
  const isBlank = typed.trim() === "";
  const whenWrong = isBlank ? "Type what you think it prints." : "Ruby prints something else.";
  const canStep = knownVariant === variant || output !== undefined || (exercise.progress.passed && !isBlank);
  const stepThrough = (): void => {
    setError(
      canStep
        ? null
        : `The steps would give the answer away. ${verdict && !isBlank ? "Get it right" : "Check your prediction"} first.`,
    );
    if (canStep) void steps.record();
  };
  return (
    <ExerciseFrame
      exercise={exercise}
      onFocus={exercise.fetchKey}
      onCheck={check}
      extraAction={
        <>
          <StepThroughButton steps={steps} onClick={stepThrough} />
          {canTryAnother && <Button onClick={nextVariant}>Try another</Button>}
        </>
      }
      steps={!steps.isOutdated && <Steps steps={steps} />}
      playground={taskLink(task, textOf(tokens))}
      onShowSolution={showSolution}
      error={error}
      status={verdict && { passed: verdict.passed, detail: verdict.passed ? "That is what Ruby prints." : whenWrong }}
      results={
        verdict &&
        !verdict.passed &&
        verdict.printed !== null &&
        !isBlank && (
          <div className={styles.inset}>
            <OutputDiff expected={verdict.printed} actual={typed} labels={["Ruby", "You"]} />
          </div>
        )
      }
      solutionTokens={output === undefined ? undefined : [[output.trimEnd(), ""]]}
    >
      <div className={styles.prompt}>
        <Listing tokens={tokens} />
        <label className={styles.prediction}>
          What does it print?
          <textarea
            value={typed}
            rows={Math.max(2, Math.min(typed.split("\n").length, 12))}
            readOnly={!useHydrated()}
            maxLength={CHANGE_LIMITS.answerCharacters}
            spellCheck={false}
            autoCapitalize="off"
            autoCorrect="off"
            onChange={(event) => exercise.saveDraft(event.target.value, variant)}
            onKeyDown={(event) => {
              if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
              event.preventDefault();
              void check();
            }}
          />
        </label>
      </div>
    </ExerciseFrame>
  );
}
