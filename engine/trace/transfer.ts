import type { Frame, ModuleVersion, Step, Trace, TracedCall, TracedFile, TracedValue } from "./model";

// Steps leave the worker one by one, so that an endless loop loses none. What they share is sent once, and then numbered.

/** What the VM knows of a step. The rest follows from the events around it. */
export type RecordedStep = Omit<Step, "claimed" | "printed">;

export type NewVersion = [module: number, version: Omit<ModuleVersion, "fromStep">];

export interface StepPacket {
  files: TracedFile[];
  frames: (Omit<Frame, "file" | "caller"> & { file: number; caller: number | null })[];
  values: TracedValue[];
  versions: NewVersion[];
  step: Omit<RecordedStep, "frame" | "self" | "locals" | "result" | "call"> & {
    frame: number;
    self: number;
    locals: [name: string, value: number, isCaptured: boolean][];
    result: number | null;
    call: (Omit<TracedCall, "receiver"> & { receiver: number }) | null;
  };
}

/** Numbers things in the order in which they are first met. */
class Numbering<Item> {
  private readonly numbers = new Map<Item, number>();
  private added: Item[] = [];

  has(item: Item): boolean {
    return this.numbers.has(item);
  }

  of(item: Item): number {
    const number = this.numbers.get(item) ?? this.numbers.size;
    if (number === this.numbers.size) this.added.push(item);
    this.numbers.set(item, number);
    return number;
  }

  takeAdded(): Item[] {
    const { added } = this;
    this.added = [];
    return added;
  }
}

export class StepWriter {
  private readonly files = new Numbering<TracedFile>();
  private readonly frames = new Numbering<Frame>();
  private readonly values = new Numbering<TracedValue>();

  write({ frame, self, locals, result, call, ...rest }: RecordedStep, versions: NewVersion[]): StepPacket {
    const { files, frames, values } = this;
    const unsent: Frame[] = [];
    for (let next: Frame | null = frame; next && !frames.has(next); next = next.caller) unsent.push(next);
    for (const next of unsent.toReversed()) frames.of(next);
    return {
      step: {
        ...rest,
        frame: frames.of(frame),
        self: values.of(self),
        locals: locals.map(({ name, value, isCaptured }) => [name, values.of(value), isCaptured]),
        result: result && values.of(result),
        call: call && { ...call, receiver: values.of(call.receiver) },
      },
      frames: frames
        .takeAdded()
        .map((added) => ({ ...added, file: files.of(added.file), caller: added.caller && frames.of(added.caller) })),
      files: files.takeAdded(),
      values: values.takeAdded(),
      versions,
    };
  }
}

function at<Item>(items: Item[], index: number): Item {
  const item = items[index];
  if (item === undefined) throw new Error("A step names something that was not sent");
  return item;
}

/** Builds a trace from its packets. */
export class TraceBuilder {
  readonly trace: Trace = { steps: [], modules: [], isTruncated: false };
  private readonly files: TracedFile[] = [];
  private readonly frames: Frame[] = [];
  private readonly values: TracedValue[] = [];

  add(packet: StepPacket, around: Pick<Step, "claimed" | "printed">): void {
    const { files, frames, values } = this;
    const { steps, modules } = this.trace;
    for (const file of packet.files) files.push(file);
    for (const value of packet.values) values.push(value);
    for (const { file, caller, ...frame } of packet.frames)
      frames.push({ ...frame, file: at(files, file), caller: caller === null ? null : at(frames, caller) });
    for (const [module, version] of packet.versions) {
      modules[module] ??= [];
      modules[module].push({ ...version, fromStep: steps.length });
    }
    const { frame, self, locals, result, call } = packet.step;
    steps.push({
      ...packet.step,
      ...around,
      frame: at(frames, frame),
      self: at(values, self),
      locals: locals.map(([name, value, isCaptured]) => ({ name, value: at(values, value), isCaptured })),
      result: result === null ? null : at(values, result),
      call: call && { ...call, receiver: at(values, call.receiver) },
    });
  }
}
