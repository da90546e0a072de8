"use client";

import { type ReactNode, useState } from "react";
import type { AnswerData, FileData } from "@/engine/course/block-data";
import { answerOf, carryOver } from "@/engine/grading/answer-files";
import type { Task } from "@/engine/grading/task";
import { textOf } from "@/engine/highlight/token";
import { Button } from "@/ui/kit/button";
import { fetchSolution } from "../course-api";
import { CodeExercise, OneFile } from "./code";
import { FileTabs } from "./file-tabs";
import { Remark } from "./frame";
import type { ExerciseInfo, ExerciseState } from "./use-exercise";
import { useOwnAnswer } from "./use-own-answer";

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
  const own = useOwnAnswer(continues).answer;
  const added = textOfFiles(task, starter);
  const [previousId] = continues;
  return (
    <CodeExercise info={info} task={task} starter={own === null ? added : carryOver(task, own, added)}>
      {(props) => (
        <>
          {previousId && (
            <StartFromOurs
              exercise={props.exercise}
              task={task}
              added={added}
              previousId={previousId}
              hasOwn={own !== null}
            />
          )}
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

interface OursProps {
  exercise: ExerciseState;
  task: Task;
  /** This milestone's own starter. */
  added: string;
  previousId: string;
  hasOwn: boolean;
}

/** Ours is the solution of the milestone before, so it is requested like any solution, and a class may have closed it. */
function StartFromOurs({ exercise, task, added, previousId, hasOwn }: OursProps): ReactNode {
  const [error, setError] = useState("");
  const [ours, setOurs] = useState<string | null>(null);
  const start = async (): Promise<void> => {
    // As in a drill, it does not come back as a card: the learner has not given up on this milestone.
    const reply = await fetchSolution(exercise.info.courseId, previousId, true);
    setError("error" in reply ? reply.error : "");
    if ("error" in reply) return;
    const { tokens = [], files = [{ path: task.path, tokens }] } = reply.result;
    const answer = carryOver(task, textOfFiles(task, files), added);
    setOurs(answer);
    exercise.switchTo({ answer, variant: 0 });
  };
  return (
    <>
      <Remark>
        <span aria-live="polite">{describeStart(exercise, ours, hasOwn)}</span>
        <Button variant="quiet" onClick={start}>
          Start from ours
        </Button>
      </Remark>
      {error && <Remark isError>{error}</Remark>}
    </>
  );
}

function describeStart({ answer, isStarter }: ExerciseState, ours: string | null, hasOwn: boolean): string {
  if (answer === ours) return `This is our code so far.${hasOwn ? " Reset brings back yours." : ""}`;
  if (!isStarter) return hasOwn ? "Reset goes back to your code from the milestone before." : "Stuck with your design?";
  return hasOwn ? "This is your own code so far." : "Your code from the milestone before appears here.";
}
