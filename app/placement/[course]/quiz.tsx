"use client";

import { type ReactNode, useRef } from "react";
import type { ExerciseData } from "@/engine/course/block-data";
import { proposeRating } from "@/engine/review/proposal";
import { pageConfig } from "@/ui/client/config";
import { useData } from "@/ui/client/use-data";
import { useTabState } from "@/ui/client/use-tab-state";
import { Button } from "@/ui/kit/button";
import { InlineCode } from "@/ui/kit/inline-code";
import { ButtonLink } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { BlockView } from "@/ui/lesson/block";
import { type Drill, DrillContext } from "@/ui/lesson/exercise/use-exercise";
import { LessonProvider } from "@/ui/lesson/lesson-context";
import styles from "./quiz.module.css";

export interface Destination {
  title: string;
  url: string;
}

interface Answers {
  known: boolean[];
  /** Whether the first answer to the current question was right, with no help. */
  knowsThis: boolean | null;
}

const NO_ANSWERS: Answers = { known: [], knowsThis: null };

interface Props {
  courseId: string;
  questions: { exercise: ExerciseData; lesson: Destination }[];
  /** Where to go for someone who knows every answer. */
  fallback: Destination;
}

export function Quiz({ courseId, questions, fallback }: Props): ReactNode {
  const spoilers = useData(
    "GET /api/courses/[course]/placement",
    { params: { course: courseId } },
    { isEnabled: pageConfig().isClassroom },
  );
  const id = [courseId, ...questions.map(({ exercise }) => exercise.id)].join("/");
  const [answers, setAnswers] = useTabState<Answers>(`placement:${id}`);
  const { known, knowsThis } = answers ?? NO_ANSWERS;
  const frame = useRef<HTMLDivElement>(null);
  const question = questions[known.length];

  const drill: Drill = {
    turn: 0,
    onProgress(progress, failedTries) {
      const rating = proposeRating({ ...progress, failedTries });
      if (rating && knowsThis === null) setAnswers({ known, knowsThis: rating === "good" });
    },
  };
  const next = (): void => {
    setAnswers({ known: [...known, knowsThis ?? false], knowsThis: null });
    frame.current?.focus();
  };

  const [start = fallback, ...later] = questions.filter((_, position) => !known[position]).map(({ lesson }) => lesson);
  const right = known.filter(Boolean).length;
  return (
    <div ref={frame} tabIndex={-1} className={styles.quiz}>
      {question ? (
        <>
          <p className="eyebrow">{`Question ${known.length + 1} of ${questions.length}`}</p>
          <DrillContext key={known.length} value={drill}>
            <LessonProvider courseId={courseId} data={spoilers.data ?? undefined}>
              <BlockView block={question.exercise} />
            </LessonProvider>
          </DrillContext>
          <Button variant={knowsThis === null ? "plain" : "primary"} onClick={next}>
            {knowsThis === null ? "I don't know" : "Go on"}
          </Button>
        </>
      ) : (
        <Notice
          title={`You knew ${right} of ${questions.length}`}
          actions={
            <>
              <ButtonLink variant="primary" href={start.url}>
                <span>
                  <InlineCode text={`Start at ${start.title}`} />
                </span>
              </ButtonLink>
              <Button onClick={() => setAnswers(NO_ANSWERS)}>Take it again</Button>
            </>
          }
        >
          {right === questions.length
            ? "You can skip ahead."
            : "This is the first lesson that had something new for you."}
          {right > 0 && later.length > 0 && (
            <InlineCode text={` Do not skip these either: ${later.map(({ title }) => title).join("; ")}.`} />
          )}
        </Notice>
      )}
    </div>
  );
}
