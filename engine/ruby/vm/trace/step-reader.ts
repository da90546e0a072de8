import { type Frame, type StepEvent, TRACE_LIMITS } from "../../../trace/model";
import type { RecordedStep } from "../../../trace/transfer";
import { NIL, type Pointer, type Value } from "../c-api";
import { BLOCK, FRAME } from "../heap/layout";
import { bindingLocals, type RawLocal, readLocals } from "../heap/locals";
import type { ObjectReader } from "../heap/object-reader";
import type { CallStack, RunningMethod } from "./call-stack";
import { Calls } from "./calls";
import { defineeAt } from "./definee";
import type { Files } from "./files";
import { isHook, type ModelChanges } from "./model-changes";

/** An event that becomes a step. */
export interface Moment {
  event: Exclude<StepEvent, "finish">;
  /** The control frame, and the stack that it stands for. */
  address: Pointer;
  frame: Frame;
  result: Value | null;
  leftBy?: RecordedStep["leftBy"];
  /** For a `c_return`, which has no frame of its own. */
  callee?: { self: Value; method: RunningMethod };
}

/** Reads the state of the VM into a step. */
export class StepReader {
  readonly calls: Calls;

  constructor(
    private readonly objects: ObjectReader,
    private readonly stack: CallStack,
    private readonly changes: ModelChanges,
    private readonly files: Files,
  ) {
    this.calls = new Calls(objects, stack);
  }

  at(moment: Moment): RecordedStep {
    const { objects, stack, changes } = this;
    const { heap } = objects;
    const { event, address, frame, result } = moment;
    const self = heap.word(address + FRAME.self);
    const environment = heap.word(address + FRAME.environment);
    const isPastLine = /return|end/.test(event);
    const locals = readLocals(heap, environment, stack.iseqOf(address), TRACE_LIMITS.variables).filter(
      ({ name, value, scope, isCaptured }) =>
        value !== NIL || !scope || this.files.isMentionedBefore(name, scope, frame, isPastLine && !isCaptured),
    );
    const method = stack.methodAt(address);
    const call = this.callAt(moment, self, method, locals);
    if (event === "call" && method && call?.via === "lookup" && isHook(method.calledAs))
      changes.say(this.describeHook(self, method, locals));
    const named = moment.callee?.method ?? method;
    return {
      event,
      frame,
      method: named?.name ?? null,
      owner: named && objects.sketcher.moduleName(named.owner),
      result: result === null || !heap.isObject(result) ? null : objects.read(result),
      leftBy: moment.leftBy ?? null,
      call,
      ...this.scope(self, environment, locals),
    };
  }

  /** The last step. `binding` has the variables of the code that has ended. Without one, they are as in `last`. */
  finish(last: RecordedStep, binding: Value | null): RecordedStep {
    const { heap } = this.objects;
    const step = { ...last, event: "finish", result: null, leftBy: null, call: null } as const;
    if (binding === null || binding === NIL) return { ...step, changes: this.changes.take() };
    const block = heap.typedData(binding);
    const locals = bindingLocals(heap, binding, TRACE_LIMITS.variables);
    const scope = this.scope(heap.word(block + BLOCK.self), heap.word(block + BLOCK.environment), locals);
    return { ...step, method: null, owner: null, ...scope };
  }

  private scope(
    self: Value,
    environment: Pointer,
    locals: RawLocal[],
  ): Pick<RecordedStep, "self" | "definee" | "defineeNote" | "locals" | "changes"> {
    const { objects } = this;
    return {
      changes: this.changes.take(),
      self: objects.read(self),
      ...defineeAt(objects, environment, self),
      locals: locals.map((local) => ({
        name: local.name,
        value: objects.readLocal(local),
        isCaptured: local.isCaptured,
      })),
    };
  }

  private callAt(
    { event, address, result, callee }: Moment,
    self: Value,
    method: RunningMethod | null,
    locals: RawLocal[],
  ): RecordedStep["call"] {
    if (callee) return this.calls.found(address, callee.self, callee.method, []);
    if (event === "raise" && result !== null) return this.calls.failed(result);
    return event === "call" && method ? this.calls.found(address + FRAME.bytes, self, method, locals) : null;
  }

  private describeHook(self: Value, { calledAs }: RunningMethod, [argument]: RawLocal[]): string {
    const text = (value: Value): string => `\`${this.objects.sketcher.sketch(value, 1)}\``;
    const given = argument && !argument.isCaptured ? `, with ${text(argument.value)}` : "";
    return `The hook \`${calledAs}\` fired on ${text(self)}${given}.`;
  }
}
