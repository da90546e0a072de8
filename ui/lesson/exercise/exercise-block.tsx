import type { ReactNode } from "react";
import { anchorOf, type Exercise } from "@/engine/course/model";
import { rightPicks } from "@/engine/grading/choice";
import { shuffleLines } from "@/engine/grading/order";
import type { Task } from "@/engine/grading/task";
import { highlight } from "@/engine/highlight/highlight";
import { tokenize } from "@/engine/highlight/tokenize";
import { NO_PROGRESS } from "@/engine/progress/progress";
import type { LessonContext } from "@/operations/courses/lesson-context";
import { AnswerView } from "@/ui/classes/answer";
import { CommentView } from "@/ui/classes/comment";
import { Listing } from "@/ui/code/listing";
import type { RenderProse } from "../prose";
import { scheduledIn } from "../scheduled";
import { ChoiceExercise } from "./choice";
import { ClosedExplanation } from "./closed-explanation";
import { CodeExercise } from "./code";
import { OrderExercise } from "./order";
import { PredictExercise } from "./predict";
import type { ExerciseInfo } from "./use-exercise";

interface Props {
  exercise: Exercise;
  context: LessonContext;
  view: RenderProse;
}

/** Chooses what is sent to the browser. Solutions, alternatives, mistakes and closed answers stay on the server. */
export function ExerciseBlock({ exercise, context, view }: Props): ReactNode {
  const { courseId, gate } = context;
  const closed = gate.ofExercise(courseId, exercise);
  const hidesExplanation = closed && exercise.explanation && !context.confirmed.has(exercise.id);
  const info: ExerciseInfo = {
    courseId,
    id: exercise.id,
    kind: exercise.kind,
    anchor: anchorOf(exercise),
    title: exercise.title,
    prompt: (
      <>
        {view(exercise.prompt)}
        {"task" in exercise && <TaskEnvironment task={exercise.task} />}
      </>
    ),
    hints: exercise.hints.map(view),
    explanation: hidesExplanation ? (
      <ClosedExplanation until={closed.until} />
    ) : (
      exercise.explanation && view(exercise.explanation)
    ),
    stored: context.exercises.get(exercise.id) ?? NO_PROGRESS,
    card: exercise.isCard ? scheduledIn(context, exercise.id) : null,
    isInClass: gate.isInClass,
    comments: context.comments
      .filter(({ exerciseId }) => exerciseId === exercise.id)
      .map((comment) => (
        <CommentView key={comment.id} comment={comment}>
          <details>
            <summary>The answer that this is about</summary>
            <AnswerView exercise={exercise} answer={comment.answer} variant={comment.variant} />
          </details>
        </CommentView>
      )),
  };

  switch (exercise.kind) {
    case "code": {
      const starter = exercise.starter.source;
      return (
        <CodeExercise
          info={info}
          task={exercise.task}
          starter={starter}
          tokens={info.stored.draft ? tokenize(info.stored.draft.answer) : highlight(starter, "ruby")}
        />
      );
    }
    case "predict":
      return (
        <PredictExercise
          info={info}
          task={exercise.task}
          variants={exercise.variants.map(({ source }) => highlight(source, "ruby"))}
        />
      );
    case "choice": {
      const right = rightPicks(exercise.options);
      const options = exercise.options.map(({ label, feedback }) => ({
        label: view(label),
        feedback: !closed && feedback && view(feedback),
      }));
      return (
        <ChoiceExercise info={info} options={options} isMultiple={right.length > 1} right={closed ? null : right} />
      );
    }
    case "order":
      return (
        <OrderExercise
          info={info}
          task={exercise.task}
          lines={shuffleLines(exercise.lines, exercise.id).map((line) => highlight(line, "ruby"))}
          localSolution={closed ? null : { tokens: highlight(exercise.lines.join("\n"), "ruby") }}
        />
      );
  }
}

function TaskEnvironment({ task: { setup, files, stdin } }: { task: Task }): ReactNode {
  return (
    <>
      {setup && <Listing caption="Runs first" tokens={highlight(setup, "ruby")} />}
      {files.map(({ path, content, language }) => (
        <Listing key={path} caption={path} tokens={highlight(content.trimEnd(), language)} />
      ))}
      {stdin && <Listing caption="Input" tokens={[[stdin.trimEnd(), ""]]} />}
    </>
  );
}
