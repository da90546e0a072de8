import { programChecks, type Task } from "../grading/task";
import { type CheckResult, type Comparison, firstFailure, type Verdict } from "../grading/verdict";
import type { Failure } from "../ruby/failure";
import type { Parse } from "../ruby/syntax/parser";
import type { Step } from "../trace/model";
import { asClaim } from "./assertions";
import { Code } from "./syntax/code";
import { findMethods, type Method } from "./syntax/methods";

/** A call that found no method, or no public one. */
export interface FailedCall {
  name: string;
  /** As Ruby words it: `nil`, `class Dog`, `an instance of Dog` or `main`. A class is never an address. */
  receiver: string;
  isOnModule: boolean;
  reason: "undefined" | "private" | "protected";
  /** Null if the call is in a check. */
  line: number | null;
}

/** All that is known about a wrong answer. */
export interface Scene {
  parse: Parse;
  task: Task;
  code: Code;
  methods: Method[];
  /** The methods that the task's set-up defines. */
  givenMethods: Method[];
  /** The source of the set-up and the checks. */
  taskSource: string;
  verdict: Verdict;
  /** Every comparison that ran and failed, in the form of a claim. */
  failures: Comparison[];
  /** The first error, and the call behind it if that found no method. */
  error: Failure | null;
  failedCall: FailedCall | null;
  /** The traced steps of the first failed check, or of the answer itself if that raised. Without libraries' steps. */
  steps: Step[];
}

export const hasRun = ({ actual }: Comparison): boolean => actual !== "not run" && actual !== "never reached";

export const firstFailedCheck = ({ checks }: Verdict): CheckResult | undefined => checks.find(({ passed }) => !passed);

export function readScene(parse: Parse, task: Task, code: Code, verdict: Verdict, steps: Step[]): Scene {
  const setup = Code.read(parse, task.setup);
  const taskSource = [task.setup, ...task.checks.map((check) => (check.kind === "output" ? "" : check.source))].join(
    "\n",
  );
  return {
    parse,
    task,
    givenMethods: setup ? findMethods(setup) : [],
    taskSource,
    steps,
    ...readAnswer(task, code, verdict),
  };
}

/** The scene of an edited answer to the same task, without a trace. */
export function rereadScene(scene: Scene, source: string, verdict: Verdict): Scene | null {
  const code = Code.read(scene.parse, source);
  return code && { ...scene, steps: [], ...readAnswer(scene.task, code, verdict) };
}

function readAnswer(
  task: Task,
  code: Code,
  verdict: Verdict,
): Omit<Scene, "parse" | "task" | "givenMethods" | "taskSource" | "steps"> {
  const error = firstFailure(verdict);
  const failures = verdict.checks.flatMap(({ comparisons, origin }) => {
    const check = origin && programChecks(task)[origin.check];
    const failed = comparisons.filter((one) => !one.holds && hasRun(one));
    return check?.kind === "minitest" ? failed.map((one) => asClaim(one, check.source)) : failed;
  });
  return { code, methods: findMethods(code), verdict, failures, error, failedCall: error && readFailedCall(error) };
}

const FAILED_CALL = /^(undefined|private|protected) (?:local variable or )?method '(.+?)' (?:called )?for (.+)/;

function readFailedCall({ message, line }: Failure): FailedCall | null {
  const [, reason, name, receiver] = FAILED_CALL.exec(message) ?? [];
  if (!name || !receiver) return null;
  const isOnModule = /^(class|module) /.test(receiver);
  const readable = receiver.replace(/(class )?#<.*>/, "an anonymous class");
  return { name, receiver: readable, isOnModule, line, reason: reason as FailedCall["reason"] };
}

/** The steps that were taken on a line of the answer. */
export const stepsOn = ({ steps }: Scene, line: number): Step[] =>
  steps.filter(({ frame }) => frame.file.kind === "main" && frame.line === line);
