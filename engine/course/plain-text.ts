import type { Nodes } from "hast";
import type { Block, Exercise, Lesson } from "./model";

const WORDS_PER_MINUTE = 200;
const MINUTES_FOR_SEVERAL_FILES = 8;
export const MINUTES_PER_EXERCISE = { code: 2.5, predict: 0.75, choice: 0.5, order: 1 };

/** The text that a learner sees before answering: no hints, explanation or solution. */
export function blockText(block: Block): string {
  switch (block.kind) {
    case "example":
    case "listing":
      return block.source;
    case "source":
      return `${block.of}\n${block.example?.source ?? ""}`;
    case "aside":
      return `${block.title ?? ""}\n${proseText(block.body)}`;
    case "project":
      return proseText(block.description);
    case "card":
      return block.backReplacesFront ? proseText(block.back) : `${proseText(block.front)}\n${proseText(block.back)}`;
    case "code":
      return `${proseText(block.prompt)}\n${block.starter.source}`;
    case "predict":
      return `${proseText(block.prompt)}\n${block.variants[0]?.source}`;
    case "choice":
      return [block.prompt, ...block.options.map(({ label }) => label)].map((prose) => proseText(prose)).join("\n");
    case "order":
      return proseText(block.prompt);
  }
}

export function proseText(node: Nodes, textOfBlock = blockText): string {
  if (node.type === "text") return node.value;
  const block = node.type === "element" && node.data?.block;
  if (block) return textOfBlock(block);
  return "children" in node ? node.children.map((child) => proseText(child, textOfBlock)).join("") : "";
}

const minutesFor = (exercise: Exercise): number =>
  exercise.kind === "code" && exercise.task.hasFiles ? MINUTES_FOR_SEVERAL_FILES : MINUTES_PER_EXERCISE[exercise.kind];

/** Estimates the minutes that a lesson takes, exercises included. */
export function minutesToRead({ body, exercises }: Lesson): number {
  const words = proseText(body).match(/[\p{L}\d_]+/gu)?.length ?? 0;
  return Math.max(
    1,
    Math.round(exercises.reduce((minutes, exercise) => minutes + minutesFor(exercise), words / WORDS_PER_MINUTE)),
  );
}
