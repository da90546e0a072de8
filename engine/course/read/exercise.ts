import type { List, RootContent } from "mdast";
import type { z } from "zod";
import type { Check, Task } from "../../grading/task";
import type { ChoiceExercise, Code, CodeExercise, Exercise, OrderExercise, PredictExercise } from "../model";
import { components } from "../schema";
import { readAnswers, readLayout } from "./answers";
import type { ReadContext } from "./context";
import { contentOf, type Element, isElement, lineOf, readAttributes } from "./elements";
import { ANSWER_ROLES, asFileText, type Fence, type FenceRole, readFence, STEPS_MISPLACED } from "./fence";
import { continueTask, findMilestone, milestoneIds } from "./milestones";

type ExerciseName = "Exercise" | "Predict" | "Choice" | "Order";
type Base = Omit<ChoiceExercise, "kind" | "options">;

const ENVIRONMENT: FenceRole[] = ["setup", "stdin", "file"];
const CHECKS: FenceRole[] = ["check", "minitest"];

/** The fences that make up each kind of exercise. Any other fence is part of its prompt. */
const OWN_FENCES: Record<ExerciseName, FenceRole[]> = {
  Exercise: [...ANSWER_ROLES, ...CHECKS, ...ENVIRONMENT],
  Predict: ["example", ...ENVIRONMENT],
  Order: ["example", ...CHECKS, ...ENVIRONMENT],
  Choice: [],
};

/** An `output` fence is kept with the fence that it follows. */
interface OwnFence extends Fence {
  output: Fence | null;
}

export function readExercise(name: ExerciseName, element: Element, context: ReadContext): Exercise | null {
  const attributes = readAttributes(components[name], element, context.report);
  const { prompt, fences, hints, explanations } = partitionContent(name, element, context);
  const optionList = name === "Choice" ? prompt.findLast(isTaskList) : undefined;
  const base: Base = {
    id: attributes?.id ?? "",
    title: attributes?.title ?? "",
    line: lineOf(element),
    isCard: attributes?.card ?? false,
    isPlacement: attributes !== null && "placement" in attributes && attributes.placement === true,
    prompt: context.readInner(prompt.filter((node) => node !== optionList)),
    hints: hints.map((hint) => context.readInner(hint)),
    explanation: explanations.length > 0 ? context.readInner(explanations.flat()) : null,
  };
  if (!attributes) return null;

  switch (name) {
    case "Exercise":
      return readCode(base, fences, attributes, context);
    case "Predict":
      return readPredict(base, fences, context);
    case "Order":
      return readOrder(base, fences, context);
    case "Choice":
      return readChoice(base, optionList, context);
  }
}

function partitionContent(name: ExerciseName, element: Element, context: ReadContext) {
  const prompt: RootContent[] = [];
  const fences: OwnFence[] = [];
  const hints: RootContent[][] = [];
  const explanations: RootContent[][] = [];
  let outputOwner: OwnFence | null = null;

  for (const node of contentOf(element)) {
    if (isElement(node) && (node.name === "Hint" || node.name === "Explanation")) {
      readAttributes(components[node.name], node, context.report);
      const content = contentOf(node);
      if (content.length === 0) context.report(lineOf(node), `This <${node.name}> is empty. Write it, or remove it.`);
      (node.name === "Hint" ? hints : explanations).push(content);
      continue;
    }
    // Errors are not reported here, because an invalid fence joins the prompt and is read again with it.
    const fence = node.type === "code" ? readFence(node, context.lines) : null;
    if (fence?.role === "output" && outputOwner && !outputOwner.output) {
      outputOwner.output = fence;
    } else if (fence && OWN_FENCES[name].includes(fence.role)) {
      if (fence.opensInSteps) context.report(fence.line, STEPS_MISPLACED);
      const own: OwnFence = { ...fence, output: null };
      fences.push(own);
      if (own.role === "solution" || own.role === "example") outputOwner = own;
    } else {
      if (fence?.role === "example" || fence?.role === "continue") outputOwner = null;
      prompt.push(node);
    }
  }
  return { prompt, fences, hints, explanations };
}

const withRole = (fences: OwnFence[], ...roles: FenceRole[]): OwnFence[] =>
  fences.filter(({ role }) => roles.includes(role));
const codeOf = ({ source, line }: Code): Code => ({ source, line });

function readChecks(fences: OwnFence[]): { check: Check; line: number }[] {
  return fences.flatMap(({ role, source, value, line, output }): { check: Check; line: number }[] => {
    if (role === "check") return [{ check: { kind: "claims", name: value, source }, line }];
    if (role === "minitest") return [{ check: { kind: "minitest", source }, line }];
    return output ? [{ check: { kind: "output", text: asFileText(output) }, line: output.line }] : [];
  });
}

