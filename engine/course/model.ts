import type { Root } from "hast";
import type { AnswerFile } from "../grading/answer-files";
import type { Task } from "../grading/task";

export interface Problem {
  /** Relative to the course's folder. */
  file: string;
  line: number;
  message: string;
}

/** Text as an HTML tree. An element named `BLOCK_TAG` is a placeholder for the block in its `data`. */
export type Prose = Root;
export const BLOCK_TAG = "lesson-block";

declare module "hast" {
  interface ElementData {
    block?: Block;
  }
}

export type Block = Example | Listing | Source | Aside | Project | Exercise | Card;

/** The body of a fence. `line` is that of its opening backticks. */
export interface Code {
  source: string;
  line: number;
}

export interface Example extends Code {
  kind: "example";
  /** The examples that this one continues, oldest first. */
  earlier: Example[];
  stdin: string;
  files: Task["files"];
  output: (Code & { lastLine: number; isAdjacent: boolean }) | null;
  diagram: { of: string[]; call: string | null } | null;
  opensInSteps: boolean;
}

/** Code that is shown but not run. */
export interface Listing {
  kind: "listing";
  source: string;
  language: string;
  caption: string | null;
  /** Text that a cloze card blanks out or reveals. */
  cloze: { text: string; revealed: boolean } | null;
}

/** A method of Ruby's library, whose source is read when the lesson is proved or shown. */
export interface Source {
  kind: "source";
  line: number;
  of: string;
  /** What to require first. */
  feature: string | null;
  /** The example that calls it. */
  example: Example | null;
  /** Without one, the lesson's examples that may call it, nearest first. */
  nearby: Example[];
}

export interface Aside {
  kind: "aside";
  variant: "note" | "pitfall" | "changed";
  title: string | null;
  version: string | null;
  anchor: string;
  body: Prose;
}

/** A finished library with its tests, to download. */
export interface Project {
  kind: "project";
  name: string;
  line: number;
  description: Prose;
  files: (Task["files"][number] & { line: number })[];
  /** If the library is the learner's own: the ids of its milestones, the last first, and the last one's task and solution. */
  from?: { ids: string[]; task: Task; solution: string };
}

export interface Term {
  name: string;
  meaning: string;
  anchor: string;
  line: number;
}

interface ExerciseBase {
  id: string;
  title: string;
  line: number;
  isCard: boolean;
  isPlacement: boolean;
  prompt: Prose;
  hints: Prose[];
  explanation: Prose | null;
}

/** One of the author's answers. `source` is the whole of it, as a learner's answer is stored. */
export interface Answer extends Code {
  /** In an answer of several files, those that its own fences give. */
  fences?: (Code & AnswerFile)[];
}

/** The fences that give an answer, whether it has one file or several. */
export const fencesOf = ({ path }: Task, { source, line, fences }: Answer): (Code & AnswerFile)[] =>
  fences ?? [{ path, source, line }];

export interface CodeExercise extends ExerciseBase {
  kind: "code";
  task: Task;
  /** The line of each of the task's checks. */
  checkLines: number[];
  /** Of a milestone, only the files that it adds: the rest would give away the solution of the one before it. */
  starter: Answer;
  solution: Answer;
  alternatives: (Answer & { name?: string })[];
  mistakes: (Answer & { message: string })[];
  /** For a milestone: the ids of those before it, the nearest first, and the nearest one's solution. */
  continues?: { ids: string[]; solution: string };
}

export interface PredictExercise extends ExerciseBase {
  kind: "predict";
  task: Task;
  variants: (Code & { output: Code | null })[];
}

export interface ChoiceExercise extends ExerciseBase {
  kind: "choice";
  options: { label: Prose; feedback: Prose | null; isRight: boolean }[];
}

export interface OrderExercise extends ExerciseBase {
  kind: "order";
  task: Task;
  lines: string[];
}

export type Exercise = CodeExercise | PredictExercise | ChoiceExercise | OrderExercise;

export const BLANK = "[…]";

export interface Card {
  kind: "card";
  id: string;
  line: number;
  front: Prose;
  back: Prose;
  /** A cloze's back repeats its front with the blanks filled. */
  backReplacesFront: boolean;
}

export interface Heading {
  id: string;
  text: string;
  depth: number;
}

export interface Lesson {
  id: string;
  slug: string;
  file: string;
  title: string;
  summary: string;
  requires: string[];
  requiresLine: number;
  body: Prose;
  headings: Heading[];
  /** Paths are relative to the course's folder. */
  pictures: { path: string; line: number }[];
  /** Links within the course. The slug is empty for an anchor in this lesson. */
  links: { slug: string; anchor: string; line: number }[];
  terms: Term[];
  /** The `<Changed>` asides. */
  changes: Aside[];
  recap: Prose | null;
  projects: Project[];
  examples: Example[];
  sources: Source[];
  exercises: Exercise[];
  cards: Card[];
  /** Errors that stop the lesson from being shown. The other fields hold whatever could still be parsed. */
  problems: Problem[];
  /** Warnings that `check --strict` counts as problems. */
  strictWarnings: Problem[];
  /** Markup that probably does not render as its author meant. The lesson is still shown. */
  warnings: Problem[];
}

export interface Part {
  /** Null for lessons that are directly in the course's folder. */
  title: string | null;
  lessons: Lesson[];
}

export interface Course {
  id: string;
  title: string;
  summary: string;
  parts: Part[];
  lessons: Lesson[];
}

/** A course's files. Paths are relative to its folder and use `/` as the separator. */
export interface CourseFiles {
  paths: string[];
  read(path: string): Uint8Array;
  sizeOf(path: string): number;
}

export const anchorOf = ({ kind, id }: Pick<Exercise | Card, "kind" | "id">): string =>
  `${kind === "card" ? "card" : "exercise"}-${id}`;

/** Every anchor in a lesson that a link can target. */
export function anchorsOf({ headings, terms, changes, exercises, cards }: Lesson): string[] {
  return [
    ...headings.map(({ id }) => id),
    ...[...terms, ...changes].map(({ anchor }) => anchor),
    ...[...exercises, ...cards].map(anchorOf),
  ];
}
