import { posix } from "node:path";
import { plural } from "@/engine/plural";
import type { Program } from "@/engine/ruby/program";
import { stdoutOf } from "@/engine/ruby/run";
import type { Step } from "@/engine/trace/model";
import { isLibrary } from "@/engine/trace/moves";
import { type RunFileOptions, reportEnding, runFile } from "./arguments/ruby-file";

export async function trace(
  file: string,
  options: RunFileOptions & { json?: boolean; library?: boolean },
): Promise<number> {
  const { program, result } = await runFile(file, options, { trace: {} });
  const recorded = result.trace?.steps ?? [];
  const truncated = result.trace?.isTruncated ?? false;
  const isShown = (step: Step): boolean => options.library === true || !isLibrary(step);
  if (options.json) {
    const steps = recorded
      .filter((step) => isShown(step) && step.event !== "finish")
      .map((step) => asJson(step, program));
    console.log(JSON.stringify({ steps, output: stdoutOf(result), truncated }, null, 2));
    for (const { stream, text } of result.output) if (stream === "stderr") process.stderr.write(text);
  } else {
    process.stdout.write(asText(recorded, isShown, result.output.map(({ text }) => text).join("")));
    if (truncated) console.log(`The recording ends after ${plural(recorded.filter(isShown).length, "step")}.`);
  }
  return reportEnding(program, result);
}

function asJson({ event, frame, self, definee, method, owner }: Step, program: Program): object {
  const { kind, name } = frame.file;
  const isInProject = (kind === "main" || kind === "file") && !name.startsWith("/");
  return {
    event,
    file: isInProject ? posix.relative(posix.dirname(program.path), name) : name,
    line: frame.line,
    depth: frame.depth,
    self: self.text,
    definee,
    method,
    owner,
  };
}

const MAX_INDENT = 20;

/** One line for each step, after what was changed and printed on the way to it. */
function asText(steps: Step[], isShown: (step: Step) => boolean, output: string): string {
  const lines: string[] = [];
  const sources = new Map<string, string[]>();
  let printed = 0;
  let scope = "";
  const printUpTo = (end: number): void => {
    const text = output.slice(printed, end);
    if (text) for (const line of text.replace(/\n$/, "").split("\n")) lines.push(`| ${line}`);
    printed = end;
  };
  for (const step of steps) {
    const { file, line, depth } = step.frame;
    const indent = "  ".repeat(Math.min(depth, MAX_INDENT));
    printUpTo(step.printed);
    for (const change of step.changes) lines.push(`* ${change}`);
    if (!isShown(step) || step.event === "finish") continue;
    if (!sources.has(file.source)) sources.set(file.source, file.source.split("\n"));
    const code = sources.get(file.source)?.[line - 1]?.trim() ?? "";
    const now = `self: ${step.self.text}, def: ${step.definee ?? "nowhere"}`;
    lines.push(
      `${indent}${file.name}:${line} ${step.event} ${detail(step, code)}${now === scope ? "" : `    [${now}]`}`,
    );
    scope = now;
  }
  printUpTo(output.length);
  return lines.map((line) => `${line}\n`).join("");
}

function detail({ event, frame, locals, result, leftBy, call, owner }: Step, code: string): string {
  const given = locals.filter(({ isCaptured }) => !isCaptured).map(({ name, value }) => `${name} = ${value.text}`);
  const via = call?.via === "super" ? " through super" : call?.via === "method_missing" ? ` for ${call.name}` : "";
  switch (event) {
    case "line":
    case "finish":
      return code;
    case "class":
    case "end":
      return frame.label;
    case "call":
    case "b_call":
      return `${frame.label}${given.length > 0 ? `(${given.join(", ")})` : ""}${via}`;
    case "c_return":
      return `${owner}#${call?.name}${via} => ${result?.text}`;
    case "return":
    case "b_return":
      return `${frame.label} ${result ? `=> ${result.text}` : leftBy === "jump" ? "is left by break, return or throw" : "is left by an error"}`;
    case "raise":
      return result?.text ?? "";
  }
}
