import type { Nodes } from "hast";
import type { AnswerKey } from "@/engine/course/answer-key";
import type { AnswerData, FileData, Solution } from "@/engine/course/block-data";
import type { Exercise } from "@/engine/course/model";
import { proseText } from "@/engine/course/plain-text";
import { stripUncheckedComments } from "@/engine/course/unchecked";
import { type AnswerFile, filesOf } from "@/engine/grading/answer-files";
import { gradeChoice, readPicks, rightPicks } from "@/engine/grading/choice";
import { gradePrediction } from "@/engine/grading/predict";
import type { Task } from "@/engine/grading/task";
import { highlight } from "@/engine/highlight/highlight";
import type { Library } from "@/engine/library/library";
import { notFound, RequestError } from "@/engine/request-error";

function withBackticks(node: Nodes): string {
  if (node.type === "element" && node.tagName === "code") return `\`${proseText(node)}\``;
  return "children" in node && node.children.length > 0 ? node.children.map(withBackticks).join("") : proseText(node);
}

export async function answerKeyOf(library: Library, exercise: Exercise, isClosed: boolean): Promise<AnswerKey> {
  const key = await library.answerKey(exercise);
  // A prediction's output is its solution. The output of lines to order is only their check.
  return isClosed && exercise.kind === "predict" ? { ...key, outputs: [] } : key;
}

export function highlightFiles(task: Task, answer: string): AnswerData {
  const present = ({ path, source }: AnswerFile): FileData => ({ path, tokens: highlight(source, "ruby") });
  const [main, ...others] = filesOf(task, answer);
  return [present(main), ...others.map(present)];
}

export async function solutionOf(library: Library, exercise: Exercise): Promise<Solution> {
  switch (exercise.kind) {
    case "code": {
      const files = highlightFiles(exercise.task, stripUncheckedComments(exercise.solution.source));
      const changed = exercise.solution.fences?.map(({ path }) => path);
      if (!changed) return { tokens: files[0].tokens };
      return { files: files.map((file) => ({ ...file, isUnchanged: !changed.includes(file.path) })) };
    }
    case "order":
      return { tokens: highlight(exercise.lines.join("\n"), "ruby") };
    case "predict":
      return { outputs: (await library.answerKey(exercise)).outputs };
    case "choice":
      return { right: rightPicks(exercise.options) };
  }
}

/** Grades a Predict or a Choice for a page that was not given its answer. */
export async function gradeGuess(
  library: Library,
  exercise: Exercise,
  { answer, variant }: { answer: string; variant: number },
): Promise<ServerVerdict> {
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
  const printed =
    (await library.answerKey(exercise)).outputs[variant] ??
    notFound("The exercise no longer has this variant. Reload the page.");
  return { passed: gradePrediction(printed, answer).passed, feedback: "", printed };
}

export interface ServerVerdict {
  passed: boolean;
  /** The author's feedback on the option that was picked. */
  feedback: string;
  /** What the predicted code prints. Null while the solution is closed. */
  printed: string | null;
}
