import {
  type AnswerFile,
  type AnswerLayout,
  answerOf,
  carryOver,
  filesOf,
  withFiles,
} from "../../grading/answer-files";
import { pathProblem } from "../../grading/file-names";
import type { Task } from "../../grading/task";
import type { Answer, CodeExercise } from "../model";
import type { Fence, FenceRole } from "./fence";
import type { Report } from "./settings";

const DEFAULT_PATH = "main.rb";

type Answers = Pick<CodeExercise, "starter" | "solution" | "alternatives" | "mistakes">;

/** `named` is the main file that the exercise names. A milestone keeps that of the one before it. */
export function readLayout(fences: Fence[], named: string | undefined, previous?: AnswerLayout): AnswerLayout {
  const paths = fences.filter(({ role }) => role === "starter" || role === "solution").map(({ path }) => path);
  const first = paths.some((path) => !path || path === DEFAULT_PATH) ? undefined : paths[0];
  const path = previous?.path ?? named ?? first ?? DEFAULT_PATH;
  return previous?.hasFiles || fences.some((fence) => fence.path) ? { path, hasFiles: true } : { path };
}

/** The fences of each answer. The next answer starts at another name or message, or at a file that this one has. */
function groupFences(fences: Fence[], { path }: AnswerLayout): Fence[][] {
  const groups: Fence[][] = [];
  for (const fence of fences) {
    const last = groups.at(-1);
    const belongs = last?.every(
      (other) => other.value === fence.value && (other.path ?? path) !== (fence.path ?? path),
    );
    if (last && belongs) last.push(fence);
    else groups.push([fence]);
  }
  return groups;
}

/** Null without a solution. An answer's fences give only the files in which it differs from the answer that it builds on. */
export function readAnswers(
  fences: Fence[],
  { task, line, previous }: { task: Task; line: number; previous: CodeExercise | undefined },
  report: Report,
): Answers | null {
  const groupsOf = (role: FenceRole): Fence[][] =>
    groupFences(
      fences.filter((fence) => fence.role === role),
      task,
    );
  const read = (group: Fence[], base: AnswerFile[]): Answer => {
    const own = group.map(({ path = task.path, source, line }) => ({ path, source, line }));
    const files = withFiles(withFiles(filesOf(task, ""), base), own);
    for (const file of task.hasFiles ? own : []) {
      const others = files.filter((other) => other !== file);
      const problem = pathProblem(file.path, others, task.files);
      if (problem) report(file.line, problem);
    }
    return { source: answerOf(task, files), line: group[0]?.line ?? line, ...(task.hasFiles && { fences: own }) };
  };
  const filesIn = ({ source }: Answer): AnswerFile[] => filesOf(task, source);

  const [starterFences = [], [secondStarter] = []] = groupsOf("starter");
  const [solutionFences, [secondSolution] = []] = groupsOf("solution");
  const of = (fence: Fence): string => (task.hasFiles ? ` for ${fence.path ?? task.path}` : "");
  if (secondStarter) report(secondStarter.line, `An exercise has one starter${of(secondStarter)}. Remove this one.`);
  if (secondSolution)
    report(secondSolution.line, `An exercise has one solution${of(secondSolution)}. Mark this one "ruby alternative".`);
  if (!solutionFences) {
    report(line, 'This exercise has no solution. Add a "ruby solution" fence.');
    return null;
  }

  const starter = read(starterFences, []);
  const earlierPaths = previous ? filesIn(previous.solution).map(({ path }) => path) : [];
  for (const { path, line } of starter.fences?.filter(({ path }) => earlierPaths.includes(path)) ?? [])
    report(line, `The learner brings ${path} from the milestone before, so this starter is never shown. Remove it.`);
  const start = previous ? carryOver(task, previous.solution.source, starter.source) : starter.source;
  const solution = read(solutionFences, filesOf(task, start));
  const alternatives = groupsOf("alternative").map((group) => {
    const name = group[0]?.value ?? "";
    const continued = name ? previous?.alternatives.find((other) => other.name === name) : undefined;
    return { ...read(group, filesIn(continued ?? solution)), ...(name && { name }) };
  });
  const mistakes = groupsOf("mistake").map((group) => ({
    ...read(group, filesIn(solution)),
    message: group[0]?.value ?? "",
  }));
  return { starter, solution, alternatives, mistakes };
}
