import { z } from "zod";
import { answering } from "@/app/api/answer";
import { refuse } from "@/app/api/refuse";
import { type ExerciseRoute, openBackend } from "@/app/backend";
import { copiesOf } from "@/engine/course/copies";
import { withoutExcuses } from "@/engine/course/excuses";
import type { Exercise } from "@/engine/course/model";
import { rightPicks } from "@/engine/grading/choice";
import { highlight } from "@/engine/highlight/highlight";
import type { Library } from "@/engine/library/library";
import type { Solution } from "@/ui/lesson/exercise/use-solution";
import { requireExercise } from "../require";

const options = z.object({ isDrill: z.boolean().optional() }).catch({});
const BODY_BYTES = 1000;

export const POST = answering(async (request, route: ExerciseRoute) => {
  const [opened, { courseId, exercise, closed }] = await Promise.all([openBackend(), requireExercise(route)]);
  if (closed) return refuse(403, closed.message);
  const solution = await solutionOf(opened.library, exercise);
  if (!opened.isClassroom) return solution;

  // The body is optional.
  const isShort = Number(request.headers.get("content-length") ?? Number.NaN) <= BODY_BYTES;
  const { isDrill } = options.parse(isShort && (await request.json().catch(() => null)));
  // The page notes it too, but a gradebook cannot rest on the page's word.
  // Copies get a row of their own, which still counts when this course is no longer served, and makes no card.
  const places = [{ courseId, exerciseId: exercise.id }, ...copiesOf(opened.courses, courseId, exercise)];
  await opened.learner.save(
    places.map((place) => ({
      type: "help",
      id: `solution/${place.courseId}/${place.exerciseId}`,
      courseId: place.courseId,
      exerciseId: place.exerciseId,
      kind: "solution",
      number: 0,
      atMs: Date.now(),
      isDrill: isDrill || place.courseId !== courseId,
    })),
  );
  return solution;
});

async function solutionOf(library: Library, exercise: Exercise): Promise<Solution> {
  switch (exercise.kind) {
    case "code":
      return { tokens: highlight(withoutExcuses(exercise.solution.source), "ruby") };
    case "order":
      return { tokens: highlight(exercise.lines.join("\n"), "ruby") };
    case "predict":
      return { outputs: (await library.answerKey(exercise)).outputs };
    case "choice":
      return { right: rightPicks(exercise.options) };
  }
}
