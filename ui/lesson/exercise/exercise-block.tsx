import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import type { ExerciseData } from "@/engine/course/block-data";
import { anchorOf } from "@/engine/course/model";
import { textOf } from "@/engine/highlight/token";
import { NO_PROGRESS } from "@/engine/progress/progress";
import { AnswerView } from "@/ui/classes/answer";
import { CommentView } from "@/ui/classes/comment";
import { Listings } from "@/ui/code/listing";
import { useLesson, useScheduled } from "../lesson-context";
import type { RenderProse } from "../prose";
import { ChoiceExercise } from "./choice";
import { ClosedExplanation } from "./closed-explanation";
import { CodeExercise, OneFile } from "./code";
import { OrderExercise } from "./order";
import { PredictExercise } from "./predict";
import type { ExerciseInfo } from "./use-exercise";

// Few lessons have these, so the others do not load them.
const LazyMilestone = dynamic(() => import("./milestone").then(({ Milestone }) => Milestone));

/** Joins an exercise's content with the learner's state. */
export function ExerciseBlock({ exercise, view }: { exercise: ExerciseData; view: RenderProse }): ReactNode {
  const { id, kind, title } = exercise;
  const { courseId, isInClass, exercises, spoilers, comments } = useLesson();
  const { explanation, feedback, solution, key } = spoilers.get(id) ?? exercise.spoilers;
  const card = useScheduled(id);
  const environment = <Listings listings={exercise.environment} />;
  const info: ExerciseInfo = {
    courseId,
    id,
    kind,
    title,
    isInClass,
    anchor: anchorOf(exercise),
    prompt: (
      <>
        {view(exercise.prompt)}
        {exercise.kind === "code" && exercise.continues && exercise.environment.length > 0 ? (
          // The milestones above have shown most of it.
          <details>
            <summary>What you are given</summary>
            {environment}
          </details>
        ) : (
          environment
        )}
      </>
    ),
    hints: exercise.hints.map(view),
    explanation: explanation && ("until" in explanation ? <ClosedExplanation {...explanation} /> : view(explanation)),
    stored: exercises.get(id) ?? NO_PROGRESS,
    card: exercise.isCard ? card : null,
    solution: solution ?? null,
    answerKey: key ?? null,
    comments: comments
      .filter(({ exerciseId }) => exerciseId === id)
      .map((comment) => (
        <CommentView key={comment.id} comment={comment}>
          <details>
            <summary>The answer that this is about</summary>
            <AnswerView listings={comment.answer} />
          </details>
        </CommentView>
      )),
  };

  switch (exercise.kind) {
    case "code": {
      const { task, starter, continues } = exercise;
      if (task.hasFiles || continues)
        return <LazyMilestone info={info} task={task} starter={starter} continues={continues} />;
      return (
        <CodeExercise info={info} task={task} starter={textOf(starter[0].tokens)}>
          {(props) => <OneFile {...starter[0]} {...props} />}
        </CodeExercise>
      );
    }
    case "predict":
      return <PredictExercise info={info} task={exercise.task} variants={exercise.variants} />;
    case "choice": {
      const options = exercise.labels.map((label, index) => {
        const own = feedback?.[index];
        return { label: view(label), feedback: own && view(own) };
      });
      return <ChoiceExercise info={info} options={options} isMultiple={exercise.isMultiple} />;
    }
    case "order":
      return <OrderExercise info={info} task={exercise.task} lines={exercise.lines} />;
  }
}
