import { LimitReached } from "../limits";
import { type CApi, load, NIL, type Pointer, STACK_BASE, store, type Value } from "./c-api";
import { addCallback, addVoidCallback } from "./callbacks";
import { errnoOf } from "./os/errors";
import { HOST_FUNCTIONS } from "./os/libc";
import type { System } from "./os/system";
import { Unwinder } from "./unwinding";
import { WASI_IMPORTS } from "./wasm-binary";

/** `state` is 0 when the call returned, and otherwise CRuby's tag for the way it left. */
export interface Result {
  value: Value;
  state: number;
}

const RESULT_STATE: Pointer = 0xfe00;
const STRING_SLOT: Pointer = 0xfe04;
const FOREACH = { continue: 0, stop: 1 };

/** Only the WASI imports work. Those of the bridge to JavaScript throw. */
function importsFor(module: WebAssembly.Module, currentSystem: () => System): WebAssembly.Imports {
  const imports: WebAssembly.Imports = {};
  for (const { module: group, name } of WebAssembly.Module.imports(module)) {
    const systemCall = (...args: unknown[]): unknown => currentSystem().call(name, args);
    imports[group] = { ...imports[group], [name]: group === WASI_IMPORTS ? systemCall : refuseBridge };
  }
  return imports;
}

function refuseBridge(): never {
  throw new Error("Ruby has no bridge to JavaScript");
}

/** One instance of CRuby, driven through its C API. */
export class Machine {
  readonly c: CApi;
  /** Receives the strings that Ruby passes to `emit`. */
  onEmit: (fields: Uint8Array[]) => void = () => {};
  /** Receives each rb_trace_arg_t, once `eventHook` has been added with rb_add_event_hook2. */
  onEvent: (event: Pointer) => void = () => {};
  /** Is offered each event before CRuby's list of hooks is. If it returns true, they are not called. */
  interceptEvent: ((event: Pointer, hooks: Pointer) => boolean) | null = null;
  readonly eventHook: Pointer;
  private unwinder: Unwinder;
  private readonly protectedPointer: Pointer;
  private readonly emitPointer: Pointer;
  private readonly pairPointer: Pointer;
  private readonly keyPointer: Pointer;
  private onPair: (key: number, value: number) => number = () => 0;
  private protectedBody: () => Value = () => NIL;

  constructor(
    module: WebAssembly.Module,
    private system: System,
  ) {
    this.c = new WebAssembly.Instance(
      module,
      importsFor(module, () => this.system),
    ).exports as unknown as CApi;
    system.wasi.inst = { exports: this.c };
    this.unwinder = new Unwinder(this.c);
    // A snapshot holds these pointers, so they are always added in this order. Patched code calls the first two.
    addCallback(this.c.table, 5, (index, first, second, third, fourth) => {
      try {
        return Number(HOST_FUNCTIONS[index]?.[1](this.system, first, second, third, fourth) ?? 0);
      } catch (thrown) {
        this.c.rb_errno_set(errnoOf(thrown));
        return -1;
      }
    });
    addCallback(this.c.table, 2, (event, hooks) => Number(this.interceptEvent?.(event, hooks) ?? false));
    this.protectedPointer = addCallback(this.c.table, 1, () => this.protectedBody());
    this.emitPointer = addCallback(this.c.table, 3, (count, values) => {
      this.onEmit(Array.from({ length: count }, (_, index) => this.bytesOf(load(this.c, values + 4 * index))));
      return NIL;
    });
    this.pairPointer = addCallback(this.c.table, 3, (key, value) => this.onPair(key, value));
    this.keyPointer = addCallback(this.c.table, 2, (key) => this.onPair(key, NIL));
    this.eventHook = addVoidCallback(this.c.table, 2, (_data, event) => this.onEvent(event));
  }

  /** Resets all state except the memory, which the caller replaces. */
  reset(system: System): void {
    this.system = system;
    system.wasi.inst = { exports: this.c };
    this.onEvent = () => {};
    this.interceptEvent = null;
    this.c.stack_pointer.value = STACK_BASE;
    this.unwinder = new Unwinder(this.c);
  }

  /** Makes one C call that cannot raise. */
  call<Returned>(enter: () => Returned): Returned {
    return this.unwinder.call(enter);
  }

  /** Makes one C call that may raise. A raised error is the result's value. */
  protect(enter: () => Value): Result {
    this.protectedBody = enter;
    const returned = this.call(() => this.c.rb_protect(this.protectedPointer, NIL, RESULT_STATE));
    const state = load(this.c, RESULT_STATE);
    return { value: this.pin(state === 0 ? returned : this.c.rb_errinfo()), state };
  }

  send(receiver: Value, method: string, ...values: Value[]): Result {
    const name = this.cString(method);
    const id = this.call(() => this.c.rb_intern(name));
    const argv = this.cArray(values);
    return this.protect(() => this.c.rb_funcallv(receiver, id, values.length, argv));
  }

  /** The first keys and values that one of CRuby's `foreach` functions gives to its callback. */
  pairs(forEach: (callback: Pointer) => void, limit = Number.POSITIVE_INFINITY): [number, number][] {
    const pairs: [number, number][] = [];
    this.onPair = (key, value) => (pairs.push([key, value]) < limit ? FOREACH.continue : FOREACH.stop);
    forEach(this.pairPointer);
    return pairs;
  }

  /** The same for a `foreach` that has only keys. */
  keys(forEach: (callback: Pointer) => void, limit: number): number[] {
    return this.pairs(() => forEach(this.keyPointer), limit).map(([key]) => key);
  }

  classNamed(path: string): Value {
    const name = this.cString(path);
    return this.call(() => this.c.rb_path2class(name));
  }

  /** Defines `emit(*strings)` on `object`, which is how Ruby sends data to the host. */
  defineEmit(object: Value): void {
    const emit = this.cString("emit");
    this.call(() => this.c.rb_define_singleton_method(object, emit, this.emitPointer, -1));
  }

  string(text: string): Value {
    const bytes = new TextEncoder().encode(text);
    const pointer = this.allocate(bytes);
    const value = this.call(() => this.c.rb_utf8_str_new(pointer, bytes.length));
    this.c.free(pointer);
    return this.pin(value);
  }

  cString(text: string): Pointer {
    return this.allocate(new TextEncoder().encode(`${text}\0`));
  }

  cArray(values: number[]): Pointer {
    return this.allocate(new Uint8Array(Uint32Array.from([...values, 0]).buffer));
  }

  /** Protects a value from Ruby's GC, which cannot see what JavaScript holds. */
  private pin(value: Value): Value {
    this.call(() => this.c.rb_gc_register_mark_object(value));
    return value;
  }

  private allocate(bytes: Uint8Array): Pointer {
    const pointer = this.c.malloc(bytes.length + 1);
    if (!pointer) throw new LimitReached("memory");
    new Uint8Array(this.c.memory.buffer).set(bytes, pointer);
    return pointer;
  }

  bytesOf(string: Value): Uint8Array {
    store(this.c, STRING_SLOT, string);
    const start = this.c.rb_string_value_ptr(STRING_SLOT);
    return new Uint8Array(this.c.memory.buffer).slice(start, start + (this.c.rb_str_bytesize(string) >> 1));
  }
}

export function integer(value: number): Value {
  return (value << 1) | 1;
}
