import { explain } from "../explain";
import { LimitReached } from "../limits";
import type { Observation, RubyError } from "../observation";
import type { Phase, RubyEvent, Stream, TestResult } from "../program";
import { type Claim, claimHolds } from "../syntax/claims";

const MAX_TEXT_LENGTH = 10_000;
const MAX_OBSERVATIONS_PER_CLAIM = 5;
const TEST_STATUSES = ["passed", "skipped", "failed", "error"] as const;

const truncate = (text: string): string =>
  text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;

/** Turns what a VM writes and emits into events, and keeps their number and size bounded. */
export class Reporter {
  /** Whether the error that ends the program is NoMemoryError. */
  outOfMemory = false;
  /** Claims are numbered through the whole run, since a block from one check may be called in the next. */
  private claims: { claim: Claim; seen: Set<string>; refuted: boolean }[] = [];
  private writtenBytes = 0;
  private finished = false;

  constructor(
    readonly send: (event: RubyEvent) => void,
    private readonly outputLimit: number,
    private readonly rubyPrintsErrors: boolean,
  ) {}

  get claimCount(): number {
    return this.claims.length;
  }

  enter(phase: Phase): void {
    this.send({ type: "phase", phase });
  }

  expect(claims: Claim[]): void {
    this.claims.push(...claims.map((claim) => ({ claim, seen: new Set<string>(), refuted: false })));
    this.send({ type: "claims", claims });
  }

  write(stream: Stream, bytes: Uint8Array): void {
    if (this.finished && stream === "stderr" && !this.rubyPrintsErrors) return;
    const bytesLeft = this.outputLimit - this.writtenBytes;
    this.writtenBytes += bytes.length;
    this.send({ type: "output", stream, bytes: bytes.length > bytesLeft ? bytes.slice(0, bytesLeft) : bytes });
    if (bytes.length > bytesLeft) throw new LimitReached("output");
  }

  receive(emitted: Uint8Array[]): void {
    const [kind, ...fields] = emitted.map((field) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(field));
    const [first = "", second = "", third = ""] = fields;
    switch (kind) {
      case "mark":
        this.enter("main");
        break;
      case "value":
        this.observe(Number(first), { kind: "value", text: second });
        break;
      case "raised":
        this.observe(Number(first), { kind: "error", error: readError(fields.slice(1)) });
        break;
      case "failed":
        this.send({ type: "error", error: truncateError(readError(fields)) });
        break;
      case "finished":
        this.finish(fields.length > 0 ? truncateError(readError(fields)) : null);
        break;
      case "result":
        this.send({ type: "result", text: truncate(first) });
        break;
      case "tests":
        this.send({ type: "tests", names: fields });
        break;
      case "tested": {
        const status = TEST_STATUSES.find((known) => known === second) ?? "failed";
        const error = status === "error" ? truncateError(readError(fields.slice(3))) : null;
        // Minitest replaces this error with one whose message counts frames.
        if (error?.classes[0] === "SystemStackError") error.message = "stack level too deep";
        const line = (status === "failed" && Number(fields[3])) || null;
        const result: TestResult = { name: first, status, message: truncate(third), line, error };
        this.send({ type: "tested", result });
        break;
      }
    }
  }

  private finish(error: RubyError | null): void {
    this.finished = true;
    this.outOfMemory = error?.classes.includes("NoMemoryError") ?? false;
    if (error) this.send({ type: "error", error });
  }

  private observe(number: number, full: Observation): void {
    const tracked = this.claims[number];
    if (!tracked) return;
    const holds = claimHolds(tracked.claim.expectation, full);
    const observation: Observation =
      full.kind === "value" ? { ...full, text: truncate(full.text) } : { ...full, error: truncateError(full.error) };
    const key = JSON.stringify(observation);
    const isNew = tracked.seen.size < MAX_OBSERVATIONS_PER_CLAIM && !tracked.seen.has(key);
    if (!isNew && (holds || tracked.refuted)) return;
    tracked.seen.add(key);
    tracked.refuted ||= !holds;
    this.send({ type: "observed", claim: number, observation, holds });
  }
}

function readError([classes = "", message = "", suggestions = "", backtrace = ""]: string[]): RubyError {
  const lines = (text: string): string[] => text.split("\n").filter(Boolean);
  const error = {
    classes: [...new Set(lines(classes))],
    message,
    suggestions: lines(suggestions),
    backtrace: lines(backtrace),
  };
  return { ...error, explanation: explain(error) };
}

function truncateError(error: RubyError): RubyError {
  return { ...error, message: truncate(error.message) };
}
