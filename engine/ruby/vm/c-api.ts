/** A Ruby object as C sees it. */
export type Value = number;
export type Pointer = number;

export const NIL: Value = 2;

/** The C functions that the build exports from CRuby, with their signatures. */
export interface CFunctions {
  malloc(size: number): Pointer;
  free(pointer: Pointer): void;
  ruby_sysinit(argc: Pointer, argv: Pointer): void;
  ruby_init(): void;
  ruby_options(argc: number, argv: Pointer): Pointer;
  ruby_cleanup(state: number): number;
  rb_protect(callback: Pointer, argument: Value, state: Pointer): Value;
  rb_errno_set(errno: number): void;
  rb_errinfo(): Value;
  rb_set_errinfo(error: Value): void;
  rb_intern(name: Pointer): number;
  rb_path2class(path: Pointer): Value;
  rb_funcallv(receiver: Value, name: number, argc: number, argv: Pointer): Value;
  rb_define_singleton_method(object: Value, name: Pointer, body: Pointer, arity: number): void;
  rb_gc_register_mark_object(object: Value): void;
  rb_utf8_str_new(bytes: Pointer, length: number): Value;
  rb_str_bytesize(string: Value): Value;
  rb_string_value_ptr(string: Pointer): Pointer;
  rb_current_ec_noinline(): Pointer;
  rb_make_backtrace(): Value;
  rb_class_of(object: Value): Value;
  rb_ary_entry(array: Value, index: number): Value;
  /** Runs the at_exit blocks, and leaves the VM usable. */
  rb_ec_teardown(context: Pointer): void;
  /** The bodies of InstructionSequence#eval and Binding#eval. Called directly, they add no frame to backtraces. */
  iseqw_eval(sequence: Value): Value;
  bind_eval(argc: number, argv: Pointer, binding: Value): Value;
  rb_wasm_handle_jmp_unwind(): Pointer;
  rb_wasm_handle_scan_unwind(): Pointer;
  rb_wasm_handle_fiber_unwind(entry: Pointer, first: Pointer, second: Pointer, started: Pointer): Pointer;
}

export const C_FUNCTIONS = Object.keys({
  malloc: true,
  free: true,
  ruby_sysinit: true,
  ruby_init: true,
  ruby_options: true,
  ruby_cleanup: true,
  rb_protect: true,
  rb_errno_set: true,
  rb_errinfo: true,
  rb_set_errinfo: true,
  rb_intern: true,
  rb_path2class: true,
  rb_funcallv: true,
  rb_define_singleton_method: true,
  rb_gc_register_mark_object: true,
  rb_utf8_str_new: true,
  rb_str_bytesize: true,
  rb_string_value_ptr: true,
  rb_current_ec_noinline: true,
  rb_make_backtrace: true,
  rb_class_of: true,
  rb_ary_entry: true,
  rb_ec_teardown: true,
  iseqw_eval: true,
  bind_eval: true,
  rb_wasm_handle_jmp_unwind: true,
  rb_wasm_handle_scan_unwind: true,
  rb_wasm_handle_fiber_unwind: true,
} satisfies Record<keyof CFunctions, true>);

export interface CApi extends CFunctions {
  memory: WebAssembly.Memory;
  table: WebAssembly.Table;
  stack_pointer: WebAssembly.Global;
  _initialize(): void;
  asyncify_get_state(): number;
  asyncify_stop_unwind(): void;
  asyncify_stop_rewind(): void;
  asyncify_start_rewind(buffer: Pointer): void;
}

/** CRuby's C stack fills the memory below this address, from the top down. */
export const STACK_BASE = 16 * 1024 * 1024;

export function load(c: CApi, address: Pointer): number {
  return new DataView(c.memory.buffer).getUint32(address, true);
}

export function store(c: CApi, address: Pointer, word: number): void {
  new DataView(c.memory.buffer).setUint32(address, word, true);
}
