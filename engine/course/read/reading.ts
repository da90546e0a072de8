import type GithubSlugger from "github-slugger";
import type { RootContent } from "mdast";
import type { Example, Lesson, Prose } from "../model";
import type { Definitions } from "./definitions";
import type { Report } from "./settings";

/** What the readers of one lesson share. They add what they find to `lesson`. */
export interface Reading {
  lesson: Lesson;
  lines: string[];
  slugger: GithubSlugger;
  definitions: Definitions;
  report: Report;
  /** Reads text inside an exercise or a card, where examples are proved but only shown. */
  readInner(children: RootContent[], scope?: Scope): Prose;
}

/** A stretch of a lesson within which one fence can refer to those before it. */
export interface Scope {
  isInner: boolean;
  lastExample: Example | null;
  /** Whether an `output` fence would follow something that runs. */
  lastFenceRuns: boolean;
  files: Example["files"];
  stdin: string;
}

export function newScope(isInner: boolean): Scope {
  return { isInner, lastExample: null, lastFenceRuns: false, files: [], stdin: "" };
}
