import type { ElementContent, RootContent } from "hast";
import { toHtml } from "hast-util-to-html";
import { withoutExcuses } from "../course/excuses";
import { BLANK, type Block, type Card, type Course, type Exercise, type Lesson, type Prose } from "../course/model";
import { shuffleLines } from "../grading/order";
import type { FileNote } from "./deck-file";
import { tidyDeckName } from "./names";
import { BUILT_IN_TYPES } from "./note";

/** A course's card as a plain note, for a file. */
export interface CourseNote {
  key: string;
  courseId: string;
  deck: string;
  note: Omit<FileNote, "cards" | "modifiedMs">;
}

const GUID_PREFIX = "eigenclass:";

/** Empty unless the note was exported from a course. */
export const courseKeyOf = (guid: string | null): string =>
  guid?.startsWith(GUID_PREFIX) ? guid.slice(GUID_PREFIX.length) : "";

export interface Answers {
  /** What a prediction's first variant prints. */
  output: string;
  showsSolution: boolean;
}

export function courseNote(
  key: string,
  course: Course,
  lesson: Lesson,
  card: Card | Exercise,
  answers: Answers,
): CourseNote {
  const fields = sidesOf(card, answers).map((side) => toHtml({ type: "root", children: side }).trim());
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
const element = (tagName: string, children: ElementContent[]): ElementContent => ({
  type: "element",
  tagName,
  properties: {},
  children,
});
const code = (source: string): ElementContent[] =>
  source ? [element("pre", [element("code", [text(source.trimEnd())])])] : [];
const plain = (prose: Prose | null): ElementContent[] => prose?.children.flatMap(flatten) ?? [];

/** Without what only a lesson page can show: live blocks, the course's pictures and its links. */
function flatten(node: RootContent): ElementContent[] {
  if (node.type !== "element") return node.type === "text" ? [node] : [];
  if (node.data?.block) return blockContent(node.data.block);
  if (node.tagName === "img") return [text(`[picture: ${node.properties.alt}]`)];
  const children = node.children.flatMap(flatten);
  return node.tagName === "a" && !/^https?:/.test(String(node.properties.href)) ? children : [{ ...node, children }];
}

function blockContent(block: Block): ElementContent[] {
  if (block.kind === "aside") return plain(block.body);
  if (block.kind === "listing" && block.cloze && !block.cloze.revealed)
    return code(block.source.replaceAll(block.cloze.text, BLANK));
  return "source" in block ? code(block.source) : [];
}

const NOT_OPEN = "The solution is not open yet. Pass the exercise, or ask for it there, and export again.";

function sidesOf(card: Card | Exercise, { output, showsSolution }: Answers): [ElementContent[], ElementContent[]] {
  if (card.kind === "card") return [plain(card.front), plain(card.back)];
  const [question, solution] = partsOf(card, output);
  return [
    [
      element("p", [element("b", [text(card.title)])]),
      ...plain(card.prompt),
      ...code("task" in card ? card.task.setup : ""),
      ...question,
    ],
    showsSolution ? [...solution, ...plain(card.explanation)] : [text(NOT_OPEN)],
  ];
}

function partsOf(exercise: Exercise, output: string): [question: ElementContent[], solution: ElementContent[]] {
  const list = (options: { label: Prose }[]): ElementContent =>
    element(
      "ul",
      options.map(({ label }) => element("li", plain(label))),
    );
  switch (exercise.kind) {
    case "code":
      return [code(exercise.starter.source), code(withoutExcuses(exercise.solution.source))];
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
