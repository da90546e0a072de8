"use client";

import { type ReactNode, use, useEffect, useEffectEvent, useState } from "react";
import type { AnswerData, FileData } from "@/engine/course/block-data";
import { answerOf, carryOver } from "@/engine/grading/answer-files";
import type { Task } from "@/engine/grading/task";
import { textOf } from "@/engine/highlight/token";
import { Button } from "@/ui/kit/button";
import { fetchSolution } from "../course-api";
import { CodeExercise, OneFile } from "./code";
import { FileTabs } from "./file-tabs";
import { Remark } from "./frame";
import { DrillContext, type ExerciseInfo, type ExerciseState } from "./use-exercise";
import { FOLLOWING, useOwnAnswer } from "./use-own-answer";

interface Props {
  info: ExerciseInfo;
  task: Task;
  starter: AnswerData;
  /** The milestones before it, the nearest first. */
  continues?: string[];
}

const textOfFiles = (task: Task, files: FileData[]): string =>
  answerOf(
    task,
    files.map(({ path, tokens }) => ({ path, source: textOf(tokens) })),
  );

/** A code exercise that has several files, or starts from the answer to an earlier one, or both. */
export function Milestone({ info, task, starter, continues = [] }: Props): ReactNode {
  const [previousId] = continues;
  const isDrill = use(DrillContext) !== null;
  const { answer: written } = useOwnAnswer(isDrill ? [] : continues);
  const [ours, setOurs] = useState<string | null>(null);
  const [error, setError] = useState("");
  const added = textOfFiles(task, starter);
  const own = written === null ? null : carryOver(task, written, added);

  /** Ours is the solution of the milestone before, so it is requested like any solution, and a class may have closed it. */
  const fetchOurs = async (): Promise<string | null> => {
    if (!previousId) return null;
    // Requested as in a drill, so that the earlier milestone does not come back as a card.
    const reply = await fetchSolution(info.courseId, previousId, true);
    setError("error" in reply ? reply.error : "");
    if ("error" in reply) return null;
    const { tokens = [], files } = reply.result;
    const fetched = carryOver(task, files ? textOfFiles(task, files) : textOf(tokens), added);
    setOurs(fetched);
    return fetched;
  };
  const startFromOurs = async (exercise: ExerciseState): Promise<void> => {
    const answer = await fetchOurs();
    if (answer !== null) exercise.switchTo({ answer, variant: 0 });
  };
  // A card has none of the lesson's answers to start from.
  const startDrill = useEffectEvent(fetchOurs);
  useEffect(() => {
    if (isDrill) void startDrill();
  }, [isDrill]);

  return (
    <CodeExercise
      info={info}
      task={task}
      starter={(isDrill ? ours : own) ?? added}
      storedStarter={previousId && FOLLOWING}
    >
      {(props) => (
        <>
          {previousId && (
            <Remark>
              <span aria-live="polite">{describeStart(props.exercise, ours, own !== null)}</span>
              <Button variant="quiet" onClick={() => startFromOurs(props.exercise)}>
                Start from ours
              </Button>
            </Remark>
          )}
          {error && <Remark isError>{error}</Remark>}
          {task.hasFiles ? (
            <FileTabs task={task} starter={starter} {...props} />
          ) : (
            <OneFile {...starter[0]} {...props} />
          )}
        </>
      )}
    </CodeExercise>
  );
}

function describeStart({ answer, isStarter, drill }: ExerciseState, ours: string | null, hasOwn: boolean): string {
  if (answer === ours) return `This is our code so far.${hasOwn ? " Reset brings back yours." : ""}`;
  if (drill) return "This builds on our code so far.";
  if (!isStarter) return hasOwn ? "Reset goes back to your code from the milestone before." : "Stuck with your design?";
  return hasOwn ? "This is your own code so far." : "Your code from the milestone before appears here.";
}
