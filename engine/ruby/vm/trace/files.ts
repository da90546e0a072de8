import { type Frame, isUntraced, type TracedFile } from "../../../trace/model";
import { linesAbove, type Program, SETUP_FILE } from "../../program";
import type { Pointer } from "../c-api";
import type { Heap } from "../heap/heap";
import { ISEQ, ISEQ_TYPE } from "../heap/layout";
import { isLibraryPath } from "../heap/method-table";
import { type Disk, WORKING_FOLDER } from "../os/disk";

const MAX_EVAL_FIRST_LINE = 100_000;

/** Finds the source that compiled code came from. */
export class Files {
  /** For each name, the latest source: many evals share a name, and so do the checks. */
  private readonly byName = new Map<string, TracedFile>();
  private readonly byIseq = new Map<Pointer, TracedFile | null>();
  private readonly firstMentions = new Map<Pointer, Map<string, number>>();
  private readonly lines = new Map<TracedFile, string[]>();
  private readonly main: TracedFile;
  private readonly earlier: TracedFile;
  private readonly linesAbove: number;

  constructor(
    private readonly heap: Heap,
    private readonly disk: Disk,
    private readonly program: Program,
  ) {
    const { path, source, earlier = "", setup } = program;
    this.linesAbove = linesAbove(program);
    this.main = { name: path, kind: "main", source: typeof source === "string" ? source : decode(source) };
    this.earlier = { name: "earlier examples", kind: "earlier", source: earlier };
    this.byName.set(path, this.main);
    if (setup) this.byName.set(SETUP_FILE, { name: SETUP_FILE, kind: "setup", source: setup });
  }

  startCheck(path: string, index: number): void {
    const name = relative(path);
    this.byName.set(name, { name, kind: "check", source: this.program.checks?.[index]?.source ?? "" });
  }

  /** Notes a string that is being evaluated. One that claims a real file's name, as with `__FILE__`, is shown there. */
  addEval(iseq: Pointer, source: () => string): void {
    const path = this.heap.iseqPath(iseq);
    const name = relative(path);
    const known = this.byName.get(name);
    const isRealFile = known ? known.kind !== "eval" && !name.startsWith("(eval") : this.read(path) !== null;
    if (isRealFile || isUntraced(path)) return;
    const blankLines = Math.min(Math.max(this.heap.iseqField(iseq, ISEQ.firstLine) - 1, 0), MAX_EVAL_FIRST_LINE);
    const file = {
      name,
      kind: isLibraryPath(path) ? "library" : "eval",
      source: "\n".repeat(blankLines) + source(),
    } as const;
    if (known?.source !== file.source) this.byName.set(name, file);
    this.fileOf(iseq);
  }

  /** Null for Ruby's own code. */
  fileOf(iseq: Pointer): TracedFile | null {
    const known = this.byIseq.get(iseq);
    if (known !== undefined) return known;
    const { heap } = this;
    const path = heap.iseqPath(iseq);
    const parent = heap.iseqField(iseq, ISEQ.type) === ISEQ_TYPE.eval ? 0 : heap.iseqField(iseq, ISEQ.parent);
    const file = parent && heap.iseqPath(parent) === path ? this.fileOf(parent) : this.named(path);
    this.byIseq.set(iseq, file);
    return file;
  }

  /** The main file begins with the earlier examples, which are shown as a file of their own. */
  locate(file: TracedFile, line: number): { file: TracedFile; line: number } {
    if (file !== this.main || this.linesAbove === 0) return { file, line };
    return line > this.linesAbove ? { file, line: line - this.linesAbove } : { file: this.earlier, line };
  }

  /**
   * Ruby gives a scope all of its variables at once, but code sees only those above it. This is false if a variable
   * is certainly not one of those yet: its scope does not mention it before this line.
   */
  isMentionedBefore(name: string, scope: Pointer, frame: Frame, isPastLine: boolean): boolean {
    const own = this.fileOf(scope);
    // An evaluated string sees what its caller's line does.
    const { file, line } = frame.file !== own && frame.file.kind === "eval" ? (frame.caller ?? frame) : frame;
    if (own !== file) return true;
    const mentions = this.firstMentions.get(scope) ?? new Map<string, number>();
    this.firstMentions.set(scope, mentions);
    if (!mentions.has(name)) {
      const start = this.locate(own, this.heap.iseqField(scope, ISEQ.firstLine));
      const word = new RegExp(`(?<![\\w@$.:])${name}(?!\\w)`);
      const from = start.file === own ? start.line : 1;
      const isMention = (text: string, index: number): boolean => index + 1 >= from && word.test(text);
      const isAbove = start.file === this.earlier && word.test(this.earlier.source);
      mentions.set(name, isAbove ? 0 : this.linesOf(own).findIndex(isMention) + 1);
    }
    return (mentions.get(name) ?? 0) < line + Number(isPastLine);
  }

  forget(iseq: Pointer): void {
    this.byIseq.delete(iseq);
    this.firstMentions.delete(iseq);
  }

  private linesOf(file: TracedFile): string[] {
    const lines = this.lines.get(file) ?? file.source.split("\n");
    this.lines.set(file, lines);
    return lines;
  }

  private named(path: string): TracedFile | null {
    if (isUntraced(path)) return null;
    const name = relative(path);
    const kind = isLibraryPath(path) ? "library" : "file";
    const file = this.byName.get(name) ?? { name, kind, source: this.read(path) ?? "" };
    this.byName.set(name, file);
    return file;
  }

  private read(path: string): string | null {
    const bytes = this.disk.read(path);
    return bytes && decode(bytes);
  }
}

const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

const relative = (path: string): string =>
  path.replace(new RegExp(`^((?:\\(eval at )*)(?:${WORKING_FOLDER}/|\\./)+`), "$1");
