import { describeLimit } from "./limits";
import { lineIn } from "./line-in";
import { describeLookAlike, isAccidental, type LookAlike, lookAlikeBehind } from "./look-alikes";
import type { RubyError } from "./observation";
import { linesAbove, type Program, sourcesOf } from "./program";
import { programError, type Run } from "./run";

/** Why a run went wrong, in terms of the code in the editor. */
export interface Failure {
  /** The error's class. Null when a limit or a person stopped the run. */
  errorClass: string | null;
  message: string;
  line: number | null;
  /** The file that `line` is in. Named only if the answer may have several, and so is each call's. */
  file?: string;
  suggestions: string[];
  explanation: string | null;
  /** The calls that led there, innermost first. Only the learner's own lines. */
  calls: { file?: string; line: number; label: string }[];
}

type Source = Pick<Program, "path" | "earlier" | "ownFiles"> & { source: string; lookAlikes?: LookAlike[] };

type SourceFile = Pick<Source, "path" | "source">;

const MAX_CALLS = 8;

export function plainFailure(message: string): Failure {
  return { errorClass: null, message, line: null, suggestions: [], explanation: null, calls: [] };
}

export function describeError(error: RubyError, program: Source): Failure {
  const calls = framesIn(error, program).filter(({ line }) => line > 0);
  const syntax = readSyntaxError(error, program);
  const line = syntax
    ? Math.max(1, Math.min(syntax.line, syntax.file.source.split("\n").length))
    : (calls[0]?.line ?? null);
  const { lookAlikes = [] } = program;
  const cause = lookAlikeBehind(error, line, lookAlikes);
  // A look-alike in a definition causes an error elsewhere, whose message does not contain it.
  const suspect = lookAlikes.find(isAccidental);
  const sentences = cause ? [describeLookAlike(cause)] : [suspect && describeLookAlike(suspect), error.explanation];
  return {
    errorClass: error.classes[0] ?? "Error",
    message: syntax?.message ?? error.message,
    line: cause?.line ?? line,
    ...(program.ownFiles && { file: cause?.file ?? syntax?.file.path ?? calls[0]?.file }),
    suggestions: error.suggestions,
    explanation: sentences.filter(Boolean).join(" ") || null,
    calls: calls
      .filter((call, index) => call.line !== calls[index - 1]?.line || call.file !== calls[index - 1]?.file)
      .slice(0, MAX_CALLS),
  };
}

/** Line numbers are relative to the editor, so those of earlier examples are below 1. */
function framesIn({ backtrace }: RubyError, program: Source): Failure["calls"] {
  return backtrace.flatMap((frame) => {
    const [, file, line, label = ""] = /^(?:\/app\/)?(.+?):(\d+)(?::in '(.*)')?$/.exec(frame) ?? [];
    const isOwn = sourcesOf(program).some(({ path }) => path === file) && !/^(Unbound)?Method#bind_call$/.test(label);
    return isOwn ? [{ ...(program.ownFiles && { file }), line: Number(line) - linesAbove(program), label }] : [];
  });
}

/** Prism prints the source with `>` before each bad line and `^` before each message. */
function readSyntaxError(
  { classes, message }: RubyError,
  program: Source,
): { file: SourceFile; line: number; message: string } | null {
  const file = sourcesOf(program).find(({ path }) => message.replace(/^\/app\//, "").startsWith(`${path}:`));
  if (!classes.includes("SyntaxError") || !file) return null;
  const [, line] = /^> *(\d+) \|/m.exec(message) ?? /:(\d+):/.exec(message) ?? [];
  const messages = new Set([...message.matchAll(/^ *\| *\^~* (.+)$/gm)].map(([, text = ""]) => text));
  // Prism lists this one first or last, depending on the source's final newline. Equal mistakes must read the same.
  const isEndOfInput = (text: string): number => Number(text.startsWith("unexpected end-of-input"));
  const ordered = [...messages].sort((a, b) => isEndOfInput(a) - isEndOfInput(b));
  return { file, line: Number(line ?? 1) - linesAbove(program), message: ordered.slice(0, 3).join("\n") || message };
}

/** Whether the run ended in the examples that this one continues, before its own code began. */
export function endedInEarlier(run: Run, program: Source): boolean {
  if (!program.earlier || run.phases.has("main") || run.lastPhase === "main") return false;
  const error = run.phases.get("setup")?.error;
  if (!error) return run.lastPhase === "setup";
  // The whole file is compiled before any of it runs.
  return (readSyntaxError(error, program)?.line ?? 0) < 1;
}

function blameEarlier(failure: Failure, error: RubyError | null, program: Source): Failure {
  const line = error && (readSyntaxError(error, program) ?? framesIn(error, program)[0])?.line;
  // An unclosed construct is reported at the last line, which is not where the mistake is.
  const isLocated = line && !/end-of-input|end of file/.test(error.message);
  const code = isLocated && program.earlier?.split("\n")[line + linesAbove(program) - 1]?.trim();
  const blame = `This example did not start. The problem is in an earlier example that it continues${code ? `, at \`${code}\`` : ""}. Fix or reset that one first.`;
  return error
    ? { ...failure, line: null, calls: [], explanation: blame }
    : { ...failure, message: `${failure.message} ${blame}` };
}

/** Null when the program ended by itself without an error, whatever its exit status. */
export function failureOf(run: Run, program: Source & Pick<Program, "limits">): Failure | null {
  switch (run.ending.kind) {
    case "limit": {
      const failure = plainFailure(describeLimit(run.ending.limit, program.limits));
      return endedInEarlier(run, program) ? blameEarlier(failure, null, program) : failure;
    }
    case "stopped":
      return plainFailure("Stopped.");
    case "crash":
      return plainFailure(`Ruby itself crashed (${run.ending.message}). The next run starts in a fresh one.`);
    case "open":
    case "exit": {
      const error = programError(run);
      const failure = error && describeError(error, { ...program, lookAlikes: run.lookAlikes });
      if (!endedInEarlier(run, program)) return failure;
      return blameEarlier(failure ?? plainFailure("The program left early, through exit or abort."), error, program);
    }
  }
}

/** One line, for a terminal or a check's result. */
export function summarize({ errorClass, message, file, line }: Failure): string {
  if (!errorClass) return message;
  return `${errorClass}${line ? ` on line ${lineIn({ file, line })}` : ""}: ${message.split("\n")[0]}`;
}
