"use client";

import { type ReactNode, useState } from "react";
import { isPermutationOf } from "@/engine/grading/shuffle";
import { gradedProgram, type Task } from "@/engine/grading/task";
import type { Verdict } from "@/engine/grading/verdict";
import { type Token, textOf } from "@/engine/highlight/token";
import { OFFLINE } from "@/ui/client/api";
import { taskLink } from "@/ui/objects/playground-link";
import { RubyActivity } from "@/ui/ruby/activity";
import { loadedResults } from "@/ui/ruby/page-ruby";
import { useRuby } from "@/ui/ruby/use-ruby";
import { Steps, StepThroughButton } from "@/ui/steps/steps";
import { useSteps } from "@/ui/steps/use-steps";
import { ExerciseFrame } from "./frame";
import { SortableLines } from "./sortable-lines";
import { type ExerciseInfo, useExercise } from "./use-exercise";
import { statusOf, VerdictView } from "./verdict";

interface Props {
  info: ExerciseInfo;
  task: Task;
  /** In the order in which they are first shown. */
  lines: Token[][];
}

export function OrderExercise({ info, task, lines }: Props): ReactNode {
  const shuffled = lines.map(textOf);
  const exercise = useExercise(info, shuffled.join("\n"));
  const ruby = useRuby();
  const [checked, setChecked] = useState<{ answer: string; verdict: Verdict } | null>(null);
  const [isOffline, setOffline] = useState(false);

  // A draft from before the author changed the lines no longer fits.
  const drafted = exercise.answer.split("\n");
  const order = isPermutationOf(drafted, shuffled) ? drafted : shuffled;
  const answer = order.join("\n");
  const verdict = checked?.answer === answer ? checked.verdict : null;
  const steps = useSteps(gradedProgram(task, answer));

  const check = async (): Promise<void> => {
    steps.close();
    const atMs = exercise.nextMs();
    const expectedOutput = task.checks.length > 0 ? "" : (await exercise.fetchKey())?.outputs[0];
    setOffline(expectedOutput === undefined);
    if (expectedOutput === undefined) return;
    const graded = await ruby.start((runner, options) =>
      loadedResults().gradeOrder(runner, task, order, expectedOutput, options),
    );
    if (!graded) return;
    setChecked({ answer, verdict: graded });
    exercise.saveAttempt(answer, graded.passed, atMs);
  };

  return (
    <ExerciseFrame
      exercise={exercise}
      onFocus={() => {
        ruby.preload(task.checks.some(({ kind }) => kind === "minitest"));
        void exercise.fetchKey();
      }}
      onCheck={check}
      extraAction={<StepThroughButton steps={steps} />}
      steps={<Steps steps={steps} />}
      playground={taskLink(task, answer)}
      onShowSolution={exercise.solution.show}
      error={isOffline ? OFFLINE : null}
      activity={<RubyActivity ruby={ruby} />}
      status={verdict && statusOf(verdict)}
      results={verdict && <VerdictView verdict={verdict} context={{ task, answer, steps }} />}
    >
      <SortableLines
        order={order}
        tokensOf={new Map(lines.map((line) => [textOf(line), line]))}
        onChange={(next) => exercise.saveDraft(next.join("\n"))}
      />
    </ExerciseFrame>
  );
}
