import { type ReactNode, use } from "react";
import type { Task } from "@/engine/grading/task";
import type { CheckResult } from "@/engine/grading/verdict";
import { standaloneCheck } from "@/engine/grading/whole-check";
import { Button } from "@/ui/kit/button";
import { ButtonLink } from "@/ui/kit/link";
import { playgroundUrl, standaloneProgram } from "@/ui/objects/playground-link";
import { StepThroughButton } from "@/ui/steps/steps";
import type { StepsControl } from "@/ui/steps/use-steps";
import { DrillContext } from "./use-exercise";
import styles from "./verdict.module.css";

/** What a failed check is looked into with. */
export interface CheckContext {
  task: Task;
  answer: string;
  steps: StepsControl;
}

interface Props extends CheckContext {
  check: CheckResult;
  /** The element with the check's name, which tells these buttons from another check's. */
  nameId: string;
}

export function CheckTools({ check, nameId, task, answer, steps }: Props): ReactNode {
  const { origin, name } = check;
  const isDrill = use(DrillContext) !== null;
  // A check of the output has no code of its own, so its steps are the answer's.
  if (!origin && check.shows !== "output") return null;
  const request = { check: origin && { origin, name } };
  const { files, pieces } = standaloneCheck(task, answer, check);
  const link = { code: standaloneProgram(files, pieces), input: task.stdin };
  return (
    <div className={styles.tools}>
      <StepThroughButton
        steps={steps}
        variant="quiet"
        aria-describedby={nameId}
        onClick={() => steps.record(request)}
      />
      {origin && (
        <Button variant="quiet" aria-describedby={nameId} onClick={() => steps.record({ ...request, isDrawing: true })}>
          Draw its objects
        </Button>
      )}
      {origin && !isDrill && (
        <ButtonLink variant="quiet" aria-describedby={nameId} href={playgroundUrl(link)}>
          Open check in playground
        </ButtonLink>
      )}
    </div>
  );
}
