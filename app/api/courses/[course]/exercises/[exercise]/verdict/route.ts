import type { Nodes } from "hast";
import { z } from "zod";
import { answering, readJson } from "@/app/api/answer";
import { type ExerciseRoute, openBackend } from "@/app/backend";
import { proseText } from "@/engine/course/plain-text";
import { gradeChoice, readPicks, rightPicks } from "@/engine/grading/choice";
import { gradePrediction } from "@/engine/grading/predict";
import { text } from "@/engine/input";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import { RequestError } from "@/engine/request-error";
import type { ServerVerdict } from "@/ui/lesson/exercise/use-solution";
import { requireExercise } from "../require";

const guess = z.object({
  answer: text(CHANGE_LIMITS.answerCharacters, "The answer"),
  variant: z.int().min(0).default(0),
});

function withBackticks(node: Nodes): string {
  if (node.type === "element" && node.tagName === "code") return `\`${proseText(node)}\``;
  return "children" in node && node.children.length > 0 ? node.children.map(withBackticks).join("") : proseText(node);
}

/** Judges a Predict or a Choice for a page that was not given its answer. */
export const POST = answering(async (request, route: ExerciseRoute): Promise<ServerVerdict> => {
  const [{ library }, { exercise, closed }] = await Promise.all([openBackend(), requireExercise(route)]);
  const { answer, variant } = await readJson(request, guess);
  if (exercise.kind === "choice") {
    const picked = readPicks(answer, exercise.options.length);
    const right = rightPicks(exercise.options);
    // With several right options, the feedback on each pick would tell which they are.
    const feedback = right.length === 1 && picked.length === 1 && exercise.options[picked[0] ?? 0]?.feedback;
    return {
      passed: gradeChoice(right, picked).passed,
      feedback: feedback ? withBackticks(feedback).trim() : "",
      printed: null,
    };
  }
  if (exercise.kind !== "predict")
    throw new RequestError("Only a Predict or a Choice is judged here. Reload the page.");
  const printed = (await library.answerKey(exercise)).outputs[variant];
  if (printed === undefined) throw new RequestError("The exercise no longer has this variant. Reload the page.", 404);
  return { passed: gradePrediction(printed, answer).passed, feedback: "", printed: closed ? null : printed };
});
