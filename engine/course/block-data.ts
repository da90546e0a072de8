import type { Task } from "../grading/task";
import type { Token } from "../highlight/token";
import type { ObjectGraph } from "../objects/graph";
import type { LibraryMethod } from "../source/model";
import type { AnswerKey } from "./answer-key";
import type { Aside, Example } from "./model";

// A lesson as a page gets it: plain JSON, highlighted, and without the author's solutions, alternatives and mistakes.

export interface ElementData {
  tag: string;
  /** As React names them. */
  props?: Record<string, unknown>;
  children?: ProseData;
}

export type ProseData = (string | ElementData | BlockData)[];

export type BlockData =
  ExampleData | ListingData | SourceData | AsideData | ProjectData | GemData | CardData | ExerciseData;

export interface ExampleData extends Pick<Example, "kind" | "line" | "stdin" | "files" | "diagram"> {
  tokens: Token[];
  earlier: Pick<Example, "line" | "source" | "stdin">[];
  claimedOutput: string;
  opensInSteps: boolean;
  /** A diagram's first objects, so that it shows without a click and without Ruby's download. */
  objects: ObjectGraph | null;
  /** In a preview: the block starts afresh when this changes. */
  resetKey?: string;
}

export interface ListingData {
  kind: "listing";
  tokens: Token[];
  caption: string | null;
}

export interface SourceData {
  kind: "source";
  of: string;
  /** A text says why there is no method to show. */
  method: (Omit<LibraryMethod, "code" | "features"> & { lines: Token[][] }) | string;
  /** Where to step into it from: the author's own example, a copy of one nearby, or the start of one to write. */
  example: ExampleData;
  origin: "own" | "nearby" | "blank";
}

export interface AsideData extends Omit<Aside, "body"> {
  body: ProseData;
}

/** What a closed solution leaves in its place: when it opens, in the learner's time zone. */
export interface Closed {
  until: string;
}

export interface FileData {
  path: string;
  tokens: Token[];
}

/** The main file is first. */
export type AnswerData = [FileData, ...FileData[]];

export interface ProjectContent {
  description: ProseData;
  files: FileData[];
}

export interface ProjectData {
  kind: "project";
  name: string;
  /** Null where it arrives with the learner's state. */
  content: ProjectContent | Closed | null;
}

/** A project that is made of the learner's own answer, and so holds no solution. */
export interface GemData {
  kind: "gem";
  name: string;
  description: ProseData;
  /** The last first. */
  milestoneIds: string[];
  task: Task;
  extras: Task["files"];
}

export interface CardData {
  kind: "card";
  id: string;
  front: ProseData;
  back: ProseData;
  backReplacesFront: boolean;
}

/** Each kind of exercise has one of these. */
export interface Solution {
  /** The code, or the lines in order. */
  tokens?: Token[];
  /** The code of an answer that has several files. `isUnchanged` marks one that is as the exercise started with it. */
  files?: (FileData & { isUnchanged: boolean })[];
  /** What each variant of a prediction prints. */
  outputs?: string[];
  /** The positions of the right options. */
  right?: number[];
}

/** The parts of an exercise that can give its answer away. A page requests those that it needs and lacks. */
export interface Spoilers {
  explanation?: ProseData | Closed;
  /** For each option of a choice. */
  feedback?: (ProseData | null)[];
  solution?: Solution;
  key?: AnswerKey;
}

interface ExerciseBase {
  id: string;
  title: string;
  isCard: boolean;
  prompt: ProseData;
  /** The code that runs first, the files and the input. */
  environment: ListingData[];
  hints: ProseData[];
  spoilers: Spoilers;
  resetKey?: string;
}

export type ExerciseData = ExerciseBase &
  (
    | {
        kind: "code";
        task: Task;
        starter: AnswerData;
        /** The milestones before it, the nearest first. */
        continues?: string[];
      }
    | { kind: "predict"; task: Task; variants: Token[][] }
    | { kind: "choice"; labels: ProseData[]; isMultiple: boolean }
    | { kind: "order"; task: Task; lines: Token[][] }
  );
