import type { Step } from "../trace/model";
import { TraceBuilder } from "../trace/transfer";
import { describeObservation } from "./observation";
import { type Ending, linesAbove, type Phase, type Program, type RubyEvent, type Stream } from "./program";
import type { ClaimResult, PhaseResult, Printed, Run } from "./run";

/** Builds a run from its events. */
export class RunRecorder {
  readonly output: Printed[] = [];
  private readonly phases = new Map<Phase, PhaseResult>();
  private readonly claims: ClaimResult[] = [];
  private readonly decoders = {
    stdout: new TextDecoder("utf-8", { ignoreBOM: true }),
    stderr: new TextDecoder("utf-8", { ignoreBOM: true }),
  };
  private phase: Phase = "main";
  private readonly extras: Pick<Run, "methodNames" | "lookAlikes" | "objects" | "result"> = {
    methodNames: [],
    lookAlikes: [],
    objects: null,
  };
  private readonly steps: TraceBuilder | null;
  private sinceLastStep: Step["claimed"] = [];
  private printed = 0;

  constructor(private readonly program: Pick<Program, "trace" | "earlier"> = {}) {
    this.steps = program.trace ? new TraceBuilder() : null;
  }

  record(event: RubyEvent): void {
    switch (event.type) {
      case "output":
        this.print(event.stream, this.decoders[event.stream].decode(event.bytes, { stream: true }));
        break;
      case "phase":
        this.phase = event.phase;
        break;
      case "methods":
        this.extras.methodNames = event.names;
        break;
      case "look-alikes":
        this.extras.lookAlikes = event.found;
        break;
      case "objects":
        this.extras.objects = event.graph;
        break;
      case "result":
        this.extras.result = event.text;
        break;
      case "claims":
        this.current.claims = event.claims.map((claim) => ({ ...claim, observations: [] }));
        this.claims.push(...this.current.claims);
        break;
      case "observed":
        this.observe(event);
        break;
      case "step":
        this.steps?.add(event.packet, { claimed: this.sinceLastStep, printed: this.printed });
        this.sinceLastStep = [];
        break;
      case "trace-truncated":
        if (this.steps) this.steps.trace.isTruncated = true;
        break;
      case "tests":
        this.current.testNames = event.names;
        break;
      case "tested":
        this.current.tests.push(event.result);
        break;
      case "error":
        this.current.error = event.error;
        break;
      case "completed":
        this.current.completed = true;
        break;
    }
  }

  finish(ending: Ending): Run {
    for (const stream of ["stdout", "stderr"] as const) this.print(stream, this.decoders[stream].decode());
    const trace = this.steps?.trace ?? null;
    const isCutOff = ending.kind !== "exit" && ending.kind !== "open";
    if (trace && isCutOff && trace.steps.length > 0) trace.isTruncated ||= trace.steps.at(-1)?.event !== "finish";
    return { output: this.output, phases: this.phases, lastPhase: this.phase, ...this.extras, trace, ending };
  }

  private observe({ claim: number, observation, holds }: Extract<RubyEvent, { type: "observed" }>): void {
    const claim = this.claims[number];
    if (!claim) return;
    claim.observations.push({ observation, holds });
    const line = claim.codeLine - (this.phase === "main" ? linesAbove(this.program) : 0);
    if (this.steps?.trace.steps.length && line > 0)
      this.sinceLastStep.push({ line, text: describeObservation(observation) });
  }

  private get current(): PhaseResult {
    const result = this.phases.get(this.phase) ?? {
      claims: [],
      testNames: null,
      tests: [],
      error: null,
      completed: false,
    };
    this.phases.set(this.phase, result);
    return result;
  }

  private print(stream: Stream, text: string): void {
    const last = this.output.at(-1);
    this.printed += text.length;
    if (last?.stream === stream && last.phase === this.phase) last.text += text;
    else if (text) this.output.push({ stream, phase: this.phase, text });
  }
}
