import { TRACE_LIMITS, type TracedValue } from "../../../trace/model";
import type { Program } from "../../program";
import { NIL, type Value } from "../c-api";
import { wordIn } from "../snapshot";
import type { Vm } from "../vm";
import { Heap } from "./heap";
import { MODULE, TYPE } from "./layout";
import type { RawLocal } from "./locals";
import { ModuleLog } from "./module-log";
import { Sketcher, type SketchStyle } from "./sketch";

const WITHOUT_IDENTITY = [TYPE.float, TYPE.bignum, TYPE.symbol];

/** Turns a VM's objects into plain data, for a diagram or a step. */
export class ObjectReader {
  readonly heap: Heap;
  readonly sketcher: Sketcher;
  readonly modules: ModuleLog;
  readonly main: Value;
  readonly objectClass: Value;
  private readonly procClass: Value;
  private readonly ids = new Map<Value, number>();
  /** Equal values are one object, so that steps share them. */
  private readonly values = new Map<string, TracedValue>();
  private idCount = 0;

  constructor(
    private readonly vm: Vm,
    program: Program,
    style: SketchStyle,
  ) {
    this.heap = new Heap(vm.machine);
    [this.main = NIL, this.objectClass = NIL, this.procClass = NIL] = this.heap.elements(
      vm.harness("landmarks").value,
      3,
    );
    this.sketcher = new Sketcher(this.heap, this.main, style);
    this.modules = new ModuleLog(this.heap, this.sketcher, vm.snapshot, program);
  }

  read(value: Value): TracedValue {
    const { heap, modules } = this;
    const isModule = heap.isModule(value);
    const variables = heap.fields(value, TRACE_LIMITS.variables).filter(([name]) => name.startsWith("@"));
    const read = this.shared({
      text: this.text(value),
      id: this.idOf(value),
      isFrozen: heap.isFrozen(value),
      variables: variables.map(([name, field]) => ({ name, sketch: this.text(field), id: this.idOf(field) })),
      lookupStart: modules.indexOf(heap.lookupStart(value)),
      module: isModule ? modules.indexOf(value) : null,
    });
    if (isModule && modules.isConstant(value)) modules.setConstant(value, read);
    return read;
  }

  readLocal({ value, block }: RawLocal): TracedValue {
    if (block === undefined) return this.read(value);
    const lookupStart = this.modules.indexOf(this.procClass);
    const text = this.sketcher.block(block);
    return this.shared({ text, id: null, isFrozen: false, variables: [], lookupStart, module: null });
  }

  /** Whether a module was there before the program started. */
  isFromBoot(module: Value): boolean {
    const address = module + MODULE.name;
    return wordIn(this.vm.snapshot, address) === this.heap.word(address);
  }

  /** The garbage collector has freed an object. */
  forget(object: Value): void {
    this.ids.delete(object);
    this.modules.forget(object);
  }

  private text(value: Value): string {
    const text = this.sketcher.sketch(value);
    const { valueCharacters } = TRACE_LIMITS;
    return text.length > valueCharacters ? `${text.slice(0, valueCharacters).replace(/\p{Cs}$/u, "")}…` : text;
  }

  private idOf(value: Value): number | null {
    if (this.heap.isImmediate(value) || WITHOUT_IDENTITY.includes(this.heap.typeOf(value))) return null;
    const id = this.ids.get(value) ?? this.idCount++;
    this.ids.set(value, id);
    return id;
  }

  private shared(value: TracedValue): TracedValue {
    const key = JSON.stringify(value);
    const known = this.values.get(key);
    if (!known) this.values.set(key, value);
    return known ?? value;
  }
}
