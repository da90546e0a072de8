import { filesOf, headerOf } from "../grading/answer-files";
import type { Task } from "../grading/task";
import type { Verdict } from "../grading/verdict";
import type { Failure } from "../ruby/failure";
import { lineIn } from "../ruby/line-in";
import type { Frame, Step, TracedFile } from "../trace/model";
import type { Cause } from "./cause";

/**
 * The rules read an answer as the one text that is stored, and Ruby runs it as several files. This converts between
 * their line numbers. For an answer of one file it changes nothing.
 */
export class JoinedLines {
  /** Each file's path, and the line of its header. */
  private readonly headers = new Map<string, number>();

  constructor(
    task: Task,
    private readonly answer: string,
  ) {
    const lines = answer.split("\n");
    for (const { path } of task.hasFiles ? filesOf(task, answer) : [])
      this.headers.set(path, lines.lastIndexOf(headerOf(path)) + 1);
  }

  verdict(verdict: Verdict): Verdict {
    const joined = <Place extends Pick<Failure, "file" | "line">>(place: Place): Place => ({
      ...place,
      line: place.line && place.line + (this.headers.get(place.file ?? "") ?? 0),
    });
    const convert = (failure: Failure | null): Failure | null =>
      failure && { ...joined(failure), calls: failure.calls.map(joined) };
    const checks = verdict.checks.map((check) => ({ ...check, failure: convert(check.failure) }));
    return { ...verdict, checks, failure: convert(verdict.failure) };
  }

  steps(steps: Step[]): Step[] {
    if (this.headers.size === 0) return steps;
    const file: TracedFile = { name: "answer", kind: "main", source: this.answer };
    // Rules compare frames by identity, so the converted ones are shared as the originals are.
    const frames = new Map<Frame, Frame>();
    const convert = (frame: Frame): Frame => {
      const header = this.headers.get(frame.file.name);
      const converted = frames.get(frame) ?? {
        ...frame,
        ...(header !== undefined && { file, line: frame.line + header }),
        caller: frame.caller && convert(frame.caller),
      };
      frames.set(frame, converted);
      return converted;
    };
    return steps.map((step) => ({ ...step, frame: convert(step.frame) }));
  }

  /** Names the file of each line that a cause is about. Quoted code is left alone. */
  cause(cause: Cause): Cause {
    if (this.headers.size === 0) return cause;
    const message = cause.message.replace(/`[^`]*`|(?<=\b[Ll]ine )\d+/g, (text) =>
      text.startsWith("`") ? text : lineIn(this.inFile(Number(text))),
    );
    return { ...cause, message, ...(cause.line && this.inFile(cause.line)) };
  }

  private inFile(line: number): { file?: string; line: number } {
    const [file, header = 0] = [...this.headers].sort(([, a], [, b]) => b - a).find(([, start]) => start < line) ?? [];
    return { file, line: line - header };
  }
}
