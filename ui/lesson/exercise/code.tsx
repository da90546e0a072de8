"use client";

import { type ReactNode, useMemo, useReducer, useState } from "react";
import type { FileData } from "@/engine/course/block-data";
import { answerProgram, gradedProgram, type Task } from "@/engine/grading/task";
import type { Verdict } from "@/engine/grading/verdict";
import type { Failure } from "@/engine/ruby/failure";
import type { Printed } from "@/engine/ruby/run";
import { CodeField } from "@/ui/code/code-field";
import type { LineMark } from "@/ui/code/editor";
import { Button } from "@/ui/kit/button";
import { Icon } from "@/ui/kit/icons";
import { nextGraphs } from "@/ui/objects/lazy-object-model";
import { taskLink } from "@/ui/objects/playground-link";
import { NO_VIEW } from "@/ui/objects/view";
import { RubyActivity } from "@/ui/ruby/activity";
import { FailureView, marksFor, NO_MARKS, noteMark } from "@/ui/ruby/failure";
import { Output } from "@/ui/ruby/output";
import { loadedResults } from "@/ui/ruby/page-ruby";
import { useRuby } from "@/ui/ruby/use-ruby";
import { Steps, StepThroughButton } from "@/ui/steps/steps";
import { useSteps } from "@/ui/steps/use-steps";
import styles from "./exercise.module.css";
import { ExerciseFrame, Remark } from "./frame";
import { type ExerciseInfo, type ExerciseState, useExercise } from "./use-exercise";
import { useFeedback } from "./use-feedback";
import { statusOf, VerdictView } from "./verdict";

export interface AnswerProps {
  exercise: ExerciseState;
  marks: LineMark[];
  onSubmit(): void;
}

interface Props {
  info: ExerciseInfo;
  task: Task;
  starter: string;
  /** What Reset stores, if it is not the starter. */
  storedStarter?: string;
  /** The editor. */
  children(props: AnswerProps): ReactNode;
}

type Result = { marks: LineMark[] } & (
  | { kind: "ran"; output: Printed[]; failure: Failure | null }
  | { kind: "checked"; verdict: Verdict; answer: string; atMs: number }
);

// Loaded without Suspense, which delays a lazy component by 300 ms.
const loadDiagram = (): Promise<typeof import("@/ui/objects/picked-object-model")> =>
  import("@/ui/objects/picked-object-model");

export function CodeExercise({ info, task, starter, storedStarter, children }: Props): ReactNode {
  const exercise = useExercise(info, starter, storedStarter);
  const ruby = useRuby();
  const [result, setResult] = useState<Result | null>(null);
  const feedback = useFeedback(exercise);
  const [view, setView] = useState(NO_VIEW);
  const [graphs, showGraph] = useReducer(nextGraphs, null);
  const [diagram, setDiagram] = useState<Awaited<ReturnType<typeof loadDiagram>> | Error | null>(null);
  // The error page finds out whether the server is offline or was upgraded.
  if (diagram instanceof Error) throw diagram;
  const { answer } = exercise;
  const steps = useSteps(gradedProgram(task, answer));

  const run = async (): Promise<void> => {
    steps.close();
    const ran = await ruby.run(answerProgram(task, answer));
    if (ran) setResult({ kind: "ran", output: ran.output, failure: ran.failure, marks: marksFor(ran.failure) });
  };

  const check = async (): Promise<void> => {
    steps.close();
    const atMs = exercise.nextMs();
    feedback.stop();
    const verdict = await ruby.start((runner, options) => loadedResults().gradeCode(runner, task, answer, options));
    if (!verdict) return;
    setResult({
      kind: "checked",
      verdict,
      answer,
      atMs,
      marks: marksFor(verdict.failure ?? verdict.checks.find(({ failure }) => failure?.line)?.failure),
    });
    exercise.saveAttempt(answer, verdict.passed, atMs);
    if (!verdict.passed) feedback.explain({ task, answer, verdict });
    if (graphs && !verdict.failure) await drawObjects();
  };

  const drawObjects = async (): Promise<void> => {
    void loadDiagram().then(setDiagram, setDiagram);
    const ran = await ruby.run({ ...answerProgram(task, answer), inspect: "all" });
    showGraph(ran?.objects ?? null);
  };

  const shown = ruby.activity.kind === "idle" ? result : null;
  const isOutdated = shown?.kind === "checked" && shown.answer !== answer;
  const told = shown?.kind === "checked" ? feedback.on(shown.verdict) : null;
  const cause = isOutdated || told === "pending" ? null : told;
  const marks = useMemo(() => {
    const own = result?.marks ?? NO_MARKS;
    return cause?.line && own.length === 0 ? [noteMark(cause.line, cause.file)] : own;
  }, [result, cause]);
  return (
    <ExerciseFrame
      exercise={exercise}
      onFocus={() => {
        ruby.preload(task.checks.some(({ kind }) => kind === "minitest"));
        feedback.preload();
      }}
      onCheck={check}
      extraAction={
        <>
          <Button onClick={run}>
            <Icon name="play" /> Run
          </Button>
          <StepThroughButton steps={steps} />
        </>
      }
      onShowSolution={exercise.solution.show}
      activity={<RubyActivity ruby={ruby} />}
      status={shown?.kind === "checked" ? { ...statusOf(shown.verdict), atMs: shown.atMs, isOutdated } : null}
      results={
        shown?.kind === "checked"
          ? // Failed checks stay in view while the learner works on them.
            !(isOutdated && (shown.verdict.passed || exercise.isStarter)) && (
              <VerdictView verdict={shown.verdict} context={{ task, answer, steps }} feedback={told} />
            )
          : shown && !steps.open && <RunResult output={shown.output} failure={shown.failure} />
      }
      steps={<Steps steps={steps} />}
      objects={
        steps.open ? null : graphs && diagram ? (
          <div className={styles.objects}>
            <diagram.PickedObjectModel
              {...graphs}
              view={view}
              onView={setView}
              onLine={(line) => setResult((last) => last && { ...last, marks: [noteMark(line)] })}
            />
          </div>
        ) : (
          shown?.kind === "checked" &&
          !shown.verdict.passed && (
            <Remark>
              <Button onClick={drawObjects}>Draw my objects</Button>
            </Remark>
          )
        )
      }
      playground={{ ...taskLink(task, answer), ...view }}
    >
      {children({ exercise, marks, onSubmit: check })}
    </ExerciseFrame>
  );
}

/** The editor for an answer of one file. */
export function OneFile({ path, tokens, exercise, marks, onSubmit }: AnswerProps & FileData): ReactNode {
  return (
    <div className={styles.answer}>
      {path !== "main.rb" && <p className={styles.fileName}>{path}</p>}
      <CodeField
        label="Your code"
        isFullEditor
        tokens={tokens}
        value={exercise.answer}
        marks={marks}
        onChange={exercise.saveDraft}
        onSubmit={onSubmit}
      />
    </div>
  );
}

function RunResult({ output, failure }: { output: Printed[]; failure: Failure | null }): ReactNode {
  return (
    <div role="log">
      <Output printed={output} />
      {failure && <FailureView failure={failure} />}
      {!failure && output.length === 0 && (
        <Remark>
          <span>
            It ran, and printed nothing. Add <code>p</code> to look at a value, or press Check.
          </span>
        </Remark>
      )}
    </div>
  );
}
