import { type Frame, TRACE_LIMITS, type TraceOptions } from "../../../trace/model";
import { type RecordedStep, StepWriter } from "../../../trace/transfer";
import type { Phase, Program, RubyEvent } from "../../program";
import { NIL, type Pointer, type Value } from "../c-api";
import { ENVIRONMENT, EVENT, EVENT_KIND, FRAME, ISEQ, ISEQ_TYPE, METHOD_TYPE, TYPE } from "../heap/layout";
import { definitionType } from "../heap/method-table";
import { ObjectReader } from "../heap/object-reader";
import type { Vm } from "../vm";
import { CallStack } from "./call-stack";
import { addEventHook } from "./event-hook";
import { Files } from "./files";
import { ModelChanges } from "./model-changes";
import { type Moment, StepReader } from "./step-reader";

const RUBY_EVENTS = ["line", "class", "end", "call", "return", "b_call", "b_return"] as const;
const NAMES = new Map(RUBY_EVENTS.map((name) => [EVENT_KIND[name], name]));
const ENTRIES = ["class", "call", "b_call"];

const HARNESS_PATH = "<internal:harness>";
/** The harness's methods that call the program's `inspect` and `message`, which the program did not ask for. */
const HARNESS_CALLERS = ["show", "describe"];

/** Thrown through the VM, to end a program of which nothing more is wanted. */
export class TraceComplete extends Error {}

/**
 * Records a run's steps from a C event hook. The hook only reads the VM's memory: it runs no Ruby and allocates no
 * object, so the program behaves as it would without it.
 */
export class Tracer {
  private readonly objects: ObjectReader;
  private readonly files: Files;
  private readonly stack: CallStack;
  private readonly changes: ModelChanges;
  private readonly reader: StepReader;
  private readonly writer = new StepWriter();
  private readonly removeHook: () => void;
  private state: "waiting" | "recording" | "done" = "waiting";
  private phase: Phase = "setup";
  private testsEnded = 0;
  /** A control frame whose work is not shown, with all that it calls. */
  private hidden: { fiber: Pointer; address: Pointer } | null = null;
  private readonly counts = { steps: 0, librarySteps: 0, libraryStepsPerCall: 0 };
  private hasReachedTarget = false;
  private last: RecordedStep | null = null;
  private lastOutermost: Frame | null = null;
  /** An error has been raised, and no `rescue` has taken it yet. */
  private isRaising = false;
  private topLevel: Value | null = null;

  constructor(
    vm: Vm,
    program: Program,
    private readonly options: TraceOptions,
    private readonly send: (event: RubyEvent) => void,
  ) {
    this.objects = new ObjectReader(vm, program, "full");
    const { heap, sketcher } = this.objects;
    this.files = new Files(heap, vm.system.disk, program);
    this.stack = new CallStack(heap, sketcher, this.files);
    this.changes = new ModelChanges(this.objects, this.files);
    this.reader = new StepReader(this.objects, this.stack, this.changes, this.files);
    this.removeHook = addEventHook(vm.machine, heap, (event) => this.handle(event));
  }

  /** Follows the run's progress, to know which part of it to record. */
  notice(event: RubyEvent): void {
    const { only } = this.options;
    if (event.type === "phase") this.phase = event.phase;
    if (event.type === "phase" && (only ? this.phase === only.check && only.test === undefined : this.phase === "main"))
      this.begin();
    if (this.phase !== only?.check || (event.type !== "tests" && event.type !== "tested")) return;
    if (event.type === "tested") this.testsEnded++;
    if (this.testsEnded === only.test) this.begin();
    else if (only.test !== undefined && this.testsEnded > only.test) this.finish(null);
  }

  startCheck(path: string): void {
    if (typeof this.phase === "number") this.files.startCheck(path, this.phase);
  }

  /** `scope` is the binding that the check ran in, if it has one. */
  endCheck(scope: Value | null): void {
    if (this.phase === this.options.only?.check) this.finish(scope);
  }

