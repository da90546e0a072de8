/** A Ruby object as C sees it. */
export type Value = number;
export type Pointer = number;

/** A WebAssembly function type, as "parameters:results". `i` is a 32-bit integer and `I` a 64-bit one. */
export type Signature = `${string}:${string}`;

export const NIL: Value = 2;

/** The C functions that the build exports from CRuby. */
interface CFunctions {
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
  rb_objspace_each_objects(callback: Pointer, argument: Pointer): void;
  rb_add_event_hook2(hook: Pointer, events: number, data: Value, flags: number): void;
  rb_remove_event_hook(hook: Pointer): number;
  // These only read. They never allocate or raise, so a callback may call them.
  rb_id2str(id: number): Value;
  rb_sym2str(symbol: Value): Value;
  rb_class_real(module: Value): Value;
  rb_ivar_foreach(object: Value, callback: Pointer, argument: Value): void;
  rb_id_table_foreach(table: Pointer, callback: Pointer, argument: Value): void;
  rb_hash_stlike_foreach(hash: Value, callback: Pointer, argument: Value): number;
  rb_set_table_foreach(table: Pointer, callback: Pointer, argument: Value): number;
  rb_proc_get_iseq(proc: Value, isProc: Pointer): Pointer;
  rb_proc_lambda_p(proc: Value): Value;
  rb_vm_get_sourceline(frame: Pointer): number;
  rb_vm_frame_method_entry(frame: Pointer): Pointer;
  rb_iseq_event_flags(iseq: Pointer, position: number): number;
  vm_env_cref(environment: Pointer): Pointer;
  /** Runs the at_exit blocks, and leaves the VM usable. */
  rb_ec_teardown(context: Pointer): void;
  /** The bodies of InstructionSequence#eval and Binding#eval. Called directly, they add no frame to backtraces. */
  iseqw_eval(sequence: Value): Value;
  bind_eval(argc: number, argv: Pointer, binding: Value): Value;
  rb_wasm_handle_jmp_unwind(): Pointer;
  rb_wasm_handle_scan_unwind(): Pointer;
  rb_wasm_handle_fiber_unwind(entry: Pointer, first: Pointer, second: Pointer, started: Pointer): Pointer;
  _initialize(): void;
  asyncify_get_state(): number;
  asyncify_stop_unwind(): void;
  asyncify_stop_rewind(): void;
  asyncify_start_rewind(buffer: Pointer): void;
}

export const C_SIGNATURES: Record<keyof CFunctions, Signature> = {
  malloc: "i:i",
  free: "i:",
  ruby_sysinit: "ii:",
  ruby_init: ":",
  ruby_options: "ii:i",
  ruby_cleanup: "i:i",
  rb_protect: "iii:i",
  rb_errno_set: "i:",
  rb_errinfo: ":i",
  rb_set_errinfo: "i:",
  rb_intern: "i:i",
  rb_path2class: "i:i",
  rb_funcallv: "iiii:i",
  rb_define_singleton_method: "iiii:",
  rb_gc_register_mark_object: "i:",
  rb_utf8_str_new: "ii:i",
  rb_str_bytesize: "i:i",
  rb_string_value_ptr: "i:i",
  rb_current_ec_noinline: ":i",
  rb_make_backtrace: ":i",
  rb_class_of: "i:i",
  rb_objspace_each_objects: "ii:",
  rb_add_event_hook2: "iiii:",
  rb_remove_event_hook: "i:i",
  rb_id2str: "i:i",
  rb_sym2str: "i:i",
  rb_class_real: "i:i",
  rb_ivar_foreach: "iii:",
  rb_id_table_foreach: "iii:",
  rb_hash_stlike_foreach: "iii:i",
  rb_set_table_foreach: "iii:i",
  rb_proc_get_iseq: "ii:i",
  rb_proc_lambda_p: "i:i",
  rb_vm_get_sourceline: "i:i",
  rb_vm_frame_method_entry: "i:i",
  rb_iseq_event_flags: "ii:i",
  vm_env_cref: "i:i",
  rb_ec_teardown: "i:",
  iseqw_eval: "i:i",
  bind_eval: "iii:i",
  rb_wasm_handle_jmp_unwind: ":i",
  rb_wasm_handle_scan_unwind: ":i",
  rb_wasm_handle_fiber_unwind: "iiii:i",
  _initialize: ":",
  asyncify_get_state: ":i",
  asyncify_stop_unwind: ":",
  asyncify_stop_rewind: ":",
  asyncify_start_rewind: "i:",
};

export const ERASED_BLOCK_BYTES = 256;

export interface CApi extends CFunctions {
  /** The build adds it. It zeroes whole blocks, and only those with data: unwritten pages take no physical memory. */
  erase(start: Pointer, end: Pointer): void;
  memory: WebAssembly.Memory;
  table: WebAssembly.Table;
  stack_pointer: WebAssembly.Global;
}

/** CRuby's C stack fills the memory below this address, from the top down. */
export const STACK_BASE = 16 * 1024 * 1024;

export function load(c: CApi, address: Pointer): number {
  return new DataView(c.memory.buffer).getUint32(address, true);
}

export function store(c: CApi, address: Pointer, value: number): void {
  new DataView(c.memory.buffer).setUint32(address, value, true);
}
