import type { ReactNode } from "react";
import { openBackend } from "@/app/backend";
import { openSolutionGate } from "@/app/classes/closed-solutions";
import { anchorOf, type Exercise } from "@/engine/course/model";
import { rightPicks } from "@/engine/grading/choice";
import { shuffleLines } from "@/engine/grading/order";
import type { Task } from "@/engine/grading/task";
import { highlight } from "@/engine/highlight/highlight";
import { tokenize } from "@/engine/highlight/tokenize";
import { NO_PROGRESS } from "@/engine/progress/progress";
import { AnswerView } from "@/ui/classes/answer";
import { CommentView } from "@/ui/classes/comment";
import { Listing } from "@/ui/code/listing";
import { type LessonContext, ProseView, scheduledIn } from "../prose";
import { ChoiceExercise } from "./choice";
import { ClosedExplanation } from "./closed-explanation";
import { CodeExercise } from "./code";
import { OrderExercise } from "./order";
import { PredictExercise } from "./predict";
import { Restartable } from "./restartable";
import type { ExerciseInfo } from "./use-exercise";

interface Props {
  exercise: Exercise;
  context: LessonContext;
}

/** Hands the page what it may have. Solutions, alternatives and mistakes stay here on the server, as does a closed answer. */
export function ExerciseBlock({ exercise, context }: Props): ReactNode {
  return (
    <Restartable courseId={context.courseId} exerciseId={exercise.id}>
      <ExerciseOfKind exercise={exercise} context={context} />
    </Restartable>
  );
}

async function ExerciseOfKind({ exercise, context }: Props): Promise<ReactNode> {
  const { courseId } = context;
  const gate = await openSolutionGate();
  const closed = context.preview ? null : gate.ofExercise(courseId, exercise);
  const hidesExplanation = closed && exercise.explanation && !(await hasPassed(courseId, exercise.id));
  const view = (prose: Exercise["prompt"], key?: number): ReactNode => (
    <ProseView key={key} prose={prose} context={context} />
  );
  const info: ExerciseInfo = {
    courseId,
    id: exercise.id,
    anchor: anchorOf(exercise),
    title: exercise.title,
    prompt: (
      <>
        {view(exercise.prompt)}
        {"task" in exercise && <Surroundings task={exercise.task} />}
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
    isInClass: gate.isInClass && !context.preview,
    comments: context.inClass?.comments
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
        <ChoiceExercise info={info} options={options} takesSeveral={right.length > 1} right={closed ? null : right} />
      );
    }
    case "order":
      return (
        <OrderExercise
          info={info}
          task={exercise.task}
          lines={shuffleLines(exercise.lines, exercise.id).map((line) => highlight(line, "ruby"))}
          ownSolution={closed ? null : { tokens: highlight(exercise.lines.join("\n"), "ruby") }}
        />
      );
  }
}

/** By the server's verdict, since a page can claim anything. */
async function hasPassed(courseId: string, exerciseId: string): Promise<boolean> {
  const { store, viewer } = await openBackend();
  const [mark] = await store.classes.of(viewer.id).marks({ courseId, exerciseIds: [exerciseId] });
  return Boolean(mark?.passedMs);
}

function Surroundings({ task: { setup, files, stdin } }: { task: Task }): ReactNode {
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