  /** The last step shows this binding's variables, once the `at_exit` blocks have run. */
  endProgram(topLevel: Value): void {
    this.topLevel = topLevel;
  }

  private begin(): void {
    if (this.state !== "waiting") return;
    this.state = "recording";
    this.changes.take();
    this.stack.reset();
  }

  private finish(scope: Value | null): void {
    const { last, lastOutermost } = this;
    if (this.state === "recording" && last)
      this.write(this.reader.finish({ ...last, frame: lastOutermost ?? last.frame }, scope));
    this.stop();
    if (this.options.stopsEarly && this.options.only) throw new TraceComplete();
  }

  private stop(): void {
    if (this.state !== "done") this.removeHook();
    this.state = "done";
  }

  private handle(event: Pointer): void {
    const { heap } = this.objects;
    const kind = heap.word(event + EVENT.kind);
    const fiber = heap.word(event + EVENT.fiber);
    const address = heap.word(event + EVENT.frame);
    const data = heap.word(event + EVENT.data);
    if (this.state === "done") return;
    if (kind === EVENT_KIND.freed) {
      for (const part of [this.objects, this.files, this.changes]) part.forget(data);
      return;
    }
    // The stack grows downwards.
    if (this.hidden?.fiber === fiber && address > this.hidden.address) this.hide(null);

    if (kind === EVENT_KIND.raise || kind === EVENT_KIND.rescue) this.isRaising = kind === EVENT_KIND.raise;
    const name = NAMES.get(kind);
    if (name) this.onRubyEvent(name, fiber, address, data);
    else if (kind === EVENT_KIND.raise) this.record("raise", fiber, this.stack.nearestShown(fiber, address), data);
    else if (kind === EVENT_KIND.script_compiled) this.onCompiled(data);
    else if (kind === EVENT_KIND.rescue) this.onRescue(address);
    else this.onCEvent(event, kind === EVENT_KIND.c_return, fiber, address, data);
  }

  private onRubyEvent(event: (typeof RUBY_EVENTS)[number], fiber: Pointer, address: Pointer, data: Value): void {
    const { stack, changes } = this;
    const { heap } = this.objects;
    const self = heap.word(address + FRAME.self);
    const iseq = stack.iseqOf(address);
    const file = stack.fileAt(address);
    const method = event === "call" ? stack.methodAt(address) : null;
    if (method) changes.called(method.calledAs, self, false);
    if (this.hidden) return;
    if (!file) {
      if (!method || heap.iseqPath(iseq) !== HARNESS_PATH) return;
      if (HARNESS_CALLERS.includes(method.name)) this.hide({ fiber, address });
      if (method.name === "finish") this.finish(this.topLevel);
      return;
    }
    if (file.kind === "library" && heap.iseqField(iseq, ISEQ.type) === ISEQ_TYPE.top) {
      this.hide({ fiber, address });
      return;
    }

    if (event === "class") changes.opened(self);
    changes.touch(self);
    // A method made from a block has both kinds of event.
    if (event.startsWith("b_") && stack.flagsOf(address) & ENVIRONMENT.isDefinedMethod) return;
    const leftBy = event.endsWith("return") ? this.leftBy(event, address, data) : null;
    this.record(event, fiber, address, event.endsWith("return") && !leftBy ? data : null, { leftBy });
  }

  /** Ruby reports a frame that it unwinds as returning nil, and gives a `break`'s value to the block that it leaves. */
  private leftBy(event: (typeof RUBY_EVENTS)[number], address: Pointer, value: Value): Moment["leftBy"] {
    const isPlainBlock = event === "b_return" && !(this.stack.flagsOf(address) & ENVIRONMENT.isLambda);
    if ((value !== NIL && !isPlainBlock) || this.stack.isAtEvent(address, event)) return null;
    return this.isRaising ? "error" : "jump";
  }

  private onRescue(address: Pointer): void {
    const file = this.state === "recording" && !this.hidden && this.stack.fileAt(address);
    if (file && file.kind !== "library") this.changes.say("The error was rescued.");
  }

