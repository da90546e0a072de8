import { expect } from "vitest";
import { gradeCode } from "../grading/code";
import type { Task } from "../grading/task";
import { parse, ruby } from "../testing";
import { findCause } from "./diagnose";

/** Test cases write Ruby on one line, with "; " for each line break. */
export const lines = (text: string) => text.replaceAll("; ", "\n");

export function taskOf(check: string, overrides: Partial<Task> = {}): Task {
  const checks = [{ kind: "claims" as const, name: "works", source: lines(check) }];
  return { path: "main.rb", setup: "", stdin: "", files: [], checks, uses: [], forbids: [], ...overrides };
}

export async function causeOf(answer: string, task: Task) {
  const verdict = await gradeCode(ruby, task, answer, { seconds: 1 });
  return findCause({ ruby, parse }, task, answer, verdict);
}

/** Tests one row of a table of causes. */
export async function expectCause(_name, answer, check, summary, message) {
  const cause = await causeOf(lines(answer), taskOf(check));
  expect(cause?.message).toBe(message);
  expect(`${cause.certainty} ${cause.kind}, line ${cause.line}`).toBe(summary);
}
