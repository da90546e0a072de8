import { GRAPH_LIMITS } from "../objects/graph";
import { type NamedValue, namedValuesAt } from "./graph-at";
import type { Trace, TracedValue } from "./model";
import { briefText } from "./narration";

const MAX_LOOK_BACK = 500;

const isMain = ({ text }: TracedValue): boolean => text === "main";

/** Strings, arrays and the like make a duller diagram than the program's own objects. */
const isOwnObject = ({ text, module }: TracedValue): boolean => module !== null || /^#<(?!Proc\b)/.test(text);

function eachNameOnce(values: NamedValue[]): NamedValue[] {
  const names = new Set<string>();
  return values.filter(({ name }) => !names.has(name) && names.add(name));
}

/** Chooses what a step's diagram draws. */
export class Subjects {
  /** The outermost code's name for each object, so that `dog` is still `dog` where it is `self`. */
  private readonly names = new Map<number, string>();

  /** The id of the object that each singleton class belongs to, where the trace has met the object since. */
  private readonly owners = new Map<number, number | null>();

  constructor(private readonly trace: Trace) {
    for (const { frame, locals, self } of trace.steps) {
      for (const { lookupStart, id } of [self, ...locals.map(({ value }) => value)])
        if (trace.modules[lookupStart]?.[0]?.kind === "singleton") this.owners.set(lookupStart, id);
      if (frame.depth > 0) continue;
      for (const { name, value } of locals)
        if (value.id !== null && value.module === null && !this.names.has(value.id)) this.names.set(value.id, name);
    }
  }

  /** All that can be drawn at a step, each name once. */
  at(index: number): NamedValue[] {
    const step = this.trace.steps[index];
    if (!step) return [];
    return eachNameOnce([...namedValuesAt(this.trace, index), this.named(step.self, "self")]);
  }

  /** The receiver of the call being made, or else `self`. At the top level, it is the `preferred` names or the latest object. */
  automatic(index: number, preferred: string[] = []): NamedValue[] {
    const step = this.trace.steps[index];
    if (!step) return [];
    const { call, self, frame } = step;
    if (call) return [this.named(call.receiver, call.receiver.id === self.id ? "self" : "receiver")];
    const isInTest = frame.file.kind === "check" && frame.depth === 0;
    if (!isMain(self) && !isInTest) return [this.opened(index, self) ?? this.named(self, "self")];
    const values = this.at(index);
    const wanted = preferred.flatMap((name) => values.filter((value) => value.name === name));
    return wanted.length > 0 ? wanted : [this.latest(index) ?? { name: "self", value: self }];
  }

  /**
   * What a check has at its end, the likeliest to be wanted first. It may keep an object in an instance variable, or
   * in no variable at all, so those that it called are added as they were last seen.
   */
  atEnd(): NamedValue[] {
    const { steps } = this.trace;
    const last = steps.length - 1;
    const values = this.at(last);
    const seen = new Map<number | null, TracedValue>();
    for (const { call, self, frame } of steps)
      if (frame.file.kind !== "library") for (const value of [self, call?.receiver ?? self]) seen.set(value.id, value);
    const called = [...seen.values()]
      .filter((value) => value.module === null && isOwnObject(value))
      .filter(({ id }) => !values.some(({ value }) => value.id === id))
      .map((value) => ({
        name: steps[last]?.self.variables.find(({ id }) => id === value.id)?.name ?? briefText(value),
        value,
      }));
    const latest = this.latest(last);
    const first =
      latest && steps[last]?.locals.some(({ value }) => value === latest.value && isOwnObject(value))
        ? latest
        : (called[0] ?? latest);
    return eachNameOnce([...(first ? [first] : []), ...values, ...called]).slice(0, GRAPH_LIMITS.subjects);
  }

  /** The newest variable that holds an object of the program's, or else the newest class or module. */
  private latest(index: number): NamedValue | undefined {
    const locals = this.trace.steps[index]?.locals ?? [];
    const objects = locals.filter(({ value }) => isOwnObject(value));
    const constants = namedValuesAt(this.trace, index)
      .slice(1 + locals.length)
      .filter(({ value }) => value.text !== "Object" && !this.isTestCase(value));
    return (
      objects.findLast(({ isCaptured }) => !isCaptured) ??
      objects.at(-1) ??
      constants.at(-1) ??
      locals.findLast(({ value }) => value.id !== null)
    );
  }

  /** In `class << object`, the object shows best where the methods go. It is out of scope, so it is as last seen. */
  private opened(index: number, { module }: TracedValue): NamedValue | undefined {
    const id = this.owners.get(module ?? -1);
    if (module === null || id === undefined) return undefined;
    for (let at = index; at >= Math.max(index - MAX_LOOK_BACK, 0); at--) {
      const found = namedValuesAt(this.trace, at).find(({ value }) => value.id === id);
      if (found) return this.named({ ...found.value, lookupStart: module }, "object");
    }
    return undefined;
  }

  private isTestCase({ module }: TracedValue): boolean {
    const superclass = this.trace.modules[module ?? -1]?.[0]?.superclass;
    return this.trace.modules[superclass ?? -1]?.[0]?.name.startsWith("Minitest::") ?? false;
  }

  private named(value: TracedValue, fallback: string): NamedValue {
    if (value.module !== null && !value.text.includes(":0x")) return { name: value.text, value };
    return { name: this.names.get(value.id ?? -1) ?? fallback, value };
  }
}