  private onCEvent(event: Pointer, isReturn: boolean, fiber: Pointer, address: Pointer, result: Value): void {
    const { heap } = this.objects;
    const self = heap.word(event + EVENT.self);
    const name = heap.name(heap.word(event + EVENT.method));
    if (!isReturn) {
      this.changes.called(name, self, true);
      return;
    }
    this.changes.returnedFromC(name, self);
    if (name === "callcc") this.stack.reset();
    if (this.hidden || this.state !== "recording" || !this.stack.fileAt(address)) return;

    const owner = heap.word(event + EVENT.owner);
    const method = { name, calledAs: heap.name(heap.word(event + EVENT.calledName)), owner: heap.moduleOf(owner) };
    const isRaising = result === NIL && this.isRaising;
    if (!isRaising && (this.isAttribute(method) || this.reader.calls.superCaller(address, self, method) !== null))
      this.record("c_return", fiber, address, result, { callee: { self, method } });
  }

  private isAttribute({ calledAs, owner }: { calledAs: string; owner: Value }): boolean {
    const { heap, modules } = this.objects;
    const method = modules.stateOf(owner)?.methods.byName.get(calledAs);
    if (!method || method.isBuiltIn) return false;
    return [METHOD_TYPE.reader, METHOD_TYPE.writer].includes(definitionType(heap, method.definition));
  }

  /** `compiled` is the code, or for an eval an array of its source and its code. */
  private onCompiled(compiled: Value): void {
    const { heap } = this.objects;
    const [source, iseq] = heap.typeOf(compiled) === TYPE.array ? heap.elements(compiled, 2) : [];
    if (source && iseq) this.files.addEval(iseq, () => heap.text(source));
  }

  private hide(hidden: Tracer["hidden"]): void {
    this.hidden = hidden;
    this.changes.setQuiet(hidden !== null);
  }

  private record(
    event: Moment["event"],
    fiber: Pointer,
    address: Pointer | null,
    result: Value | null,
    details: Pick<Moment, "callee" | "leftBy"> = {},
  ): void {
    if (this.state !== "recording" || this.hidden || address === null) return;
    const { counts } = this;
    const isLibrary = this.stack.fileAt(address)?.kind === "library";
    if (event === "call" && !this.hasReachedTarget && this.isTarget(address)) {
      this.hasReachedTarget = true;
      counts.librarySteps = 0;
    }
    const isFull = (count: keyof typeof counts): boolean => counts[count] >= TRACE_LIMITS[count];
    if (isLibrary && (isFull("librarySteps") || (isFull("libraryStepsPerCall") && !this.hasReachedTarget))) return;
    if (!isLibrary && isFull("steps")) {
      this.truncate();
      return;
    }
    const frame = this.stack.read(fiber, address, ENTRIES.includes(event));
    if (!frame) return;
    counts[isLibrary ? "librarySteps" : "steps"]++;
    counts.libraryStepsPerCall = isLibrary ? counts.libraryStepsPerCall + 1 : 0;
    const step = this.reader.at({ event, address, frame, result, ...details });
    if (!isLibrary) this.last = step;
    if (frame.depth === 0) this.lastOutermost = frame;
    this.write(step);
  }

  private isTarget(address: Pointer): boolean {
    const { stack, options } = this;
    return (
      options.into !== undefined &&
      stack.fileAt(address)?.name === options.into.path &&
      this.objects.heap.iseqField(stack.iseqOf(address), ISEQ.firstLine) === options.into.firstLine &&
      stack.methodAt(address)?.name === options.into.name
    );
  }

  private truncate(): void {
    this.send({ type: "trace-truncated" });
    this.stop();
    if (this.options.stopsEarly) throw new TraceComplete();
  }

  private write(step: RecordedStep): void {
    this.send({ type: "step", packet: this.writer.write(step, this.objects.modules.take()) });
  }
}
