import type { Course, Exercise, Lesson } from "./model";

interface PlacementQuestion {
  exercise: Exercise;
  lesson: Lesson;
}

const DEFAULT_QUESTION_COUNT = 8;

/** The questions marked `placement` or, if there are none, one from each of a few evenly spaced lessons. */
export function placementQuestions({ lessons }: Course): PlacementQuestion[] {
  const questions = lessons
    .filter(({ problems }) => problems.length === 0)
    .flatMap((lesson) =>
      lesson.exercises
        .filter(({ kind }) => kind === "predict" || kind === "choice")
        .map((exercise) => ({ exercise, lesson })),
    );
  const marked = questions.filter(({ exercise }) => exercise.isPlacement);
  if (marked.length > 0) return marked;
  const firsts = questions.filter(({ lesson }, index) => questions[index - 1]?.lesson !== lesson);
  return firsts.filter((_, index) => index % Math.ceil(firsts.length / DEFAULT_QUESTION_COUNT) === 0);
}