function readTask(fences: OwnFence[]): Task {
  return {
    path: "main.rb",
    setup: withRole(fences, "setup")
      .map(({ source }) => source)
      .join("\n"),
    stdin: withRole(fences, "stdin").map(asFileText).join(""),
    files: withRole(fences, "file").map((fence) => ({
      path: fence.value,
      content: asFileText(fence),
      language: fence.language,
    })),
    checks: readChecks(fences).map(({ check }) => check),
    uses: [],
    forbids: [],
  };
}

function readCode(
  base: Base,
  fences: OwnFence[],
  { file, uses = [], forbids = [], continues }: z.infer<typeof components.Exercise>,
  context: ReadContext,
): CodeExercise | null {
  const { report } = context;
  const previous = continues === undefined ? undefined : findMilestone(continues, base.line, context);
  const own = { ...readTask(fences), ...readLayout(fences, file, previous?.task), uses, forbids };
  const task = previous ? continueTask(previous.task, own) : own;
  const conflict = withRole(fences, "file").find(({ value }) => value === task.path);
  if (conflict) report(conflict.line, `${task.path} is the learner's own file. Give this one another name.`);
  if (file && file !== task.path)
    report(base.line, `A milestone keeps the main file of the one before it, ${task.path}. Remove file="${file}".`);
  const answers = readAnswers(fences, { task, line: base.line, previous }, report);
  if (own.checks.length === 0) {
    report(
      base.line,
      'This exercise has no checks. Add a ruby check="…" fence, a "ruby minitest" fence, or an output fence after the solution.',
    );
  }
  if (!answers || own.checks.length === 0) return null;
  const inheritedLines = task.checks.slice(own.checks.length).map(() => base.line);
  return {
    ...base,
    kind: "code",
    task,
    checkLines: [...inheritedLines, ...readChecks(fences).map(({ line }) => line)],
    ...answers,
    ...(previous && { continues: { ids: milestoneIds(previous), solution: previous.solution.source } }),
  };
}

function readPredict(base: Base, fences: OwnFence[], { report }: ReadContext): PredictExercise | null {
  const variants = withRole(fences, "example").map((fence) => ({
    ...codeOf(fence),
    output: fence.output && codeOf(fence.output),
  }));
  if (variants.length > 0) return { ...base, kind: "predict", task: { ...readTask(fences), checks: [] }, variants };
  report(base.line, "A <Predict> needs a ruby fence whose output the learner predicts.");
  return null;
}

function readOrder(base: Base, fences: OwnFence[], { report }: ReadContext): OrderExercise | null {
  const [fence, second] = withRole(fences, "example");
  const lines = fence?.source.split("\n").filter((line) => line.trim() !== "") ?? [];
  if (second)
    report(second.line, 'An <Order> has one ruby fence to shuffle. Mark this one "ruby setup" or "ruby norun".');
  if (lines.length >= 2) return { ...base, kind: "order", task: readTask(fences), lines };
  report(base.line, "An <Order> needs a ruby fence of at least two lines.");
  return null;
}

function isTaskList(node: RootContent): node is List {
  return node.type === "list" && node.children.some(({ checked }) => typeof checked === "boolean");
}

function readChoice(base: Base, list: List | undefined, context: ReadContext): ChoiceExercise | null {
  const options = (list?.children ?? []).map((item) => {
    if (typeof item.checked !== "boolean") context.report(lineOf(item), 'Start every option with "- [ ]" or "- [x]".');
    const { label, feedback } = splitOption(item.children);
    return {
      label: context.readInner(label),
      feedback: feedback.length > 0 ? context.readInner(feedback) : null,
      isRight: item.checked === true,
    };
  });
  if (options.length >= 2 && options.some(({ isRight }) => isRight)) return { ...base, kind: "choice", options };
  context.report(
    base.line,
    'A <Choice> needs a list of at least two options: "- [x]" for a right one, of which there must be one, and "- [ ]" for a wrong one.',
  );
  return null;
}

/** An option's label is its first line. Anything nested under that, with or without a bullet, is its feedback. */
function splitOption([first, ...rest]: RootContent[]): { label: RootContent[]; feedback: RootContent[] } {
  const feedback = rest.flatMap((node) =>
    node.type === "list" && node.children.length === 1 ? (node.children[0]?.children ?? []) : [node],
  );
  if (first?.type !== "paragraph") return { label: first ? [first] : [], feedback };
  const index = first.children.findIndex((node) => node.type === "text" && node.value.includes("\n"));
  const multiline = first.children[index];
  if (multiline?.type !== "text") return { label: [first], feedback };
  const [before = "", ...after] = multiline.value.split("\n");
  return {
    label: [{ type: "paragraph", children: [...first.children.slice(0, index), { type: "text", value: before }] }],
    feedback: [
      { type: "paragraph", children: [{ type: "text", value: after.join("\n") }, ...first.children.slice(index + 1)] },
      ...feedback,
    ],
  };
}
