import { plural } from "../plural";
import type { Step, TracedFile, TracedValue } from "./model";
import { isLibrary } from "./moves";

/** What is said of a step. Code is in backticks. */
export interface Narration {
  /** What happened on the way here, oldest first. */
  past: { kind: "change" | "value"; text: string }[];
  now: string;
}

const MAX_PAST = 5;

/** A value's text can have backticks of its own. */
const codeSpan = (text: string): string => (text.includes("`") ? `\`\`\` ${text} \`\`\`` : `\`${text}\``);

const valueSpan = (value: TracedValue | null): string => codeSpan(value?.text ?? "nil");

export const withoutAddresses = (name: string): string => name.replace(/:0x[\da-f]+/g, "");

/** `#<Dog>` for `#<Dog @name="Rex">`, where the variables are shown apart. */
export const briefText = ({ text, module }: TracedValue): string =>
  module === null ? text.replace(/^(#<\S+) @.*$/s, "$1>") : withoutAddresses(text);

const methodName = ({ owner, method }: Step): string =>
  codeSpan(owner ? `${withoutAddresses(owner)}#${method}` : (method ?? ""));

export function describeStep(step: Step): string {
  const { event, frame, result, call, self } = step;
  const label = codeSpan(frame.label);
  switch (event) {
    case "line":
      return `Line ${frame.line}${inFile(frame.file)} is about to run.`;
    case "call":
      return describeCall(step);
    case "c_return":
      return `${describeCall(step)} It returns ${valueSpan(result)}.`;
    case "return":
      return describeReturn(step, label);
    case "b_call":
      return "The block starts.";
    case "b_return":
      return describeReturn(step, "the block");
    case "class":
      return `The body of ${codeSpan(briefText(self))} starts.`;
    case "end":
      return `The body of ${codeSpan(briefText(self))} ends.`;
    case "raise":
      return `${call ? `No method takes the call to ${codeSpan(call.name)}, so ` : ""}${valueSpan(result)} is raised.`;
    case "finish":
      return `The ${frame.file.kind === "check" ? "check" : "program"} has ended.`;
  }
}

function describeReturn({ result, leftBy }: Step, code: string): string {
  if (leftBy === "error") return `The error passes through ${code}.`;
  if (leftBy === "jump") return `A \`break\`, \`return\` or \`throw\` leaves ${code} early.`;
  return `${code.replace(/^the/, "The")} returns ${valueSpan(result)}.`;
}

function describeCall(step: Step): string {
  const { call, frame, owner } = step;
  if (!call) return `${codeSpan(frame.label)} is called.`;
  const called = `${codeSpan(call.name)} is called on ${codeSpan(briefText(call.receiver))}`;
  if (call.via === "super") return `\`super\` goes on to ${methodName(step)}.`;
  if (call.via === "method_missing") return `${called}. No method takes the call, so it goes to ${methodName(step)}.`;
  return owner ? `${called}, and found in ${codeSpan(withoutAddresses(owner))}.` : `${called}.`;
}

/** A file's name for a learner. A library's loses the folders that it is installed in. */
export function fileLabel({ kind, name }: TracedFile): string {
  const labels: Partial<Record<TracedFile["kind"], string>> = {
    check: "check",
    setup: "set-up code",
    eval: "evaluated string",
    library: name.replace(/^.*\/lib\/(?:ruby\/[\d.]+\/)?/, ""),
  };
  return labels[kind] ?? name;
}

function inFile(file: TracedFile): string {
  if (file.kind === "main") return "";
  return file.kind === "file" || file.kind === "library"
    ? ` of ${codeSpan(fileLabel(file))}`
    : ` of the ${fileLabel(file)}`;
}

/** Tells of the step `at`, and of those skipped after the step `since`, so that a library or a leap hides no change. */
export function narrate(steps: Step[], since: number, at: number): Narration {
  const step = steps[at];
  if (!step) return { past: [], now: "" };
  const passed = steps.slice(since + 1, at + 1);
  const skipped = passed.slice(0, -1);
  const changes = passed.flatMap((one) => one.changes);
  const hidden = Math.max(changes.length - MAX_PAST, 0);
  const values = [
    ...describeSkipped(skipped, step),
    ...passed.flatMap(({ claimed }) => claimed).map(({ line, text }) => describeClaim(line, text)),
  ];
  return {
    past: [
      ...(hidden > 0 ? [{ kind: "change" as const, text: `${plural(hidden, "earlier change")} left out.` }] : []),
      ...changes.slice(hidden).map((text) => ({ kind: "change" as const, text })),
      ...values.slice(-MAX_PAST).map((text) => ({ kind: "value" as const, text })),
    ],
    now: describeStep(step),
  };
}

function describeClaim(line: number, text: string): string {
  const [, error] = /^raises (.*)$/s.exec(text) ?? [];
  return error ? `Line ${line} raised ${codeSpan(error)}.` : `Line ${line} gave ${codeSpan(text.replace(/\n/g, " "))}.`;
}

/** How the last skipped call ended, if it came back to this step's code. */
function describeSkipped(skipped: Step[], step: Step): string[] {
  const last = skipped.at(-1);
  if (!last) return [];
  if (last.event === "c_return") return [`${methodName(last)} returned ${valueSpan(last.result)}.`];
  if (!last.event.endsWith("return") || last.frame.depth <= step.frame.depth) return [];
  const raised = skipped.findLast(({ event }) => event === "raise");
  if (!last.result) return raised && last.leftBy === "error" ? [`${valueSpan(raised.result)} was raised.`] : [];
  if (last.event === "return") return [`${codeSpan(last.frame.label)} returned ${valueSpan(last.result)}.`];
  return isLibrary(last) ? [] : [`The block returned ${valueSpan(last.result)}.`];
}

/** What had been printed by a step, without what the set-up and the earlier examples printed before the first. */
export function outputAt<Piece extends { text: string }>(output: Piece[], steps: Step[], at: number): Piece[] {
  const from = steps[0]?.printed ?? 0;
  const to = steps[at]?.printed ?? 0;
  let end = 0;
  return output.flatMap((piece) => {
    const start = end;
    end += piece.text.length;
    const text = piece.text.slice(Math.max(from - start, 0), Math.max(to - start, 0));
    return text ? [{ ...piece, text }] : [];
  });
}
