import type { Frame, TracedFile } from "../../../trace/model";
import type { Pointer, Value } from "../c-api";
import type { Heap } from "../heap/heap";
import { DEFINITION, ENVIRONMENT, EVENT_KIND, FIBER, FRAME, ISEQ, ISEQ_TYPE, METHOD } from "../heap/layout";
import type { Sketcher } from "../heap/sketch";
import type { Files } from "./files";

/** The method that a control frame runs or, for a block, was written in. */
export interface RunningMethod {
  name: string;
  calledAs: string;
  owner: Value;
}

interface Activation {
  address: Pointer;
  iseq: Pointer;
  file: TracedFile;
  line: number;
}

/** Reads the VM's control frames into `Frame`s. C and Ruby's own code are left out. */
export class CallStack {
  /**
   * The caller of each of the program's frames, by its address. A new frame has a step before it can be a caller,
   * and that overwrites its entry. So a step reads only the top of the stack, however deep that is.
   */
  private readonly callers = new Map<Pointer, Frame | null>();
  /** The frames made so far above each frame, so that steps share them. */
  private readonly callees = new Map<Frame | null, Map<string, Frame>>();
  /** The running fiber last, after those that resumed it. `base` is the stack that a fiber's own is shown on. */
  private fibers: { fiber: Pointer; base: Frame | null }[] = [];
  private latest: Frame | null = null;

  constructor(
    private readonly heap: Heap,
    private readonly sketcher: Sketcher,
    private readonly files: Files,
  ) {}

  /** For when the stack may have changed without steps. */
  reset(): void {
    this.callers.clear();
  }

  /** Zero for a frame of C. */
  iseqOf(address: Pointer): Pointer {
    return this.flagsOf(address) & ENVIRONMENT.isC ? 0 : this.heap.word(address + FRAME.iseq);
  }

  flagsOf(address: Pointer): number {
    return this.heap.word(this.heap.word(address + FRAME.environment));
  }

  /** Null for C and for Ruby's own code. */
  fileAt(address: Pointer): TracedFile | null {
    const iseq = this.iseqOf(address);
    return iseq && this.heap.word(address + FRAME.pc) ? this.files.fileOf(iseq) : null;
  }

  /** The nearest control frame that is shown, starting from this one. */
  nearestShown(fiber: Pointer, start: Pointer): Pointer | null {
    // A dummy frame lies at the bottom of every stack.
    const bottom = this.heap.word(fiber + FIBER.stack) + 4 * this.heap.word(fiber + FIBER.stackWords) - FRAME.bytes;
    for (let address = start; address < bottom; address += FRAME.bytes) if (this.fileAt(address)) return address;
    return null;
  }

  methodAt(address: Pointer): RunningMethod | null {
    const { heap } = this;
    const entry = heap.c.rb_vm_frame_method_entry(address);
    if (!entry) return null;
    return {
      name: heap.name(heap.word(heap.word(entry + METHOD.definition) + DEFINITION.originalName)),
      calledAs: heap.name(heap.word(entry + METHOD.name)),
      owner: heap.word(entry + METHOD.owner),
    };
  }

  /** `Dog#bark`, or `Dog.create` for a method of a module itself. */
  qualified(owner: Value, name: string): string {
    const { heap, sketcher } = this;
    const object = heap.isSingleton(owner) ? heap.attachedObject(owner) : null;
    if (object === null) return heap.moduleName(owner) ? `${sketcher.moduleName(owner)}#${name}` : name;
    return heap.isModule(object) && heap.moduleName(object) ? `${sketcher.moduleName(object)}.${name}` : name;
  }

  /** Whether a frame has reached an instruction with this event, as opposed to being left from somewhere else. */
  isAtEvent(address: Pointer, event: keyof typeof EVENT_KIND): boolean {
    const { heap } = this;
    const iseq = this.iseqOf(address);
    const position = (heap.word(address + FRAME.pc) - heap.iseqField(iseq, ISEQ.instructions)) / 4 - 1;
    return (heap.c.rb_iseq_event_flags(iseq, position) & EVENT_KIND[event]) !== 0;
  }

  /**
   * The stack from a shown control frame down. One that `isEntered` is at its `def`, `class` or `do`.
   * Null for library code that no code of the program has called.
   */
  read(fiber: Pointer, top: Pointer, isEntered: boolean): Frame | null {
    let frame = this.baseOf(fiber);
    const activations: Activation[] = [];
    for (let address: Pointer | null = top; address !== null; ) {
      const activation = this.activationAt(address, isEntered && address === top);
      activations.push(activation);
      const isKnown: boolean =
        address !== top && activation.file.kind !== "library" && this.callers.has(activation.address);
      if (isKnown) frame = this.callers.get(activation.address) ?? null;
      address = isKnown ? null : this.nearestShown(fiber, activation.address + FRAME.bytes);
    }
    for (const activation of activations.toReversed()) {
      if (activation.file.kind === "library") this.callers.delete(activation.address);
      else this.callers.set(activation.address, frame);
      if (frame || activation.file.kind !== "library") frame = this.frameOf(activation, frame);
    }
    this.latest = frame;
    return frame;
  }

  /** A `rescue` or an `ensure` has a control frame of its own, which is shown as a line of the one below. */
  private activationAt(start: Pointer, isEntered: boolean): Activation {
    const { heap } = this;
    let address = start;
    let iseq = this.iseqOf(address);
    const line = isEntered ? heap.iseqField(iseq, ISEQ.firstLine) : heap.c.rb_vm_get_sourceline(start);
    while ([ISEQ_TYPE.rescue, ISEQ_TYPE.ensure].includes(heap.iseqField(iseq, ISEQ.type))) {
      address += FRAME.bytes;
      iseq = this.iseqOf(address);
    }
    return { address, iseq, ...this.files.locate(this.files.fileOf(iseq) as TracedFile, line) };
  }

  private baseOf(fiber: Pointer): Frame | null {
    const position = this.fibers.findLastIndex((other) => other.fiber === fiber);
    if (position < 0) this.fibers.push({ fiber, base: this.latest });
    else this.fibers.length = position + 1;
    // A fiber that is resumed from somewhere else has new callers.
    if (position < 0) this.reset();
    return this.fibers.at(-1)?.base ?? null;
  }

  private frameOf(activation: Activation, caller: Frame | null): Frame {
    const { file, line } = activation;
    const label = this.labelOf(activation);
    const key = `${line} ${label}`;
    const siblings = this.callees.get(caller) ?? new Map<string, Frame>();
    const known = siblings.get(key);
    if (known?.file === file) return known;
    const frame = { label, file, line, depth: caller ? caller.depth + 1 : 0, caller };
    this.callees.set(caller, siblings.set(key, frame));
    return frame;
  }

  private labelOf({ address, iseq }: Activation): string {
    const { heap } = this;
    const type = heap.iseqField(iseq, ISEQ.type);
    const label = heap.text(heap.iseqField(iseq, ISEQ.label));
    const method = type === ISEQ_TYPE.class ? null : this.methodAt(address);
    if (!method) return label.replace("<compiled>", "<main>");
    const isBlock = type === ISEQ_TYPE.block && !(this.flagsOf(address) & ENVIRONMENT.isDefinedMethod);
    const prefix = type === ISEQ_TYPE.eval ? "eval in " : isBlock ? "block in " : "";
    return prefix + this.qualified(method.owner, method.name);
  }
}
