import type { ElementContent, RootContent } from "hast";
import { toHtml } from "hast-util-to-html";
import { BLANK, type Block, type Card, type Course, type Exercise, type Lesson, type Prose } from "../course/model";
import { stripUncheckedComments } from "../course/unchecked";
import { shuffleLines } from "../grading/shuffle";
import type { FileNote } from "./deck-file";
import { element } from "./faces/markdown";
import { tidyDeckName } from "./names";
import { BUILT_IN_TYPES } from "./note";

/** A course's card or exercise as an ordinary note, for export. */
export interface CourseNote {
  key: string;
  courseId: string;
  deck: string;
  note: Omit<FileNote, "cards" | "modifiedMs">;
}

const GUID_PREFIX = "eigenclass:";

/** The card key in the guid of a note that was exported from a course, or "" for any other note. */
export const courseKeyOf = (guid: string | null): string =>
  guid?.startsWith(GUID_PREFIX) ? guid.slice(GUID_PREFIX.length) : "";

interface SolutionOptions {
  /** The output of a predict exercise's first variant. */
  output: string;
  showsSolution: boolean;
}

export function courseNote(
  key: string,
  course: Course,
  lesson: Lesson,
  card: Card | Exercise,
  solutionOptions: SolutionOptions,
): CourseNote {
  const fields = frontAndBack(card, solutionOptions).map((side) => toHtml({ type: "root", children: side }).trim());
  const note = {
    guid: GUID_PREFIX + key,
    type: BUILT_IN_TYPES.basic,
    format: "html" as const,
    fields,
    tags: [lesson.id.replace(/\s+/g, "-")],
  };
  return { key, courseId: course.id, deck: tidyDeckName(course.title), note };
}

const text = (value: string): ElementContent => ({ type: "text", value });
const code = (source: string): ElementContent[] =>
  source ? [element("pre", [element("code", [text(source.trimEnd())])])] : [];
const proseContent = (prose: Prose | null): ElementContent[] => prose?.children.flatMap(flatten) ?? [];

/** Replaces what only a lesson page can show: live blocks, the course's pictures and its internal links. */
function flatten(node: RootContent): ElementContent[] {
  if (node.type !== "element") return node.type === "text" ? [node] : [];
  if (node.data?.block) return blockContent(node.data.block);
  if (node.tagName === "img") return [text(`[picture: ${node.properties.alt}]`)];
  const children = node.children.flatMap(flatten);
  return node.tagName === "a" && !/^https?:/.test(String(node.properties.href)) ? children : [{ ...node, children }];
}

function blockContent(block: Block): ElementContent[] {
  if (block.kind === "aside") return proseContent(block.body);
  if (block.kind === "source")
    return [element("p", [text(`[source: ${block.of}]`)]), ...code(block.example?.source ?? "")];
  if (block.kind === "listing" && block.cloze && !block.cloze.revealed)
    return code(block.source.replaceAll(block.cloze.text, BLANK));
  return "source" in block ? code(block.source) : [];
}

const SOLUTION_LOCKED = "The solution is not open yet. Pass the exercise, or ask for it there, and export again.";

function frontAndBack(
  card: Card | Exercise,
  { output, showsSolution }: SolutionOptions,
): [ElementContent[], ElementContent[]] {
  if (card.kind === "card") return [proseContent(card.front), proseContent(card.back)];
  const [question, solution] = questionAndSolution(card, output);
  return [
    [
      element("p", [element("b", [text(card.title)])]),
      ...proseContent(card.prompt),
      ...code("task" in card ? card.task.setup : ""),
      ...question,
    ],
    showsSolution ? [...solution, ...proseContent(card.explanation)] : [text(SOLUTION_LOCKED)],
  ];
}

function questionAndSolution(
  exercise: Exercise,
  output: string,
): [question: ElementContent[], solution: ElementContent[]] {
  const list = (options: { label: Prose }[]): ElementContent =>
    element(
      "ul",
      options.map(({ label }) => element("li", proseContent(label))),
    );
  switch (exercise.kind) {
    case "code":
      return [code(exercise.starter.source), code(stripUncheckedComments(exercise.solution.source))];
    case "predict":
      return [
        [element("p", [text("What does this print?")]), ...code(exercise.variants[0]?.source ?? "")],
        code(output),
      ];
    case "choice":
      return [[list(exercise.options)], [list(exercise.options.filter(({ isRight }) => isRight))]];
    case "order":
      return [code(shuffleLines(exercise.lines, exercise.id).join("\n")), code(exercise.lines.join("\n"))];
  }
}
