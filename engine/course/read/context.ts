import type GithubSlugger from "github-slugger";
import type { RootContent } from "mdast";
import type { Example, Lesson, Prose } from "../model";
import type { Definitions } from "./definitions";
import type { Report } from "./settings";

/** The state that one lesson's readers share. They add what they find to `lesson`. */
export interface ReadContext {
  lesson: Lesson;
  lines: string[];
  slugger: GithubSlugger;
  definitions: Definitions;
  report: Report;
  /** Reads prose inside an exercise or a card, where examples are proved but rendered as plain listings. */
  readInner(children: RootContent[], scope?: Scope): Prose;
}

/** A part of a lesson within which a fence can refer to earlier fences. */
export interface Scope {
  isInner: boolean;
  lastExample: Example | null;
  /** Whether the last Ruby fence is one that runs, so that an `output` fence may follow. */
  lastFenceRuns: boolean;
  files: Example["files"];
  stdin: string;
}

export function newScope(isInner: boolean): Scope {
  return { isInner, lastExample: null, lastFenceRuns: false, files: [], stdin: "" };
}
